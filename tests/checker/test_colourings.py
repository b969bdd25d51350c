"""Section 9: colouring goals, against brute force and the page's own wording."""

import random
from collections import Counter
from collections.abc import Iterator
from itertools import product

import pytest

from proofs_check import values

from .builder import Json, atlas, changed, cycle, graph, outcome, packed, paths, random_graph, split
from .colourings import at_least, clause_step, colouring_fault, lemma_text, lemmas_for, prove_colouring
from .gallery import GROTZSCH, accepted
from .oracle import chromatic_number


def test_every_graph_of_up_to_seven_vertices() -> None:
    rng = random.Random(1)
    used: Counter[str] = Counter()
    for H in atlas()[1:]:
        chi, complement = chromatic_number(H), rng.random() < 0.5
        steps = prove_colouring(H, list(range(H.n)), chi - 1, rng)
        assert outcome(at_least(H, chi, steps, complement)) == "verified", (H, steps)
        assert outcome(at_least(H, chi + 1, steps, complement)) not in ("verified", "malformed"), (H, steps)
        used.update(step["rule"] for step in steps)
    assert len(used) == 7 and min(used.values()) > 50, used


def test_a_proof_for_another_graph_never_proves_too_much() -> None:
    rng = random.Random(2)
    for _ in range(150):
        H = random_graph(7, rng)
        steps = prove_colouring(H, list(range(7)), (chi := chromatic_number(H)) - 1, rng)
        for edge in H.edges:
            other = graph(7, H.edges - {edge})
            verified = outcome(at_least(other, chi, steps)) == "verified"
            assert verified == (colouring_fault(other, chi - 1, steps) == "verified")
            assert not verified or chromatic_number(other) == chi


def alterations(steps: list[Json], n: int) -> Iterator[list[Json]]:
    """Each step dropped or repeated, each number changed, and each member of a list dropped."""
    for i, step in enumerate(steps):
        yield steps[:i] + steps[i + 1 :]
        yield [*steps[:i], step, *steps[i:]]
    for path, old in paths(steps):
        if type(old) is int:
            yield from (changed(steps, path, new) for new in {(old + 1) % n, max(0, old - 1)})
            if path.split(".")[-1].isdigit():
                yield changed(steps, path, ...)


@pytest.mark.parametrize("complement", [False, True])
def test_altered_steps_fail_the_condition_that_the_page_names(complement: bool) -> None:
    rng = random.Random(3)
    cases = [(GROTZSCH, 4, accepted()["grotzsch-mycielski"]["proof"]["steps"])]
    for _ in range(40):
        H = random_graph(6, rng)
        cases.append((H, chi := chromatic_number(H), prove_colouring(H, list(range(6)), chi - 1, rng)))
    seen: Counter[str] = Counter()
    for H, chi, steps in cases:
        for altered in alterations(steps, H.n):
            found = outcome(at_least(H, chi, altered, complement))
            assert found == colouring_fault(H, chi - 1, altered)
            seen[found] += 1
    assert set(seen) >= {"steps", "subgraph", "clique", "set-size", "weights", "pair", "shadow", "hint", "dual", "join"}


@pytest.mark.parametrize("q", [0, 1, 2])
@pytest.mark.parametrize("complement", [False, True])
def test_each_literal_and_hint_is_tested(q: int, complement: bool) -> None:
    s = list(range(11))
    lemmas, seen = lemmas_for(GROTZSCH, s, 3, q), Counter()
    for t, part in product(range(len(lemmas)), (0, 1)):
        old = lemmas[t][part]
        edits = [[*old, 0], [*old, 66], [*old, 44 + t], old * 2]
        edits += [[*old[:i], *new, *old[i + 1 :]] for i, x in enumerate(old) for new in ([], [x + 1], [x ^ 1], [x, x])]
        for new in edits:
            altered = [*lemmas[:t], (lemmas[t][0], new) if part else (new, lemmas[t][1]), *lemmas[t + 1 :]]
            steps = [{"rule": "clauses", "set": s, "clique": q, "lemmas": lemma_text(altered)}]
            found = outcome(at_least(GROTZSCH, 4, steps, complement))
            assert found == colouring_fault(GROTZSCH, 3, steps)
            seen[found] += 1
    assert seen["hint"] > seen["verified"] and seen["empty-clause"]


