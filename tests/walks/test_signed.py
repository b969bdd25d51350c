"""Weights of both signs, and an ε̂ above the published limit."""

import json

import networkx as nx
import pytest
from gmpy2 import mpq

from exactwalk._budget import Budget
from exactwalk._cliques.bounds import Problem
from exactwalk._formats import as_graph
from exactwalk._proofs.certificate import Certificate
from exactwalk._proofs.values import Bracket, Claim
from exactwalk._walks.refutation import refute
from exactwalk._walks.signed import signed_refutation
from exactwalk._walks.weighted import by_colors
from tests.theta.support import even_words, verdict_on

# ω = ϑ′ = 4 and ϑ⁺ = 16/3.
CODES = even_words(lambda distance: distance >= 4)


def outcome(graph, k, weights=None):
    search = signed_refutation(Problem(graph, False, weights).piece(range(graph.n)), k, Budget())
    for yields in range(1000):
        try:
            next(search)
        except StopIteration as end:
            return end.value, yields
    raise AssertionError("the search did not end")


def test_signs_refute_a_clique_below_szegedys_bound():
    graph = as_graph(CODES)
    walk, _ = outcome(graph, 5)
    assert walk.p.edges is not None
    assert verdict_on(json.loads(Certificate(graph, Claim("no-clique", 5), walk).to_bytes())).verified


def test_signs_with_vertex_weights():
    weighted, weights = CODES.copy(), [11] + [10] * 31
    nx.set_node_attributes(weighted, dict(zip(CODES, weights, strict=True)), "weight")
    graph = as_graph(weighted, "weight")
    walk, _ = outcome(graph, 45, weights)
    certificate = Certificate(graph, Claim("clique-weight", lower=mpq(11), upper=mpq(44)), Bracket([0], walk))
    assert verdict_on(json.loads(certificate.to_bytes())).verified


@pytest.mark.parametrize(("graph", "k"), [(CODES, 4), (nx.gnp_random_graph(60, 0.5, 1), 7)])
def test_the_search_gives_up_early_at_schrijvers_bound(graph, k):
    walk, yields = outcome(as_graph(graph), k)
    assert walk is None
    assert yields <= 6


def test_only_a_large_epsilon_takes_version_2():
    path = by_colors([0, 1, 0])
    assert not refute(path, 3, Budget()).large_epsilon
    assert refute(path, 3, Budget(), epsilon_hat=mpq(1, 20)).large_epsilon
