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


def repaired_value(matrix: Matrix, wrong: Matrix, roots: Matrix) -> float:
    """uᵀXu, once each `wrong` entry of a semidefinite matrix is paid for on its own, as the dual rule does."""
    added = np.abs(wrong) @ roots @ (1 / roots)
    return float(roots @ (matrix - 2 * np.minimum(wrong, 0)) @ roots / (matrix.trace() + added))


def lifted_value(cleared: Matrix, lift: float, roots: Matrix) -> float:
    """uᵀXu, once `lift` · I has made a matrix with no wrong entry semidefinite."""
    return float((roots @ cleared @ roots + lift * (roots @ roots)) / (cleared.trace() + lift * len(roots)))


def feasible_value(matrix: Matrix, apart: Pairs, signed: Pairs, roots: Matrix) -> float:
    """About the lower bound on theta that a semidefinite matrix gives, by the better of the two repairs."""
    wrong = violation(matrix, apart, signed)
    lift = max(0.0, -np.linalg.eigvalsh(matrix - wrong)[0])
    return max(repaired_value(matrix, wrong, roots), lifted_value(matrix - wrong, lift, roots))
