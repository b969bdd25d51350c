"""The graphs that the audit knows by name."""

from __future__ import annotations

from itertools import combinations, product

import networkx as nx

from exactwalk._formats import as_graph


def masks_of(graph: nx.Graph) -> list[int]:
    return as_graph(graph).masks()


def up_to_six_vertices() -> list[tuple[str, list[int]]]:
    """Every graph on 1 to 6 vertices, under its number in Read and Wilson's atlas."""
    return [(f"atlas graph {i}", masks_of(graph)) for i, graph in enumerate(nx.graph_atlas_g()) if 1 <= len(graph) <= 6]


def figure_1() -> list[int]:
    """A cycle on five vertices with one chord. The figure numbers them from 1."""
    graph = nx.cycle_graph(5)
    graph.add_edge(1, 4)
    return masks_of(graph)


def rook() -> list[int]:
    """The line graph of K3,3."""
    squares = list(product(range(3), repeat=2))
    return [sum(1 << v for v, (c, d) in enumerate(squares) if (a == c) != (b == d)) for a, b in squares]


def shrikhande() -> list[int]:
    graph = nx.empty_graph(product(range(4), repeat=2))
    graph.add_edges_from(((a, b), ((a + c) % 4, (b + d) % 4)) for a, b in graph for c, d in ((0, 1), (1, 0), (1, 1)))
    return masks_of(graph)


def paley(q: int) -> list[int]:
    """For a prime q that is 1 modulo 4."""
    graph = nx.empty_graph(q)
    graph.add_edges_from((u, v) for u, v in combinations(range(q), 2) if pow(v - u, q // 2, q) == 1)
    return masks_of(graph)


def even_words() -> list[int]:
    """The 32 binary words of length 6 and even weight, joined at distance 2."""
    words = [word for word in range(64) if word.bit_count() % 2 == 0]
    return [sum(1 << v for v, other in enumerate(words) if (word ^ other).bit_count() == 2) for word in words]
