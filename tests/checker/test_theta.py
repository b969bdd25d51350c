"""Sections 5.7 and 10: signed weights, dual matrices and enclosures of theta."""

import random
from functools import cache
from itertools import combinations, product
from typing import Any

import pytest
from gmpy2 import mpq

from proofs_check import check

from .builder import (
    Graph,
    Json,
    atlas,
    by_colours,
    changed,
    colour_string,
    cycle,
    encoded,
    graph,
    outcome,
    refuting,
    walk,
)
from .duals import distance, dual, dual_value, even_words, signed, theta
from .gallery import accepted
from .oracle import best_colouring

VARIANTS = ["schrijver", "lovasz", "szegedy"]  # in rising order
TINY = mpq(1, 10**30)
NOBODY = {"rule": "witness", "set": []}


def singletons(n: int) -> Json:
    return {"rule": "colouring", "classes": colour_string(range(n))}


def below(G: Graph, variant: str, lower: Any, R: list[list[int]], digits: int = 1) -> str:
    return outcome(theta(G, variant, lower, G.n, {"rule": "dual"} | dual(R, digits), singletons(G.n)))


def test_dual_values_on_every_graph_of_up_to_seven_vertices() -> None:
    rng = random.Random(1)
    for G in atlas()[1:]:
        H, variant = G.complement(), rng.choice(VARIANTS)
        R = [[1] + [rng.randint(-9, 31) for _ in range(G.n - 1)] for _ in range(rng.randint(1, G.n))]
        value = dual_value(H, list(range(G.n)), variant, R)
        assert value <= len(set(best_colouring(H, list(range(G.n)))))
        assert (below(G, variant, value, R), below(G, variant, value + TINY, R)) == ("verified", "dual")


def test_signed_walks_never_prove_too_much() -> None:
    rng = random.Random(2)
    verified = 0
    for H in atlas()[2:]:
        colours, omega = best_colouring(H, list(range(H.n))), len(H.heaviest_clique())
        numbers = {(u, v): 5 * len(set(colours)) for u, v in combinations(range(H.n), 2) if colours[u] == colours[v]}
        numbers |= {tuple(sorted(rng.sample(range(H.n), 2))): -1}
        p = signed(H, 5, numbers)[0]
        for k in omega, omega + 1:
            threshold = mpq(4095, 4096) * (mpq(p["p0"]) * k + 1)
            proof = {"rule": "walk", "epsilon_hat": "1/4096", "T_hat": 2**16, "precision": 50, "p": p}
            proof["walk_ratios"] = [["1", str(threshold - TINY)]]
            found = {outcome(theta(H.complement(), "schrijver", 0, k, NOBODY, proof))}
            found |= {outcome(refuting(H, k, proof, version=2))} if 2 <= k <= H.n else set()
            assert found == {"inequality"} or (found == {"verified"} and k > omega), (H, k, found)
            verified += "verified" in found
    assert verified > 800


