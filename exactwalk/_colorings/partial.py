"""Compiled searches among proper partial colourings. Importing this module loads Numba."""

from __future__ import annotations

from collections.abc import Generator, Iterator
from itertools import count
from random import Random

import numpy as np

from exactwalk._colorings.lists import Lists
from exactwalk._colorings.palette import Search
from exactwalk._kernels.machine import Words
from exactwalk._kernels.recoloring import TENURE, TICKS, Indices, eject, partialcol, tabulate

# The work of one call of a kernel. Calling it and consulting the palette take some tens of microseconds.
SLICE = 4000
# A search starts afresh after this much work for each vertex, and the next one gets twice as much.
FIRST_RUN = 500
# A step costs at least 100 ticks, so a run of this length keeps steps and weights below `NEVER`.
LONGEST_RUN = 5 * 10**7
# The steeper growth of weights suits geometric graphs and timetables, and the gentler one random graphs.
POWERS = (2.0, 1.2)
# The weighted search takes these tenures in turn, each for so many slices. On large structured graphs a tenure as
# short as the usual one leaves it stalled far from a colouring.
TENURES, TENURE_SLICES = (60, 30), 50


def generator(rng: Random) -> Words:
    return np.array([rng.getrandbits(64) | 1], np.uint64)


def runs(n: int) -> Iterator[int]:
    """The work of each run of a search that keeps starting afresh."""
    return (min(FIRST_RUN * n << doublings, LONGEST_RUN) for doublings in count())


def fast_ejection_search(lists: Lists, start: Indices, k: int, rng: Random) -> Search:
    """As `ejection_search`. It keeps no table, so it takes graphs of any size and any number of colours."""
    n, random = lists.n, generator(rng)
    for index, work in enumerate(runs(n)):
        colors, queue, waiting = _cut_down(start, k)
        weights, placed, counters = np.ones(n), np.zeros(n, np.int64), np.array([0, waiting])
        power = POWERS[index % len(POWERS)]
        for _ in range(1 + work // SLICE):
            if not eject(*lists, colors, k, queue, weights, placed, power, counters, random, SLICE * TICKS):
                return list(colors.tolist())
            yield SLICE
    raise AssertionError


def weighted_search(lists: Lists, start: Indices, k: int, rng: Random) -> Search:
    """PartialCol, in which the vertices that stay uncoloured grow heavier."""
    for work in runs(lists.n):
        colors = yield from partial_coloring(lists, start, k, rng, work, learning=True)
        if colors.max() < k:
            return list(colors.tolist())
    raise AssertionError


def probe(lists: Lists, start: Indices, k: int, rng: Random, work: int) -> Search:
    """Colour as many vertices with k colours as `work` allows, and the rest greedily with more.

    Planted classes stand out only when the colours are about as few as they are, far below where a descent stalls.
    """
    colors = yield from partial_coloring(lists, start, k, rng, min(work, LONGEST_RUN), learning=False)
    return (yield from lists.first_fit(colors, k))


def partial_coloring(
    lists: Lists, start: Indices, k: int, rng: Random, work: int, *, learning: bool
) -> Generator[int, None, Indices]:
    n, random = lists.n, generator(rng)
    colors, waiting, size = _cut_down(start, k)
    seen, tabu, weights = np.zeros((n, k), np.int32), np.zeros((n, k), np.int32), np.ones(n, np.int32)
    tabulate(*lists, colors, seen, waiting[:0], random)
    yield 30 + (len(lists.targets) + n * k) // 500
    counters = np.array([0, size, size])
    for index in range(1 + work // SLICE):
        tenure = TENURES[index // TENURE_SLICES % len(TENURES)] if learning else TENURE
        if not partialcol(
            *lists, colors, seen, tabu, waiting, weights, learning, tenure, counters, random, SLICE * TICKS
        ):
            break
        yield SLICE
    return colors


def _cut_down(start: Indices, k: int) -> tuple[Indices, Indices, int]:
    """The first k classes, all vertices with the uncoloured ones first, and the number of those."""
    return np.minimum(start, k), np.argsort(start < k, kind="stable").astype(np.uint32), int((start >= k).sum())
