"""The weighted graph G_p, stored by blocks of twins (docs/certificate-format.md, 5.1)."""

from __future__ import annotations

from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass
from operator import mul
from typing import Any

import numpy as np
from gmpy2 import mpq
from numpy.typing import NDArray

from exactwalk._graph import Masks
from exactwalk._proofs.encoding import BASE64
from exactwalk._proofs.values import ByColors, ByNonedges

_DIGITS = np.frombuffer(BASE64, np.uint8)


@dataclass(frozen=True)
class WeightedGraph:
    """p₀ = w0 / total, and p_cd = levels[index[c, d]] / total between blocks of `sizes` vertices."""

    sizes: list[int]
    w0: int
    levels: list[int]
    index: NDArray[np.intp]
    total: int
    stored: ByNonedges | ByColors
    """p as a certificate holds it."""

    @property
    def n(self) -> int:
        return sum(self.sizes)

    @property
    def p0(self) -> mpq:
        return mpq(self.w0, self.total)

    def twin_eigenvalues(self) -> list[int]:
        """total · μ_c for each block."""
        return [self.total + self.levels[level] for level in self.index.diagonal()]


def nonadjacency(masks: Masks) -> NDArray[np.bool_]:
    """The matrix that is true on the non-edges."""
    n = len(masks)
    width = (n + 7) // 8
    packed = np.frombuffer(b"".join(row.to_bytes(width, "little") for row in masks), np.uint8)
    apart: NDArray[np.bool_] = np.unpackbits(packed.reshape(n, width), axis=1, count=n, bitorder="little") == 0
    np.fill_diagonal(apart, False)
    return apart


def by_nonedges(
    apart: NDArray[np.bool_], sizes: Sequence[int], w0: int, w: NDArray[Any], on_edges: NDArray[Any] | None = None
) -> WeightedGraph:
    """p proportional to the integers w0 and w, which lists the non-edges by row and then by column.

    `on_edges` lists the edges likewise, with integers that are at most 0. Any negative number takes version 2.
    """
    rows, columns = np.nonzero(np.triu(apart))
    count, offset = len(w), -int(w.min(initial=0))
    if on_edges is not None and on_edges.any():
        joined = np.nonzero(np.triu(~apart, 1))
        rows, columns, w = np.append(rows, joined[0]), np.append(columns, joined[1]), np.append(w, on_edges)
    values, position = np.unique(w, return_inverse=True)
    levels = [0, *map(int, values.tolist())]
    index = np.zeros(apart.shape, np.intp)
    index[rows, columns] = index[columns, rows] = position + 1
    if max(sizes) == 1:
        total = w0 + sum(map(mul, map(abs, levels[1:]), np.bincount(position).tolist()))
    else:
        copies = np.array(sizes, object)
        total = w0 + int((copies[rows] * copies[columns] * np.abs(w).astype(object)).sum())
    numbers = np.append(w[:count] + offset, -w[count:])
    digits = max(1, -(-int(numbers.max(initial=0)).bit_length() // 6))
    text, cut = in_digits(numbers, digits), count * digits
    stored = ByNonedges(mpq(w0, total), mpq(1, total), digits, text[:cut], offset or None, text[cut:] or None)
    return WeightedGraph(list(sizes), w0, levels, index, total, stored)


def in_digits(numbers: NDArray[Any], digits: int) -> str:
    """Each of these non-negative integers in exactly `digits` base-64 digits, high first."""
    places = np.stack([((numbers >> 6 * place) & 63).astype(np.uint8) for place in reversed(range(digits))], axis=1)
    return str(_DIGITS[places].tobytes(), "ascii")


def by_colors(colors: Sequence[int]) -> WeightedGraph:
    """The p* from the proof of Theorem 1: with c colours, a pair of one colour weighs c times p₀."""
    sizes = list(Counter(colors).values())
    weight = len(sizes)
    total = 1 + weight * sum(size * (size - 1) // 2 for size in sizes)
    index = np.diag([int(size > 1) for size in sizes]).astype(np.intp)
    stored = ByColors(mpq(1, total), mpq(weight, total), colors)
    return WeightedGraph(sizes, 1, [0, weight], index, total, stored)
