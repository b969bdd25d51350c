"""Graphs that should be easy at any size, through the public functions."""

import random

import networkx as nx
import pytest

import exactwalk
from tests.solve.support import verified
from tests.stable.harness import certificate, drawn, solved


def weighted(graph):
    rng = random.Random(1)
    nx.set_node_attributes(graph, {v: rng.randint(1, 100) for v in graph}, "weight")
    return graph


def intervals(n):
    rng = random.Random(1)
    return nx.interval_graph([(start := rng.random() * n, start + rng.expovariate(0.2)) for _ in range(n)])


@pytest.mark.parametrize(
    ("graph", "best"),
    [
        (weighted(nx.path_graph(1024)), 30267),
        (weighted(nx.grid_2d_graph(40, 40)), 42040),
        (nx.star_graph(1000), 1000),
        (nx.grid_2d_graph(40, 40), 800),
        (nx.cycle_graph(3001), 1500),
    ],
)
def test_known_optima(graph, best):
    result = exactwalk.max_stable_set(graph, weight="weight" if nx.get_node_attributes(graph, "weight") else None)
    assert result.lower == result.upper == best
    verified(result, graph)


@pytest.mark.parametrize("choices", [None, range(1, 101), [2**70 + 1, 3**50, 7]])
@pytest.mark.parametrize(
    "graph",
    [nx.random_labeled_tree(2000, seed=1), intervals(400), nx.grid_2d_graph(30, 31), nx.cycle_graph(2000)],
    ids=["tree", "intervals", "grid", "even cycle"],
)
def test_chordal_and_bipartite_graphs_need_only_version_1(graph, choices):
    bounds = solved(graph, drawn(graph, choices))
    assert bounds.lower == bounds.upper and certificate(bounds)["version"] == 1


@pytest.mark.parametrize("choices", [None, range(1, 101)])
@pytest.mark.parametrize(
    "graph",
    [
        nx.barabasi_albert_graph(2000, 3, seed=1),
        nx.random_geometric_graph(2000, 0.026, seed=1),
        nx.wheel_graph(2000),
        nx.disjoint_union_all([nx.petersen_graph()] * 200),
    ],
    ids=["power law", "geometric", "wheel", "many components"],
)
def test_sparse_graphs_take_little_work_and_are_never_dense(graph, choices, monkeypatch):
    monkeypatch.delattr("exactwalk._graph.Graph.masks")
    bounds = solved(graph, drawn(graph, choices), work=500_000)
    certificate(bounds)
    assert bounds.lower == bounds.upper
