"""Orbital branching (Ostrowski, Linderoth, Rossi and Smriglio, 2011). igraph proposes the permutations."""

from __future__ import annotations

from collections.abc import Sequence

import numpy as np
from numpy.typing import NDArray

from exactwalk._cliques.branching.goals import Goal, Item
from exactwalk._graph import mask_of, members
from exactwalk._piece import Piece
from exactwalk._proofs import steps


def by_orbits(piece: Piece, goal: Goal) -> tuple[list[Item], int]:
    """An orbit step with its goals, or nothing if the goal has no symmetry; and the work.

    The step takes the orbits of lowest degree until half of the vertices are gone. The rest is one goal again.
    """
    vertices = members(goal.mask)
    n = len(vertices)
    rows = np.unpackbits(piece.words[vertices].view(np.uint8), axis=1, bitorder="little")
    adjacent = rows[:, vertices].astype(bool)
    kinds = _refined(adjacent, [piece.sizes[v] for v in vertices])
    if kinds.max() == n - 1:
        return [], n * n // 50
    permutations, orbit_of = _joining(_generators(adjacent, kinds), n)
    work = 500 + n * n // 6
    if not permutations:
        return [], work
    degrees, firsts = adjacent.sum(axis=1), []
    items: list[Item] = []
    while 2 * goal.mask.bit_count() > n:
        first = int(degrees.argmin())
        orbit = np.flatnonzero(orbit_of == orbit_of[first])
        firsts.append(vertices[first])
        items.append(goal.through(piece, vertices[first]))
        goal = goal._replace(mask=goal.mask ^ mask_of(vertices[i] for i in orbit))
        degrees -= adjacent[orbit].sum(axis=0)
        degrees[orbit] = 2 * n
    names = piece.outer(vertices)
    return [steps.orbit(piece.outer(firsts), [_cycles(images, names) for images in permutations]), *items, goal], work


def _refined(adjacent: NDArray[np.bool_], weights: Sequence[int]) -> NDArray[np.intp]:
    """Kinds of vertices that every symmetry keeps: by weight, and then by the kinds of their neighbours.

    In most graphs each vertex soon has a kind of its own, and igraph need not be loaded.
    """
    number = {weight: i for i, weight in enumerate(dict.fromkeys(weights))}
    kinds = np.array([number[weight] for weight in weights])
    for _ in range(3):
        scrambled = (kinds + 1) ** 2 * 2654435761 % 1_000_003
        kinds = np.unique((adjacent @ scrambled) * len(kinds) + kinds, return_inverse=True)[1]
    return kinds


def _generators(adjacent: NDArray[np.bool_], kinds: NDArray[np.intp]) -> list[list[int]]:
    import igraph

    # A graph and its complement have the same symmetries, so take the one with fewer edges.
    pairs = np.argwhere(np.triu(adjacent if 2 * adjacent.sum() < adjacent.size else ~adjacent, 1))
    generators: list[list[int]] = igraph.Graph(len(adjacent), pairs).automorphism_group(color=kinds.tolist())
    return generators


def _joining(generators: list[list[int]], n: int) -> tuple[list[list[int]], NDArray[np.intp]]:
    """Enough of the generators to give the same orbits, and a label for each vertex's orbit."""
    labels, kept = np.arange(n), []
    # The last generators move the most, and often make the others needless.
    for images in reversed(generators):
        if (labels[images] != labels).any():
            kept.append(images)
            for v, image in enumerate(images):
                if labels[v] != labels[image]:
                    labels[labels == labels[image]] = labels[v]
    return kept, labels


def _cycles(images: list[int], names: Sequence[int]) -> steps.Cycles:
    cycles, seen = [], set()
    for v, image in enumerate(images):
        if image != v and v not in seen:
            cycle = [v]
            while images[cycle[-1]] != v:
                cycle.append(images[cycle[-1]])
            seen.update(cycle)
            cycles.append([names[u] for u in cycle])
    return cycles
