"""Section 5: the walk rule's conditions at their boundaries, and its kernels against the naive reference."""

import random
from itertools import combinations, product
from math import lcm
from typing import Any

import pytest
from flint import ctx
from gmpy2 import mpq

from proofs_check.blocks import Blocks, read_blocks
from proofs_check.eigenvalue import check_eigenvalues, shown_definite
from proofs_check.graph import Graph
from proofs_check.ratios import ratios_enclosed, ratios_in_full
from proofs_check.refusals import Rejected
from proofs_check.settings import DEFAULT_LIMITS, Settings
from proofs_check.walk import log_above

from . import arithmetic
from .arithmetic import Weights
from .builder import (
    Json,
    by_colours,
    by_nonedges,
    certificate,
    changed,
    cycle,
    graph,
    outcome,
    pentagon_walk,
    random_graph,
    refuting,
    walk,
)

SETTINGS = Settings(DEFAULT_LIMITS | {"unearned-work": DEFAULT_LIMITS["work"]})  # shared, so its work adds up
TINY = mpq(1, 10**4000)
ENCLOSED = refuting(cycle(5), 3, pentagon_walk())
# A path on three vertices has no triangle, and its two kinds of vertex have different ratios.
PATH = graph(3, [(0, 1), (1, 2)])
PATH_P = by_nonedges(PATH, range(3), 3, {(0, 2): 5})
EXACT = refuting(PATH, 3, walk(PATH_P, 3, exact=True))


def as_blocks(weights: Weights) -> Blocks:
    q = lcm(*(int(x.denominator) for row in [[weights.p0], *weights.p] for x in row))
    return Blocks(weights.sizes, q, int(weights.p0 * q), [[int(x * q) for x in row] for row in weights.p])


def random_weights(rng: random.Random) -> Weights:
    """Both forms of p at once: any sizes, and weight within and between blocks."""
    sizes = [rng.choice([1, 1, 2, 3]) for _ in range(rng.randint(1, 4))]
    p = [[0] * len(sizes) for _ in sizes]
    total = share = rng.randint(1, 3)
    for c, size in enumerate(sizes):
        p[c][c] = rng.randint(0, 9) * (size > 1)
        total += size * (size - 1) // 2 * p[c][c]
        for d in range(c):
            p[c][d] = p[d][c] = rng.choice([0, rng.randint(0, 9)])
            total += size * sizes[d] * p[c][d]
    return Weights(sizes, mpq(share, total), [[mpq(x, total) for x in row] for row in p])


def two_points(p0: Any, **options: Any) -> Json:
    """Two vertices without an edge, and k = 2. A has the eigenvalues 3p₀ and 2 − p₀, and θ = 11(2p₀ + 1)/12."""
    return refuting(graph(2), 2, walk(by_nonedges(graph(2), range(2), p0 / (1 - p0), {(0, 1): 1}), 2, **options))


def test_ratios_in_full_are_those_of_the_full_matrix() -> None:
    rng = random.Random(1)
    for _ in range(25):
        weights, T = random_weights(rng), rng.randint(1, 9)
        own = [(mpq(lo, scale), mpq(hi, scale)) for lo, hi, scale in ratios_in_full(as_blocks(weights), T)]
        assert own == [(ratio, ratio) for ratio in arithmetic.exact_ratios(weights, T)]


def test_enclosures_follow_the_page_to_the_letter() -> None:
    rng = random.Random(2)
    kinds = set()
    for _ in range(200):
        weights, t = random_weights(rng), rng.randint(0, 7)
        if rng.random() < 0.3:  # larger blocks, for which few bits are not enough
            weights = by_colours([rng.randrange(3) for _ in range(rng.randint(2, 200))])[1]
        b = t + rng.choice([1, 2, 4, 8, 9, 12, 30, 70])
        try:
            expected = arithmetic.enclosures(weights, t, b)
        except OverflowError:
            with pytest.raises(Rejected) as refusal:
                ratios_enclosed(as_blocks(weights), t, b, SETTINGS)
            kinds.add(refusal.value.condition)
        else:
            assert ratios_enclosed(as_blocks(weights), t, b, SETTINGS) == [(lo, hi, 1) for lo, hi in expected]
            kinds |= {"wide" if lo == 1 + weights.p0 else "narrow" for lo, _ in expected}
    assert kinds == {"precision", "wide", "narrow"}


