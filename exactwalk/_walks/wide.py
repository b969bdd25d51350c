"""Exact square matrices of wide integers, multiplied at the speed of BLAS.

An entry is cut into limbs so narrow that a row of limb products sums to at most 2^53. Every double that BLAS then
meets is an integer that it holds exactly, in whatever order it adds.
"""

from __future__ import annotations

from collections.abc import Sequence
from itertools import product
from typing import Any

import numpy as np
from numpy.typing import NDArray

Limbs = NDArray[np.int64]


def limb_bits(size: int) -> int:
    """The widest limb for matrices of this size."""
    return (53 - (size - 1).bit_length()) // 2


class Wide:
    """The matrix Σ limbs[i] · 2^(i·bits). The last limb carries the sign, and the others are non-negative."""

    carrier: np.dtype[Any] = np.dtype(np.float64)

    def __init__(self, limbs: Limbs) -> None:
        self.limbs = limbs
        self.bits = limb_bits(limbs.shape[1])

    @classmethod
    def from_table(cls, values: Sequence[int], index: NDArray[np.intp]) -> Wide:
        """The matrix whose entry c, d is values[index[c, d]]."""
        return cls(_cut(values, limb_bits(len(index))).take(index, axis=1))

    @classmethod
    def from_array(cls, matrix: Limbs) -> Wide:
        """A matrix of 64-bit integers. It may have fewer columns than rows, if only its `gram` is wanted."""
        bits = limb_bits(len(matrix))
        count = max(1, -(-int(np.abs(matrix).max()).bit_length() // bits))
        limbs = np.stack([matrix >> bits * i for i in range(count)])
        limbs[:-1] &= (1 << bits) - 1
        return cls(limbs)

    def negative(self) -> NDArray[np.bool_]:
        signs: NDArray[np.bool_] = self.limbs[-1] < 0
        return signs

    def total(self, where: NDArray[np.bool_] | None = None) -> int:
        """The sum of the entries, or of those that `where` marks."""
        limbs = self.limbs if where is None else self.limbs * where
        return sum(_join(limbs.sum(axis=2), self.bits))

    def diagonal(self) -> list[int]:
        return _join(self.limbs.diagonal(axis1=1, axis2=2), self.bits)

    def __add__(self, other: Wide) -> Wide:
        sums = self._zeros(max(len(self.limbs), len(other.limbs)) + 1)
        sums[: len(self.limbs)] += self.limbs
        sums[: len(other.limbs)] += other.limbs
        return self._carried(sums)

    def __matmul__(self, other: Wide) -> Wide:
        left, right = self.limbs.astype(self.carrier), other.limbs.astype(self.carrier)
        sums = self._zeros(len(left) + len(right) + 1)
        for i, j in product(range(len(left)), range(len(right))):
            sums[i + j] += (left[i] @ right[j]).astype(np.int64)
        return self._carried(sums)

    def gram(self) -> Wide:
        """This matrix times its transpose, in half the products."""
        limbs = self.limbs.astype(self.carrier)
        sums = self._zeros(2 * len(limbs) + 1)
        for i, left in enumerate(limbs):
            sums[2 * i] += (left @ left.T).astype(np.int64)
            for j in range(i):
                cross = (left @ limbs[j].T).astype(np.int64)
                sums[i + j] += cross
                sums[i + j] += cross.T
        return self._carried(sums)

    def scaled(self, factors: Sequence[int]) -> Wide:
        """Column d multiplied by factors[d]."""
        if all(factor == 1 for factor in factors):
            return self
        cut = _cut(factors, self.bits)
        sums = self._zeros(len(self.limbs) + len(cut) + 1)
        for j, limb in enumerate(cut):
            sums[j : j + len(self.limbs)] += self.limbs * limb
        return self._carried(sums)

    def row_products(self, other: Wide) -> list[int]:
        """The scalar product of each row with the same row of `other`."""
        sums = np.zeros((len(self.limbs) + len(other.limbs), self.limbs.shape[1]), np.int64)
        for (i, left), (j, right) in product(enumerate(self.limbs), enumerate(other.limbs)):
            sums[i + j] += np.einsum("cd,cd->c", left, right)
        return _join(sums, self.bits)

    def __rshift__(self, shift: int) -> Wide:
        whole, part = divmod(shift, self.bits)
        if whole >= len(self.limbs):
            return type(self)(self.limbs[-1:] >> 63)
        kept = self.limbs[whole:]
        shifted = kept >> part
        shifted[:-1] |= (kept[1:] & ((1 << part) - 1)) << (self.bits - part)
        return self._trimmed(shifted)

    def _zeros(self, count: int) -> Limbs:
        return np.zeros((count, self.limbs.shape[1], self.limbs.shape[1]), np.int64)

    def _carried(self, sums: Limbs) -> Wide:
        for i in range(len(sums) - 1):
            sums[i + 1] += sums[i] >> self.bits
            sums[i] &= (1 << self.bits) - 1
        return self._trimmed(sums)

    def _trimmed(self, limbs: Limbs) -> Wide:
        # A last limb of only 0 and −1 is nothing but the sign, which the limb below can carry.
        while len(limbs) > 1 and limbs[-1].max() <= 0 and limbs[-1].min() >= -1:
            limbs[-2] += limbs[-1] << self.bits
            limbs = limbs[:-1]
        return type(self)(limbs)


class IntegerWide(Wide):
    """The same integers without BLAS, for the paper's method, which uses no floating-point type at all."""

    carrier = np.dtype(np.int64)


def _cut(values: Sequence[int], bits: int) -> Limbs:
    count = max(1, -(-max(abs(value) for value in values).bit_length() // bits))
    numbers = np.array(values, object)
    low = [(numbers >> bits * i) & ((1 << bits) - 1) for i in range(count - 1)]
    return np.array([*low, numbers >> bits * (count - 1)], np.int64)


def _join(limbs: Limbs, bits: int) -> list[int]:
    totals = [0] * limbs.shape[1]
    for limb in reversed(limbs.tolist()):
        totals = [(total << bits) + digit for total, digit in zip(totals, limb, strict=True)]
    return totals
