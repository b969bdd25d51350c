"""A p of one's own."""

import random
from fractions import Fraction
from itertools import pairwise, product
from math import prod
from pathlib import Path

import networkx as nx
import pytest
from gmpy2 import mpq

import exactwalk
from exactwalk import InputError, WalkGraph

FOLDER = Path(__file__).parents[2] / "certificates"
FIGURE = nx.Graph([(1, 2), (2, 3), (3, 4), (4, 5), (5, 1), (2, 5)])
UNIFORM = dict.fromkeys(nx.non_edges(FIGURE), 0.2)


@pytest.mark.parametrize("seed", range(5))
def test_counts_are_the_sums_over_closed_walks(seed):
    rng = random.Random(seed)
    G = nx.gnp_random_graph(4, 0.5, seed=seed)
    p = {pair: rng.randint(-3, 9) for pair in nx.non_edges(G)} | {edge: -rng.randint(0, 1) for edge in G.edges}
    weighted = WalkGraph(G, 2, p, normalize=True)
    total = 2 + sum(map(abs, p.values()))

    def weight(u, v):
        return (u == v) + Fraction(2 - p.get((u, v), p.get((v, u), 0)), total)

    def closed(T):
        walks = [[(v, *middle, v) for middle in product(G, repeat=T - 1)] for v in G]
        return [sum(prod(weight(*step) for step in pairwise(walk)) for walk in own) for own in walks]

    assert weighted.matrix().tolist() == [[weight(u, v) for v in G] for u in G]
    assert [weighted.counts(T) for T in (0, 1, 4)] == [[1] * 4, closed(1), closed(4)]
    assert weighted.ratios(2) == [odd / even for odd, even in zip(closed(5), closed(4), strict=True)]
    assert {type(number) for number in weighted.counts(3) + weighted.ratios(1)} == {mpq}


def test_the_uniform_p_gives_the_certificate_of_figure_1():
    assert WalkGraph(FIGURE, 0.2, UNIFORM).certify(4).certificate.to_bytes() == (FOLDER / "figure1.json").read_bytes()


def test_a_p_that_fails_says_where():
    result = WalkGraph(FIGURE, 0.2, UNIFORM).certify(3)
    assert (result.status, result.certificate) == ("undecided", None)
    assert "is about 1.69623886" in result.reason and "is not below the threshold" in result.reason


def test_a_smaller_epsilon_is_taken_where_only_that_succeeds():
    """On two vertices and no edge, λ is 1 + max(p, 2p₀ − p), which is below 2p₀ + 1 just when p < 2p₀."""
    result = WalkGraph(nx.empty_graph(2), 1000, {(0, 1): 1999}, normalize=True).certify(2)
    assert result.certificate.check() and result.certificate.walk.epsilon_hat < mpq(1, 12)
    assert WalkGraph(nx.empty_graph(2), 1000, {(0, 1): 2000}, normalize=True).certify(2).status == "undecided"


def test_no_p_certifies_what_is_false_and_every_certificate_verifies():
    rng, certified = random.Random(0), 0
    for G in nx.graph_atlas_g()[3:53]:
        weighted = WalkGraph(G, 1, {pair: rng.randint(-1, 4) for pair in nx.non_edges(G)}, normalize=True)
        for k in range(2, len(G) + 1):
            if (result := weighted.certify(k)).status == "no":
                assert k > max(map(len, nx.find_cliques(G))) and result.certificate.check(G)
                certified += 1
    assert certified > 20


@pytest.mark.parametrize(
    ("p0", "p", "cause"),
    [
        (0.5, {(1, 2): 0.5}, "which is an edge"),
        (0.5, {(1, 3): 0.4}, "their sum is 9/10"),
        (-1, {}, "at least 0"),
        (0.5, {(1, 9): 0.5}, "not a pair of distinct nodes"),
        (0.5, {(1, 1): 0.5}, "not a pair of distinct nodes"),
        (0.5, {(1, 3): 0.5, (3, 1): 0.25}, "two different weights"),
        (float("nan"), {}, "must be a number"),
        (1, [0, 0, 0, 0], "must be a dict"),
    ],
)
def test_what_is_no_p_is_refused_with_the_reason(p0, p, cause):
    with pytest.raises(InputError, match=cause):
        WalkGraph(FIGURE, p0, p)


def test_limits():
    weighted = WalkGraph(FIGURE, 0.2, UNIFORM)
    for call, cause in (lambda: weighted.counts(10**9), "size_limit"), (lambda: weighted.certify(6), "from 2 to n = 5"):
        with pytest.raises(InputError, match=cause):
            call()
    assert exactwalk.WalkGraph(nx.complete_graph(1), 1, {}).counts(3) == [8]
