"""What the walk search does for colourings: the paper's Algorithm 3, and ϑ⁺ as a lower bound."""

from __future__ import annotations

import math
from collections import Counter

from exactwalk import _limits
from exactwalk._budget import Stopped
from exactwalk._chromatic.color_bounds import ColorBounds
from exactwalk._chromatic.imperfection import Imperfection
from exactwalk._cliques import walk_method
from exactwalk._cliques.bounds import Bounds
from exactwalk._cliques.extraction import Reduction
from exactwalk._colorings import dsatur
from exactwalk._graph import Masks, induced
from exactwalk._proofs.values import DualStep
from exactwalk._run.context import Run
from exactwalk._run.turns import Prover
from exactwalk._theta.dual import szegedy_dual
from exactwalk._walks.costs import step_work
from exactwalk._walks.proposal import start_search

# A dual matrix costs about this many steps of the search, so one is made at most this often.
_DUAL_STEPS = 10
# After this many steps with an estimate all but equal to the goal, ϑ⁺ is taken to be the goal itself.
_CLOSE_CALLS = 60


def by_walks_alone(bounds: ColorBounds, run: Run) -> Prover:
    """`--method walk`. Raises `Stopped`, with the reason, if the graph is too large for it."""
    found = Bounds(bounds.problem, bounds.vertices)
    try:
        walk_method.solve(found, run)
    except Stopped:
        if bounds.n > _limits.BLOCKS:
            raise
    finally:
        bounds.offer_clique(found.clique)
    if found.settled and not bounds.settled:
        yield from algorithm_3(bounds, run)
    bounds.offer_coloring(dsatur(bounds.piece.masks))
    run.budget.check()
    if not bounds.settled:
        yield from Imperfection(bounds).obstruction(run)
    yield from dual_bound(bounds, run)


def algorithm_3(bounds: ColorBounds, run: Run) -> Prover:
    """It colours a perfect graph, given a maximum clique. Whatever it leaves is coloured greedily."""
    masks, size = bounds.piece.masks, 0
    while size < len(bounds.clique) and not bounds.settled:
        size = len(bounds.clique)
        classes: list[list[int]] = []
        try:
            yield from Reduction(run.rng(), run.budget).color_classes(masks, bounds.inner_clique, classes.append)
        finally:
            if classes:
                bounds.offer_coloring(_completed(masks, classes))


def _completed(masks: Masks, classes: list[list[int]]) -> list[int]:
    colors = {v: color for color, group in enumerate(classes) for v in group}
    rest = [v for v in range(len(masks)) if v not in colors]
    colors.update((v, len(classes) + color) for v, color in zip(rest, dsatur(induced(masks, rest)), strict=True))
    return [colors[v] for v in range(len(masks))]


def dual_bound(bounds: ColorBounds, run: Run) -> Prover:
    """Raise the lower bound to ⌈ϑ⁺⌉, as far as the walk search can tell it."""
    if bounds.settled:
        return
    started_for, work = bounds.goal, step_work(bounds.n)
    search, waited = start_search(bounds.piece, started_for), _DUAL_STEPS
    close_calls: Counter[int] = Counter()
    while not (bounds.settled or search.spent or close_calls[bounds.goal] == _CLOSE_CALLS):
        if 2 * bounds.goal > 3 * started_for:
            # A search sets the length of its walks by its first k, and far too long ones make slow progress.
            started_for = bounds.goal
            search = start_search(bounds.piece, started_for)
        search.k = bounds.goal
        yield work
        with run.threads(bounds.n):
            search.step()
            if search.is_below(0):
                return
            waited += 1
            close_calls[search.k] += search.estimate < search.k + 0.1 or search.reachable > search.k - 0.002
            if search.reachable <= search.k or waited < _DUAL_STEPS:
                continue
            dual, value = szegedy_dual(search, math.ceil(search.reachable) - 1)
        bounds.offer_steps(int(-(-value // 1)), [DualStep(bounds.vertices, dual)])
        waited = 0
        yield _DUAL_STEPS * work
