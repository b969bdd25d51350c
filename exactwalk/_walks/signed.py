"""Refuting a clique by weights of any allowed sign: Schrijver's bound (docs/certificate-format.md, 5.7)."""

from __future__ import annotations

from collections.abc import Generator

from gmpy2 import mpq

from exactwalk._budget import Budget
from exactwalk._piece import Piece
from exactwalk._proofs.values import Walk
from exactwalk._walks.boundary_point import BoundaryPoint
from exactwalk._walks.costs import enclosure_work
from exactwalk._walks.grid import on_grid
from exactwalk._walks.refutation import refute_briskly, within_reach
from exactwalk._walks.weighted import nonadjacency

# ϑ′ is often an integer. Within this relative distance it is taken to be k itself.
_TOO_CLOSE = 1e-4
# Most graphs have three digits after 100 steps, and the slowest that were tried after 500.
_MOST_STEPS = 1000


def signed_refutation(piece: Piece, k: int, budget: Budget) -> Generator[int, None, Walk | None]:
    """A walk proof of version 2 that no clique weighs k, or None once ϑ′ seems to be at least k.

    It yields its work in advance, as a prover does.
    """
    if not within_reach(piece.sizes, k):
        return None
    apart, unit = nonadjacency(piece.masks), mpq(sum(piece.sizes), piece.n)
    target = float(k / unit)
    search = BoundaryPoint(apart, piece.sizes, "schrijver")
    lower = 0.0
    while search.steps < _MOST_STEPS and lower < (1 - _TOO_CLOSE) * target:
        yield search.work
        search.advance(budget.check)
        lower = max(lower, search.lower)
        # A few more steps are cheaper than the digits and the long walks that a thin margin takes.
        if (margin := target - search.upper) > max(min(0.1 / float(min(unit, 2**900)), (target - lower) / 8), 1e-6):
            yield enclosure_work(piece.n)
            graph = on_grid(apart, piece.sizes, search.weights, target - margin / 3)
            return refute_briskly(graph, k, mpq(margin / 3) * unit, budget, brief=True) if graph else None
    return None
