"""Covers by cliques, which bound a stable set from above, and the steps that state them."""

from __future__ import annotations

from collections.abc import Sequence
from typing import NamedTuple

from exactwalk._cliques.stable.peeling import Adjacency, Weights
from exactwalk._proofs import steps


class Cover(NamedTuple):
    """Cliques in the order of a cover step, and the sum of their charges. Without weights they are disjoint."""

    cliques: list[list[int]]
    bound: int


class Optimum(NamedTuple):
    """A stable set, and a cover of the same weight."""

    stable: list[int]
    cover: Cover


def weigh(vertices: Sequence[int], weights: Weights) -> int:
    return len(vertices) if weights is None else sum(map(weights.__getitem__, vertices))


def colors_of(cliques: Sequence[Sequence[int]]) -> list[int] | None:
    """The number of each vertex's clique, in the order of the vertices. None if the cliques overlap."""
    color = {v: number for number, clique in enumerate(cliques) for v in clique}
    return [color[v] for v in sorted(color)] if len(color) == sum(map(len, cliques)) else None


def closing_step(cliques: Sequence[Sequence[int]]) -> str:
    """The shortest step that closes a goal by this cover of all its vertices."""
    if all(len(clique) == 1 for clique in cliques):
        return steps.SIZE
    colors = colors_of(cliques)
    return steps.cover(cliques) if colors is None else steps.coloring(colors)


def as_part(cover: Cover) -> str:
    """The steps that take the covered vertices out of a goal."""
    vertices = sorted({v for clique in cover.cliques for v in clique})
    return f"{steps.part(cover.bound, vertices)} {closing_step(cover.cliques)}"


def charged_cover(rivals: Adjacency, vertices: Sequence[int], weights: Weights) -> Cover:
    """A greedy cover of `vertices`. Those of low degree come first, and each clique grows through such vertices too."""
    order = sorted(vertices, key=lambda v: len(rivals[v]))
    rank = {v: i for i, v in enumerate(order)}.__getitem__
    owing, debts = set(order), {v: weights[v] for v in order} if weights else {}
    cliques, bound = [], 0
    for v in order:
        while v in owing:
            clique, common = [v], rivals[v] & owing
            while common:
                clique.append(u := min(common, key=rank))
                common &= rivals[u]
            cliques.append(clique)
            if not weights:
                owing.difference_update(clique)
                bound += 1
                continue
            charge = min(map(debts.__getitem__, clique))
            bound += charge
            for u in clique:
                debts[u] -= charge
                if not debts[u]:
                    owing.remove(u)
    return Cover(cliques, bound)
