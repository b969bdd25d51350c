"""The default method for colourings: a first guess, smaller parts if there are any, and then all provers in turns."""

from __future__ import annotations

from collections.abc import Callable, Iterator
from functools import partial

from exactwalk import _limits
from exactwalk._chromatic import shrinking
from exactwalk._chromatic.backtracking import backtrack
from exactwalk._chromatic.by_cliques import equal_weights, largest_clique
from exactwalk._chromatic.clauses import clauses
from exactwalk._chromatic.color_bounds import DEEPEST, AsPalette, ColorBounds
from exactwalk._chromatic.imperfection import Imperfection
from exactwalk._chromatic.large import SparseColoring, divided_cover
from exactwalk._chromatic.mycielski import mycielski
from exactwalk._chromatic.parts import Join, Union
from exactwalk._cliques.local import greedy_clique, tabu_clique
from exactwalk._colorings import dsatur, improve, improve_sparse
from exactwalk._colorings.palette import row_work
from exactwalk._kernels import KERNEL_DELAY
from exactwalk._run.context import Run
from exactwalk._run.turns import Entrant, Prover, in_turns

# The first guess includes a tabu search for a clique, with this much work for each vertex up to this order. That is
# about twice what the greedy colouring takes.
_TABU_WORK, _TABU_ORDER = 40, 1000
# When the goal rises the provers start afresh on the smaller graph, if it loses more than one vertex in this many.
_WORTH_RESTARTING = 8
# Of the provers that settle a tiny graph at once, those with plainer proofs start earlier by this much work.
_HEAD_START = 2000
# The walk search waits for this much work, since other provers are usually faster at what it does.
_WALK_DELAY = 3_000_000

Divide = Callable[[int], Union | Join | None]
"""Gives the graph's parts, unless it would stay in one and lose at most so many vertices."""


def entrants(bounds: ColorBounds, run: Run) -> Iterator[Entrant]:
    """All provers that can hold a graph of this size."""
    imperfection = Imperfection(bounds)

    def beyond_cliques() -> bool:
        return imperfection.ended and not imperfection.perfect

    def maybe_perfect() -> bool:
        return imperfection.ended and not bounds.obstruction

    compiled = 3 * _HEAD_START if run.compiled else KERNEL_DELAY
    yield Entrant(largest_clique(bounds, run), 2)
    if not (bounds.dense or bounds.problem.complement):
        yield Entrant(improve_sparse(bounds.rows, AsPalette(bounds), run.seed), 8)
    elif bounds.masked:
        yield Entrant(improve(bounds.piece.masks, AsPalette(bounds), run.seed), 8)
    yield Entrant(imperfection.search(run), 1, min(_HEAD_START + bounds.n**2 // 2, KERNEL_DELAY))
    if bounds.masked:
        yield Entrant(mycielski(bounds, run, partial(settle, run=run)), 2, ready=beyond_cliques)
    yield Entrant(equal_weights(bounds, run), 1, ready=beyond_cliques)
    yield Entrant(backtrack(bounds), 8, 2 * _HEAD_START, beyond_cliques)
    yield Entrant(clauses(bounds, run), 3, compiled, beyond_cliques)
    if bounds.n <= _limits.BLOCKS:
        yield Entrant(_branch_and_price(bounds, run), 4, compiled, beyond_cliques)
        yield Entrant(_dual_bound(bounds, run), 1, _WALK_DELAY, beyond_cliques)
        yield Entrant(_algorithm_3(bounds, run), 4, _WALK_DELAY, maybe_perfect)


def settle(bounds: ColorBounds, run: Run) -> Prover:
    """Work on `bounds` until they are settled, or until every prover has met a limit on size.

    The first guess is made at once, since it is all that most graphs of a stream need.
    """
    return _after_guess(bounds, run, _first_guess(bounds, run))


def _after_guess(bounds: ColorBounds, run: Run, divided: Divide) -> Prover:
    parts = divided(0)
    yield row_work(60 * bounds.n, bounds.n) if bounds.dense else 10 * bounds.n + 2 * bounds.stored.m
    goal = bounds.goal

    def done() -> bool:
        nonlocal goal, parts
        if bounds.goal != goal and not parts:
            goal, parts = bounds.goal, divided(bounds.n // _WORTH_RESTARTING)
        return bounds.settled or parts is not None

    if not done():
        yield from in_turns(entrants(bounds, run), done)
    if parts and not bounds.settled:
        yield from parts.settle(partial(settle, run=run))


def _first_guess(bounds: ColorBounds, run: Run) -> Divide:
    """Offer greedy bounds, and return the way to divide this graph."""
    budget = run.budget
    budget.check()
    sparse, cover = None, None
    if bounds.dense:
        piece = bounds.piece
        bounds.offer_coloring(dsatur(piece.masks))
        bounds.offer_clique(piece.outer(clique := greedy_clique(piece)))
        if not bounds.settled:
            # While the clique is too small, the graph shrinks less and the colourings aim too low.
            moves = min(piece.n**2 // 4, _TABU_WORK * min(piece.n, _TABU_ORDER) // (5 + len(clique) // 4))
            bounds.offer_clique(piece.outer(tabu_clique(piece, clique, bounds.upper, moves, run.rng(), budget)))
    elif bounds.problem.complement:
        cover = divided_cover(bounds, budget)
    else:
        sparse = SparseColoring(bounds, budget)

    def divided(spare: int) -> Union | Join | None:
        if cover or bounds.settled or bounds.depth >= DEEPEST:
            return cover
        if sparse and (parts := sparse.divided(spare)):
            return parts
        return shrinking.divided(bounds, spare, budget) if bounds.masked and not bounds.settled else None

    return divided


# These three load numpy, HiGHS or Numba, so they are imported only once their turn comes.


def _branch_and_price(bounds: ColorBounds, run: Run) -> Prover:
    from exactwalk._chromatic.zykov import branch_and_price

    yield from branch_and_price(bounds, run)


def _dual_bound(bounds: ColorBounds, run: Run) -> Prover:
    from exactwalk._chromatic.by_walks import dual_bound

    yield from dual_bound(bounds, run)


def _algorithm_3(bounds: ColorBounds, run: Run) -> Prover:
    from exactwalk._chromatic.by_walks import algorithm_3

    yield from algorithm_3(bounds, run)
