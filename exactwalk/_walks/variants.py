"""The three theta numbers, as conditions on the signs of a matrix (docs/certificate-format.md, 10)."""

from __future__ import annotations

import numpy as np
from numpy.typing import NDArray

Matrix = NDArray[np.float64]
Pairs = NDArray[np.bool_]


def never_negative(apart: Pairs, variant: str) -> Pairs:
    """The pairs on which the variant's matrix X may not be negative, and so p may be.

    In every variant X may not be positive on the non-edges, `apart`, and so p may be.
    """
    if variant == "schrijver":
        return ~np.eye(len(apart), dtype=np.bool_)
    return apart if variant == "lovasz" else np.zeros_like(apart)


def violation(matrix: Matrix, apart: Pairs, signed: Pairs) -> Matrix:
    """The entries that have a forbidden sign, with zeros elsewhere. `signed` is from `never_negative`."""
    wrong: Matrix = matrix * np.where(matrix > 0, apart, signed)
    return wrong
