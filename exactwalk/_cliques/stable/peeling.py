"""Stable sets and clique covers of a sparse graph, in about linear time. Its complement is never built."""

from __future__ import annotations

import heapq
from collections.abc import Collection, Generator, Iterable, Mapping, Sequence
from dataclasses import dataclass
from typing import Any, TypeVar

from exactwalk._budget import Budget

Neighbors = Mapping[int, Collection[int]] | Sequence[Collection[int]]
Adjacency = dict[int, set[int]]
Weights = Sequence[int] | None

Found = TypeVar("Found")
Working = Generator[int, Any, Found]
"""Yields its work as a prover does, and returns what it has found."""


@dataclass(frozen=True)
class Peeled:
    """A stable set, cliques that cover all but the `kernel`, and no edge from that stable set into the kernel."""

    stable: list[int]
    cliques: list[list[int]]
    kernel: Adjacency


def restricted(neighbors: Neighbors, vertices: Iterable[int]) -> Adjacency:
    inside = set(vertices)
    return {v: inside.intersection(neighbors[v]) for v in sorted(inside)}


def peel(
    neighbors: Neighbors, vertices: Sequence[int], weights: Sequence[int] | None, budget: Budget, *, share: bool = False
) -> Peeled:
    """Take simplicial vertices away, each with its neighbours. Some heaviest stable set contains those taken.

    A vertex with a heavier neighbour is passed over, unless `share` lets it pay off part of that neighbour's weight
    (Frank's method for chordal graphs). The cliques then overlap, and prove something only if no kernel is left.
    """
    left = restricted(neighbors, vertices)
    debts = {v: weights[v] if weights else 1 for v in left}
    heap = [(len(row), v) for v, row in left.items()]
    heapq.heapify(heap)
    taken, cliques = [], []
    while heap:
        if not len(heap) % 1024:
            budget.check()
        degree, v = heapq.heappop(heap)
        if v not in left or len(row := left[v]) != degree:
            continue
        if not all(len(left[u]) >= degree and (share or debts[u] <= debts[v]) for u in row):
            continue
        if not all(len(left[u] & row) == degree - 1 for u in row):
            continue
        taken.append(v)
        touched: set[int] = set()
        while v in left:
            cliques.append([v, *sorted(row)])
            charge = min(debts[u] for u in cliques[-1]) if share else debts[v]
            for u in cliques[-1]:
                debts[u] -= charge
                if debts[u] <= 0:
                    touched |= left[u]
                    for other in left.pop(u):
                        left[other].remove(u)
        for u in touched:
            if u in left:
                heapq.heappush(heap, (len(left[u]), u))
    return Peeled(first_fit(neighbors, reversed(taken)), cliques, left)


def components(adjacency: Adjacency, roots: Iterable[int] | None = None) -> list[list[int]]:
    """The connected components, or those that hold `roots`, each sorted, from the smallest to the largest."""
    seen: set[int] = set()
    found = []
    for root in adjacency if roots is None else roots:
        if root not in seen:
            seen.add(root)
            component = [root]
            for v in component:
                fresh = adjacency[v] - seen
                seen |= fresh
                component += fresh
            found.append(sorted(component))
    return sorted(found, key=len)


def greedy_stable_set(adjacency: Adjacency, vertices: Sequence[int], weights: Sequence[int] | None) -> list[int]:
    """A stable set of a component: each time, the vertex that rules out the fewest others for its weight."""
    degrees = {v: len(adjacency[v]) for v in vertices}
    heap = [((degree + 1) / _scale(weights, v), v) for v, degree in degrees.items()]
    heapq.heapify(heap)
    chosen = []
    while degrees:
        if (v := heapq.heappop(heap)[1]) in degrees:
            chosen.append(v)
            gone = [v, *filter(degrees.__contains__, adjacency[v])]
            for u in gone:
                del degrees[u]
            for other in (x for u in gone for x in adjacency[u] if x in degrees):
                degrees[other] -= 1
                heapq.heappush(heap, ((degrees[other] + 1) / _scale(weights, other), other))
    return sorted(chosen)


def greedy_cover(adjacency: Adjacency, vertices: Sequence[int]) -> list[list[int]]:
    """Disjoint cliques that cover a component, each grown through the vertices of lowest degree."""
    covered: set[int] = set()
    cliques = []
    for v in sorted(vertices, key=lambda v: len(adjacency[v])):
        if v not in covered:
            clique = [v]
            for u in sorted(adjacency[v] - covered, key=lambda u: (len(adjacency[u]), u)):
                if adjacency[u].issuperset(clique):
                    clique.append(u)
            covered.update(clique)
            cliques.append(clique)
    return cliques


def _scale(weights: Sequence[int] | None, v: int) -> int:
    return min(weights[v], 2**1000) if weights else 1


def first_fit(neighbors: Neighbors, order: Iterable[int]) -> list[int]:
    """The stable set that takes each vertex in turn if it can."""
    chosen: set[int] = set()
    for v in order:
        if chosen.isdisjoint(neighbors[v]):
            chosen.add(v)
    return sorted(chosen)
