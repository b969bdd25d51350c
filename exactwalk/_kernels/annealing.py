"""Simulated annealing over the stable sets of a sparse graph.

The neighbours of v are `target[start[v]:start[v + 1]]`, and a set is an array of flags.
"""

from __future__ import annotations

import numpy as np
from numpy.typing import NDArray

from exactwalk._kernels.machine import Words, below, kernel, lowest

Numbers = NDArray[np.int64]
Flags = NDArray[np.bool_]


@kernel
def anneal(
    start: Numbers,
    target: Numbers,
    inside: Flags,
    loss: Numbers,
    weights: Numbers,
    heat: int,
    sweeps: int,
    state: Words,
) -> int:
    """Offer each vertex in turn a place in the set, at the expense of its neighbours there. Returns the steps taken.

    `loss[v]` is the weight of those neighbours less that of v. A move is half as likely for each `heat` that it loses.
    """
    steps = 0
    for _ in range(sweeps):
        steps += len(inside)
        for v in range(len(inside)):
            if inside[v]:
                continue
            if loss[v] >= 0:
                # Even a move that loses nothing is sometimes passed over, or the sweeps would go round in circles.
                draw = below(state, 1 << 30)
                if 256 * loss[v] + 64 * heat > heat * (256 * lowest(np.uint64(draw | 1 << 22)) + (draw >> 22)):
                    continue
            inside[v] = True
            steps += start[v + 1] - start[v]
            for a in range(start[v], start[v + 1]):
                u = target[a]
                loss[u] += weights[v]
                if inside[u]:
                    inside[u] = False
                    steps += start[u + 1] - start[u]
                    for b in range(start[u], start[u + 1]):
                        loss[target[b]] -= weights[u]
    return steps


@kernel
def merge(start: Numbers, target: Numbers, best: Flags, other: Flags, weights: Numbers, queue: Numbers) -> int:
    """In each connected region where two stable sets differ, give `best` the heavier side. Returns its gain."""
    differs = best != other
    total = 0
    for root in range(len(best)):
        if not differs[root]:
            continue
        differs[root], queue[0] = False, root
        head, count, gain = 0, 1, 0
        while head < count:
            v = queue[head]
            head += 1
            gain += weights[v] if other[v] else -weights[v]
            for a in range(start[v], start[v + 1]):
                if differs[target[a]]:
                    differs[target[a]], queue[count] = False, target[a]
                    count += 1
        if gain >= 0:
            total += gain
            for i in range(count):
                best[queue[i]] = other[queue[i]]
    return total
