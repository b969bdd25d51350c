"""The paths that large graphs take, forced on graphs small enough for brute force."""

import itertools
import re

import networkx as nx
import pytest

import exactwalk
from exactwalk._budget import Budget
from exactwalk._formats import from_networkx
from exactwalk._questions.answers import answer
from exactwalk._questions.asked import Question
from exactwalk._run.context import Run
from exactwalk._run.journal import Journal
from tests.solve.support import heaviest, verified, with_weights


@pytest.fixture
def no_guessing(monkeypatch):
    """Every clique must come from branching, so the goal keeps rising while the proof is written."""
    for stage in "_guess", "_tabu":
        monkeypatch.setattr(f"exactwalk._cliques.provers.{stage}", lambda *_: None)
    monkeypatch.setattr("exactwalk._cliques.provers._seek_one_certificate", lambda *_, **__: 0)
    monkeypatch.setattr("exactwalk._cliques.degeneracy.Degeneracy.greedy_clique", lambda _: [])


@pytest.fixture
def short_tasks(monkeypatch):
    monkeypatch.setattr("exactwalk._cliques.split.TASK_WORK", 2000)
    monkeypatch.setattr("exactwalk._cliques.split.leaf_work", lambda n: 50)


@pytest.fixture
def sparse(monkeypatch):
    monkeypatch.setattr("exactwalk._cliques.bounds.Problem.is_dense", lambda _, vertices: len(vertices) <= 6)
    monkeypatch.setattr("exactwalk._cliques.degeneracy._TASK_VERTICES", 30)


@pytest.mark.parametrize("choices", [[1], [9, 10]])
def test_walk_leaves_survive_a_rising_goal(no_guessing, short_tasks, choices):
    # A Kneser graph needs far more colours than ϑ⁺. The large clique has the highest degrees, and so comes last.
    graph = with_weights(nx.disjoint_union(nx.kneser_graph(10, 2), nx.complete_graph(31)), choices, 0)
    result = exactwalk.max_clique(graph, weight="weight")
    assert result.lower == result.upper == heaviest(graph)
    assert re.search(r"/[0-9]+=[0-9,]+ \* \.", verified(result, graph)["proof"]["refutation"]["steps"])


@pytest.mark.parametrize("choices", [[1], [0, 1], [1, 3, 20]])
@pytest.mark.parametrize("density", [0.05, 0.1, 0.2, 0.5])
def test_sparse_paths_against_brute_force(sparse, density, choices):
    for seed in range(12):
        graph = with_weights(nx.gnp_random_graph(26, density, seed=seed), choices, seed)
        for solve, complement in (exactwalk.max_clique, False), (exactwalk.max_stable_set, True):
            result = solve(graph, weight="weight")
            assert result.lower == result.upper == heaviest(graph, complement)
            verified(result, graph)


@pytest.mark.parametrize("complement", [False, True])
def test_sparse_decisions(sparse, no_guessing, complement):
    for seed in range(15):
        graph = nx.disjoint_union(nx.gnp_random_graph(16, 0.3, seed=seed), nx.gnp_random_graph(9, 0.4, seed=seed))
        omega = heaviest(graph, complement)
        for k in range(omega - 2, omega + 3):
            result = answer(from_networkx(graph), Question("decide", k, complement), Run())
            assert bool(result) == (k <= omega)
            verified(result, graph)


@pytest.mark.parametrize("density", [0.05, 0.12, 0.3])
def test_sparse_colourings_are_certified(sparse, density):
    for seed in range(15):
        graph = nx.gnp_random_graph(24, density, seed=seed)
        colored, covered = exactwalk.color(graph), exactwalk.clique_cover(graph)
        assert colored.lower == heaviest(graph) and covered.lower <= heaviest(graph, complement=True)
        verified(colored, graph)
        verified(covered, graph)


@pytest.mark.parametrize(
    ("graph", "omega", "alpha"),
    [
        (nx.grid_2d_graph(50, 60), 2, 1500),
        (nx.star_graph(3000), 2, 3000),
        (nx.empty_graph(3000), 1, 3000),
        (nx.wheel_graph(3001), 3, 1500),
    ],
)
def test_large_perfect_graphs_stay_sparse(graph, omega, alpha, monkeypatch):
    monkeypatch.delattr("exactwalk._graph.Graph.masks")
    optima = {exactwalk.max_clique: omega, exactwalk.color: omega}
    for solve, optimum in (optima | {exactwalk.max_stable_set: alpha, exactwalk.clique_cover: alpha}).items():
        result = solve(graph)
        assert result.lower == result.upper == optimum
        verified(result, graph)


def test_a_long_odd_cycle_and_a_weighted_tree():
    cycle, tree = nx.cycle_graph(3001), with_weights(nx.random_labeled_tree(3000, seed=1), [1, 5, 11], 1)
    assert verified(exactwalk.max_stable_set(cycle), cycle)["claim"]["upper"] == 1500
    claim = verified(exactwalk.max_stable_set(tree, weight="weight"), tree)["claim"]
    assert claim["lower"] == claim["upper"]


def test_a_join_is_proved_part_by_part():
    graph = nx.complement(nx.disjoint_union_all([nx.cycle_graph(5)] * 30))
    certificate = verified(exactwalk.max_clique(graph), graph)
    assert certificate["claim"]["upper"] == 60 and len(certificate["proof"]["refutation"]["steps"]) < 2000


def test_a_search_too_deep_for_recursion_goes_on_without_it(no_guessing, monkeypatch):
    monkeypatch.setattr("exactwalk._cliques.branching._DEEPEST", 3)
    graph = nx.gnp_random_graph(24, 0.8, seed=1)
    assert verified(exactwalk.max_clique(graph), graph)["claim"]["upper"] == heaviest(graph)


def stopped_after(reports):
    """A budget that is interrupted at a fixed point of the work, whatever the clock says."""
    count = itertools.count()
    budget = Budget(progress=lambda stage, *_: "split" in stage and next(count) == reports and budget.interrupt())
    return budget


def test_resuming_gives_the_same_bytes(short_tasks, tmp_path):
    graph, path = nx.gnp_random_graph(70, 0.6, seed=1), tmp_path / "parts"
    asked = from_networkx(graph), Question("clique")
    whole = answer(*asked, Run())
    cut = answer(*asked, Run(stopped_after(4), journal=Journal(path)))
    assert cut.status == "undecided" and cut.lower < cut.upper
    verified(cut, graph)

    # As a kill would leave it, and with one part damaged.
    lines = path.read_bytes().split()
    path.write_bytes(path.read_bytes().replace(lines[5], lines[5].replace(b"1", b"2"))[:-20])
    journal = Journal(path, resume=True)
    assert answer(*asked, Run(journal=journal)).certificate.to_bytes() == whole.certificate.to_bytes()
    assert journal.reused >= 2

    other = Journal(path, resume=True)
    graph.remove_edge(*next(iter(graph.edges)))
    verified(answer(from_networkx(graph), Question("clique"), Run(journal=other)), graph)
    assert other.reused == 0


def test_a_proof_past_the_size_limit_is_given_up(short_tasks):
    graph = nx.gnp_random_graph(70, 0.6, seed=1)
    result = answer(from_networkx(graph), Question("clique"), Run(max_bytes=500))
    assert result.status == "undecided" and "--max-bytes" in result.reason
    verified(result, graph)
