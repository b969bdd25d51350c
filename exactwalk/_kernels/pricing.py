"""Heavy stable sets, for fractional colouring. A set is a row of 0 and 1, like a vertex's edges."""

from __future__ import annotations

import numpy as np
from numpy.typing import NDArray

from exactwalk._kernels.machine import Words, below, kernel

Rows = NDArray[np.uint8]

_NEVER = 2**30


@kernel
def heavy_stable_sets(adjacent: Rows, weights: NDArray[np.int32], moves: int, state: Words, found: Rows) -> None:
    """Fill each row of `found` with the best set of a short tabu search. The weights must add up to less than 2^30.

    A move brings in the vertex that gains most, and drives out its neighbours for a few moves.
    """
    n = len(weights)
    gains, free_from, chosen = np.empty(n, np.int32), np.empty(n, np.int32), np.empty(n, np.int64)
    for best in found:
        for u in range(n):
            gains[u], free_from[u] = weights[u], 0 if weights[u] else _NEVER
        size, total, record = 0, 0, -1
        v = below(state, n)
        for _ in range(n):
            if not weights[v]:
                v = below(state, n)
        for move in range(moves):
            total += gains[v]
            for i in range(size - 1, -1, -1):
                u = chosen[i]
                if adjacent[v, u]:
                    size -= 1
                    chosen[i], free_from[u] = chosen[size], move + 3 + below(state, 6)
                    _shift(gains, adjacent[u], weights[u])
            chosen[size], free_from[v] = v, _NEVER
            size += 1
            _shift(gains, adjacent[v], np.int32(-weights[v]))
            if total > record:
                record = total
                best[:] = 0
                for i in range(size):
                    best[chosen[i]] = 1
            most = np.int32(-_NEVER)
            for u in range(n):
                most = max(most, gains[u] if free_from[u] <= move else np.int32(-_NEVER))
            if most == -_NEVER:
                break
            v = below(state, n)
            while gains[v] != most or free_from[v] > move:
                v = v + 1 if v + 1 < n else 0


@kernel
def _shift(gains: NDArray[np.int32], row: Rows, weight: np.int32) -> None:
    for u in range(len(gains)):
        gains[u] += weight * row[u]


@kernel
def make_maximal(adjacent: Rows, sets: Rows, state: Words) -> None:
    """Add to each stable set the vertices that fit, in turn from a random one."""
    n = len(adjacent)
    blocked = np.empty(n, np.uint8)
    for row in sets:
        blocked[:] = 0
        start = below(state, n)
        for turn in range(2):
            for step in range(n):
                v = step + start if step + start < n else step + start - n
                if row[v] != turn and not blocked[v]:
                    row[v] = 1
                    for u in range(n):
                        blocked[u] |= adjacent[v, u]