def test_p_is_read_onto_the_right_pairs() -> None:
    rng = random.Random(3)
    for width in range(1, 7):
        H = random_graph(7, rng).weighted(1, 2, 3, 1, 2, 3, 1)
        P = [0, 1, 3, 4, 5, 6]
        numbers = {pair: rng.randrange(64**width) for pair in combinations(P, 2) if not H.adjacent(*pair)}
        stored = Graph([{u for u in range(7) if H.adjacent(u, v)} for v in range(7)], False, H.weights)
        empty = Graph([set()] * 7)
        for own, (field, weights) in (
            (stored, by_nonedges(H, P, mpq(5, 7), numbers, width)),
            (empty, by_colours([2, 0, 2, 1, 0, 2])),
        ):
            blocks = read_blocks(own, P, field, "p", SETTINGS)
            assert (
                blocks.sizes,
                mpq(blocks.p0, blocks.q),
                [[mpq(x, blocks.q) for x in row] for row in blocks.p],
            ) == weights


def test_the_logarithm_is_an_upper_bound_within_the_promised_distance() -> None:
    rng = random.Random(4)
    values = [mpq(1), mpq(2), mpq(2**64 - 1, 2**63), mpq(2**8000 + 1, 3)]
    for x in values + [1 + mpq(rng.getrandbits(rng.randint(1, 200)), rng.getrandbits(50) + 1) for _ in range(20)]:
        assert 0 <= log_above(x) - arithmetic.logarithm(x) <= mpq(1, 2**60)


def test_k_range() -> None:
    assert outcome(changed(ENCLOSED, "claim.k", 1)) == outcome(changed(ENCLOSED, "claim.k", 6)) == "k-range"
    assert outcome(two_points(mpq(1, 2))) == outcome(EXACT) == "verified"


def test_p_sign_sum_and_length() -> None:
    def result(**fields: Any) -> str:
        return outcome(changed(ENCLOSED, "proof.p", ENCLOSED["proof"]["p"] | fields))

    assert result(p0="-1/14", unit="1/14") == result(p0="2", unit="-1/15") == "p-sign"
    assert result(p0="0", unit="1/15") == result(p0="1", unit="0") == "inequality"
    assert result(p0="1/8") == result(p0="1/9") == result(unit="1/16") == result(unit="1/18") == "p-sum"
    for position, digit in product(range(5), "CE"):
        assert result(nonedges="D" * position + digit + "D" * (4 - position)) == "p-sum"
    assert result(nonedges="DDDD") == result(nonedges="DDDDDA") == result(digits=2) == "p-length"
    assert result(digits=0, nonedges="") == result(digits=-1) == "p-length"
    assert result(nonedges="DDDD=") == result(nonedges="DD-DD") == result(classes="ababc") == "malformed"
    assert result(digits=2, nonedges="AD" * 5, p0="4/34") == "verified"


def test_epsilon_and_the_length_at_their_boundaries() -> None:
    largest = mpq(EXACT["proof"]["epsilon_hat"])
    assert largest == mpq(1, 56)
    for epsilon in largest + mpq(1, 10**30), 0, -largest, 1:
        assert outcome(changed(EXACT, "proof.epsilon_hat", str(epsilon))) == "epsilon"
    assert outcome(changed(ENCLOSED, "proof.epsilon_hat", str(mpq(1, 168) + mpq(1, 10**30)))) == "epsilon"
    least = EXACT["proof"]["T_hat"]
    assert outcome(refuting(PATH, 3, walk(PATH_P, 3, exact=True, T=least - 1))) == "T-hat"
    assert outcome(changed(EXACT, "proof.T_hat", 0)) == outcome(changed(EXACT, "proof.T_hat", -least)) == "T-hat"
    assert outcome(refuting(PATH, 3, walk(PATH_P, 3, exact=True, epsilon=largest / 2))) == "verified"


