"""The goals of a split proof that are still open, and what comes of working on one."""

from __future__ import annotations

from collections.abc import Iterable
from typing import NamedTuple

from exactwalk._piece import Piece
from exactwalk._proofs import steps
from exactwalk._proofs.values import Walk


class Goal(NamedTuple):
    """No clique in `mask` of a piece extends `chosen`, which weighs `used`, to the weight k."""

    piece: int
    mask: int
    chosen: tuple[int, ...] = ()
    used: int = 0
    symmetric: bool = True
    """False below a goal that was found to have no symmetry."""
    skipped: int = 0
    """The vertices branched on since a walk leaf was first tried here."""

    def through(self, piece: Piece, v: int) -> Goal:
        """The goal among the neighbours of v."""
        used = self.used + (piece.weights[v] if piece.weights else 1)
        return Goal(self.piece, self.mask & piece.masks[v], (*self.chosen, piece.vertices[v]), used, self.symmetric)


Item = str | Walk | Goal
"""Finished steps, a walk leaf, or a goal whose steps go in its place."""


class Attempt(NamedTuple):
    """A search with limited work. After branching on the vertices `undone`, in that order, `closing` ends the goal."""

    undone: list[int]
    closing: str | None
    """None if what is left is a goal again."""
    work: int


class Found(Exception):
    """The goal is false. `clique` shows it, in the numbers of the whole graph, and took `work` to find."""

    def __init__(self, clique: list[int], work: int = 0) -> None:
        self.clique, self.work = clique, work


def branches(piece: Piece, goal: Goal, vertices: Iterable[int]) -> tuple[list[Item], Goal]:
    """A branch step for each vertex with the goal among its neighbours, and the goal that is left."""
    items: list[Item] = []
    for v in vertices:
        items += [steps.branch(piece.vertices[v]), goal.through(piece, v)]
        goal = goal._replace(mask=goal.mask ^ 1 << v)
    return items, goal
