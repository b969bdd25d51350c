"""Each prover with no other to hide behind."""

import io
from functools import partial

import networkx as nx
import pytest

from exactwalk._budget import Budget
from exactwalk._chromatic import provers
from exactwalk._chromatic.backtracking import backtrack
from exactwalk._chromatic.by_cliques import equal_weights
from exactwalk._chromatic.by_walks import algorithm_3, dual_bound
from exactwalk._chromatic.clauses import clauses
from exactwalk._chromatic.formula import Formula
from exactwalk._chromatic.mycielski import mycielski
from exactwalk._chromatic.trimming import NoProof, read_lemmas, trimmed
from exactwalk._chromatic.zykov import branch_and_price
from exactwalk._run.turns import drive
from tests.chromatic.examples import ask, imperfect_graphs, paley, queens, rules, shuffled
from tests.families import PERFECT_FAMILIES
from tests.solve.support import chromatic_number, heaviest, verified


def by_backtracking(bounds, run):
    return backtrack(bounds)


def by_mycielski(bounds, run):
    return mycielski(bounds, run, partial(provers.settle, run=run))


@pytest.mark.parametrize(
    ("prover", "used"),
    [(by_backtracking, {"clauses"}), (clauses, {"clauses"}), (branch_and_price, {"weights", "zykov"})],
)
def test_the_complete_provers_against_brute_force(alone, prover, used):
    alone(prover)
    seen = set()
    for graph in [*nx.graph_atlas_g()[1::9], *imperfect_graphs(40, 8, 13), nx.chvatal_graph(), nx.mycielski_graph(4)]:
        for kind, subject in ("color", graph), ("cover", nx.complement(graph)):
            result = ask(graph, kind)
            assert result.lower == result.upper == chromatic_number(subject)
            seen.update(rules(result, graph))
    assert seen == used


@pytest.mark.parametrize(
    ("prover", "rule"), [(equal_weights, "weights"), (by_mycielski, "mycielski"), (dual_bound, "dual")]
)
def test_the_other_provers_never_claim_too_much(alone, prover, rule):
    alone(prover)
    seen = set()
    for graph in imperfect_graphs(25, 5, 11):
        result = ask(graph)
        assert result.lower <= chromatic_number(graph)
        seen.update(rules(result, graph))
    assert rule in seen


def test_the_solver_and_the_linear_program_agree(alone):
    for seed in range(6):
        graph, numbers = nx.gnp_random_graph(32, 0.25 + 0.1 * seed, seed=seed), set()
        for prover in clauses, branch_and_price:
            alone(prover)
            result = ask(graph)
            rules(result, graph)
            numbers |= {result.lower, result.upper}
        assert len(numbers) == 1


@pytest.mark.parametrize(
    ("prover", "graph", "lower"),
    [
        (equal_weights, paley(37), 10),
        (equal_weights, shuffled(nx.line_graph(nx.complete_graph(9))), 9),
        (dual_bound, paley(29), 6),
        (by_mycielski, shuffled(nx.mycielski_graph(6)), 6),
        (clauses, shuffled(nx.mycielski_graph(6)), 6),
        (branch_and_price, queens(6), 7),
    ],
)
def test_known_bounds(alone, prover, graph, lower):
    alone(prover)
    result = ask(graph)
    assert result.lower == lower and rules(result, graph)


def test_mycielskis_construction_inside_a_larger_graph():
    graph = nx.disjoint_union(nx.mycielski_graph(8), nx.complete_bipartite_graph(9, 9))
    graph.add_edges_from((v, 191 + v % 18) for v in range(95, 191))
    graph = shuffled(graph)
    result = ask(graph, k=7)
    assert result.status == "no" and rules(result, graph).count("mycielski") >= 2


def test_algorithm_3_colours_a_perfect_graph(alone):
    graph = shuffled(PERFECT_FAMILIES["line-bipartite"](40, 1))

    def from_a_largest_clique(bounds, run):
        bounds.offer_clique(max(nx.find_cliques(graph), key=len))
        return algorithm_3(bounds, run)

    alone(from_a_largest_clique)
    result = ask(graph)
    assert result.lower == result.upper == heaviest(graph) and not rules(result, graph)


def test_a_clause_proof_leaves_out_the_vertices_that_it_does_not_need(alone):
    alone(clauses)
    graph = nx.mycielski_graph(5)
    graph.add_edges_from((v, 23 + v) for v in range(23))
    [step] = verified(ask(graph), graph)["proof"]["steps"]
    assert sorted(step["set"]) == list(range(23))


def test_the_solver_refutes_a_part_of_a_graph_that_is_too_large_for_it(alone, monkeypatch):
    alone(clauses)
    monkeypatch.setattr("exactwalk._chromatic.clauses._MOST_CLAUSES", 90)
    graph = nx.disjoint_union(nx.wheel_graph(8), nx.cycle_graph(200))
    result = ask(graph)
    assert (result.status, result.lower) == ("undecided", 4) and rules(result, graph) == ["clauses"]


@pytest.mark.parametrize("prover", [clauses, branch_and_price])
def test_a_proof_past_the_size_limit_is_given_up(alone, prover):
    alone(prover)
    graph = shuffled(nx.mycielski_graph(5))
    result = ask(graph, max_bytes=400)
    assert result.status == "undecided" and result.lower < 5 and "limits" in result.reason
    rules(result, graph)


@pytest.mark.parametrize(("text", "message"), [(b"", "no contradiction"), (b"a\x00", "does not follow")])
def test_false_lemmas_make_no_proof(text, message):
    def prover():
        path = Formula(range(3), [[1], [0, 2], [1]], 0, 2)
        yield from trimmed(path, (yield from read_lemmas(io.BytesIO(text))), 1000)

    with pytest.raises(NoProof, match=message):
        drive(prover(), Budget())