def test_precision() -> None:
    assert ENCLOSED["proof"]["T_hat"] == str(2**11)
    assert outcome(changed(ENCLOSED, "proof.T_hat", 2**11 + 1)) == "precision"
    for b in 18, 0, -5:
        assert outcome(changed(ENCLOSED, "proof.precision", b)) == "precision"
    assert outcome(refuting(cycle(5), 3, pentagon_walk(b=19))) == "verified"


def test_each_stored_ratio_is_checked_on_both_sides() -> None:
    for c, ratio in enumerate(map(mpq, EXACT["proof"]["walk_ratios"])):
        for entry in str(ratio + TINY), str(ratio - TINY), [str(ratio + TINY), "3/2"], ["1", str(ratio - TINY)]:
            assert outcome(changed(EXACT, f"proof.walk_ratios.{c}", entry)) == "ratio"
        assert outcome(changed(EXACT, f"proof.walk_ratios.{c}", ["1", str(ratio)])) == "verified"
    for c, (lo, hi) in enumerate(ENCLOSED["proof"]["walk_ratios"]):
        for entry in [str(mpq(lo) + TINY), hi], [lo, str(mpq(hi) - TINY)], [hi, lo], lo:
            assert outcome(changed(ENCLOSED, f"proof.walk_ratios.{c}", entry)) == "ratio"


def test_the_number_of_entries() -> None:
    ratios = EXACT["proof"]["walk_ratios"]
    for count in 0, 2, 4:
        assert outcome(changed(EXACT, "proof.walk_ratios", (ratios * 2)[:count])) == "ratio-count"
    assert outcome(changed(EXACT, "proof.walk_ratios", [sorted(ratios[:2], key=mpq)])) == "verified"
    for ratio in ratios:
        assert outcome(changed(EXACT, "proof.walk_ratios", [ratio])) == "ratio"
    for entry in [], ["1"], ["1", "2", "2"]:
        assert outcome(changed(EXACT, "proof.walk_ratios", [entry])) == "malformed"
    two = refuting(PATH, 3, walk(by_colours([0, 1, 0]), 3, exact=True))
    assert outcome(two) == "verified"
    assert outcome(changed(two, "proof.walk_ratios.1", "1")) == "ratio"


def test_each_stored_entry_lies_strictly_below_the_threshold() -> None:
    theta = mpq(55, 56) * (3 * mpq(3, 8) + 1)
    for c in range(3):
        assert outcome(changed(EXACT, f"proof.walk_ratios.{c}", ["1", str(theta)])) == "inequality"
        assert outcome(changed(EXACT, f"proof.walk_ratios.{c}", ["1", str(theta - TINY)])) == "verified"


def test_a_graph_with_the_clique_is_rejected_whatever_is_stored() -> None:
    paw = graph(4, [(0, 1), (1, 2), (0, 2), (2, 3)])
    for share, exact in product([0, 1, 5], [False, True]):
        value = refuting(paw, 3, walk(by_nonedges(paw, range(4), share, {(0, 3): 1, (1, 3): 1}), 3, exact=exact))
        assert outcome(value) == outcome(changed(value, "proof.walk_ratios", ["1"])) == "inequality"


@pytest.mark.parametrize("jobs", [1, 2])
def test_both_routes_must_pass(jobs: int, monkeypatch: pytest.MonkeyPatch) -> None:
    monkeypatch.setattr("proofs_check.walk.PARALLEL_FROM", 0)
    # At p₀ = 11/14 the ratios stay below λ_max(A), which is θ itself.
    assert outcome(two_points(mpq(11, 14), exact=True), jobs=jobs) == "eigenvalue"
    assert outcome(two_points(mpq(11, 14) - mpq(1, 2**300), exact=True), jobs=jobs) == "verified"
    assert outcome(changed(EXACT, "proof.walk_ratios.2", "1"), jobs=jobs) == "ratio"


@pytest.mark.parametrize(("jobs", "threads"), [(1, 1), (2, 2), (3, 3), (99, 4)])
def test_the_walk_route_takes_a_thread_for_each_job(jobs: int, threads: int, monkeypatch: pytest.MonkeyPatch) -> None:
    def report_threads(*_: object) -> None:
        raise Rejected("", f"{ctx.threads} threads")

    monkeypatch.setattr("proofs_check.walk.PARALLEL_FROM", 0)
    monkeypatch.setattr("proofs_check.walk._walk_route", report_threads)
    monkeypatch.setattr("os.cpu_count", lambda: 4)
    assert outcome(EXACT, jobs=jobs) == f"{threads} threads"
    assert ctx.threads == 1


