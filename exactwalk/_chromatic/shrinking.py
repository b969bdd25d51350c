"""Smaller graphs that need as many colours as a dense one: its core, without dominated vertices, in parts."""

from __future__ import annotations

from collections.abc import Sequence
from functools import partial

from exactwalk._budget import Budget
from exactwalk._chromatic.color_bounds import ColorBounds
from exactwalk._chromatic.parts import Join, Union
from exactwalk._graph import Masks, members


def divided(bounds: ColorBounds, spare: int, budget: Budget) -> Union | Join | None:
    """The graph in parts, unless it would stay in one and lose no more than `spare` vertices."""
    piece = bounds.piece
    core, removed = shrunk(piece.masks, piece.everyone, bounds.goal, budget)
    if len(parts := components(piece.masks, core)) != 1 or len(removed) > spare:
        return Union(bounds, [piece.outer(members(part)) for part in parts], partial(extended, piece.masks, removed))
    if len(parts := components(piece.masks, piece.everyone, complement=True)) > 1:
        return Join(bounds, [piece.outer(members(part)) for part in parts])
    return None


def shrunk(masks: Masks, inside: int, colors: int, budget: Budget) -> tuple[int, list[int]]:
    """Take away vertices that can always be coloured last. Returns the mask of the rest, and those taken, in order.

    These have fewer than `colors` neighbours, or none but neighbours of some other vertex, whose colour they can share.
    """
    removed: list[int] = []
    waiting = inside
    while waiting:
        budget.check()
        turn, waiting = members(waiting & inside), 0
        for v in turn:
            row = masks[v] & inside
            if row.bit_count() < colors or _is_dominated(masks, row, inside ^ row ^ 1 << v):
                inside ^= 1 << v
                removed.append(v)
                waiting |= row
    return inside, removed


def _is_dominated(masks: Masks, row: int, others: int) -> bool:
    while others:
        if not (missed := row & ~masks[others.bit_length() - 1]):
            return True
        others &= masks[missed.bit_length() - 1]
    return False


def extended(masks: Masks, removed: Sequence[int], given: dict[int, int]) -> list[int]:
    """The `given` colours, and the first that is free for each removed vertex, the last one first."""
    colors = [0] * len(masks)
    classes = [0] * (max(given.values(), default=0) + 1)
    for v, color in given.items():
        colors[v] = color
        classes[color] |= 1 << v
    for v in reversed(removed):
        if classes[-1]:
            classes.append(0)
        colors[v] = next(color for color, group in enumerate(classes) if not group & masks[v])
        classes[colors[v]] |= 1 << v
    return colors


def components(masks: Masks, inside: int, *, complement: bool = False) -> list[int]:
    """The components of the graph on `inside`, or of its complement, as masks, from the smallest to the largest."""
    found = []
    while inside:
        before, waiting = inside, inside & -inside
        inside ^= waiting
        while waiting and inside:
            v = waiting.bit_length() - 1
            fresh = inside & (~masks[v] if complement else masks[v])
            inside ^= fresh
            waiting ^= fresh | 1 << v
        found.append(before ^ inside)
    return sorted(found, key=int.bit_count)
