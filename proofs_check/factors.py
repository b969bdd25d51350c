"""A guess at a Cholesky factor, for section 5.6. Nothing in this file needs to be trusted."""

from math import isqrt
from operator import mul
from typing import TypeAlias

from gmpy2 import mpz

Rows: TypeAlias = list[list[int]]


def guess_factor(S: Rows, spare: int, bits: int) -> Rows | None:
    """A factor of S / 2^spare, whose diagonal has about twice `bits` bits, less room for the factor's own rounding.

    Each column is also kept as one long number with `width` bytes for an entry, so that GMP runs the innermost loop.
    """
    n, room = len(S), len(S) << (bits + 1)
    width = (2 * bits + n.bit_length()) // 8 + 2
    half = 1 << (8 * width - 1)  # added to an entry, so that it is not negative
    L: Rows = [[] for _ in S]
    columns: list[int] = []
    for c, entries in enumerate(S):
        size = width * (n - c)
        halves = int.from_bytes(half.to_bytes(width) * (n - c))
        sums = int((sum(map(mul, L[c], columns)) + halves) & ((1 << 8 * size) - 1)).to_bytes(size)
        known = (int.from_bytes(sums[i : i + width]) - half for i in range(0, size, width))
        diagonal, *below = ((x >> spare) - y for x, y in zip(entries[c:], known, strict=True))
        if diagonal <= room:
            return None
        pivot = isqrt(diagonal - room)
        column = [pivot, *(x // pivot for x in below)]
        if max(map(abs, column)) >> bits:  # its square is more than its row's diagonal entry
            return None
        columns.append(mpz(int.from_bytes(b"".join((x + half).to_bytes(width) for x in column)) - halves))
        for row, x in zip(L[c:], column, strict=True):
            row.append(x)
    return [row + [0] * (n - len(row)) for row in L]
