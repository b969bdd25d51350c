"""Reductions, cuts and branching against brute force."""

import networkx as nx
import pytest

from exactwalk._budget import Budget, Stopped
from exactwalk._cliques.stable import cuts
from exactwalk._cliques.stable.backtracking import by_backtracking
from exactwalk._cliques.stable.peeling import components, restricted
from exactwalk._cliques.stable.reductions import Reducer, Reduction
from exactwalk._run.context import Run
from exactwalk._run.turns import drive
from tests.stable.harness import brute_force, certificate, drawn, optimum, solved, unsolved

WEIGHTS = [None, [1, 2], range(1, 101), [3**90, 3**90 + 1, 5**60]]


@pytest.mark.parametrize("choices", WEIGHTS[:3])
def test_all_graphs_of_up_to_seven_vertices(choices):
    for seed, graph in enumerate(nx.graph_atlas_g()[1:]):
        weights = drawn(graph, choices, seed)
        assert optimum(graph, weights) == brute_force(graph, weights)


@pytest.mark.parametrize("choices", WEIGHTS[:2])
def test_branching_alone_on_all_connected_graphs_of_up_to_seven_vertices(choices):
    for seed, graph in enumerate(filter(nx.is_connected, nx.graph_atlas_g()[1:])):
        bounds = unsolved(graph, weights := drawn(graph, choices, seed))
        rivals = restricted(bounds.problem.graph.neighbors, bounds.vertices)
        drive(by_backtracking(rivals, bounds, lambda: 0, Run()), Budget())
        certificate(bounds)
        assert bounds.lower == bounds.upper == brute_force(graph, weights)


@pytest.mark.parametrize("choices", WEIGHTS)
@pytest.mark.parametrize("degree", [2, 3, 4, 6, 12])
def test_random_graphs(degree, choices, monkeypatch):
    monkeypatch.setattr("exactwalk._cliques.stable.backtracking._TESTED_SIZE", 6)
    for seed in range(8):
        for graph in (
            nx.gnp_random_graph(26, degree / 25, seed=seed),
            nx.random_regular_graph(degree, 24, seed=seed),
            nx.random_geometric_graph(26, degree**0.5 / 8, seed=seed),
        ):
            weights = drawn(graph, choices, seed)
            assert optimum(graph, weights) == brute_force(graph, weights)


@pytest.mark.parametrize("choices", WEIGHTS[:3])
def test_components_that_appear_within_the_search(choices):
    for seed in range(10):
        blocks = [nx.random_regular_graph(5, 14, seed=10 * seed + i) for i in range(4)]
        graph = nx.disjoint_union_all(blocks)
        graph.add_edges_from((hub, v) for hub in (56, 57) for v in range(hub % 2, 56, 3))
        graph.add_edges_from((a, b) for a, b in [(0, 58), (58, 59), (59, 60), (61, 62)])
        optimum(graph, drawn(graph, choices, seed))


@pytest.mark.parametrize("choices", WEIGHTS)
@pytest.mark.parametrize("delay", [0, 10**9])
def test_bipartite_graphs_are_cut_plainly_or_compiled(choices, delay, monkeypatch):
    monkeypatch.setattr(cuts, "KERNEL_DELAY", delay)
    for seed in range(25):
        graph = nx.bipartite.random_graph(20 + seed, 40, 0.04 + seed / 100, seed=seed)
        bounds = solved(graph, drawn(graph, choices, seed))
        assert bounds.lower == bounds.upper and certificate(bounds)["version"] == 1


def test_undoing_restores_the_graph():
    for seed in range(20):
        graph = nx.random_regular_graph(3 + seed % 2, 40, seed=seed)
        reducer = Reducer(restricted(graph.adj, graph), None)
        reducer.remove([0, *graph[0]])
        drive(reducer.reduce(reduction := Reduction()), Budget())
        assert reduction.steps
        assert sum(map(len, components(reducer.rivals, reducer.border(0)))) == len(reducer.rivals)
        reducer.undo(0)
        assert reducer.rivals == restricted(graph.adj, graph)


def test_decisions():
    for seed in range(12):
        parts = [
            nx.random_regular_graph(5, 20, seed=seed),
            nx.gnp_random_graph(16, 0.3, seed=seed),
            nx.petersen_graph(),
        ]
        graph, alpha = nx.disjoint_union_all(parts), sum(map(brute_force, parts))
        for k in range(alpha - 2, alpha + 4):
            bounds = solved(graph, k=k)
            certificate(bounds)
            assert bounds.settled and bounds.refuted == (k > alpha)


@pytest.mark.parametrize("choices", WEIGHTS[:3])
def test_bounds_hold_wherever_the_run_is_cut(choices, monkeypatch):
    monkeypatch.setattr("exactwalk._cliques.stable.reductions._SLICE", 50)
    parts = [nx.gnp_random_graph(90, 0.04, seed=2), nx.random_regular_graph(5, 50, seed=1), nx.grid_2d_graph(5, 5)]
    graph = nx.disjoint_union_all(parts)
    weights = drawn(graph, choices)
    best, seen = optimum(graph, weights), set()
    for work in range(0, 12_000, 200):
        bounds = solved(graph, weights, work=work)
        certificate(bounds)
        assert bounds.lower <= best <= bounds.upper
        seen.add((bounds.lower, bounds.upper))
    assert len(seen) > 2


def test_a_proof_past_the_size_limit_is_given_up(monkeypatch):
    monkeypatch.setattr("exactwalk._cliques.stable.kernelizing._fits_masks", lambda *_: False)
    with pytest.raises(Stopped, match="--max-bytes"):
        solved(nx.random_regular_graph(6, 80, seed=1), run=Run(max_bytes=500))
