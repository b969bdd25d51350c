"""Greedy colourings. Within this package a colouring is held as its classes, a list of masks."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from random import Random

from exactwalk._graph import Masks, members


def classes_of(colors: Sequence[int]) -> list[int]:
    classes = [0] * (max(colors, default=-1) + 1)
    for v, color in enumerate(colors):
        classes[color] |= 1 << v
    return [group for group in classes if group]


def colors_of(classes: Sequence[int]) -> list[int]:
    """The colour of each vertex, given classes that partition the vertices. Empty classes get no colour."""
    colors = [0] * sum(group.bit_count() for group in classes)
    for color, group in enumerate(filter(None, classes)):
        for v in members(group):
            colors[v] = color
    return colors


def dsatur(masks: Masks) -> list[int]:
    """Brélaz's colouring: next comes the vertex that sees the most colours, and among those the highest degree.

    >>> dsatur([0b010, 0b101, 0b010])
    [1, 0, 1]
    """
    n = len(masks)
    # Bit v of planes[i] is binary digit i of v's priority, so a maximum or an increment takes log n mask operations.
    digits = n.bit_length()
    planes = [0] * digits
    for row in masks:
        _increment(planes, 0, row)
    planes.append(0)
    colors = [0] * n
    blocked: list[int] = []
    waiting = (1 << n) - 1
    while waiting:
        best = waiting
        for plane in reversed(planes):
            best = best & plane or best
        v = best.bit_length() - 1
        bit = 1 << v
        waiting ^= bit
        color = 0
        for seen in blocked:
            if not seen & bit:
                break
            color += 1
        else:
            blocked.append(0)
        colors[v] = color
        _increment(planes, digits, masks[v] & waiting & ~blocked[color])
        blocked[color] |= masks[v]
    return colors


def _increment(planes: list[int], digit: int, carry: int) -> None:
    """Add 2 ** digit to the number of each vertex in `carry`."""
    while carry:
        if digit == len(planes):
            planes.append(0)
        planes[digit], carry = planes[digit] ^ carry, planes[digit] & carry
        digit += 1


def first_fit(masks: Masks, stable_sets: Iterable[int]) -> list[int]:
    """Give each vertex the first colour that is free, set by set. No more classes come out than sets went in."""
    classes: list[int] = []
    blocked: list[int] = []
    for group in stable_sets:
        color = 0
        while group:
            if color == len(classes):
                classes.append(0)
                blocked.append(0)
            left = group & blocked[color]
            if left != group:
                classes[color] |= group ^ left
                for v in members(group ^ left):
                    blocked[color] |= masks[v]
                group = left
            color += 1
    return classes


def regreedy(masks: Masks, classes: Sequence[int], rng: Random) -> list[int]:
    """One round of Culberson's iterated greedy: reorder the classes, and colour again by first fit."""
    order = list(reversed(classes))
    draw = rng.random()
    if draw < 0.25:
        rng.shuffle(order)
    elif draw < 0.5:
        order.sort(key=int.bit_count, reverse=True)
    return first_fit(masks, order)
