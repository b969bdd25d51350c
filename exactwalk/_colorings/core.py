"""The part of a graph that is hard to colour with k colours or more, and the way back to the whole."""

from __future__ import annotations

from collections.abc import Generator, Sequence
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from exactwalk._colorings.greedy import colors_of
from exactwalk._colorings.palette import row_work
from exactwalk._graph import Masks, members
from exactwalk._holes.bits import each


def bits_of(mask: int, width: int) -> NDArray[np.uint8]:
    return np.unpackbits(np.frombuffer(mask.to_bytes(width // 8 + 1, "little"), np.uint8), bitorder="little")


@dataclass
class Core:
    """What `peel` leaves of the graph `whole`. `masks` is the subgraph on `vertices`, renumbered."""

    whole: Masks
    vertices: list[int]
    peeled: list[int]
    masks: Masks

    def extended(self, colors: Sequence[int]) -> list[int]:
        """A colouring of the whole graph, from one of the core. It has no more colours than that one, or than k."""
        classes = [0] * (max(colors, default=0) + 1)
        for v, color in zip(self.vertices, colors, strict=True):
            classes[color] |= 1 << v
        for v in reversed(self.peeled):
            if classes[-1]:
                classes.append(0)
            color = next(color for color, group in enumerate(classes) if not group & self.whole[v])
            classes[color] |= 1 << v
        return colors_of(classes)


def core_of(masks: Masks, k: int) -> Generator[int, None, Core]:
    kept, peeled = yield from peel(masks, k)
    vertices = members(kept)
    if not peeled:
        return Core(masks, vertices, peeled, masks)
    # A row at a time, since `induced` would take seconds at once on the largest graphs.
    chosen = np.array(vertices)
    rows = []
    for v in vertices:
        picked = np.packbits(bits_of(masks[v], len(masks))[chosen], bitorder="little")
        rows.append(int.from_bytes(picked.tobytes(), "little"))
        if len(rows) % 64 == 0:
            yield 64 * (4 + len(masks) // 600)
    return Core(masks, vertices, peeled, rows)


def peel(masks: Masks, k: int) -> Generator[int, None, tuple[int, list[int]]]:
    """The core, and the other vertices in an order whose reverse extends any colouring of it with k colours or more.

    A vertex goes if it has fewer than k neighbours, or if some other vertex sees them all and can lend its colour.
    """
    core = doubtful = (1 << len(masks)) - 1
    peeled = []
    rows = 0
    while doubtful:
        touched = 0
        for v in each(doubtful):
            around = masks[v] & core
            lenders = core ^ around ^ 1 << v
            rows += 6
            if around.bit_count() >= k:
                for u in each(around):
                    rows += 1
                    if not (lenders := lenders & masks[u]):
                        break
            if lenders or around.bit_count() < k:
                core ^= 1 << v
                touched |= around
                peeled.append(v)
            if rows > 2000:
                yield row_work(rows, len(masks))
                rows = 0
        doubtful = touched & core
    yield row_work(rows, len(masks))
    return core, peeled
