import networkx as nx
import pytest
from hypothesis import given

import exactwalk
import proofs_check
from exactwalk._budget import Budget
from exactwalk._formats import as_graph
from exactwalk._questions.answers import answer
from exactwalk._questions.asked import Question
from exactwalk._run.context import Run
from tests.solve.support import graphs, hamming, heaviest, is_clique, seeded, verified


@seeded
@given(graphs())
def test_every_k_gets_the_right_answer(graph):
    omega = heaviest(graph)
    for k in range(len(graph) + 2):
        result = exactwalk.decide(graph, k)
        assert result.status == ("yes" if k <= omega else "no")
        assert verified(result, graph)["claim"] == {"type": "clique" if result else "no-clique", "k": k}
        if result:
            assert len(result.clique) == k and is_clique(graph, result.clique)


@seeded
@given(graphs())
def test_the_walk_method_is_never_wrong(graph):
    omega = heaviest(graph)
    assert exactwalk.decide(graph, omega, method="walk").status == "yes"
    result = exactwalk.decide(graph, omega + 1, method="walk")
    assert result.status in ("no", "undecided")
    proof = verified(result, graph)["proof"]
    if result.status == "no" and omega < len(graph):
        assert "nonedges" in proof["p"]


@pytest.mark.parametrize("method", ["auto", "walk", "paper"])
@pytest.mark.parametrize(
    ("graph", "k", "status"),
    [
        (nx.empty_graph(0), 0, "yes"),
        (nx.empty_graph(0), 1, "no"),
        (nx.empty_graph(1), 1, "yes"),
        (nx.empty_graph(3), 0, "yes"),
        (nx.empty_graph(3), 2, "no"),
        (nx.complete_graph(4), 5, "no"),
        (nx.path_graph(3), 2**70, "no"),
    ],
)
def test_edge_cases(graph, k, status, method):
    result = exactwalk.decide(graph, k, method=method)
    assert result.status == status
    verified(result, graph)


def test_a_colouring_gives_p_by_blocks():
    graph = nx.turan_graph(60, 4)
    assert "classes" in verified(exactwalk.decide(graph, 5), graph)["proof"]["p"]


def test_one_certificate_is_preferred_to_a_split():
    graph = nx.petersen_graph()
    assert "nonedges" in verified(exactwalk.decide(graph, 3), graph)["proof"]["p"]


@pytest.mark.parametrize("n, rule", [(30, "walk"), (250, "split")])
def test_a_weighted_answer_is_restated_only_while_its_long_walks_are_cheap_to_check(n, rule):
    graph = nx.path_graph(n)
    nx.set_node_attributes(graph, {v: 1 + 37 * v % 100 for v in graph}, "weight")
    result = exactwalk.max_stable_set(graph, weight="weight")
    assert verified(result, graph)["proof"]["refutation"]["rule"] == rule


def test_the_walk_method_says_when_no_p_exists():
    graph = hamming(6, 4)
    result = exactwalk.decide(graph, 5, method="walk")
    assert result.status == "undecided" and "no p exists" in result.reason
    assert verified(result, graph)["claim"] == {"type": "clique-number", "lower": 4, "upper": 5}
    obstacle = result.obstacle.claim
    assert (obstacle["variant"], obstacle["lower"], obstacle["complement"]) == ("szegedy", "5", True)
    assert proofs_check.check(result.obstacle.to_bytes())
    assert verified(exactwalk.decide(graph, 5), graph)["proof"]["rule"] == "split"


def test_a_long_search_certifies_the_bound_that_it_has_reached(monkeypatch):
    monkeypatch.setattr("exactwalk._cliques.one_certificate._LONG_SEARCH", 16)
    graph = nx.lexicographic_product(nx.cycle_graph(5), nx.cycle_graph(5))
    budget = Budget(progress=lambda stage, done, _: "weights" in stage and done == 20 and budget.interrupt())
    result = answer(as_graph(graph), Question("decide", 5), Run(budget, "walk"))
    assert result.reason == "interrupted" and verified(result, graph)["claim"]["upper"] == 5


def test_the_search_ends_where_the_bound_equals_k():
    # Each pentagon has ϑ⁺ = √5, so their product has exactly 5, and its cliques have only four vertices.
    graph = nx.lexicographic_product(nx.cycle_graph(5), nx.cycle_graph(5))
    assert exactwalk.decide(graph, 5, method="walk").status == "undecided"
    assert exactwalk.decide(graph, 5).status == "no"


def test_the_papers_yes_is_labelled_and_has_no_certificate():
    result = exactwalk.decide(nx.complete_graph(3), 3, method="paper", all_rounds=True)
    assert result.status == "yes" and result.certificate is None and "χ = ω" in result.reason


@pytest.mark.parametrize("method", ["auto", "walk", "paper"])
def test_no_time_gives_certified_bounds(method):
    graph = nx.gnp_random_graph(60, 0.5, seed=1)
    result = exactwalk.decide(graph, 10, method=method, time_limit=0)
    assert result.status == "undecided" and "time limit" in result.reason
    assert verified(result, graph)["claim"]["type"] == "clique-number"
    with pytest.raises(ValueError, match="undecided"):
        bool(result)
