"""Counts, vertex numbers, weights and names, read strictly."""

from __future__ import annotations

import re
from collections.abc import Hashable, Sequence
from fractions import Fraction

from gmpy2 import mpq

from exactwalk._formats.messages import Fault, quoted
from exactwalk._graph import MAX_EDGES, MAX_VERTICES

MAX_DIGITS = 1000
WORDS_FOR_TRUTH = {"true": True, "yes": True, "false": False, "no": False}

_INTEGER = re.compile(rf"0|-?[1-9][0-9]{{0,{MAX_DIGITS - 1}}}")
_DECIMAL = r"[+-]?(?:[0-9]++(?:[.,][0-9]*+)?|[.,][0-9]++)"
_NUMBER = re.compile(rf"{_DECIMAL}(?:[eEdD][+-]?[0-9]+|/[0-9]+)?|[+-]?(?i:inf|infinity|nan)")
_ZERO = re.compile(r"[+-]?[0.,]+(?:[eEdD][+-]?[0-9]+|/[0-9]+)?")
_WEIGHT = re.compile(r"[+-]?(?:[0-9]+/0*[1-9][0-9]*|(?:[0-9]+(?:\.[0-9]*)?|\.[0-9]+)(?:[eE][+-]?0*[0-9]{1,3})?)")


def is_count(token: str) -> bool:
    return token.isascii() and token.isdigit() and len(token) <= MAX_DIGITS


def is_number(token: str) -> bool:
    return _NUMBER.fullmatch(token) is not None


def is_zero(number: str) -> bool:
    return _ZERO.fullmatch(number) is not None


def truth(token: str) -> bool | None:
    """Whether a cell says that there is an edge: by a word, or by a finite number but 0. None if it is neither."""
    if is_number(token):
        return None if "n" in token.lower() else not is_zero(token)
    return WORDS_FOR_TRUTH.get(token.lower())


def counts(tokens: Sequence[str], line: int | None) -> list[int]:
    for token in tokens:
        if not is_count(token):
            raise Fault(f"expected a whole number, found {quoted(token)}", line)
    return [int(token) for token in tokens]


def check_limits(n: int, m: int, line: int | None = None) -> None:
    if n > MAX_VERTICES:
        raise Fault(f"too many vertices: the limit is {MAX_VERTICES:,}", line)
    if m > MAX_EDGES:
        raise Fault(f"too many edges: the limit is {MAX_EDGES:,}", line)


def weight_from(token: str, line: int | None = None) -> mpq:
    """The exact value of a non-negative integer, decimal or fraction."""
    token = token.strip()
    if len(token) > MAX_DIGITS:
        raise Fault(f"the weight {quoted(token)} is too long: the limit is {MAX_DIGITS:,} characters", line)
    if not _WEIGHT.fullmatch(token):
        raise Fault(f"the weight {quoted(token)} is not a finite integer, decimal or fraction", line)
    value = Fraction(token)
    if value < 0:
        raise Fault(f"the weight {quoted(token)} is negative", line)
    return mpq(value.numerator, value.denominator)


def typed_names(names: Sequence[str]) -> Sequence[Hashable]:
    """Integers if every name is one in its usual spelling, so that `01` stays apart from `1`."""
    return [int(name) for name in names] if all(map(_INTEGER.fullmatch, names)) else names


class Numbered(dict[str, int]):
    """Maps the numerals 1 to n to the vertices 0 to n − 1. Each spelling is checked once.

    A failed look-up raises a `Fault` with no line, for the reader to fill in.
    """

    def __init__(self, n: int) -> None:
        self.n = n

    def __missing__(self, token: str) -> int:
        if not is_count(token):
            raise Fault(f"expected a vertex number, found {quoted(token)}")
        if not 1 <= int(token) <= self.n:
            raise Fault(f"vertex {quoted(token)} is out of range: the header numbers the vertices from 1 to {self.n}")
        self[token] = vertex = int(token) - 1
        return vertex


class Named(dict[str, int]):
    """Numbers names in the order they are first looked up."""

    def __missing__(self, name: str) -> int:
        self[name] = vertex = len(self)
        check_limits(vertex + 1, 0)
        return vertex
