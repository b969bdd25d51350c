"""Guesses at a Cholesky factor, for section 5.6. Nothing in this file needs to be trusted."""

from math import isqrt
from operator import mul
from typing import TypeAlias

from .blocks import MANY_BLOCKS

Rows: TypeAlias = list[list[int]]

DOUBLE_BITS = 46  # a factor in doubles is good to this many bits, with some to spare for its rounding errors


def guess_factor(S: Rows, spare: int, bits: int) -> Rows | None:
    """A factor of S / 2^spare, whose diagonal has about twice `bits` bits, less room for the factor's own rounding."""
    room = len(S) << (bits + 1)
    if bits <= DOUBLE_BITS and len(S) >= MANY_BLOCKS:
        return _in_doubles(S, spare, room)
    L: Rows = []
    for c, entries in enumerate(S):
        row: list[int] = []
        for x, earlier in zip(entries, L, strict=False):
            row.append(((x >> spare) - sum(map(mul, row, earlier))) // earlier[-1])
        pivot = (entries[c] >> spare) - room - sum(map(mul, row, row))
        if pivot <= 0:
            return None
        L.append([*row, isqrt(pivot)])
    return [row + [0] * (len(S) - len(row)) for row in L]


def _in_doubles(S: Rows, spare: int, room: int) -> Rows | None:
    import numpy as np  # only now, as it is slow to import

    try:
        matrix = (np.array(S, object) >> spare).astype(np.float64)
        factor: Rows = np.linalg.cholesky(matrix - room * np.eye(len(S))).round().astype(np.int64).tolist()
    except (np.linalg.LinAlgError, OverflowError):
        return None
    return factor