@cache
def scheme_walk(edges: tuple[int, ...], share: int, by_distance: tuple[int, ...], k: Any) -> Json:
    numbers = {pair: by_distance[distance(*pair) // 2 - 1] for pair in combinations(range(32), 2)}
    p = signed(even_words(*edges).complement(), share, numbers)[0]
    epsilon = mpq(1, 2**30)
    ratios = [["1", str((1 - epsilon) * (mpq(p["p0"]) * k + 1) - TINY)]]
    return {"rule": "walk", "epsilon_hat": str(epsilon), "T_hat": 2**35, "precision": 90, "p": p, "walk_ratios": ratios}


# The distances at which words are adjacent, a variant, its value, p₀ and p by distance, and a dual matrix by distance.
EVEN_WORD_CASES = [
    ((2,), "schrijver", 4, 1, (2, 0, -2), (877047, -44508, 113606, 86478)),
    ((2,), "lovasz", mpq(16, 3), 9, (16, 0, 0), (582479, -29893, 174231, -438142)),
    ((2,), "szegedy", mpq(16, 3), 9, (16, 0, 0), (582479, -29893, 174231, -438142)),
    ((4, 6), "schrijver", 6, 1, (0, 2, -4), (765466, 153093, -51031, 153093)),
    ((4, 6), "lovasz", 6, 1, (0, 2, -4), (765466, 153093, -51031, 153093)),
    ((4, 6), "szegedy", 8, 5, (0, 8, 0), (463388, 213388, -36612, -286612)),
]


@pytest.mark.parametrize(("edges", "variant", "value", "share", "p", "row"), EVEN_WORD_CASES)
def test_the_three_variants_on_the_even_words(
    edges: tuple[int, ...], variant: str, value: Any, share: int, p: tuple[int, ...], row: tuple[int, ...]
) -> None:
    def result(name: str, lower: Any, upper: Any) -> str:
        return outcome(theta(G, name, lower, upper, matrix, scheme_walk(edges, share, p, upper)))

    G, step = even_words(*edges), mpq(1, 1000)
    matrix = {"rule": "dual"} | dual([[row[distance(u, v) // 2] for v in range(32)] for u in range(32)], 4)
    assert result(variant, value - step, value + step) == "verified"
    assert result(variant, value + TINY, value + step) == "dual"
    assert result(variant, value - step, value) == "inequality"
    for other_edges, other, truth, *_ in EVEN_WORD_CASES:
        if other_edges == edges and truth != value:
            assert result(other, value - step, value + step) == ("variant" if truth > value else "dual")


def test_each_variant_allows_only_its_own_signs() -> None:
    value = accepted()["pentagon-theta"] | {"claim": {"type": "theta", "lower": "0", "upper": "9/4"}}
    for variant, (key, field) in product(VARIANTS, [("offset", 0), ("edges", "AAAAA")]):
        allowed = variant == "schrijver" or (variant, key) == ("lovasz", "offset")
        altered = changed(changed(value, "claim.variant", variant), f"proof.upper.p.{key}", field)
        assert outcome(altered) == ("verified" if allowed else "variant")


def test_signed_weights_are_summed_by_absolute_value_and_read_in_full() -> None:
    value = accepted()["pentagon-schrijver"]
    for i in range(5):
        edges = value["proof"]["upper"]["p"]["edges"]
        assert outcome(changed(value, "proof.upper.p.edges", edges[:i] + "C" + edges[i + 1 :])) == "p-sum"
    for edges in "BAAA", "BAAAAA":
        assert outcome(changed(value, "proof.upper.p.edges", edges)) == "p-length"
    assert outcome(changed(value, "proof.upper.p.offset", 1)) == "p-sum"
    assert outcome(changed(value, "proof.upper.p.offset", str(2**8192))) == "limit denominator-bits"
    by_classes = refuting(cycle(4), 3, walk(by_colours([0, 1, 0, 1]), 3), version=2)
    assert outcome(changed(by_classes, "proof.p.offset", 0)) == "malformed"


def test_signed_weights_with_heavy_vertices() -> None:
    H = graph(3, [(0, 1), (1, 2)]).weighted(2, 1, 2)
    p = signed(H, 10, {(0, 2): 15, (0, 1): -1})
    for k, expected in (4, "verified"), (3, "inequality"):
        assert outcome(refuting(H, k, walk(p, k), version=2)) == expected


def test_a_larger_epsilon_takes_version_2() -> None:
    def result(epsilon: Any, version: int) -> str:
        proof = walk(by_colours([0, 0]), 2, epsilon=mpq(1, 8), exact=True) | {"epsilon_hat": str(epsilon)}
        return outcome(refuting(graph(2), 2, proof, version=version))

    assert (result(mpq(1, 8), 1), result(mpq(1, 8), 2)) == ("epsilon", "verified")
    assert result(0, 2) == result(1, 2) == result(-1, 2) == "epsilon"
    assert (result(mpq(1, 9), 2), result(mpq(1, 4), 2)) == ("T-hat", "inequality")


def test_witnesses_and_colourings_at_their_boundary() -> None:
    value = accepted()["square-theta"]
    assert outcome(changed(value, "claim.lower", str(2 + TINY))) == "set-size"
    assert outcome(changed(value, "claim.upper", str(2 - TINY))) == "colour-count"
    assert (
        outcome(changed(value, "proof.lower.set", [0, 1]))
        == outcome(changed(value, "proof.lower.set", [0, 0]))
        == "clique"
    )
    assert outcome(changed(value, "proof.upper.classes", "abab")) == "stable"
    assert outcome(changed(value, "claim.complement", True)) == "stable"
    assert outcome(changed(value, "claim.variant", "shannon")) == "malformed"
    assert outcome(theta(graph(0), "lovasz", 0, 0, NOBODY, singletons(0))) == "verified"


def test_the_range_of_the_upper_bound() -> None:
    def result(n: int, upper: Any) -> str:
        proof = walk(by_colours([0]), 1, epsilon=mpq(1, 8), exact=True)
        return outcome(theta(graph(n), "szegedy", 0, upper, NOBODY, proof))

    assert (result(1, mpq(3, 2)), result(1, 1), result(1, mpq(1, 2))) == ("verified", "inequality", "inequality")
    assert result(0, 2) == result(1, 0) == result(1, -1) == "k-range"
    assert result(1, 2**8192) == result(1, 2 + mpq(1, 2**8192)) == "limit denominator-bits"


def test_the_shape_of_a_dual_matrix() -> None:
    assert below(graph(2), "lovasz", 2, [[1, 1]]) == below(graph(2), "lovasz", 2, [[-32, -32]] * 2, 2) == "verified"
    for R in [], [[1]], [[1, 1], [1]], [[1, 1]] * 3, [[0, 0]]:
        assert below(graph(2), "lovasz", 0, R) == "dual"
    assert below(graph(0), "lovasz", 0, [[1]]) == "dual"
    for digits, expected in (0, "dual"), (-1, "dual"), (10**9, "limit digits"):
        assert outcome(changed(accepted()["pentagon-theta"], "proof.lower.digits", digits)) == expected


def test_the_verdict_names_the_variant_and_rounds_outwards() -> None:
    def claim(variant: str, lower: Any, upper: Any) -> str:
        return check(encoded(theta(graph(2), variant, lower, upper, NOBODY, singletons(2)))).claim.split(" has ")[1]

    assert claim("lovasz", 2, 2) == "Lovasz theta 2"
    assert claim("szegedy", "0/7", "10/4") == "Szegedy theta at least 0 and at most 5/2 (2.5)"
    assert claim("schrijver", "2/3", "7/3") == (
        "Schrijver theta at least 2/3 (0.666666666666666) and at most 7/3 (2.333333333333334)"
    )
