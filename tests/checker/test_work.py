"""Section 7.1: the total work."""

import re
from typing import Any

import pytest

from proofs_check import check
from proofs_check.work import earned_by

from .builder import Json, by_colours, certificate, changed, encoded, examples, graph, outcome, refuting, split, walk
from .colourings import at_least
from .duals import theta
from .gallery import accepted

PAIR = walk(by_colours([0, 0]), 2)


def pairs(count: int, leaf: Json) -> Json:
    steps = [f"/1={2 * i},{2 * i + 1} *" for i in range(count)]
    return certificate(graph(2 * count), "no-clique", split([*steps, "."], [leaf] * count), k=count + 1, sparse=True)


def needed(value: Json, name: str, **options: Any) -> int:
    """The least value of a limit at which the certificate verifies, found by following the messages."""
    amount = 0
    while not (verdict := check(encoded(value), limits={name: amount}, **options)):
        assert (verdict.condition, verdict.exit_code) == (name, 3) and f"--limit {name}=" in verdict.message
        amount = int(re.findall(r"reaches (\d+)", verdict.message)[0])
    return amount


@pytest.mark.parametrize("name", ["work", "unearned-work"])
def test_every_rule_counts_its_work(name: str) -> None:
    for value in (examples() | accepted()).values():
        amount = needed(value, name)
        assert outcome(value, limits={name: amount - 1}) == f"limit {name}"


