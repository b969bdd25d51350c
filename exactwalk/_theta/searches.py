"""The cheap searches for theta as provers: two that propose matrices, and two for an exact integer."""

from __future__ import annotations

import math
from collections.abc import Sequence

from gmpy2 import mpq

from exactwalk._cliques.local import greedy_clique, tabu_clique
from exactwalk._colorings import improve
from exactwalk._run.context import Run
from exactwalk._run.turns import Entrant, Prover, at_most, in_turns
from exactwalk._theta.estimates import Estimates
from exactwalk._walks.boundary_point import BoundaryPoint
from exactwalk._walks.costs import eigen_work
from exactwalk._walks.search import WalkSearch

# Where the boundary point method converges slowly its error falls like 1/steps, so it has to be ended.
_MOST_STEPS = 20_000
# The walk search's bounds are measured after this many steps, each about as costly as the measuring.
_WALK_STEPS = 4
_TABU_MOVES = 250
# An estimate may lie on the wrong side of an integer by rounding, though by far less than this part of it.
_NOISE = 1e-9


def by_boundary_points(estimates: Estimates, run: Run) -> Prover:
    search = BoundaryPoint(estimates.apart, estimates.piece.sizes, estimates.bounds.variant)
    while search.steps < _MOST_STEPS:
        search.advance(run.budget.check, (estimates.lower, estimates.upper))
        estimates.offer(search.matrix, search.weights, (search.lower, search.upper))
        yield search.work


def by_walks(estimates: Estimates, run: Run) -> Prover:
    piece = estimates.piece
    # The first k only sets the length of the first walks.
    scale = min(piece.n, 2 * len(greedy_clique(piece)))
    search = WalkSearch(estimates.apart, piece.sizes, scale, variant=estimates.bounds.variant)
    while not search.spent:
        with run.threads(piece.n):
            for _ in range(_WALK_STEPS):
                run.budget.check()
                search.step()
        estimates.offer(search.counts, search.weight_matrix())
        # Walks get longer only while the counts are worth less than k, that is, while their blur is what holds it back.
        search.k = mpq((estimates.lower + estimates.upper) / 2)
        yield 2 * _WALK_STEPS * eigen_work(piece.n)


def by_clique_and_coloring(estimates: Estimates, run: Run, coloring_work: int) -> Prover:
    """Either is the shortest proof of its end, and the only exact one. This ends once theta is no integer."""

    def no_integer() -> bool:
        return math.floor(estimates.upper * (1 + _NOISE)) < _least_colors(estimates)

    colorings = at_most(coloring_work, improve(estimates.piece.masks, _Palette(estimates), run.seed))
    return in_turns([Entrant(_cliques(estimates, run)), Entrant(colorings)], no_integer)


def _least_colors(estimates: Estimates) -> int:
    return math.ceil(estimates.lower * (1 - _NOISE))


def _cliques(estimates: Estimates, run: Run) -> Prover:
    bounds, rng = estimates.bounds, run.rng()
    while len(bounds.clique) < (most := math.floor(estimates.upper * (1 + _NOISE))):
        start = bounds.clique if rng.random() < 0.5 else []
        bounds.offer_clique(tabu_clique(estimates.piece, start, most, _TABU_MOVES, rng, run.budget))
        yield _TABU_MOVES * (3 + len(bounds.clique) // 6)


class _Palette:
    def __init__(self, estimates: Estimates) -> None:
        self._estimates = estimates
        self.offer = estimates.bounds.offer_coloring

    @property
    def colors(self) -> Sequence[int]:
        return self._estimates.bounds.colors

    @property
    def goal(self) -> int:
        return _least_colors(self._estimates)

    @property
    def clique(self) -> Sequence[int]:
        return self._estimates.bounds.clique
