"""Section 6: the split rule, against a naive interpreter."""

import multiprocessing
import os
import random
import re
import signal
from collections import Counter
from collections.abc import Callable, Iterator
from itertools import product

import pytest

from proofs_check import check, workers
from proofs_check.refusals import Rejected

from .builder import (
    Graph,
    by_colours,
    certificate,
    changed,
    cycle,
    encoded,
    graph,
    outcome,
    prove,
    random_graph,
    refuting,
    split,
    walk,
)
from .oracle import first_fault

LEAF = walk(by_colours([0, 1, 0, 1]), 3)


def alterations(steps: list[str], n: int) -> Iterator[list[str]]:
    """Each step dropped, repeated, swapped with the next, replaced, or changed in one number or colour."""
    for i, step in enumerate(steps):
        before, after = steps[:i], steps[i + 1 :]
        yield before + after
        yield [*before, step, step, *after]
        yield [*before, *after[:1], step, *after[1:]]
        yield [*before, ".", *after]
        for match in re.finditer("[0-9]+|[a-z]", step):
            old = match[0]
            for new in [str(int(old) + 1), str((int(old) - 1) % n)] if old.isdigit() else ["a", "z", ""]:
                yield [*before, step[: match.start()] + new + step[match.end() :], *after]


@pytest.mark.parametrize("complement", [False, True])
@pytest.mark.parametrize("weighted", [False, True])
def test_altered_steps_fail_the_condition_that_the_page_names(weighted: bool, complement: bool) -> None:
    rng = random.Random(1)
    seen: Counter[str] = Counter()
    for _ in range(8):
        H = random_graph(6, rng)
        H = H.weighted(*(rng.randint(1, 4) for _ in range(6))) if weighted else H
        k = H.weight(H.heaviest_clique()) + 1
        steps = prove(H, list(range(6)), k, rng)
        assert outcome(refuting(H, k, split(steps), complement)) == "verified"
        assert outcome(refuting(H, k - 1, split(steps), complement)) == first_fault(H, k - 1, steps) != "verified"
        for altered in alterations(steps, 6):
            result = outcome(refuting(H, k, split(altered), complement))
            assert result == first_fault(H, k, altered), (H, altered)
            seen[result] += 1
    assert set(seen) >= {"steps", "size", "branch", "stable", "cover", "colour-length", "colour-count"}


def test_a_dropped_repeated_swapped_or_misnumbered_branch_is_rejected() -> None:
    def rejected(steps: list[str]) -> bool:
        return check(encoded(refuting(H, 3, split(steps)))).status == "rejected"

    H = graph(6, [(u, v) for u in (0, 2, 4) for v in (1, 3, 5) if u < v])
    steps = ["0", ":aaa", "2", ":aa", "4", ":a", ":aaa"]
    assert outcome(refuting(H, 3, split(steps))) == "verified"
    for i in range(0, 6, 2):
        assert rejected(steps[:i] + steps[i + 2 :])
        assert rejected(steps[: i + 2] + steps[i:])
        assert rejected([*steps[:i], steps[i + 1], steps[i], *steps[i + 2 :]])
        assert rejected([*steps[:i], "6", *steps[i + 1 :]])
        for j in range(0, i, 2):
            assert rejected([*steps[:i], steps[j], *steps[i + 1 :]])
            assert rejected([*steps[:j], steps[i], *steps[j + 1 : i], steps[j], *steps[i + 1 :]])
    for length in range(len(steps)):
        assert outcome(refuting(H, 3, split(steps[:length]))) == "steps"


def test_weights_are_carried_exactly_through_branches_and_parts() -> None:
    path = graph(3, [(0, 1), (1, 2)]).weighted(2, 3, 5)
    texts = ["0 . .", "1 . .", "2 . .", "2 1 . . .", "0 . 1 . .", ":aba", "+0,2;1;2", "+0,2;1", "+0;1;2", "+0,2;0,2;1"]
    texts += [f"/{step} . ." for step in ("1=0", "2=0", "6=0,2", "7=0,2", "3=1,1", "0=3", "10=0,1,2", "9=0,1,2,0")]
    for text, k, complement in product(texts, [2, 3, 7, 8, 9, 10, 11], [False, True]):
        assert outcome(refuting(path, k, split(text), complement)) == first_fault(path, k, text.split()), (text, k)


