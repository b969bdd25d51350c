"""The best matrices that the searches have proposed, and turning them into proofs."""

from __future__ import annotations

import math
from functools import cached_property

import numpy as np
from gmpy2 import mpq

from exactwalk._cliques.local import in_order
from exactwalk._piece import Piece
from exactwalk._run.context import Run
from exactwalk._theta.dual import factor_of, rounded_dual
from exactwalk._theta.enclosure import ThetaBounds, shortest_decimal
from exactwalk._walks.grid import on_grid
from exactwalk._walks.refutation import refute_briskly
from exactwalk._walks.variants import Matrix, Pairs, feasible_value, never_negative
from exactwalk._walks.weighted import nonadjacency

# The searches may use this part of the tolerance. The rest pays for few digits and short walks.
_SEARCH_SHARE = 0.75
# Doubles cannot tell the two ends apart below this relative distance.
_FINEST = 1e-12
# Up to this many vertices a certificate lists a walk ratio for each.
_LISTED_RATIOS = 200


class Estimates:
    """`lower` and `upper` are the best ends so far, proved or only proposed."""

    def __init__(self, piece: Piece, bounds: ThetaBounds) -> None:
        self.piece, self.bounds = piece, bounds
        self._lower, self._upper = 0.0, math.inf
        self._matrix: Matrix | None = None
        self._weights: Matrix | None = None

    @cached_property
    def apart(self) -> Pairs:
        return nonadjacency(self.piece.masks)

    @cached_property
    def signed(self) -> Pairs:
        return never_negative(self.apart, self.bounds.variant)

    @property
    def lower(self) -> float:
        return max(self._lower, float(self.bounds.lower))

    @property
    def upper(self) -> float:
        return min(self._upper, float(self.bounds.upper))

    @property
    def close(self) -> bool:
        """Whether the searches have done their part."""
        return self.upper - self.lower <= max(_SEARCH_SHARE * float(self.bounds.tolerance), _FINEST) * self.lower

    @property
    def fresh(self) -> bool:
        """Whether a proposal would improve on what is proved."""
        return bool(self._lower > self.bounds.lower or self._upper < self.bounds.upper)

    def offer(self, matrix: Matrix, weights: Matrix, values: tuple[float, float] | None = None) -> None:
        """Take a semidefinite matrix and weights of the allowed signs. `values` are their bounds, if known."""
        lower, upper = values or (
            feasible_value(matrix, self.apart, self.signed, np.ones(len(matrix))),
            float(np.linalg.eigvalsh(1 - weights)[-1]),
        )
        if lower > self._lower:
            self._lower, self._matrix = lower, matrix.copy()
        if upper < self._upper:
            self._upper, self._weights = upper, weights.copy()
        # Where theta is the size of a clique, the matrix is a mix of the largest cliques.
        root = int(matrix.diagonal().argmax())
        for promise in (matrix.diagonal(), matrix[root]):
            self.bounds.offer_clique(in_order(self.piece, np.argsort(-promise, kind="stable").tolist()))

    def certify(self, run: Run) -> None:
        """Prove what has been proposed, less a little. The lower end is far cheaper, and so is saved first."""
        bounds, lower, upper = self.bounds, mpq(self.lower), mpq(self.upper)
        gap = max(upper - lower, mpq(0))
        slack = max(bounds.tolerance * lower - gap if self.close else gap / 8, mpq(_FINEST) * lower)
        k = min(bounds.upper, shortest_decimal(upper + slack * 2 / 5, upper + slack * 7 / 10))
        # The lower end gives up whatever the tolerance still allows, since that saves digits.
        least = k / (1 + bounds.tolerance)
        if not self.close or least >= lower:
            least = lower - slack / 2
        matrix, weights = self._matrix, self._weights
        if matrix is not None and bounds.lower < least:
            run.budget.report("rounding the dual matrix", 0)
            self._prove_lower(matrix, shortest_decimal(least, (least + lower) / 2), slack)
        if weights is not None and k < bounds.upper:
            run.budget.report("rounding the weights", 0)
            room = (k - upper) * 2 / 3
            graph = on_grid(self.apart, self.piece.sizes, weights, float(k - room))
            with run.threads(self.piece.n):
                if graph and (walk := refute_briskly(graph, k, room, run.budget, brief=graph.n > _LISTED_RATIOS)):
                    bounds.offer_walk(k, walk)

    def _prove_lower(self, matrix: Matrix, bound: mpq, slack: mpq) -> None:
        variant = self.bounds.variant
        dual, value = rounded_dual(factor_of(matrix, self.apart, variant), self.apart, variant, bound)
        self.bounds.offer_dual(bound if value >= bound else shortest_decimal(value - slack / 4, value), dual)
