"""Tabu search for a large stable set, on the adjacency lists of `recoloring`."""

from __future__ import annotations

import numpy as np

from exactwalk._kernels.machine import Words, below, kernel
from exactwalk._kernels.recoloring import NEVER, TENURE, Counters, Counts, Indices

# Once in so many steps a random vertex is forced in, whatever it ejects.
KICK = 200


@kernel
def grow(
    offsets: Indices,
    targets: Indices,
    seen: Counts,
    tabu: Counts,
    members: Indices,
    kept: Indices,
    patience: int,
    counters: Counters,
    random: Words,
    ticks: int,
) -> int:
    """Add a vertex that sees the fewest members, and eject those, until `patience` steps bring no larger set.

    `tabu` is `NEVER` for members and for vertices that are out of play. `counters` holds the steps made, the number
    of `members`, the size of the largest set, which is `kept`, and the step that found it. Returns the ticks left.
    """
    n = len(seen)
    step, size, largest, found = counters[0], counters[1], counters[2], counters[3]
    while ticks > 0 and step < found + patience:
        step += 1
        ticks -= 50 + n // 2
        now, least = np.int32(step), np.int32(NEVER)
        for u in range(n):
            least = min(least, seen[u] if tabu[u] <= now else np.int32(NEVER))
        if least == NEVER:
            continue
        v = below(random, n)
        if not (least and tabu[v] <= now and step % KICK == 0):
            while seen[v] != least or tabu[v] > now:
                v = v + 1 if v + 1 < n else 0
        for u in targets[offsets[v] : offsets[v + 1]]:
            seen[u] += 1
        ticks -= int(np.int64(offsets[v + 1] - offsets[v]))
        for place in range(size - 1, -1, -1):
            ejected = members[place]
            if seen[ejected]:
                size -= 1
                members[place] = members[size]
                tabu[ejected] = step + 2 + below(random, TENURE)
                for u in targets[offsets[ejected] : offsets[ejected + 1]]:
                    seen[u] -= 1
                ticks -= int(np.int64(offsets[ejected + 1] - offsets[ejected]))
        members[size], tabu[v] = v, NEVER
        size += 1
        ticks -= size
        if size > largest:
            largest, found = size, step
            for place in range(size):
                kept[place] = members[place]
    counters[0], counters[1], counters[2], counters[3] = step, size, largest, found
    return ticks
