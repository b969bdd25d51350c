"""Slow and plain answers to compare colourings with."""

from collections.abc import Generator, Sequence
from itertools import combinations, product
from random import Random
from typing import TypeVar

import networkx as nx

from exactwalk._graph import Graph, Masks, members

T = TypeVar("T")


def count_colors(masks: Masks, colors: Sequence[int]) -> int:
    """The number of colours, after checking that the colouring is proper and uses 0, 1, … without a gap."""
    assert len(colors) == len(masks)
    assert all(colors[u] != colors[v] for u, row in enumerate(masks) for v in members(row))
    assert set(colors) == set(range(len(set(colors))))
    return len(set(colors))


def chromatic_number(masks: Masks) -> int:
    def fits(v: int, classes: list[int], k: int) -> bool:
        if v == len(masks):
            return True
        choices = [*classes, 0] if len(classes) < k else classes
        return any(
            fits(v + 1, [*classes[:i], group | 1 << v, *classes[i + 1 :]], k)
            for i, group in enumerate(choices)
            if not group & masks[v]
        )

    return next(k for k in range(len(masks) + 1) if fits(0, [], k))


def maximum_clique(masks: Masks) -> list[int]:
    clique: list[int] = nx.max_weight_clique(nx.Graph(dict(enumerate(map(members, masks)))), weight=None)[0]
    return clique


def finish(search: Generator[int, None, T], limit: int = 10**7) -> T:
    """The outcome of a search, which must come within `limit` units of work."""
    try:
        while limit > 0:
            limit -= next(search)
    except StopIteration as end:
        outcome: T = end.value
        return outcome
    raise AssertionError("the search did not end")


def queens(side: int) -> Masks:
    """The queen graph, with its squares in a random order."""
    squares = Random(side).sample(list(product(range(side), repeat=2)), side**2)
    pairs = combinations(enumerate(squares), 2)
    edges = ((u, v) for (u, (a, b)), (v, (c, d)) in pairs if a == c or b == d or abs(a - c) == abs(b - d))
    return Graph.from_edges(squares, edges).masks()


def planted(n: int, k: int, density: float, seed: int) -> Masks:
    """A random graph that k hidden classes of equal size colour."""
    rng = Random(seed)
    hidden = rng.sample(range(n), n)
    edges = ((u, v) for u, v in combinations(range(n), 2) if (hidden[u] - hidden[v]) % k and rng.random() < density)
    return Graph.from_edges(range(n), edges).masks()