def test_weighted_vertices_count_as_cliques_of_copies() -> None:
    H = PATH.weighted(2, 1, 2)
    p = by_nonedges(H, range(3), 1, {(0, 2): 1})
    for complement in False, True:
        assert outcome(refuting(H, 4, walk(p, 4), complement)) == "verified"
        assert outcome(refuting(H, 3, walk(p, 3), complement)) == "inequality"


def test_weights_by_colours() -> None:
    value = refuting(cycle(6), 3, walk(by_colours([0, 1] * 3), 3))
    assert outcome(value) == "verified"
    for v in range(6):
        assert outcome(changed(value, "proof.p.classes", "ababab"[:v] + "ba"[v % 2] + "ababab"[v + 1 :])) == "stable"
        heavy = cycle(6).weighted(*(1 + (u == v) for u in range(6)))
        assert outcome(refuting(heavy, 3, value["proof"])) == "p-classes"
    assert outcome(changed(value, "proof.p.classes", "ababa")) == "colour-length"
    assert outcome(refuting(cycle(6).weighted(*[1] * 6), 3, value["proof"])) == "verified"


def test_weights_by_colours_on_many_vertices() -> None:
    proof = walk(by_colours([0, 1] * 1000), 3)
    assert outcome(certificate(cycle(2000), "no-clique", proof, k=3, sparse=True)) == "verified"


def positive_definite(matrix: arithmetic.Matrix) -> bool:
    while matrix and matrix[0][0] > 0:
        top = matrix[0]
        matrix = [[x - mpq(row[0] * y, top[0]) for x, y in zip(row[1:], top[1:], strict=True)] for row in matrix[1:]]
    return not matrix


def test_the_eigenvalue_bound_is_sharp() -> None:
    rng = random.Random(5)
    for _ in range(12):
        weights = random_weights(rng)
        A = arithmetic.full_matrix(weights)
        low, high = mpq(0), mpq(17)
        for _ in range(40):
            middle = (low + high) / 2
            definite = positive_definite(
                [[middle * (i == j) - x for j, x in enumerate(row)] for i, row in enumerate(A)]
            )
            low, high = (low, middle) if definite else (middle, high)
        assert check_eigenvalues(as_blocks(weights), high, SETTINGS) <= 120
        with pytest.raises(Rejected):
            check_eigenvalues(as_blocks(weights), low, SETTINGS)


def test_the_eigenvalue_route_takes_nothing_from_the_other_conditions() -> None:
    def holds(sizes: list[int], p0: int, p: list[list[int]], theta: Any = 100) -> bool:
        try:
            return check_eigenvalues(Blocks(sizes, 6, p0, p), mpq(theta), SETTINGS) > 0
        except Rejected as refusal:
            assert refusal.condition == "eigenvalue"
            return False

    assert [holds([1, 1], 0, [[0, x], [x, 0]]) for x in (-7, -6, 6, 7)] == [False, True, True, False]
    assert [holds([2, 3], 0, [[0, x], [x, 0]]) for x in (2, 3)] == [True, False]
    assert [holds([3], 0, [[x]]) for x in (-7, -6, 3, 4)] == [False, True, True, False]
    assert [holds([2], 0, [[3]], theta) for theta in ("3/2", "301/200")] == [False, True]
    assert not holds([1], -1, [[0]])


def test_no_guess_makes_an_indefinite_matrix_pass(monkeypatch: pytest.MonkeyPatch) -> None:
    matrices = [[[a, b], [b, c]] for a, b, c in product([-1, 0, 1, 4], [-2, 0, 1], [0, 1, 5])]
    assert [shown_definite(S, 30) for S in matrices] == list(map(positive_definite, matrices))
    for a, b, c in product([0, 1, 2], [-1, 0, 1], [0, 1]):
        monkeypatch.setattr("proofs_check.eigenvalue.guess_factor", lambda *_, L=[[a, 0], [b, c]]: L)
        assert not any(shown_definite(S, bits) for S in matrices if not positive_definite(S) for bits in (1, 2))
