"""The shape of a split proof, and the goal of its walk step."""

import random
import re

import pytest

from exactwalk._report import split
from exactwalk._report.contents import read_contents
from exactwalk._report.descent import goal_at
from exactwalk._report.shape import _owners
from proofs_check import check
from tests.checker import builder
from tests.report.support import element, page_of, words


@pytest.mark.parametrize("seed", range(12))
def test_goals_agree_with_the_checker(seed: int) -> None:
    rng = random.Random(seed)
    H = builder.random_graph(9, rng)
    if seed % 3 == 0:
        H = H.weighted(*(rng.randint(1, 4) for _ in range(9)))
    k = max(H.weight(S) for S in builder.subsets(range(9)) if H.is_clique(S)) + 1
    proof = builder.split(builder.prove(H, list(range(9)), k, rng))
    data, lines = builder.encoded(builder.refuting(H, k, proof, complement=seed % 2 == 0)), []
    assert check(data, explain=lines.append)
    expected = re.findall(r"^step \d+, (\w+) .*: (\d+) vertices of weight (\d+), k = (\d+)$", "\n".join(lines), re.M)
    contents, steps = read_contents(data), split.read_steps(proof["steps"], [])
    assert len(expected) == min(len(steps), 100)
    for i, (kind, *numbers) in enumerate(expected):
        goal = goal_at(contents, steps, i, contents.goal())[1]
        assert split.KINDS[steps.kinds[i]].name == kind
        assert [len(goal.vertices), H.weight(goal.vertices), goal.k] == list(map(int, numbers))


def test_each_step_lies_under_the_steps_whose_first_goal_it_proves() -> None:
    steps = split.read_steps("0 1 . :a /1=2 * .", [])
    rows = [[0, 0, 0, 0, 4, 4, 6], [-1, 1, 1, 3, -1, 5, -1], [-1, -1, 2, -1, -1, -1, -1]]
    assert _owners(steps, 3, 7).T.tolist() == rows
    assert _owners(steps, 3, 2).T.tolist() == [[row[2], row[6]] for row in rows]


def test_a_sample_of_alternating_steps_meets_leaves() -> None:
    steps = split.read_steps("0 0 . . " + "0 . " * 10 + ".", [])
    assert all(steps.kinds[column.max()] > split.FOLD for column in _owners(steps, 3, 5))


def test_steps_are_counted_by_kind() -> None:
    table = words(element(page_of(builder.examples()["stable"]), "steps").replace("><", "> <"))
    assert re.findall(r"(\w+) (\d+)", table) == [("branch", "1"), ("part", "1"), ("colouring", "2"), ("cover", "1")]


@pytest.mark.parametrize(
    ("steps", "note"),
    [("0 1", "Open goals: 3"), (":abab . .", "No goal is left after step 1 of 3"), ("", "it has no steps")],
)
def test_steps_that_are_no_tree(steps: str, note: str) -> None:
    assert note in page_of(builder.refuting(builder.cycle(4), 3, builder.split(steps)))
