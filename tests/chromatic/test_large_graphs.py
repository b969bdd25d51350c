"""The paths that large sparse graphs take, also forced on graphs small enough for brute force."""

import networkx as nx
import pytest

import exactwalk
from tests.chromatic.examples import rules, shuffled
from tests.solve.support import chromatic_number


@pytest.mark.parametrize("masked", [0, 100])
@pytest.mark.parametrize("density", [0.1, 0.2, 0.3])
def test_sparse_paths_against_brute_force(monkeypatch, density, masked):
    monkeypatch.setattr("exactwalk._cliques.bounds.Problem.is_dense", lambda _, vertices: len(vertices) <= 6)
    monkeypatch.setattr("exactwalk._chromatic.color_bounds.MASKED_VERTICES", masked)
    for seed in range(12):
        graph = nx.gnp_random_graph(13, density, seed=seed)
        colored, covered = exactwalk.color(graph), exactwalk.clique_cover(graph)
        assert colored.lower == colored.upper == chromatic_number(graph)
        assert covered.lower <= chromatic_number(nx.complement(graph)) <= covered.upper
        assert covered.status == "optimal" or not masked
        rules(colored, graph)
        rules(covered, graph)


@pytest.mark.parametrize(
    ("graph", "chi", "cover"),
    [
        (nx.grid_2d_graph(50, 60), 2, 1500),
        (nx.star_graph(3000), 2, 3000),
        (nx.empty_graph(3000), 1, 3000),
        (nx.wheel_graph(3001), 3, 1500),
    ],
)
def test_large_perfect_graphs_stay_sparse(graph, chi, cover, monkeypatch):
    monkeypatch.delattr("exactwalk._graph.Graph.masks")
    graph = nx.convert_node_labels_to_integers(graph)
    for solve, optimum in (exactwalk.color, chi), (exactwalk.clique_cover, cover):
        result = solve(graph)
        assert result.lower == result.upper == optimum and not rules(result, graph)


@pytest.mark.parametrize(
    ("graph", "chi", "cover"),
    [
        (shuffled(nx.cycle_graph(3001)), 3, 1501),
        (nx.disjoint_union_all([nx.grid_2d_graph(40, 40), nx.mycielski_graph(4), nx.cycle_graph(7)]), 4, 810),
    ],
)
def test_large_imperfect_graphs_stay_sparse(graph, chi, cover, monkeypatch):
    monkeypatch.setattr("exactwalk._chromatic.color_bounds.MASKED_VERTICES", 0)
    for solve, optimum in (exactwalk.color, chi), (exactwalk.clique_cover, cover):
        result = solve(graph)
        assert result.lower == result.upper == optimum and rules(result, graph)
