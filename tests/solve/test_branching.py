"""The paths that large graphs take, forced on graphs small enough for brute force."""

import itertools
import random

import networkx as nx
import pytest

import exactwalk
import proofs_check
from exactwalk._budget import Budget
from exactwalk._cliques.bounds import Bounds, Problem
from exactwalk._cliques.branching import by_branching
from exactwalk._cliques.branching.goals import Goal
from exactwalk._cliques.branching.tasks import Task
from exactwalk._cliques.local import by_compiled_swaps
from exactwalk._formats import as_graph
from exactwalk._proofs.values import Bracket, Claim
from exactwalk._questions.answers import answer
from exactwalk._questions.asked import Question
from exactwalk._run.context import Run
from exactwalk._run.journal import Journal
from exactwalk._run.turns import at_most, drive
from exactwalk._run.workers import Workers
from tests.solve.support import hamming, heaviest, is_clique, verified, with_weights


@pytest.fixture
def short_tasks(monkeypatch):
    for module in "tasks", "queue":
        monkeypatch.setattr(f"exactwalk._cliques.branching.{module}.TASK_WORK", 1000)
    monkeypatch.setattr("exactwalk._cliques.branching.tasks.PLAIN_WORK", 300)
    monkeypatch.setattr("exactwalk._cliques.branching.tasks._allowance", lambda n, leaves: 3)


@pytest.fixture
def sparse(monkeypatch):
    monkeypatch.setattr("exactwalk._cliques.bounds.Problem.is_dense", lambda _, vertices: len(vertices) <= 6)
    monkeypatch.setattr("exactwalk._cliques.branching.degeneracy._TASK_VERTICES", 30)
    monkeypatch.setattr("exactwalk._cliques.branching.degeneracy.Degeneracy.greedy_clique", lambda _: [])


def started(graph):
    weights = [graph.nodes[v].get("weight", 1) for v in graph]
    stored = as_graph(graph, weights)
    bounds = Bounds(Problem(stored, False, weights if max(weights) > 1 else None), range(len(graph)))
    return bounds, bounds.problem.piece(bounds.vertices)


def branched(graph, jobs=1, **options):
    """The verified refutation from branching alone. Every clique comes from it too, so its goal keeps rising."""
    bounds, piece = started(graph)
    with Workers(jobs) as workers:
        run = Run(workers=workers)
        drive(by_branching([Task({0: piece}, [Goal(0, piece.everyone)], **options)], bounds, run), run.budget)
    assert bounds.lower == bounds.upper
    claim = Claim("clique-weight", None, bounds.lower, bounds.upper)
    verdict = proofs_check.check(
        exactwalk.Certificate(bounds.problem.graph, claim, Bracket(bounds.clique, bounds.refutation)).to_bytes()
    )
    assert verdict.verified, verdict
    return bounds.lower, bounds.refutation


@pytest.mark.parametrize("choices", [[1], [1, 2, 5]])
def test_trees_on_every_small_graph(choices):
    for seed, graph in enumerate(nx.graph_atlas_g()[1:]):
        graph = with_weights(graph, choices, seed)
        assert branched(graph, compiled=True)[0] == heaviest(graph)


@pytest.mark.parametrize("compiled", [False, True])
@pytest.mark.parametrize("choices", [[1], [1, 3, 20], [1, 10**30, 10**30 + 1]])
def test_divided_goals_against_brute_force(short_tasks, compiled, choices):
    for seed, (n, density) in enumerate([(30, 0.9), (40, 0.7), (70, 0.5), (140, 0.25)] * 2):
        graph = with_weights(nx.gnp_random_graph(n, density, seed=seed), choices, seed)
        assert branched(graph, compiled=compiled)[0] == heaviest(graph)


