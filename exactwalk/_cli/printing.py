"""Results as text and as JSON."""

from __future__ import annotations

import json
from collections.abc import Hashable, Iterable
from typing import Any

from exactwalk._formats import printable
from exactwalk._proofs.encoding import integer
from exactwalk._result import Result

_SETS = {"clique": "clique", "stable_set": "stable set", "odd_hole": "odd hole", "odd_antihole": "odd antihole"}
_PARTITIONS = {"coloring": "colour", "cover": "clique"}


def as_json(result: Result, source: str, kind: str, **files: str | None) -> str:
    """`kind` is the command. `files` are the fields `certificate`, `obstacle` and `verdict`."""
    fields: dict[str, Any] = {"status": result.status, "n": result.n, "m": result.m}
    for name in "lower", "upper":
        if (bound := getattr(result, name)) is not None:
            fields[name] = integer(int(bound)) if bound.denominator == 1 and kind != "theta" else str(bound)
    fields |= {name: getattr(result, name) for name in (*_SETS, *_PARTITIONS, "summary", "reason")}
    fields |= {"source": source, **files}
    return json.dumps({name: value for name, value in fields.items() if value is not None})


def as_lines(result: Result, **files: str | None) -> str:
    """The answer, then each part of its witness on a line of its own."""
    lines = [str(result), *_sets(result)]
    for name, word in _PARTITIONS.items():
        lines += [f"{word} {number}: {_listed(group)}" for number, group in enumerate(getattr(result, name) or (), 1)]
    lines += [f"{name}: {printable(path)}" for name, path in files.items() if path is not None]
    return "\n".join(lines)


def as_line(result: Result, source: str) -> str:
    """The whole result on one line, for a stream."""
    parts = [f"{source} (n = {result.n}, m = {result.m}): {result}", *_sets(result)]
    if classes := result.coloring or result.cover:
        parts.append("classes: " + " | ".join(map(_listed, classes)))
    return "; ".join(parts)


def _sets(result: Result) -> list[str]:
    return [f"{word}: {_listed(found)}" for name, word in _SETS.items() if (found := getattr(result, name))]


def _listed(names: Iterable[Hashable]) -> str:
    return " ".join(map(_shown, names))


def _shown(name: Hashable) -> str:
    text = str(name)
    plain = text.isprintable() and text and not any(mark in text for mark in ' ";|')
    return text if plain else printable(json.dumps(text, ensure_ascii=False))
