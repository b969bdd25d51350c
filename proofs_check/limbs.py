"""Step 1 of section 5.5 for many blocks: exact squares of a symmetric integer matrix, by BLAS.

A matrix is held as limbs M_0, M_1, …, arrays of 64-bit integers that stand for the sum of M_i 2^(wi). No entry of a
limb exceeds 2^w in size, and n 4^w ≤ 2^53. So every partial sum in M_i D M_j is an integer that a double holds exactly.
"""

from typing import Any, TypeAlias

import numpy as np

Limbs: TypeAlias = list[Any]


class LimbMatrix:
    def __init__(self, rows: list[list[int]], sizes: list[int]) -> None:
        self.w = w = (53 - sum(sizes).bit_length()) // 2
        self.sizes = np.array(sizes, np.float64)
        rest, self.limbs = np.array(rows, object), []
        for _ in range((max(max(map(abs, row)) for row in rows).bit_length() - 1) // w):
            self.limbs.append((rest & (2**w - 1)).astype(np.int64))
            rest >>= w
        self.limbs.append(rest.astype(np.int64))

    def square(self) -> list[int]:
        """Replace M by M D M, whose limbs stay too large until `shift`, and return its diagonal."""
        doubles = [limb.astype(np.float64) for limb in self.limbs]
        self.limbs = [0] * (2 * len(doubles) - 1)
        for i, limb in enumerate(doubles):
            weighted = limb if self.sizes.max() == 1 else limb * self.sizes
            for j in range(i, len(doubles)):
                product = (weighted @ doubles[j].T).astype(np.int64)  # NumPy halves the work of X @ X.T
                self.limbs[i + j] += product
                if i != j:
                    self.limbs[i + j] += product.T
        return list(self._joined([limb.diagonal() for limb in self.limbs]))

    def shift(self, s: int) -> None:
        """Replace each entry x by ⌊x / 2^s⌋: drop whole limbs, multiply by 2^(w − rest), and drop one more."""
        w, limbs = self.w, self.limbs
        whole, rest = divmod(s, w)
        self._carry(limbs, whole)
        del limbs[:whole]
        for limb in limbs:
            limb <<= w - rest
        self._carry(limbs, 1)
        del limbs[0]
        while len(limbs) > 1 and self._fits(merged := (limbs[-1] << w) + limbs[-2]):
            limbs[-2:] = [merged]

    def rows(self) -> list[list[int]]:
        return list(map(list, self._joined(self.limbs)))

    def _carry(self, limbs: Limbs, least: int) -> None:
        """Make `least` limbs or more lie in [0, 2^w), and one last limb, which has the signs, fit."""
        i = 0
        while i < max(least, len(limbs) - 1) or not self._fits(limbs[i]):
            if i == len(limbs) - 1:
                limbs.append(0)
            limbs[i + 1] += limbs[i] >> self.w
            limbs[i] &= 2**self.w - 1
            i += 1

    def _fits(self, limb: Any) -> bool:
        return bool(-(2**self.w) <= limb.min() and limb.max() <= 2**self.w)

    def _joined(self, limbs: Limbs) -> Any:
        return sum(limb.astype(object) << (self.w * i) for i, limb in enumerate(limbs))
