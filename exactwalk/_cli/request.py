"""What a solving command was asked to do, and where its certificate goes."""

from __future__ import annotations

import os
import re
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import click

from exactwalk._errors import InputError
from exactwalk._questions.asked import Question


@dataclass(frozen=True)
class Request:
    question: Question
    graphs: tuple[str, ...]
    reading: dict[str, Any]
    output: str | None
    as_json: bool
    method: str
    time_limit: float | None
    seed: int
    jobs: int | None
    scheduler: str | None
    resume: bool
    max_bytes: int
    trace: str | None
    all_rounds: bool
    check: bool
    quiet: bool

    def validate(self) -> None:
        if self.method == "paper" and self.question.kind == "theta":
            raise click.UsageError("--method paper decides cliques, and does not compute theta")
        if self.trace is not None and (self.method != "paper" or self.question.kind == "perfect"):
            raise click.UsageError("--trace records the rounds of --method paper")
        if self.all_rounds and (self.method != "paper" or self.question.kind == "perfect"):
            raise click.UsageError("--all-rounds is for the rounds of --method paper")
        if self.method == "paper" and self.question.weighted:
            raise click.UsageError("--method paper takes no vertex weights")
        if self.graphs.count("-") > 1:
            raise click.UsageError("standard input can be read only once")
        if self.output == "-" and (self.as_json or self.resume):
            raise click.UsageError("--json and --resume need the certificate in a file, not on standard output")
        if self.trace is not None:
            self._require_writable(self.trace)
            if os.path.realpath(self.trace) == os.path.realpath(self.destination(stream=False)):
                raise click.UsageError("the trace and the certificate need different files")
        if self.output not in (None, "-"):
            self._require_writable(str(self.output))

    def destination(self, *, stream: bool) -> str:
        """The certificate's file. By default it is named after the graph and the question."""
        if self.output is not None:
            # Replacing the file behind standard output would lose whatever else goes there.
            return "-" if _is_open_as(self.output, 1) else self.output
        question = self.question
        name = Path(re.sub(r"\.(gz|bz2|xz)$", "", self.graphs[0])).stem[:100]
        name = "graphs" if len(self.graphs) > 1 else "stdin" if self.graphs[0] == "-" else name
        marks = ["complement"] * question.complement + ["weighted"] * question.weighted
        marks += [question.variant] * (question.variant != "lovasz")
        asked = "-".join([*marks, question.kind + ("" if question.k is None else str(question.k))])
        path = f"{name}.{asked}.json{'l' * stream}"
        self._require_writable(path)
        return path

    def _require_writable(self, path: str) -> None:
        """Fail before a long run rather than after it."""
        folder = os.path.dirname(os.path.realpath(path))
        if not path or os.path.isdir(path) or path.endswith(os.sep):
            raise InputError(f"{path!r} is a folder, not a file to write")
        if not os.path.isdir(folder):
            raise InputError(f"{path}: there is no such folder to write in")
        if not os.access(path if os.path.exists(path) and not os.path.isfile(path) else folder, os.W_OK):
            raise InputError(f"{path}: no permission to write there")
        named = os.path.isfile(path) and any(os.path.exists(g) and os.path.samefile(g, path) for g in self.graphs)
        if named or ("-" in self.graphs and _is_open_as(path, 0)):
            raise InputError(f"{path}: this is the graph file, and would be overwritten")


def as_options(reading: dict[str, Any]) -> list[str]:
    """The reading options as they are typed."""
    return [
        f"--{'' if value else 'no-'}{name}" if isinstance(value, bool) else f"--{name}={value}"
        for name, value in reading.items()
    ]


def _is_open_as(path: str, descriptor: int) -> bool:
    try:
        return os.path.isfile(path) and os.path.samestat(os.stat(path), os.fstat(descriptor))
    except OSError:
        return False
