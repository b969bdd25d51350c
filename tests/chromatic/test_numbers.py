"""The default method against brute force and against known chromatic numbers."""

import subprocess
import sys

import networkx as nx
import pytest

import exactwalk
from tests.chromatic.examples import imperfect_graphs, paley, queens, rules, shuffled
from tests.families import PERFECT_FAMILIES
from tests.solve.support import chromatic_number, heaviest, verified


def test_every_graph_of_up_to_seven_vertices():
    for graph in nx.graph_atlas_g():
        for result, subject in (exactwalk.color(graph), graph), (exactwalk.clique_cover(graph), nx.complement(graph)):
            chi = chromatic_number(subject)
            assert (result.status, result.upper) == ("optimal", chi)
            beyond_cliques = chi > heaviest(subject)
            assert bool(rules(result, graph)) == bool(result.odd_hole or result.odd_antihole) == beyond_cliques


def test_larger_graphs_and_every_number_of_colours():
    for graph in imperfect_graphs(40, 8, 13):
        for solve, subject in (exactwalk.color, graph), (exactwalk.clique_cover, nx.complement(graph)):
            chi = chromatic_number(subject)
            result = solve(graph)
            assert result.lower == result.upper == chi
            rules(result, graph)
            for k in range(chi + 2):
                result = solve(graph, colors=k)
                assert result.status == ("yes" if k >= chi else "no") and result.reason is None
                assert result.upper <= k if result else result.lower > k and not (result.coloring or result.cover)
                rules(result, graph)


@pytest.mark.parametrize(
    ("graph", "chi"),
    [
        (nx.cycle_graph(101), 3),
        (nx.complement(nx.cycle_graph(61)), 31),
        (nx.petersen_graph(), 3),
        (nx.chvatal_graph(), 4),
        (nx.mycielski_graph(9), 9),
        (nx.kneser_graph(8, 2), 6),
        (nx.kneser_graph(8, 3), 4),
        (paley(17), 6),
        (paley(29), 8),
        (nx.line_graph(nx.complete_graph(9)), 9),
        (queens(6), 7),
    ],
)
def test_known_numbers(graph, chi):
    graph = shuffled(graph)
    result = exactwalk.color(graph)
    assert result.lower == result.upper == chi and rules(result, graph)


def test_small_questions_load_no_solver():
    program = """
import sys, exactwalk, networkx as nx
graphs = nx.cycle_graph(5), nx.petersen_graph(), nx.chvatal_graph(), nx.mycielski_graph(4)
print([exactwalk.color(graph).lower for graph in graphs], {"numba", "highspy", "pysat"} & set(sys.modules))
"""
    assert subprocess.check_output([sys.executable, "-c", program], text=True) == "[3, 3, 4, 4] set()\n"


def test_a_proof_names_only_the_vertices_that_matter():
    graph = nx.disjoint_union_all([nx.random_labeled_tree(40, seed=1), nx.chvatal_graph(), nx.cycle_graph(9)])
    graph.add_edges_from([(0, 40), (41, 52)])
    [step] = verified(exactwalk.color(graph), graph)["proof"]["steps"]
    assert set(step["set"]) <= set(range(40, 52))


def test_the_parts_of_a_join_add_up():
    graph = shuffled(nx.disjoint_union_all([nx.cycle_graph(7)] * 20 + [nx.path_graph(5), nx.complete_graph(4)]))
    result = exactwalk.clique_cover(graph)
    assert result.lower == result.upper == 20 * 4 + 3 + 1
    assert rules(result, graph).count("join") == 1


def test_parts_within_parts_do_not_exhaust_the_stack():
    graph = nx.cycle_graph(5)
    for _ in range(150):
        apex = len(graph)
        graph.add_edges_from((v, apex) for v in range(apex))
        nx.add_cycle(graph, range(apex + 1, apex + 6))
    result = exactwalk.color(graph)
    assert result.lower == result.upper == 153
    rules(result, graph)


def test_there_is_no_limit_on_the_number_of_colours():
    graph = nx.disjoint_union(nx.empty_graph(1100), nx.cycle_graph(5))
    result = exactwalk.clique_cover(graph)
    assert result.lower == result.upper == 1103
    rules(result, graph)


@pytest.mark.parametrize("method", ["auto", "walk"])
@pytest.mark.parametrize("family", PERFECT_FAMILIES)
def test_a_clique_proves_the_colouring_of_a_perfect_graph(family, method):
    graph = PERFECT_FAMILIES[family](24, 5)
    result = exactwalk.color(graph, method=method)
    assert result.lower == result.upper == heaviest(graph) and not rules(result, graph)


def test_the_walk_method_gives_certified_bounds_on_any_graph():
    for graph in imperfect_graphs(25, 5, 9):
        result = exactwalk.color(graph, method="walk")
        assert result.lower <= chromatic_number(graph) <= result.upper
        assert set(rules(result, graph)) <= {"dual"}


def test_the_walk_method_proves_the_pentagon_by_theta(monkeypatch):
    monkeypatch.delattr("exactwalk._chromatic.provers.entrants")
    graph = nx.cycle_graph(5)
    result = exactwalk.color(graph, method="walk")
    assert result.lower == result.upper == 3 and rules(result, graph) == ["dual"] and result.odd_hole
    assert exactwalk.color(PERFECT_FAMILIES["co-line-bipartite"](40, 3), method="walk").status == "optimal"


@pytest.mark.parametrize("colors", [-1, 2.5, "3", True])
def test_the_number_of_colours_is_a_whole_number(colors):
    with pytest.raises(exactwalk.InputError, match="colors must be"):
        exactwalk.color(nx.cycle_graph(5), colors=colors)
