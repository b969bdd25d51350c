"""Section 6.1: orbits, drops and folds, against brute force and the page's own wording."""

import random
import re
from collections import Counter
from collections.abc import Iterator
from itertools import combinations, permutations, product

import pytest

from proofs_check.graph import Graph as CheckerGraph
from proofs_check.orbits import check_symmetries
from proofs_check.refusals import Rejected
from proofs_check.settings import DEFAULT_LIMITS, Settings
from proofs_check.split import check_split

from .builder import Graph, atlas, by_colours, changed, cycle, graph, outcome, random_graph, refuting, split, walk
from .oracle import first_fault
from .reductions import after, heaviest, in_cycles, prove_by_reductions


def result(H: Graph, k: int, steps: str | list[str], complement: bool = False, **options: object) -> str:
    return outcome(refuting(H, k, split(steps), complement, version=2), **options)


def as_stored(H: Graph, complement: bool) -> CheckerGraph:
    G, none = H.complement() if complement else H, set()
    return CheckerGraph(
        [{u for u in range(G.n) if G.adjacent(u, v)} or none for v in range(G.n)], complement, H.weights
    )


def test_every_graph_of_up_to_seven_vertices() -> None:
    rng = random.Random(1)
    used: Counter[str] = Counter()
    for H in atlas():
        H = H.weighted(*(rng.randint(1, 2) for _ in range(H.n))) if rng.random() < 0.3 else H
        P, complement = list(range(H.n)), rng.random() < 0.5
        steps = prove_by_reductions(H, P, k := heaviest(H, P) + 1, rng)
        assert result(H, k, steps, complement) == "verified", (H, steps)
        assert result(H, k - 1, steps, complement) == first_fault(H, k - 1, steps) != "verified", (H, steps)
        used.update(step[0] for step in steps)
    assert min(used[kind] for kind in "~-^") > 300


def test_no_step_that_the_page_allows_loses_a_clique() -> None:
    """The rules themselves are sound: if the goals left are true, so is the goal."""
    rng = random.Random(2)
    for H in atlas(6):
        H = H.weighted(*(rng.randint(1, 3) for _ in range(H.n))) if rng.random() < 0.5 else H
        P = list(range(H.n))
        k = heaviest(H, P)
        for r in 2, 3:
            for listed, kind in product(permutations(P, r), "-^"):
                if goals := after(kind + ",".join(map(str, listed)), H, P, k):
                    assert any(heaviest(G, Q) >= j for G, Q, j in goals), (H, kind, listed)


def alterations(steps: list[str], n: int) -> Iterator[list[str]]:
    """Each step dropped, repeated, or with one vertex changed, removed or repeated."""
    for i, step in enumerate(steps):
        before, later = steps[:i], steps[i + 1 :]
        yield before + later
        yield [*before, step, step, *later]
        for match in re.finditer("(,?)([0-9]+)", step):
            comma, v = match[1], int(match[2])
            for new in [f"{comma}{(v + 1) % n}", f"{comma}{n}", *(["", match[0] * 2] if comma else [])]:
                yield [*before, step[: match.start()] + new + step[match.end() :], *later]


@pytest.mark.parametrize("complement", [False, True])
@pytest.mark.parametrize("weighted", [False, True])
def test_altered_steps_fail_the_condition_that_the_page_names(weighted: bool, complement: bool) -> None:
    rng = random.Random(3)
    seen: Counter[str] = Counter()
    for _ in range(25):
        H = random_graph(7, rng)
        H = H.weighted(*(rng.randint(1, 2) for _ in range(7))) if weighted else H
        steps = prove_by_reductions(H, list(range(7)), k := heaviest(H, list(range(7))) + 1, rng)
        for altered in alterations(steps, 7):
            found = result(H, k, altered, complement)
            assert found == first_fault(H, k, altered), (H, altered)
            seen[found] += 1
    assert set(seen) >= {"orbit", "drop", "fold", "steps", "size", "verified"}


@pytest.mark.parametrize("n", [9, 40])  # the checker compares matrices for the first, and sets for the second
@pytest.mark.parametrize("complement", [False, True])
def test_a_permutation_that_breaks_one_edge_or_weight_is_rejected(n: int, complement: bool) -> None:
    def kept(G: Graph, image: dict[int, int]) -> bool:
        H = as_stored(G.complement() if complement else G, complement)
        try:
            check_symmetries(H, set(range(n)), [{0: 0}, image], Settings(DEFAULT_LIMITS))
        except Rejected as refusal:
            assert refusal.condition == "orbit"
            return False
        return True

    ring = graph(n, [(v, (v + d) % n) for v in range(n) for d in (1, 2)])
    turn = {v: (v + 1) % n for v in range(n)}
    assert kept(ring, turn)
    for pair in combinations(range(n), 2):
        assert not kept(Graph(n, ring.edges ^ {pair}), turn)
    for v in range(n):
        assert not kept(ring.weighted(*(1 + (u == v) for u in range(n))), turn)


