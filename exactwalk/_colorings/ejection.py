"""A local search that colours one vertex at a time, ejecting the neighbours that are in its way.

It is known as conflict optimisation. It finds planted colourings in graphs so dense that nearly every Kempe chain is
two whole classes.
"""

from __future__ import annotations

from collections import deque
from collections.abc import Sequence
from functools import lru_cache
from random import Random

import numpy as np
from numpy.typing import NDArray

from exactwalk._colorings.core import bits_of
from exactwalk._colorings.greedy import colors_of
from exactwalk._colorings.palette import Search, row_work
from exactwalk._graph import Masks, members

# Lists of neighbours are kept while they cannot exceed this many entries, which is 200 MB.
CACHED_ENTRIES = 25 * 10**6
# Yielding after every move would cost as much as the move.
STRIDE = 1000


def ejection_search(masks: Masks, start: Sequence[int], k: int, rng: Random) -> Search:
    """Place the vertices of the classes of `start` after the first k.

    Each takes the colour in which its neighbours weigh least. A vertex weighs the square of the number of times that
    it has been placed, so those that are hard to place come to be left alone.
    """
    n = len(masks)

    @lru_cache(maxsize=CACHED_ENTRIES // n)
    def neighbors(v: int) -> NDArray[np.intp]:
        return np.flatnonzero(bits_of(masks[v], n))

    classes = list(start[:k])
    waiting = deque(members(sum(start[k:])))
    colors = np.full(n, k)
    for color, group in enumerate(classes):
        colors[members(group)] = color
    # A tenth of noise breaks ties, and with them cycles.
    weights = np.array([1 + rng.random() / 10 for _ in masks])
    placed = [0] * n
    work = row_work(2 * n, n)
    while waiting:
        v = waiting.popleft()
        around = neighbors(v)
        color = int(np.bincount(colors[around], weights[around], k + 1)[:k].argmin())
        ejected = classes[color] & masks[v]
        classes[color] ^= ejected | 1 << v
        colors[v] = color
        placed[v] += 1
        weights[v] = 1 + placed[v] ** 2 * (1 + rng.random() / 10)
        for u in members(ejected):
            colors[u] = k
            waiting.append(u)
        work += 5 + len(around) // 120 + n // 3000
        if work > STRIDE:
            yield work
            work = 0
    return colors_of(classes)
