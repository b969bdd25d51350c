"""Choosing a file for new certificates so that no earlier one is lost."""

from __future__ import annotations

import os
import re
from collections.abc import Generator, Iterable, Iterator
from contextlib import closing
from dataclasses import replace
from itertools import chain, count

from exactwalk._errors import InputError
from exactwalk._proofs.documents import read_documents
from exactwalk._proofs.reader import read_statement
from exactwalk._proofs.values import Claim

Lines = Generator[tuple[int, bytes], None, None]


def beside(path: str, mark: object) -> str:
    """`g.json` with the mark 2 is `g.2.json`."""
    return re.sub(r"((\.jsonl?)?(\.gz)?)\Z", rf".{mark}\1", path, count=1, flags=re.IGNORECASE)


def numbered(path: str) -> Iterator[str]:
    return chain([path], (beside(path, number) for number in count(2)))


def unfinished(path: str) -> Iterator[str]:
    """The names for bounds that a longer run would improve."""
    return chain([path], numbered(beside(path, "partial")))


def supersedes(new: bytes, earlier: bytes) -> bool:
    """Whether `earlier` is the same certificate, or holds open bounds on the same number that `new` improves on."""
    if new == earlier:
        return True
    try:
        (ours, our_graph), (theirs, their_graph) = read_statement(new), read_statement(earlier)
    except InputError:
        return False
    if our_graph != their_graph or theirs.lower is None or theirs.upper is None or theirs.lower >= theirs.upper:
        return False
    if ours.lower is None or ours.upper is None:
        # An unfinished `decide` saves bounds on the clique number, and a finished one the answer that they left open.
        left_open = ours.k is not None and theirs.lower < ours.k <= theirs.upper
        return left_open and (theirs.type, theirs.complement) == ("clique-number", ours.complement)
    return _on_one_number(ours, theirs) and theirs.lower <= ours.lower and ours.upper <= theirs.upper


def is_about_the_same(certificate: bytes, path: str) -> bool:
    """Whether the file `path` starts with a claim of the same type about the same graph."""
    if not os.path.isfile(path):
        return False
    try:
        with closing(read_documents(path)) as lines:
            (ours, our_graph), (theirs, their_graph) = map(read_statement, (certificate, _next(lines) or b""))
    except InputError:
        return False
    return our_graph == their_graph and _on_one_number(ours, theirs)


def _on_one_number(ours: Claim, theirs: Claim) -> bool:
    return replace(ours, lower=theirs.lower, upper=theirs.upper) == theirs


class Vacancy:
    """The first of `names` that is free, or whose certificates are superseded, in order, by those that are seen."""

    def __init__(self, names: Iterable[str]) -> None:
        self._taken: dict[str, Lines] = {}
        self._free: str | None = None
        for name in names:
            if not os.path.lexists(name):
                self._free = name
                break
            if os.path.isfile(name):
                self._taken[name] = read_documents(name)

    def see(self, certificate: bytes) -> None:
        for name, lines in list(self._taken.items()):
            earlier = _next(lines)
            if earlier is not None and not supersedes(certificate, earlier):
                self._taken.pop(name).close()

    @property
    def likely(self) -> str | None:
        """The name, as far as the certificates seen so far can tell."""
        return next(iter(self._taken), self._free)

    def name(self) -> str | None:
        """Call this once, after the last certificate."""
        used_up = [name for name, lines in self._taken.items() if _next(lines) is None]
        for lines in self._taken.values():
            lines.close()
        return used_up[0] if used_up else self._free


def _next(lines: Lines) -> bytes | None:
    try:
        return next(lines, (0, None))[1]
    except InputError:
        return b"unreadable"
