"""The early stop of Algorithm 5 against brute force, and the colourings that it makes possible."""

import random
from itertools import islice

import networkx as nx
import pytest
from gmpy2 import mpq

import exactwalk
from exactwalk import paper
from exactwalk._audit import graphs, reference
from exactwalk.paper._decision import instance, losses
from exactwalk.paper._early_stop import Ledger
from tests.solve.support import chromatic_number, verified

ATLAS = nx.graph_atlas_g()
PERFECT_5 = [graph for graph in ATLAS if len(graph) == 5 and reference.is_perfect(graphs.masks_of(graph))]


def entered(ledger, given, x):
    x = list(map(mpq, x))
    return ledger.needs_k_colors(x, losses(x, given.nonedges, given.k))


def test_no_vectors_stop_a_run_on_a_graph_that_has_the_colouring():
    rng, tried = random.Random(0), 0
    for graph in (graph for graph in ATLAS if 2 <= len(graph) <= 6):
        if (k := chromatic_number(graph) + 1) <= len(graph):
            given = instance(graphs.masks_of(graph), k)
            # A maximum clique's indicator meets the bound with equality where χ = ω.
            clique = max(nx.find_cliques(graph), key=len)
            for noise in 0, 1, 9:
                ledger = Ledger(given)
                for _ in range(4):
                    x = [20 * (v in clique) + rng.randint(-noise, noise) for v in graph]
                    assert not entered(ledger, given, x)
                    tried += 1
    assert tried > 2000


def test_rounds_together_prove_what_none_does_alone():
    given = instance(graphs.masks_of(nx.cycle_graph(5)), 3)
    vectors = [[(-1, 0, 2, 4, 3)[(v - shift) % 5] for v in range(5)] for shift in range(5)]
    assert not any(entered(Ledger(given), given, x) for x in vectors)
    ledger = Ledger(given)
    assert any(entered(ledger, given, x) for x in vectors)


def test_the_rounds_before_the_stop_are_the_published_ones():
    graph = nx.from_graph6_bytes(b"FhogG")
    *before, last = paper.decision_rounds(graph, 3, early_stop=True)
    *published, same = islice(paper.decision_rounds(graph, 3), last.t)
    assert before == published != []
    assert (last.needs_k_colors, same.needs_k_colors, last.x) == (True, False, same.x)


def test_an_unrounded_run_stops_too():
    (only,) = paper.decision_rounds(nx.path_graph(3), 2, rounded=False, early_stop=True)
    assert only.needs_k_colors


def test_yes_comes_with_its_clique():
    result = exactwalk.decide(nx.bull_graph(), 3, method="paper")
    assert (result.clique, verified(result, nx.bull_graph())["proof"]["rule"]) == ([0, 1, 2], "witness")


def test_after_a_stop_without_a_clique_the_answers_are_the_published_ones(monkeypatch):
    pentagon, truly = nx.cycle_graph(5), Ledger.needs_k_colors
    # A stop on the pentagon with k = 3 would be sound, since it needs three colours.
    monkeypatch.setattr(
        Ledger, "needs_k_colors", lambda self, x, r: (len(x), self._given.k) == (5, 3) or truly(self, x, r)
    )
    assert next(paper.decision_rounds(pentagon, 3, early_stop=True)).needs_k_colors
    assert not paper.has_clique(pentagon, 3)
    assert verified(exactwalk.decide(pentagon, 3, method="paper"), pentagon)["claim"]["type"] == "no-clique"
    assert paper.max_clique(pentagon) == exactwalk.max_clique(pentagon, method="paper").clique == [3, 4]
    with pytest.raises(paper.NotPerfectError):
        paper.color(pentagon)


@pytest.mark.parametrize("graph", [*PERFECT_5, nx.path_graph(6)], ids=lambda graph: graph.name or "P6")
def test_the_papers_method_colours(graph):
    result = exactwalk.color(graph, method="paper")
    assert (result.status, result.upper) == ("optimal", chromatic_number(graph))
    verified(result, graph)


def test_those_are_all_the_perfect_graphs_on_five_vertices():
    assert len(PERFECT_5) == 33
