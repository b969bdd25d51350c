"""Taking from a proof only what fits its graph.

The checker stops at the first fault, so the rest of a proof that it did not verify may hold anything at all. A part
that makes no sense raises `InputError`, and is left off the page with a note.
"""

from __future__ import annotations

from collections.abc import Callable, Sequence
from typing import TypeVar

from exactwalk._errors import InputError
from exactwalk._proofs import values
from exactwalk._proofs.fields import intact

T = TypeVar("T")


def attempt(notes: list[str], what: str, build: Callable[[], T]) -> T | None:
    """What `build` gives, or else None and one more note."""
    try:
        return build()
    except InputError as reason:
        notes.append(f"{what} cannot be shown: {reason}.")
        return None


def vertices(listed: Sequence[int], n: int) -> Sequence[int]:
    if not all(0 <= v < n for v in intact(listed)):
        raise InputError("it lists something that is not a vertex")
    if len(set(listed)) < len(listed):
        raise InputError("it repeats a vertex")
    return listed


def classes(colors: Sequence[int], count: int) -> list[list[int]]:
    """The positions that share each colour, in order of first appearance."""
    if len(intact(colors)) != count:
        raise InputError(f"the field classes has {len(colors):,} colours for {count:,} vertices")
    groups: dict[int, list[int]] = {}
    for position, color in enumerate(colors):
        groups.setdefault(color, []).append(position)
    return list(groups.values())


def critical_vertices(steps: Sequence[values.ColorStep], n: int) -> list[int]:
    """The vertices that the steps name. The proof holds for the subgraph on them alone."""
    return list(vertices(sorted({v for step in steps for v in named_by(intact(step))}), n))


def named_by(step: values.ColorStep) -> Sequence[int]:
    match step:
        case values.ZykovStep():
            return step.pair
        case values.JoinStep():
            return [v for members in step.sets for v in members]
        case values.MycielskiStep():
            return [*step.vertices, step.apex, *step.shadows]
    return step.vertices