def test_work_adds_up_over_the_steps_and_the_processes(monkeypatch: pytest.MonkeyPatch) -> None:
    def trees(count: int) -> Json:
        steps = [f"/1={2 * i},{2 * i + 1} @{2 * i},{2 * i + 1}=" for i in range(count)]
        return refuting(graph(2 * count), count + 1, split([*steps, "."]), version=2)

    assert needed(pairs(8, PAIR), "work") > 7 * needed(pairs(1, PAIR), "work")
    assert (alone := needed(trees(8), "work")) > 7 * needed(trees(1), "work")
    monkeypatch.setattr("proofs_check.split.PARALLEL_FROM", 0)
    assert outcome(trees(8), limits={"work": alone}, jobs=2) == "verified"
    assert outcome(trees(8), limits={"work": alone // 2}, jobs=2) == "limit work"


def test_all_walks_are_priced_before_one_starts(monkeypatch: pytest.MonkeyPatch) -> None:
    monkeypatch.setattr("proofs_check.walk._walk_route", lambda *_: pytest.fail("a walk was started"))
    in_full = changed(PAIR | {"T_hat": 2**25 - 1}, "precision", ...)
    verdict = check(encoded(pairs(100, in_full)))
    assert verdict.condition == "unearned-work" and int(re.findall(r"reaches (\d+)", verdict.message)[0]) > 10**11


def test_the_first_pass_does_not_stand_in_for_the_proof() -> None:
    for i in range(3):
        assert outcome(changed(pairs(3, PAIR), f"proof.walks.{i}.walk_ratios", ["1"])) == "ratio"
    value = pairs(3, PAIR)
    assert outcome(changed(value, "proof.steps", value["proof"]["steps"][:-1] + ":a")) == "colour-length"


def test_one_ordinary_walk_is_admitted_at_any_size(monkeypatch: pytest.MonkeyPatch) -> None:
    def result(count: int = 1, B: int = 1024, **changes: Any) -> str:
        leaf = {"rule": "walk", "epsilon_hat": f"1/{2**43}", "T_hat": 2**49, "precision": 100, "walk_ratios": ["1"]}
        classes = "".join(f"{c}a{c}a" for c in range(B))
        leaf |= {"p": {"p0": f"1/{B * B + 1}", "unit": f"{B}/{B * B + 1}", "classes": classes}} | changes
        steps = [f"/{B}={','.join(map(str, range(2 * B * i, 2 * B * (i + 1))))} *" for i in range(count)]
        proof = split([*steps, "."], [leaf] * count)
        return outcome(certificate(graph(2 * B * count), "no-clique", proof, k=B * count + 1, sparse=True))

    monkeypatch.setattr("proofs_check.walk._walk_route", lambda *_: None)
    monkeypatch.setattr("proofs_check.walk._eigenvalue_route", lambda *_: None)
    assert result() == "verified"
    assert result(2) == result(precision=160) == result(T_hat=2**70) == "limit unearned-work"
    assert result(epsilon_hat=f"{2**4000 + 1}/{2**4043}") == "limit unearned-work"


def test_what_is_cheap_to_write_and_dear_to_check_is_refused() -> None:
    n, G = 20_000, graph(20_000)
    everything, listed = list(range(n)), ",".join(map(str, range(n)))
    singles = {"rule": "colouring", "classes": "a" * n}
    clauses = {"rule": "clauses", "set": [0, 1], "clique": 1, "lemmas": ":B"}
    wide = theta(graph(0), "lovasz", 1, 1, {"rule": "dual", "digits": 1, "entries": "h" * n}, singles)
    wide = wide | {"graph": {"n": n, "first": 0, "rows": ";" * n}, "claim": wide["claim"] | {"complement": True}}
    cases = [
        certificate(G, "no-clique", split(f"@{listed}="), k=2, sparse=True, version=2),
        certificate(
            G, "no-clique", split([f"~{v}={v} ." for v in everything]), k=n + 1, sparse=True, version=2, complement=True
        ),
        changed(at_least(graph(2, [(0, 1)]), 2, [clauses]), "claim.lower", 10**15),
        wide,
    ]
    for value in cases:
        assert outcome(value, limits={"unearned-work": 10**8}) == "limit unearned-work"
    dense = {"n": 9216, "first": 0, "graph6": "~AO?" + "~" * (9216 * 9215 // 12)}
    assert outcome(examples()["size"] | {"graph": dense}) == "limit unearned-work"


def test_steps_in_the_complement_of_a_sparse_graph_do_local_work() -> None:
    def work(n: int) -> int:
        path = graph(n, [(v, v + 1) for v in range(n - 1)])
        steps = [step for v in range(0, 500, 5) for step in (f"-{v + 1},{v}", f"{v} {n - 1} . .", f"^{v + 3},{v + 2}")]
        value = certificate(path, "no-clique", split([*steps, "."]), k=2 * n, sparse=True, version=2, complement=True)
        low, high = 0, 2**32
        while high - low > 10**5:
            middle = (low + high) // 2
            low, high = (low, middle) if outcome(value, limits={"work": middle}) == "verified" else (middle, high)
        return high - 150 * n  # which the first goal takes

    assert abs(work(600) - work(1500)) < 3 * 10**5


def test_long_numbers_make_every_step_dearer() -> None:
    steps = split([*(f"{v} ." for v in range(20)), "."])
    short, long = (
        needed(refuting(graph(20), 21, steps) | {"claim": {"type": "no-clique", "k": k}}, "work")
        for k in (21, "9" * 9999)
    )
    assert long > 10 * short


def test_one_lemma_is_limited_in_length() -> None:
    value = at_least(
        graph(2, [(0, 1)]), 2, [{"rule": "clauses", "set": [0, 1], "clique": 1, "lemmas": f":{'g' * 98}B"}]
    )
    assert [outcome(value, limits={"values": most}) for most in (99, 100)] == ["limit values", "verified"]


def test_what_a_proof_earns() -> None:
    assert earned_by({"steps": "12 . :ab1A +1,2"}) == 3 * 2000 + 16_000
    assert earned_by({"steps": "@1,2=AB"}) == 2 * 2000 + 16_000 + 200_000
    assert earned_by({"steps": [{"sets": [[1, 2], [3]]}, {"lemmas": "A:B"}]}) == 5 * 16_000 + 3 * 2000
    assert earned_by({"p": {"nonedges": "AB", "digits": 1}, "walk_ratios": [["1", "2"]] * 3}) == 100_000 + 9 * 25_000
    assert earned_by({"walk_ratios": ["1"] * 2000}) == 25_000 * 1024**2
