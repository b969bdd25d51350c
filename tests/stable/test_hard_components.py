"""The provers of a component that does not reduce, and how the components share the work."""

import networkx as nx
import pytest

from exactwalk._budget import Budget
from exactwalk._cliques.provers import settle_piece
from exactwalk._cliques.stable.improving import by_annealing
from exactwalk._cliques.stable.peeling import restricted
from exactwalk._cliques.stable.regions import by_regions
from exactwalk._run.context import Run
from exactwalk._run.turns import at_most, drive
from tests.stable.harness import brute_force, certificate, drawn, optimum, solved, unsolved


def alone(prover, graph, weights, work):
    bounds = unsolved(graph, weights)
    rivals = restricted(bounds.problem.graph.neighbors, bounds.vertices)
    drive(at_most(work, prover(rivals, bounds, Run())), Budget())
    certificate(bounds)
    return bounds


@pytest.mark.parametrize("choices", [None, [1, 2], range(1, 101)])
def test_regions_reach_the_optimum_and_bound_it_on_the_way(choices):
    for seed in range(15):
        for graph in nx.gnp_random_graph(24, 0.1 + seed / 50, seed=seed), nx.watts_strogatz_graph(24, 4, 0.2, seed):
            weights = drawn(graph, choices, seed)
            best, whole = brute_force(graph, weights), alone(by_regions, graph, weights, 10**9)
            assert whole.lower == whole.upper == best
            cut = alone(by_regions, graph, weights, 200 * seed)
            assert cut.lower <= best <= cut.upper


def test_regions_settle_a_weighted_strip_that_defeats_branching():
    strip = nx.triangular_lattice_graph(3, 200)
    bounds = alone(by_regions, strip, drawn(strip, range(1, 101)), 3 * 10**6)
    assert bounds.lower == bounds.upper


@pytest.mark.parametrize("choices", [None, range(1, 101), [10**40, 3 * 10**40]])
def test_annealing_finds_the_optimum(choices):
    graph = nx.random_regular_graph(5, 60, seed=1)
    weights = drawn(graph, choices)
    assert alone(by_annealing, graph, weights, 100_000).lower == optimum(graph, weights)


@pytest.mark.parametrize("choices", [None, [2, 2, 2, 3]])
def test_the_dense_provers_take_components_that_folds_have_changed(choices, monkeypatch):
    def waiting(*_):
        while True:
            yield 10**9

    pieces = []

    def dense(piece, bounds, run):
        pieces.append(piece.masks != bounds.problem.piece(piece.vertices).masks)
        return settle_piece(piece, bounds, run)

    graphs = [nx.random_regular_graph(7, 24, seed=seed) for seed in range(6)]
    for graph in graphs:
        for u, v in list(graph.edges)[::30]:
            graph.remove_edge(u, v)
            nx.add_path(graph, [u, len(graph), len(graph) + 1, v])
    for name in "by_backtracking", "by_regions", "by_annealing":
        monkeypatch.setattr(f"exactwalk._cliques.stable.kernelizing.{name}", waiting)
    for graph in graphs:
        weights = choices and [*drawn(range(24), choices), *[max(choices)] * (len(graph) - 24)]
        assert optimum(graph, weights, dense=dense, work=10**12) == brute_force(graph, weights)
    assert any(pieces)


def test_every_hard_component_gets_its_turn_and_keeps_its_bounds():
    graph = nx.disjoint_union_all(nx.gnp_random_graph(150, 0.15, seed=seed) for seed in range(3))
    found = []

    def dense(piece, bounds, run):
        found.append(bounds)
        while True:
            yield 1000

    bounds = solved(graph, dense=dense, work=150_000)
    certificate(bounds)
    assert len(found) == 3 and not bounds.settled
    assert (bounds.lower, bounds.upper) == (sum(part.lower for part in found), sum(part.upper for part in found))


def test_a_decision_ends_without_settling_the_components():
    graph = nx.disjoint_union_all([nx.gnp_random_graph(200, 0.1, seed=1), *[nx.petersen_graph()] * 20])
    greedy = solved(graph, work=1)
    quick = solved(graph, work=100_000)
    assert quick.upper < greedy.upper
    for k in quick.lower, quick.upper + 1:
        bounds = solved(graph, k=k, work=100_000)
        certificate(bounds)
        assert bounds.settled and bounds.lower < bounds.upper


def test_beside_other_provers_it_leaves_a_graph_that_does_not_reduce():
    def dense(*_):
        raise AssertionError

    assert not solved(nx.gnp_random_graph(80, 0.3, seed=1), dense=dense, sole=False).settled
    assert optimum(nx.random_regular_graph(5, 40, seed=1), dense=dense, sole=False) > 0


def test_the_same_work_gives_the_same_bytes():
    graph = nx.random_regular_graph(4, 500, seed=1)
    assert certificate(solved(graph, work=600_000)) == certificate(solved(graph, work=600_000))
