"""Local search for a heavy clique. A move brings one vertex in, and pushes out the members that do not see it."""

from __future__ import annotations

import numpy as np
from numpy.typing import NDArray

from exactwalk._kernels.machine import ONE, Words, below, inlined, kernel, lowest

Numbers = NDArray[np.int64]

GAIN, BANNED, PENALTY, BEST, ROWS = range(5)
"""The rows of the state: the weight that a vertex would add, the move at which it may next come in, how often it has
been in a clique lately, and whether it is in the best clique."""
MOVE, WEIGHT, RECORD, ROUNDS, PLATEAU, COUNTERS = range(6)
"""The counters."""

_NEVER = 1 << 62
_TENURE = 7
# One move in this many brings in a vertex at random.
_KICK = 400


@inlined
def _shift(apart: Words, v: int, gains: Numbers, change: int) -> int:
    count = 0
    for w in range(apart.shape[1]):
        word = apart[v, w]
        while word:
            gains[64 * w + lowest(word)] += change
            word &= word - ONE
            count += 1
    return count


@kernel
def swap(
    apart: Words,
    weights: Numbers,
    inside: Words,
    state: Numbers,
    counters: Numbers,
    random: Words,
    memory: int,
    allowance: int,
) -> None:
    """Move for about `allowance` microseconds. `apart` holds the non-adjacent pairs.

    With `memory` 0 this is a tabu search. Otherwise it is Pullan and Hoos's dynamic local search (2006), which starts
    afresh at each dead end, prefers vertices that it has seldom used, and forgives one use every `memory` rounds.
    That finds cliques which are hidden among vertices of low degree.
    """
    n, width = apart.shape
    gains, banned, penalties = state[GAIN], state[BANNED], state[PENALTY]
    ties = np.empty(n, np.int64)
    operations = 0
    while operations < 700 * allowance:
        move = counters[MOVE] = counters[MOVE] + 1
        top = -_NEVER
        for u in range(n):
            top = max(top, gains[u] if banned[u] <= move else -_NEVER)
        count = 0
        for u in range(n):
            ties[count] = u
            count += (gains[u] == top) & (banned[u] <= move)
        v = below(random, n)
        if count and (memory or top > 0 or below(random, _KICK)):
            start = below(random, count)
            v = ties[start]
            if memory:
                for i in range(count):
                    u = ties[start + i - (count if start + i >= count else 0)]
                    v = u if penalties[u] < penalties[v] else v
        operations += n + 3 * count + 40
        counters[PLATEAU] -= top <= 0
        afresh = memory > 0 and (top < 0 or counters[PLATEAU] < 0)
        if afresh:
            counters[ROUNDS] += 1
            counters[PLATEAU] = 0
            forgiven = int(counters[ROUNDS] % memory == 0)
            for u in range(n):
                member = banned[u] == _NEVER
                penalties[u] = max(0, penalties[u] + member - forgiven)
                banned[u] = _NEVER if member else 0
        if banned[v] == _NEVER:
            continue
        for w in range(width):
            word = inside[w] if afresh else inside[w] & apart[v, w]
            inside[w] ^= word
            while word:
                u = 64 * w + lowest(word)
                word &= word - ONE
                operations += _shift(apart, u, gains, weights[u])
                counters[WEIGHT] -= weights[u]
                banned[u] = 0 if afresh else _NEVER - 1 if memory else move + _TENURE + below(random, count + 1)
        operations += _shift(apart, v, gains, -weights[v])
        inside[v >> 6] |= ONE << np.uint64(v & 63)
        banned[v] = _NEVER
        counters[WEIGHT] += weights[v]
        counters[PLATEAU] += top > 0
        if counters[WEIGHT] > counters[RECORD]:
            counters[RECORD] = counters[WEIGHT]
            for u in range(n):
                state[BEST, u] = banned[u] == _NEVER