def test_many_classes_and_more_absorbed_vertices_than_spares():
    # Each pentagon of the join needs a third colour, which a conflict takes back.
    graph = nx.complement(nx.disjoint_union_all([nx.cycle_graph(5)] * 66))
    bounds, piece = started(graph)
    bounds.offer_clique([v for v in graph if v % 5 in (0, 2)])
    drive(by_branching([Task({0: piece}, [Goal(0, piece.everyone)], compiled=True)], bounds, Run()), Budget())
    claim = Claim("no-clique", 133)
    assert proofs_check.check(exactwalk.Certificate(bounds.problem.graph, claim, bounds.refutation).to_bytes())


@pytest.mark.parametrize("choices", [[1], [1] * 30 + [2]])
def test_orbits_against_brute_force(short_tasks, choices):
    used = 0
    for seed in range(12):
        rng, n = random.Random(seed), 50 + seed
        circulant = nx.circulant_graph(n, rng.sample(range(1, n // 2), n // 3))
        graph = nx.empty_graph(n)
        graph.add_edges_from(nx.relabel_nodes(circulant, dict(enumerate(rng.sample(range(n), n)))).edges)
        omega, refutation = branched(with_weights(graph, choices, seed), compiled=True)
        assert omega == heaviest(graph)
        used += "~" in refutation.steps
    assert used >= 3


def test_a_code_is_proved_by_its_symmetry():
    graph = hamming(8, 3)
    certificate = verified(exactwalk.max_clique(graph), graph)
    assert certificate["claim"]["upper"] == 20 and certificate["version"] == 2
    assert certificate["proof"]["refutation"]["steps"].startswith("~")


@pytest.mark.parametrize("choices", [[1], [9, 10]])
def test_walk_leaves_survive_a_rising_goal(short_tasks, choices):
    graph = with_weights(nx.gnp_random_graph(64, 0.7, seed=1), choices, 0)
    omega, refutation = branched(graph, compiled=True, leaves=True)
    assert omega == heaviest(graph) and refutation.walks


def test_threads_give_the_same_proof(short_tasks):
    graph = nx.gnp_random_graph(90, 0.7, seed=5)
    assert branched(graph) == branched(graph, jobs=3)


@pytest.mark.parametrize("choices", [[1], [1, 3, 20], [1, 10**30]])
def test_the_local_search_finds_heaviest_cliques(choices):
    for seed in range(4):
        graph = with_weights(nx.gnp_random_graph(70, 0.5, seed=seed), choices, seed)
        bounds, piece = started(graph)
        drive(at_most(150_000, by_compiled_swaps(piece, bounds, random.Random(0))), Budget())
        assert is_clique(graph, bounds.clique) and bounds.lower > heaviest(graph) * 0.999


@pytest.mark.parametrize("choices", [[1], [0, 1], [1, 3, 20]])
@pytest.mark.parametrize("density", [0.05, 0.2, 0.5, 0.8])
def test_sparse_cliques_against_brute_force(sparse, short_tasks, density, choices):
    for seed in range(8):
        graph = with_weights(nx.gnp_random_graph(26, density, seed=seed), choices, seed)
        result = exactwalk.max_clique(graph, weight="weight")
        assert result.lower == result.upper == heaviest(graph)
        verified(result, graph)


@pytest.mark.parametrize("complement", [False, True])
def test_sparse_decisions(sparse, complement):
    for seed in range(15):
        graph = nx.disjoint_union(nx.gnp_random_graph(16, 0.3, seed=seed), nx.gnp_random_graph(9, 0.4, seed=seed))
        omega = heaviest(graph, complement)
        for k in range(omega - 2, omega + 3):
            result = answer(as_graph(graph), Question("decide", k, complement), Run())
            assert bool(result) == (k <= omega)
            verified(result, graph)


@pytest.mark.parametrize(
    ("graph", "omega"),
    [(nx.grid_2d_graph(50, 60), 2), (nx.star_graph(3000), 2), (nx.empty_graph(3000), 1), (nx.wheel_graph(3000), 3)],
)
def test_large_sparse_graphs_stay_sparse(graph, omega, monkeypatch):
    monkeypatch.delattr("exactwalk._graph.Graph.masks")
    assert verified(exactwalk.max_clique(graph), graph)["claim"] == {
        "type": "clique-number",
        "lower": omega,
        "upper": omega,
    }


@pytest.mark.parametrize(
    ("graph", "weighted", "right"),
    [
        (nx.path_graph(1000), True, 197),
        (nx.random_geometric_graph(1000, 0.2, seed=1), False, 53),
        (nx.mycielski_graph(10), False, 2),
    ],
)
def test_easy_graphs_near_the_size_of_the_largest_walk_certificate(graph, weighted, right):
    rng = random.Random(1)
    nx.set_node_attributes(graph, {v: rng.randint(1, 100) if weighted else 1 for v in graph}, "weight")
    result = exactwalk.max_clique(graph, weight="weight")
    assert result.lower == result.upper == right
    assert verified(result, graph)["proof"]["refutation"]["rule"] == "split"


def test_a_join_is_proved_part_by_part():
    graph = nx.complement(nx.disjoint_union_all([nx.cycle_graph(5)] * 100))
    certificate = verified(exactwalk.max_clique(graph), graph)
    assert certificate["claim"]["upper"] == 200 and len(certificate["proof"]["refutation"]["steps"]) < 7000


def test_a_search_too_deep_for_recursion_goes_on_without_it(monkeypatch):
    monkeypatch.setattr("exactwalk._cliques.branching.plain._DEEPEST", 3)
    graph = with_weights(nx.gnp_random_graph(24, 0.8, seed=1), [10**30, 10**30 + 1], 0)
    assert branched(graph)[0] == heaviest(graph)


def stopped_after(reports):
    """A budget that is interrupted at a fixed point of the work, whatever the clock says."""
    count = itertools.count()
    budget = Budget(progress=lambda stage, *_: "split" in stage and next(count) == reports and budget.interrupt())
    return budget


def test_resuming_gives_the_same_bytes(short_tasks, tmp_path):
    graph, path = nx.gnp_random_graph(100, 0.75, seed=1), tmp_path / "parts"
    asked = as_graph(graph), Question("clique")
    whole = answer(*asked, Run())
    cut = answer(*asked, Run(stopped_after(12), journal=Journal(path)))
    assert cut.status == "undecided" and cut.lower < cut.upper
    verified(cut, graph)

    # As a kill would leave it, and with one part damaged.
    lines = path.read_bytes().split(b"\n\n")
    path.write_bytes(path.read_bytes().replace(lines[-2], lines[-2].replace(b",1", b",2"))[:-20])
    journal = Journal(path, resume=True)
    assert answer(*asked, Run(journal=journal)).certificate.to_bytes() == whole.certificate.to_bytes()
    assert journal.reused >= 2

    other = Journal(path, resume=True)
    graph.remove_edge(*next(iter(graph.edges)))
    verified(answer(as_graph(graph), Question("clique"), Run(journal=other)), graph)
    assert other.reused == 0


def test_a_proof_past_the_size_limit_is_given_up(short_tasks):
    graph = nx.gnp_random_graph(70, 0.6, seed=1)
    result = answer(as_graph(graph), Question("clique"), Run(max_bytes=500))
    assert result.status == "undecided" and "--max-bytes" in result.reason
    assert verified(result, graph)["proof"]["refutation"]["rule"] == "walk"


def test_a_run_cut_short_holds_the_walk_bound(monkeypatch):
    monkeypatch.setattr("exactwalk._cliques.provers._LONG_RUN", 0)
    graph = nx.gnp_random_graph(220, 0.9, seed=1)
    result = answer(as_graph(graph), Question("clique"), Run(stopped_after(25)))
    assert result.status == "undecided" and verified(result, graph)["proof"]["refutation"]["rule"] == "walk"