def test_steps_outside_the_grammar() -> None:
    def result(steps: str) -> str:
        return outcome(refuting(cycle(5), 4, split(steps)))

    assert result(":ababc") == result("+0,2;1,3;4") == result("/2=0,1,3 :aba :aa") == "verified"
    for steps in "00", "-1", "٣", "0  .", " 0", "..", "**", "x", "0\n", "/1", "/=1", "/01=1", "/1=1,", "/1=0=1", "+0,x":
        assert result(steps) == "malformed", steps
    assert result("/1= . .") == "part"
    assert result("+") == result("+0,2;;1,3;4") == result("+0;1;2;3;4;0") == "cover"
    assert result("") == result(":ababc ") == "steps"
    assert outcome(refuting(graph(0), 1, split("+"))) == outcome(refuting(graph(0), 1, split(":"))) == "verified"
    assert outcome(refuting(graph(2, [(0, 1)]), 3, split("+0;1"))) == "verified"


def test_each_walk_is_used_once_on_its_own_goal() -> None:
    def result(steps: str, *walks: object) -> str:
        return outcome(refuting(cycle(5), 3, {"rule": "split", "steps": steps, "walks": walks}))

    inner = walk(by_colours([0, 0]), 2)
    assert result("0 * *", inner, LEAF) == "verified"
    assert result("0 * *", LEAF, inner) == result("0 * *", inner, inner) == "colour-length"
    assert result("0 * *", inner) == result("0 :aa *") == result("0 :aa *", LEAF, LEAF) == "steps"
    assert result("0 :aa :abab", LEAF) == "steps"
    assert result("0 :aa *", {"rule": "size"}) == result("0 :aa *", LEAF | {"rule": "split"}) == "malformed"


def test_steps_are_read_across_long_text() -> None:
    long = "1" * 40000 + "a"
    for tail, expected in ("", "verified"), (" ", "steps"), (" .", "steps"):
        steps = f"0 :{long}{long} 1 :{long} 2 :{long} :{long}b{tail}"
        assert outcome(refuting(cycle(5), 3, split(steps))) == expected
        assert outcome(refuting(cycle(5), 3, split(steps.replace(" ", "  ", 1)))) == "malformed"


def test_a_deep_proof_of_a_large_sparse_graph() -> None:
    n = 12001
    steps = ["0", ":aa", *(step for v in range(1, n - 2) for step in (str(v), ".")), "."]
    value = certificate(cycle(n), "no-clique", split(steps), k=3, sparse=True)
    assert outcome(value) == "verified"


def test_a_deep_proof_in_the_complement_of_a_large_sparse_graph() -> None:
    n = 3000
    steps = [step for v in range(0, n, 2) for step in (f"/1={v},{v + 1}", ":aa")] + ["."]
    proof = {"rule": "bounds", "set": list(range(0, n, 2)), "refutation": split(steps)}
    assert outcome(certificate(cycle(n), "stability-number", proof, lower=1500, upper=1500, sparse=True)) == "verified"


def test_the_open_goals_are_limited_in_total_size() -> None:
    def held(H: Graph, k: int, steps: str, complement: bool) -> int:
        value = refuting(H, k, split(steps, [walk(by_colours([0, 0]), 2)] * steps.count("*")), complement)
        results = [outcome(value, limits={"held-vertices": limit}) for limit in range(12)]
        assert set(results) == {"limit held-vertices", "verified"}
        return results.index("verified")

    for complement in False, True:
        assert held(graph(4).complement(), 5, "0 1 . . 1 2 3 . . . .", complement) == 7
        assert held(graph(5, [(1, 2), (1, 3), (1, 4)]), 3, "0 . 1 :aaa :aaa", complement) == 6
        for leaf in ":aa", "*":
            assert (
                held(
                    graph(6, [(0, 1), (0, 2), *((3, v) for v in (1, 2, 4, 5))]),
                    3,
                    f"0 {leaf} 3 :aaaa :aaaa",
                    complement,
                )
                == 8
            )