def test_every_permutation_of_every_small_graph() -> None:
    for H in atlas(4):
        for images, complement in product(permutations(range(H.n)), [False, True]):
            if cycles := in_cycles(dict(enumerate(images))):
                steps = [f"~0={cycles}", ".", "."]
                assert result(H, 5, steps, complement) == first_fault(H, 5, steps)


@pytest.mark.parametrize("complement", [False, True])
def test_a_symmetry_is_of_the_goal_as_it_stands(complement: bool) -> None:
    assert result(cycle(5), 3, "~0=0,1,2,3,4 :aa .", complement) == "verified"
    assert result(cycle(5), 3, "0 :aa ~1=0,1,2,3,4 :a .", complement) == "orbit"
    assert result(cycle(5), 3, "0 :aa ~1=1,2,3,4 :a .", complement) == "orbit"
    assert result(cycle(5), 3, "0 :aa ~1,2=1,4/2,3 . . .", complement) == "verified"
    assert result(cycle(5), 3, "0 :aa ~1,4=1,4/2,3 . . .", complement) == "orbit"
    path = graph(4, [(0, 1), (1, 2), (2, 3)])
    assert result(path, 3, "~1=1,3 :aa :aa", complement) == "orbit"
    assert result(path, 3, "0 . ~1=1,3 . .", complement) == "verified"  # which the whole graph does not have


@pytest.mark.parametrize("complement", [False, True])
def test_a_fold_holds_below_its_goal_and_nowhere_else(complement: bool) -> None:
    H = cycle(7).complement()  # folding 0 and 1 takes away the edge from 6 to 2
    leaf = walk(by_colours([0, 1, 1, 2, 0]), 4)
    assert outcome(refuting(H, 5, split("^0,1 *", [leaf]), complement, version=2)) == "verified"
    H = graph(8, H.edges | {(v, 7) for v in range(7)})
    assert result(H, 6, "7 ^0,1 :abbca :aabbccd", complement) == "verified"
    assert result(H, 6, "7 ^0,1 :abbca :ddabbca", complement) == "stable"


@pytest.mark.parametrize("complement", [False, True])
def test_the_graph_and_the_goal_are_left_as_they_were(complement: bool) -> None:
    rng = random.Random(4)
    for _ in range(300):
        G, P = random_graph(8, rng), set(range(8))
        steps = prove_by_reductions(G, sorted(P), k := heaviest(G, sorted(P)) + 1, rng)
        check_split(H := as_stored(G, complement), P, k, split(steps), "", Settings(DEFAULT_LIMITS))
        assert (as_stored(G, complement), set(range(8))) == (H, P)


def test_steps_outside_the_grammar() -> None:
    for steps in "~", "~0", "~0=0,,1", "~0=0,x", "~0=01", "~0=0=0", "-", "-0,", "-0;1", "^", "^0,-1", "^0, 1":
        assert result(cycle(5), 9, f"{steps} . .") == "malformed", steps
    for steps in "~=0", "~0=", "~0=0;", "~0,0=0", "~0=1/1", "~5=0":
        assert result(cycle(5), 9, f"{steps} . .") == "orbit", steps
    assert result(cycle(5), 9, "-0 .") == "drop"
    assert result(cycle(5), 9, "^0 .") == result(cycle(5), 9, "^0,2,3 .") == result(cycle(5), 9, "^0,0 .") == "fold"


def test_version_1_has_none_of_these_steps() -> None:
    for steps in "~0=0 . .", "-0,1,3 .", "^0,1 .":
        value = refuting(cycle(5).complement(), 9, split(steps), version=2)
        assert (outcome(value), outcome(changed(value, "version", 1))) == ("verified", "malformed")


def test_processes_find_a_fault_in_any_permutation(monkeypatch: pytest.MonkeyPatch) -> None:
    monkeypatch.setattr("proofs_check.split.PARALLEL_FROM", 0)
    good = ["~0=1,5/2,4", ":aa", "~3=1,5/2,4", ":aa", ":abab"]
    assert result(cycle(6), 3, good, jobs=2) == "verified"
    for i in 0, 2:
        assert result(cycle(6), 3, [*good[:i], good[i][:-4], *good[i + 1 :]], jobs=2) == "orbit"
