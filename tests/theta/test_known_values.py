"""Verified enclosures against closed forms, and false claims against the checker."""

import json
from math import comb

import networkx as nx
import pytest
import sympy
from gmpy2 import mpq
from sympy.solvers.simplex import lpmax

from tests.theta.support import VARIANTS, even_words, verdict_on, verified, words

NEAR, FAR = even_words(lambda distance: distance == 2), even_words(lambda distance: distance >= 4)


def assert_encloses(value, graph, **options):
    result = verified(graph, tolerance=1e-6, **options)
    assert result.status == "optimal"
    assert result.upper - result.lower <= result.lower / 10**6
    assert sympy.Rational(str(result.lower)) <= value <= sympy.Rational(str(result.upper))
    return result


@pytest.mark.parametrize("n", [5, 7, 9, 21, 51])
def test_odd_cycles(n):
    cosine = sympy.cos(sympy.pi / n)
    assert_encloses(n * cosine / (1 + cosine), nx.cycle_graph(n))
    assert_encloses(1 + 1 / cosine, nx.cycle_graph(n), complement=True)


@pytest.mark.parametrize("q", [13, 17, 29, 61])
def test_paley_graphs(q):
    assert_encloses(sympy.sqrt(q), nx.paley_graph(q))


@pytest.mark.parametrize(("n", "r"), [(5, 2), (7, 2), (7, 3), (8, 3)])
def test_kneser_graphs(n, r):
    assert_encloses(comb(n - 1, r - 1), nx.kneser_graph(n, r))
    assert_encloses(sympy.Rational(n, r), nx.kneser_graph(n, r), complement=True)


@pytest.mark.parametrize(("n", "d"), [(4, 3), (5, 3), (6, 3), (6, 4), (6, 5), (7, 3)])
def test_delsartes_bound(n, d):
    counts = {i: sympy.Symbol(f"a{i}") for i in range(d, n + 1)}

    def krawtchouk(k, i):
        return sum((-1) ** j * comb(i, j) * comb(n - i, k - j) for j in range(k + 1))

    conditions = [comb(n, k) + sum(a * krawtchouk(k, i) for i, a in counts.items()) >= 0 for k in range(1, n + 1)]
    bound, _ = lpmax(
        1 + sum(counts.values()), [c for c in conditions if c is not sympy.true] + [a >= 0 for a in counts.values()]
    )
    assert_encloses(bound, words(range(2**n), lambda distance: distance < d), variant="schrijver")


@pytest.mark.parametrize(("graph", "values"), [(NEAR, (4, "16/3", "16/3")), (FAR, (6, 6, 8))])
def test_the_variants_differ_on_even_words_and_cannot_be_relabelled(graph, values):
    truth = dict(zip(VARIANTS, map(sympy.Rational, values), strict=True))
    for variant, value in truth.items():
        fields = json.loads(assert_encloses(value, graph, variant=variant).certificate.to_bytes())
        for other in (other for other in VARIANTS if truth[other] != value):
            assert not verdict_on(fields | {"claim": fields["claim"] | {"variant": other}}).verified


@pytest.mark.parametrize("variant", VARIANTS)
@pytest.mark.parametrize(("end", "past"), [("lower", 1), ("upper", -1)])
def test_an_end_moved_past_the_value_is_rejected(variant, end, past):
    result = verified(nx.kneser_graph(5, 2), variant=variant, complement=True)
    fields = json.loads(result.certificate.to_bytes())
    fields["claim"][end] = str(mpq(5, 2) + mpq(past, 10**30))
    assert not verdict_on(fields).verified


def test_an_integer_that_floats_put_just_below_itself():
    assert verified(nx.from_graph6_bytes(b"N~~eeQoiCoM?Y?U?F??")).lower == 10


@pytest.mark.parametrize(("variant", "stricter"), [("schrijver", "lovasz"), ("lovasz", "szegedy")])
def test_a_sign_that_the_variant_forbids_is_rejected(variant, stricter):
    graph = NEAR if variant == "schrijver" else FAR
    fields = json.loads(verified(graph, variant=variant).certificate.to_bytes())
    fields["claim"]["variant"] = stricter
    assert verdict_on(fields).condition == "variant"