@pytest.fixture
def shared(monkeypatch: pytest.MonkeyPatch) -> None:
    """Even the smallest proof is shared among processes."""
    monkeypatch.setattr("proofs_check.split.PARALLEL_FROM", 0)


@pytest.mark.usefixtures("shared")
def test_processes_find_a_fault_in_any_leaf() -> None:
    inner = walk(by_colours([0, 0]), 2)
    bipartite = graph(7, product(range(5), (5, 6)))
    good = ["0", ":aa", "1", "+5,6", "2", "*", "3", "*", "4", ":aa", "."]
    value = refuting(bipartite, 3, split(good, [inner, inner]))
    assert outcome(value, jobs=2) == "verified"
    for i, leaf, condition in (1, ":ab", "colour-count"), (3, "+5", "cover"), (9, ":a", "colour-length"):
        assert outcome(changed(value, "proof.steps", " ".join([*good[:i], leaf, *good[i + 1 :]])), jobs=2) == condition
    for i in range(2):
        assert outcome(changed(value, f"proof.walks.{i}.T_hat", 1), jobs=2) == "T-hat"
    twice = encoded(changed(value, "proof.steps", "0 :aa 1 +5 2 :ab"))
    assert check(twice, jobs=2) == check(twice, jobs=1)


def _shares(share: int, shares: int) -> tuple[int, int]:
    return share, shares


def _nested(share: int, shares: int) -> list[tuple[int, int]]:
    return workers.in_processes(_shares, 2)


def _lost(share: int, shares: int) -> int:
    return os._exit(0) if share else 0


def test_every_share_is_run_and_a_lost_worker_is_an_error() -> None:
    assert workers.in_processes(_shares, 1) == [(0, 1)]
    assert workers.in_processes(_shares, 2) == [(0, 2), (1, 2)]
    assert workers.in_processes(_nested, 2) == [[(0, 1)], [(0, 1)]]
    with pytest.raises(RuntimeError, match="lost"):
        workers.in_processes(_lost, 2)
    assert not multiprocessing.active_children()


def test_a_worker_sends_its_result_or_its_refusal() -> None:
    def refuse(share: int, shares: int) -> None:
        raise Rejected("why", "size")

    reader, writer = multiprocessing.Pipe(duplex=False)
    handler = signal.getsignal(signal.SIGINT)
    try:
        workers._run(lambda: _shares(1, 2), writer.send)
        workers._run(lambda: refuse(1, 2), writer.send)
        assert signal.getsignal(signal.SIGINT) is signal.SIG_IGN
    finally:
        signal.signal(signal.SIGINT, handler)
    assert reader.recv() == (1, 2)
    refusal = reader.recv()
    assert (type(refusal), refusal.message, refusal.condition) == (Rejected, "why", "size")


def test_only_large_proofs_are_shared(monkeypatch: pytest.MonkeyPatch) -> None:
    asked = []

    def alone(work: Callable[[int, int], object], jobs: int) -> list[object]:
        asked.append(jobs)
        return [work(0, 1)]

    value = refuting(cycle(5), 3, split("0 :aa *", [LEAF]))
    monkeypatch.setattr("proofs_check.shares.in_processes", alone)
    assert outcome(value, jobs=3) == "verified"
    monkeypatch.setattr("proofs_check.split.PARALLEL_FROM", 100)
    monkeypatch.setattr("proofs_check.walk.PARALLEL_FROM", 2)
    assert outcome(value, jobs=3) == outcome(value, jobs=3, explain=len) == outcome(value) == "verified"
    assert asked == [1, 1, 3, 2, 1, 1, 1, 1]


def test_a_share_that_nobody_ran_is_an_error(monkeypatch: pytest.MonkeyPatch) -> None:
    monkeypatch.setattr("proofs_check.shares.in_processes", lambda work, jobs: [work(0, 2)])
    with pytest.raises(RuntimeError, match="every leaf"):
        outcome(refuting(cycle(5), 3, split("0 :aa :abab")))
