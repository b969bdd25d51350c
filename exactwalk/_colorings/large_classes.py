"""Colouring by large stable sets, one after another. Importing this module loads Numba."""

from __future__ import annotations

from random import Random

import numpy as np

from exactwalk._colorings.lists import Lists
from exactwalk._colorings.palette import Search
from exactwalk._colorings.partial import SLICE, generator
from exactwalk._kernels.recoloring import NEVER, TICKS, Indices
from exactwalk._kernels.stable_sets import grow


def large_classes(lists: Lists, _start: Indices, _k: int, rng: Random, patience: int) -> Search:
    """Each class is the largest stable set that tabu search finds in what is left, with `patience` steps a vertex.

    Where classes are planted that are larger than chance would make them, this finds them long before any other
    search. It starts from nothing, and uses as many colours as it takes.
    """
    n, random = lists.n, generator(rng)
    colors = np.full(n, -1)
    members, kept = np.empty(n, np.uint32), np.empty(n, np.uint32)
    while left := int((colors < 0).sum()):
        seen, tabu = np.zeros(n, np.int32), np.where(colors < 0, 0, NEVER).astype(np.int32)
        counters, steps = np.zeros(4, np.int64), patience * left
        while counters[0] < counters[3] + steps:
            ticks = grow(*lists, seen, tabu, members, kept, steps, counters, random, SLICE * TICKS)
            yield 30 + SLICE - ticks // TICKS
        colors[kept[: counters[2]]] = colors.max() + 1
    return list(colors.tolist())
