from fractions import Fraction

import networkx as nx
import pytest
from hypothesis import given
from hypothesis import strategies as st

import exactwalk
from tests.families import PERFECT_FAMILIES
from tests.solve.support import (
    graphs,
    heaviest,
    is_clique,
    seeded,
    verified,
    weight_of,
    with_weights,
)

WEIGHTS = [[0, 1], [1, 2, 3], [0, 5, 90, 200], [Fraction(1, 3), Fraction(5, 7), 2], [1, 10**30, 10**30 + 1]]


@seeded
@given(graphs(most=14))
def test_cliques_and_stable_sets_are_maximum(graph):
    clique, stable = exactwalk.max_clique(graph), exactwalk.max_stable_set(graph)
    assert clique.status == stable.status == "optimal"
    assert len(clique.clique) == clique.upper == heaviest(graph) and is_clique(graph, clique.clique)
    assert len(stable.stable_set) == stable.upper == heaviest(graph, complement=True)
    assert not graph.subgraph(stable.stable_set).edges
    assert verified(clique, graph)["claim"]["type"] == "clique-number"
    assert verified(stable, graph)["claim"]["type"] == "stability-number"


@seeded
@given(graphs(most=14), st.sampled_from(WEIGHTS), st.integers(0, 999))
def test_weighted_optima(graph, choices, seed):
    graph = with_weights(graph, choices, seed)
    clique, stable = exactwalk.max_clique(graph, weight="weight"), exactwalk.max_stable_set(graph, weight="weight")
    assert clique.upper == weight_of(graph, clique.clique) == heaviest(graph)
    assert stable.upper == weight_of(graph, stable.stable_set) == heaviest(graph, complement=True)
    verified(clique, graph)
    verified(stable, graph)


def test_the_walk_rule_takes_weights():
    graph = with_weights(PERFECT_FAMILIES["permutation"](30, 0), [1, 4, 9], 0)
    result = exactwalk.max_clique(graph, weight="weight", method="walk")
    assert result.lower == result.upper == heaviest(graph)
    assert verified(result, graph)["proof"]["refutation"]["rule"] == "walk"


@pytest.mark.parametrize("method", ["auto", "walk"])
@pytest.mark.parametrize("family", PERFECT_FAMILIES)
def test_perfect_graphs_need_no_splitting(family, method):
    graph = PERFECT_FAMILIES[family](24, 5)
    clique, coloring = exactwalk.max_clique(graph, method=method), exactwalk.color(graph, method=method)
    assert clique.status == coloring.status == "optimal"
    assert clique.upper == coloring.upper == heaviest(graph)
    assert verified(clique, graph)["proof"]["refutation"]["rule"] in ("walk", "size")
    verified(coloring, graph)


@pytest.mark.parametrize("family", ["line-bipartite", "co-poset", "unipolar"])
def test_algorithm_1_finds_the_clique_without_rounding(family, monkeypatch):
    for module in "_cliques.extraction", "_cliques.one_certificate":
        monkeypatch.setattr(f"exactwalk.{module}.rounded_clique", lambda *_: [])
    graph = PERFECT_FAMILIES[family](24, 2)
    result = exactwalk.max_clique(graph, method="walk")
    assert result.lower == result.upper == heaviest(graph)
    verified(result, graph)


def test_the_walk_method_does_not_branch(monkeypatch):
    monkeypatch.delattr("exactwalk._cliques.branching.queue.work_on")
    assert exactwalk.max_clique(PERFECT_FAMILIES["co-line-bipartite"](40, 3), method="walk").status == "optimal"


@pytest.mark.parametrize(
    ("graph", "field"), [(nx.cycle_graph(7), "odd_hole"), (nx.complement(nx.cycle_graph(7)), "odd_antihole")]
)
def test_an_imperfect_graph_shows_why(graph, field):
    result = exactwalk.is_perfect(graph)
    assert result.status == "no" and sorted(getattr(result, field)) == list(range(7))
    assert verified(result, graph)["claim"] == {"type": "not-perfect"}


def test_perfect_has_no_certificate():
    result = exactwalk.is_perfect(nx.cycle_graph(8))
    assert result.status == "yes" and result.certificate is None and "no certificate" in result.reason


@pytest.mark.parametrize("method", ["auto", "walk", "paper"])
@pytest.mark.parametrize(
    "solve", [exactwalk.max_clique, exactwalk.max_stable_set, exactwalk.color, exactwalk.clique_cover]
)
def test_no_time_and_no_vertices(solve, method):
    graph = nx.gnp_random_graph(50, 0.5, seed=2)
    result = solve(graph, method=method, time_limit=0)
    assert result.status == "undecided" and result.lower < result.upper
    verified(result, graph)
    empty = solve(nx.Graph(), method=method)
    assert empty.status == "optimal" and empty.upper == 0
    verified(empty, nx.Graph())