def test_no_short_clause_proof_holds_of_a_colourable_graph() -> None:
    """In particular, no clause orders the colours that the clique has fixed, or the first free one."""
    for H in atlas(3)[1:]:
        c = chromatic_number(H)
        numbers = range(H.n + H.n * c + 1)
        for q, hints in product(range(c + 1), [*product(numbers), *product(numbers, repeat=2)]):
            step = {"rule": "clauses", "set": list(range(H.n)), "clique": q, "lemmas": f":{packed(list(hints))}"}
            assert outcome(at_least(H, c + 1, [step])) in ("hint", "clique")


def test_lemmas_outside_the_grammar() -> None:
    def result(lemmas: str, lower: int = 2, q: int = 1) -> str:
        return outcome(at_least(cycle(5), lower, [{"rule": "clauses", "set": [0, 1], "clique": q, "lemmas": lemmas}]))

    assert result(":B") == result(":gB") == result("A:B :B") == result(":A", 1, 0) == "verified"
    for lemmas in ":Bg", "g:B :B", ":B:B", "B :B", ":B  :B", " :B", ":B ", ":B,", ":é", ":B\n":
        assert result(lemmas) == "malformed", lemmas
    assert result("") == result("A:B") == result(":B A:B") == "empty-clause"
    assert result(":") == result(":E") == result("E:B :B") == result(":" + "z" * 50 + "B") == "hint"
    assert result(":B", q=2) == result(":B", q=-1) == result(":B", 9, 3) == "clique"
    assert result(":A", 0, 0) == "goal"


def test_packed_numbers() -> None:
    assert list(map(values.unpacked, values.PACKED.findall("FhAB"))) == [5, 32, 1]
    numbers = [*range(1100), 32**5 - 1, 32**5]
    assert list(map(values.unpacked, values.PACKED.findall(packed(numbers)))) == numbers


def test_a_branch_changes_the_graph_for_its_own_goal_only() -> None:
    def result(*steps: Json, **more: object) -> str:
        value = at_least(cycle(5), 3, list(steps))
        return outcome(value | {"proof": value["proof"] | more})

    def clique(*members: int) -> Json:
        return {"rule": "clique", "set": list(members)}

    branch = {"rule": "zykov", "pair": [0, 2]}
    assert result(branch, clique(0, 3, 4), clique(0, 1, 2)) == "verified"
    assert result(branch, clique(0, 3, 4), clique(0, 3, 4)) == "clique"
    assert result(branch, clique(0, 1, 2), clique(0, 1, 2)) == "subgraph"
    assert result(branch, clique(0, 3, 4)) == "steps"
    hole = {"rule": "odd-hole", "cycle": [0, 1, 2, 3, 4]}
    assert result(branch, clique(0, 3, 4), clique(0, 1, 2), obstruction=hole) == "verified"
    assert result(branch, clique(0, 3, 4), clique(0, 1, 2), set=[0, 1]) == "malformed"


def test_weights_at_their_boundary() -> None:
    def result(weights: list[object], k: int, steps: str) -> str:
        step = {"rule": "weights", "set": [0, 1, 2, 3, 4], "weights": weights, "k": k, "refutation": split(steps)}
        return outcome(at_least(cycle(5), 3, [step]))

    assert result([2, 2, 2, 2, "1"], 5, "4 :aa :aabb") == "verified"
    assert result([2, 2, 2, 1, 1], 5, "4 :aa :aabb") == result([2, 2, 2, 3, 0], 5, ".") == "weights"
    assert result([1] * 5, 2, "4 :aa :aabb") == "colour-count"
    assert result([1] * 5, 0, ".") == "goal"
    assert result([str(2**8192)] * 5, 3, ".") == "limit denominator-bits"


def test_processes_and_small_tables_find_a_fault_in_any_lemma(monkeypatch: pytest.MonkeyPatch) -> None:
    for name, value in ("PARALLEL_FROM", 0), ("RUN", 1), ("TABLE_BYTES", 500):
        monkeypatch.setattr(f"proofs_check.clauses.{name}", value)
    step = clause_step(GROTZSCH, list(range(11)), 3, 0)
    assert outcome(at_least(GROTZSCH, 4, [step]), jobs=2) == "verified"
    lemmas = step["lemmas"].split()
    assert len(lemmas) == 4
    for t, lemma in enumerate(lemmas):
        wrong = " ".join([*lemmas[:t], lemma.split(":")[0] + ":A", *lemmas[t + 1 :]])
        assert outcome(at_least(GROTZSCH, 4, [step | {"lemmas": wrong}]), jobs=2) == "hint"
