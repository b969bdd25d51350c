"""Searches for colourings. Nothing trusts them, and none proves a lower bound."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from exactwalk._budget import Budget
from exactwalk._colorings.greedy import dsatur
from exactwalk._colorings.palette import Palette
from exactwalk._colorings.portfolio import improve, improve_sparse
from exactwalk._graph import Masks
from exactwalk._run.turns import at_most, drive

__all__ = ["Palette", "dsatur", "improve", "improve_coloring", "improve_sparse", "quick_coloring"]


@dataclass
class _Best:
    colors: list[int]
    goal: int
    clique: Sequence[int] = ()

    def offer(self, colors: list[int]) -> None:
        self.colors = colors


def quick_coloring(masks: Masks, target: int, seed: int, budget: Budget) -> list[int]:
    """The best colouring that a cheap effort finds, returned as soon as it has at most `target` colours."""
    best = _Best(dsatur(masks), target)
    drive(at_most(_work(masks, 400_000), improve(masks, best, seed)), budget)
    return best.colors


def improve_coloring(
    masks: Masks, clique: Sequence[int], best: Sequence[int], seed: int, budget: Budget, effort: int
) -> Iterator[list[int]]:
    """Yield colourings with ever fewer colours than `best`, aiming at the size of `clique`."""
    palette = _Best(last := list(best), len(clique), clique)
    for _ in at_most(_work(masks, 6 * 10**6 * effort), improve(masks, palette, seed + effort)):
        if palette.colors is not last:
            yield (last := palette.colors)
        budget.check()
    if palette.colors is not last:
        yield palette.colors


def _work(masks: Masks, full: int) -> int:
    return full * min(len(masks) + 10, 500) ** 2 // 500**2
