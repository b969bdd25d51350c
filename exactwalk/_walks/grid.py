"""From weights in floats to a vector p of few digits."""

from __future__ import annotations

from collections.abc import Sequence

import numpy as np

from exactwalk._walks.variants import Matrix, Pairs
from exactwalk._walks.weighted import WeightedGraph, by_nonedges


def roots_of(sizes: Sequence[int]) -> Matrix:
    """u = √w, for vertex weights w in units of their mean."""
    n, total = len(sizes), sum(sizes)
    roots: Matrix = np.sqrt([max(size * n / total, 1e-12) for size in sizes])
    return roots


def on_grid(apart: Pairs, sizes: Sequence[int], weights: Matrix, level: float) -> WeightedGraph | None:
    """The weights V as a vector p, on the coarsest grid on which λ_max(uuᵀ − V) still seems to be below `level`."""
    roots = roots_of(sizes)
    ones = np.outer(roots, roots)
    ratios = np.triu(weights / ones, 1)
    nonedges, edges = np.triu(apart), np.triu(~apart, 1)
    lowest = ratios[nonedges].min(initial=0)
    span = max(ratios.max(initial=1) - lowest, -ratios.min())
    # Whole numbers first: they make the shortest fractions. With signs, both ends of the span may round outwards.
    finest = (int((64**digits - 1 - int(lowest < 0)) / span) for digits in range(1, 10))
    for w0 in filter(None, dict.fromkeys([1, *finest])):
        rounded = np.rint(ratios * w0)
        if is_below(ones * (1 - (rounded + rounded.T) / w0), level):
            return by_nonedges(apart, sizes, w0, rounded[nonedges].astype(np.int64), rounded[edges].astype(np.int64))
    return None


def is_below(matrix: Matrix, level: float) -> bool:
    """Whether λ_max seems to be below `level`."""
    shifted = -matrix
    shifted.reshape(-1)[:: len(matrix) + 1] += level
    try:
        np.linalg.cholesky(shifted)
    except np.linalg.LinAlgError:
        return False
    return True
