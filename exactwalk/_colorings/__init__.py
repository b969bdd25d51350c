"""Proposers of colourings. Nothing trusts them: a colouring is optimal only beside a clique of its size."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import replace
from random import Random

from exactwalk._budget import Budget
from exactwalk._colorings.attempt import Plan
from exactwalk._colorings.greedy import classes_of, colors_of, dsatur
from exactwalk._colorings.schedule import better_colorings
from exactwalk._graph import Masks, mask_of

__all__ = ["dsatur", "improve_coloring", "quick_coloring"]

# Work, in units of about a microsecond, grows with the square of the order up to this order, and no further.
FULL_ORDER = 500
LONG_WORK = 36 * 10**6


def quick_coloring(masks: Masks, target: int, seed: int, budget: Budget) -> list[int]:
    """The best colouring that a cheap effort finds, returned as soon as it has at most `target` colours."""
    colors = dsatur(masks)
    if max(colors, default=-1) < target:
        return colors
    plan = Plan(_work(masks, 400_000), kempe=1, ejection=1)
    for classes in better_colorings(masks, 0, classes_of(colors), target, Random(seed), plan, budget):
        colors = colors_of(classes)
    return colors


def improve_coloring(
    masks: Masks, clique: Sequence[int], best: Sequence[int], seed: int, budget: Budget, effort: int
) -> Iterator[list[int]]:
    """Yield colourings with ever fewer colours than `best`, aiming at the size of `clique`.

    Effort 1 takes a few seconds at most. Effort 2 goes on in ever longer rounds until that size is reached or shown
    to be impossible: up to the budget's time limit if it has one, and otherwise for under a minute.
    """
    if effort == 1:
        # The graph may be perfect, and the hardest perfect graphs yield to Kempe exchanges alone.
        plan = Plan(_work(masks, 6 * 10**6), kempe=6, ejection=1, sat=1)
    else:
        # Tiling soon gives up on a graph that does not suit it, so its large share costs the others little.
        plan = Plan(_work(masks, LONG_WORK), kempe=1, ejection=2, sat=1, tiling=8)
    # Each effort has its own stream, so that a second one does not repeat the first.
    rng = Random(f"{seed}/{effort}")
    classes, spent = classes_of(best), 0
    while True:
        search = better_colorings(masks, mask_of(clique), classes, len(clique), rng, plan, budget)
        try:
            while True:
                classes = next(search)
                yield colors_of(classes)
        except StopIteration as end:
            if end.value or effort == 1 or len(classes) <= len(clique):
                return
        spent += plan.work
        plan = replace(plan, work=3 * plan.work)
        if budget.remaining() is None and spent + plan.work > LONG_WORK:
            return


def _work(masks: Masks, full: int) -> int:
    # The few extra vertices pay for setting a search up, which is most of the cost on a tiny graph.
    return full * min(len(masks) + 10, FULL_ORDER) ** 2 // FULL_ORDER**2
