"""The part of a page that shows why there is no larger clique."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from exactwalk._errors import InputError
from exactwalk._proofs import values
from exactwalk._proofs.fields import intact
from exactwalk._proofs.statement import Goal
from exactwalk._report.contents import Contents
from exactwalk._report.descent import goal_at
from exactwalk._report.parts import attempt
from exactwalk._report.shape import Shape, shape_of
from exactwalk._report.split import WALK, Steps, read_steps
from exactwalk._report.walk import WalkPart, walk_part


@dataclass(frozen=True)
class RefutationPart:
    """With neither a walk nor a shape, the rule is `size`."""

    contents: Contents
    goal: Goal
    walk: WalkPart | None = None
    shape: Shape | None = None
    step: int | None = None
    """The number of the walk's step in a split proof, from 1."""


def refutation_part(contents: Contents, proof: values.Refutation, goal: Goal, notes: list[str]) -> RefutationPart:
    match intact(proof):
        case values.Walk() as walk:
            return RefutationPart(contents, goal, walk_part(contents, walk, goal, notes))
        case values.Split() as split:
            steps = read_steps(split.steps, notes)
            shape, leaf = shape_of(contents, steps), None
            if shape.counts[WALK]:
                leaf = attempt(notes, "The largest walk step", lambda: _largest(contents, split, steps, goal, notes))
            return RefutationPart(contents, goal, leaf[0] if leaf else None, shape, leaf[1] if leaf else None)
    return RefutationPart(contents, goal)


def _largest(
    contents: Contents, split: values.Split, steps: Steps, goal: Goal, notes: list[str]
) -> tuple[WalkPart, int]:
    """The walk step with the longest p, and its number."""
    places, walks = np.flatnonzero(steps.kinds == WALK), intact(split.walks)
    if len(walks) != len(places):
        raise InputError(f"the field walks has {len(walks):,} entries for {len(places):,} steps")
    best = max(range(len(walks)), key=lambda i: _length_of_p(walks[i]))
    changed, leaf_goal = goal_at(contents, steps, int(places[best]), goal)
    return walk_part(changed, intact(walks[best]), leaf_goal, notes), int(places[best]) + 1


def _length_of_p(walk: values.Walk) -> int:
    try:
        p = intact(walk).p
        return len(p.colors if isinstance(p, values.ByColors) else intact(p.nonedges))
    except InputError:
        return -1
