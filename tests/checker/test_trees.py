"""Section 6.2: the tree step, against brute force and the page's own wording."""

import random
from collections import Counter
from itertools import combinations, product

import pytest

from proofs_check import values
from proofs_check.masks import Adjacency
from proofs_check.settings import DEFAULT_LIMITS, Settings

from .builder import Graph, atlas, changed, cycle, graph, outcome, packed, random_graph, refuting, split, unpacked
from .oracle import first_fault
from .reductions import heaviest
from .test_reductions import as_stored, result
from .trees import Fault, tree


def dense_graph(n: int, rng: random.Random) -> Graph:
    return graph(n, [pair for pair in combinations(range(n), 2) if rng.random() < 0.65])


@pytest.mark.parametrize("weighted", [False, True])
def test_every_graph_of_up_to_seven_vertices(weighted: bool) -> None:
    rng = random.Random(1)
    for H in atlas()[1:]:
        H = H.weighted(*(rng.randint(1, 5) for _ in range(H.n))) if weighted else H
        P, complement = list(range(H.n)), rng.random() < 0.5
        step = tree(H, P, k := heaviest(H, P) + 1, rng, 0.7)
        assert result(H, k, step, complement) == "verified", (H, step)
        assert result(H, k - 1, step, complement) == first_fault(H, k - 1, [step]) != "verified", (H, step)


def test_absorbing_never_hides_a_clique() -> None:
    """The rule itself is sound: given a false goal, a prover that absorbs all it can always runs into the clique."""
    rng = random.Random(2)
    for H in atlas()[8:] + [dense_graph(16, rng) for _ in range(150)]:
        with pytest.raises(Fault, match="goal"):
            tree(H, list(range(H.n)), max(1, heaviest(H, list(range(H.n)))), rng)


def test_no_short_run_of_numbers_proves_a_false_goal() -> None:
    for H in atlas(5)[8:]:
        k, listed = heaviest(H, list(range(H.n))), ",".join(map(str, range(H.n)))
        for numbers in (run for length in range(4) for run in product(range(4), repeat=length)):
            assert result(H, k, f"@{listed}={packed(list(numbers))}") in ("tree", "goal")


@pytest.mark.parametrize("weighted", [False, True])
def test_each_number_and_each_edge_is_tested(weighted: bool) -> None:
    rng = random.Random(3)
    seen: Counter[str] = Counter()
    for _ in range(12):
        H, complement = dense_graph(18, rng), rng.random() < 0.5
        H = H.weighted(*(rng.randint(1, 9) for _ in range(18))) if weighted else H
        step = tree(H, list(range(18)), k := heaviest(H, list(range(18))) + 1, rng, 0.8)
        listed, old = step.split("=")[0], unpacked(step.split("=")[1])
        edits = [[*old[:i], *new, *old[i + 1 :]] for i, x in enumerate(old) for new in ([], [x + 1], [0], [x, x], [40])]
        cases = [(H, f"{listed}={packed(numbers)}") for numbers in [old, [*old, 0], *edits]]
        cases += [(Graph(18, H.edges | {pair}, H.weights), step) for pair in sorted(H.complement().edges)[::2]]
        for G, altered in cases:
            found = result(G, k, altered, complement)
            assert found == first_fault(G, k, [altered]), (G, altered)
            assert found != "verified" or heaviest(G, list(range(18))) < k
            seen[found] += 1
    assert min(seen["tree"], seen["verified"]) > 100


def test_a_tree_lists_its_goal_exactly() -> None:
    assert result(cycle(5), 3, "@0,1,2,3,4=CB") == result(cycle(5), 3, "@0,1,2,3,4=gCggB") == "verified"
    assert result(cycle(5), 3, "4 @3,0= @0,1,2,3=") == "verified"
    for step in "@=", "@0,1,2,3=", "@0,1,2,3,3=", "@0,1,2,3,5=", "@0,1,2,3,4,4=CB", "@0,1,2,3,4=", "@0,1,2,3,4=C":
        assert result(cycle(5), 3, step) == "tree", step
    for numbers in "CC", "CA", "DB", "CBA", "z" * 30 + "B":
        assert result(cycle(5), 3, f"@0,1,2,3,4={numbers}") == "tree", numbers
    for step in "@", "@0,1,2,3,4", "@0,1,2,3,4=Cg", "@0,1,2,3,4=C,B", "@0,1,2,3,x=", "@0,1,2,3,4=CB=":
        assert result(cycle(5), 3, step) == "malformed", step
    assert result(graph(0), 1, "@=") == "tree"
    assert outcome(changed(refuting(cycle(5), 3, split("@0,1,2,3,4=CB"), version=2), "version", 1)) == "malformed"


def test_hints_take_weights_of_1_on_the_listed_vertices() -> None:
    H = graph(6, cycle(5).edges)
    assert result(H.weighted(1, 1, 1, 1, 1, 2), 3, "5 . @0,1,2,3,4=CB") == "verified"
    assert result(H.weighted(1, 1, 1, 1, 1, 2), 3, "@0,1,2,3,4,5=CB") == "tree"


@pytest.mark.parametrize("complement", [False, True])
def test_a_tree_sees_the_graph_as_it_stands(complement: bool) -> None:
    H = graph(8, cycle(7).complement().edges | {(v, 7) for v in range(7)})
    folded, rng = graph(8, H.edges - {(2, 6)}), random.Random(4)
    for _ in range(20):
        steps = ["7", "^0,1", tree(folded, [2, 3, 4, 5, 6], 3, rng), tree(H, list(range(7)), 5, rng)]
        assert result(H, 5, steps, complement) == "verified"


def test_masks_by_rows_and_by_sets() -> None:
    rng = random.Random(5)
    for complement, changing in product([False, True], repeat=2):
        H = random_graph(40, rng)
        adjacency = Adjacency(as_stored(H, complement), changing)
        for size in range(1, 41, 3):
            listed = rng.sample(range(40), size)
            expected = [sum(H.adjacent(u, v) << i for i, u in enumerate(listed)) for v in listed]
            assert adjacency.masks(listed, Settings(DEFAULT_LIMITS)) == expected
        assert bool(adjacency.rows) != changing


def test_runs_of_short_and_long_numbers() -> None:
    rng = random.Random(6)
    for _ in range(200):
        numbers = [rng.choice([0, 1, 31, 32, 33, 1023, 1024, 10**9]) for _ in range(rng.randrange(6))]
        assert list(values.packed_numbers(packed(numbers))) == numbers


def test_processes_find_a_fault_in_any_tree(monkeypatch: pytest.MonkeyPatch) -> None:
    monkeypatch.setattr("proofs_check.split.PARALLEL_FROM", 0)
    good = ["0", "@1,4=", "1", "@2=", "2", "@3=", "@3,4="]
    assert result(cycle(5), 3, good, jobs=2) == "verified"
    for i in 1, 3, 5, 6:
        assert result(cycle(5), 3, [*good[:i], good[i] + "A", *good[i + 1 :]], jobs=2) == "tree"
