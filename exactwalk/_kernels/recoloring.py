"""Local searches for a colouring with k colours, on adjacency lists.

The neighbours of v are `targets[offsets[v]:offsets[v + 1]]`, and colour k means "not coloured". Work is counted in
ticks, of which `TICKS` make a microsecond.
"""

from __future__ import annotations

import numpy as np
from numpy.typing import NDArray

from exactwalk._kernels.machine import Words, below, kernel

# Unsigned, so that the compiled code does not test each index for being negative.
Indices = NDArray[np.uint32]
Counts = NDArray[np.int32]
Counters = NDArray[np.int64]

TICKS = 1000
# More than any number of steps and any sum of weights. Callers start afresh before a search has made so many steps.
NEVER = 2**30
# A move stays forbidden for a random number of steps below the first figure, plus the second for each vertex in
# trouble. The values are Galinier and Hao's.
TENURE, TENURE_PER_VERTEX = 10, 0.6
# An ejection's cost is blurred by up to this fraction, which breaks ties, and with them cycles.
NOISE = 0.1


@kernel
def eject(
    offsets: Indices,
    targets: Indices,
    colors: Indices,
    k: int,
    queue: Indices,
    weights: NDArray[np.float64],
    placed: Counters,
    power: float,
    counters: Counters,
    random: Words,
    ticks: int,
) -> int:
    """Give each waiting vertex the colour in which its neighbours weigh least, and eject them. Returns how many wait.

    `counters` holds the head and the length of the circular `queue`.
    """
    n = len(colors)
    head, waiting = counters[0], counters[1]
    costs = np.empty(k + 1)
    while waiting and ticks > 0:
        v = queue[head]
        head, waiting = (head + 1) % n, waiting - 1
        around = targets[offsets[v] : offsets[v + 1]]
        for color in range(k + 1):
            costs[color] = NOISE
        for u in around:
            costs[colors[u]] += weights[u]
        least, chosen = np.inf, 0
        for color in range(k):
            if costs[color] < least:
                cost = costs[color] * (1 + NOISE / 1024 * below(random, 1024))
                if cost < least:
                    least, chosen = cost, color
        for u in around:
            if colors[u] == chosen:
                colors[u] = k
                queue[(head + waiting) % n] = u
                waiting += 1
        colors[v] = chosen
        placed[v] += 1
        weights[v] = 1 + placed[v] ** power
        ticks -= 100 + 3 * len(around) // 2 + 2 * k
    counters[0], counters[1] = head, waiting
    return int(waiting)


@kernel
def tabulate(offsets: Indices, targets: Indices, colors: Indices, seen: Counts, order: Indices, random: Words) -> None:
    """Count in `seen[v, c]`, which is 0, the neighbours of v with colour c.

    The vertices of `order`, which have no colour, each take one that they see least.
    """
    n, k = seen.shape
    for i in range(n + len(order)):
        v = i if i < n else np.int64(order[i - n])
        if i >= n:
            first = chosen = below(random, k)
            for shift in range(k):
                if seen[v, (first + shift) % k] < seen[v, chosen]:
                    chosen = (first + shift) % k
            colors[v] = chosen
        if colors[v] < k:
            for u in targets[offsets[v] : offsets[v + 1]]:
                seen[u, colors[v]] += 1


@kernel
def _best_move(
    seen: Counts, tabu: Counts, troubled: Indices, own: Counts, step: int, record: int, random: Words
) -> tuple[int, int, int]:
    """The place in `troubled` of a vertex v, a colour c, and the change `seen[v, c] - own[v]`, which is least.

    A forbidden move counts only if its change is below `record`. If no move counts, the place is −1.
    """
    k = seen.shape[1]
    now, never = np.int32(step), np.int32(NEVER)
    best, place, ties, excused = NEVER, -1, 0, False
    for i in range(len(troubled)):
        v = troubled[i]
        # This loop has no branch, so it is compiled to vector instructions.
        least = allowed = never
        for color in range(k):
            count = seen[v, color]
            least = min(least, count)
            allowed = min(allowed, count if tabu[v, color] <= now else never)
        excuse = least - own[v] < record
        change = (least if excuse else allowed) - own[v]
        if change <= best and (excuse or allowed < never):
            ties = 1 if change < best else ties + 1
            best = change
            if ties == 1 or below(random, ties) == 0:
                place, excused = i, excuse
    chosen = ties = 0
    if place >= 0:
        v = troubled[place]
        for color in range(k):
            if seen[v, color] - own[v] == best and (excused or tabu[v, color] <= now):
                ties += 1
                if ties == 1 or below(random, ties) == 0:
                    chosen = color
    return place, chosen, best


@kernel
def partialcol(
    offsets: Indices,
    targets: Indices,
    colors: Indices,
    seen: Counts,
    tabu: Counts,
    waiting: Indices,
    weights: Counts,
    learning: bool,
    tenure: int,
    counters: Counters,
    random: Words,
    ticks: int,
) -> int:
    """Blöchliger and Zufferey's tabu search among proper partial colourings. Returns how many vertices wait.

    `seen` sums weights. With `learning`, each move that gains nothing makes one waiting vertex heavier. `tenure`
    stands in for `TENURE`. `counters` holds the steps made, the number waiting, and the least that this has been.
    """
    k = seen.shape[1]
    step, size, fewest = counters[0], counters[1], counters[2]
    while size and ticks > 0:
        step += 1
        record = -NEVER if learning else fewest - size
        place, color, change = _best_move(seen, tabu, waiting[:size], weights, step, record, random)
        ticks -= 100 + size * (12 + k // 5)
        if place < 0:
            continue
        v = waiting[place]
        first = size = size - 1
        waiting[place] = waiting[size]
        colors[v] = color
        weight = weights[v]
        for u in targets[offsets[v] : offsets[v + 1]]:
            seen[u, color] += weight
            if colors[u] == color:
                colors[u] = k
                waiting[size] = u
                size += 1
        ticks -= 3 * np.int64(offsets[v + 1] - offsets[v]) // 2
        for v in waiting[first:size]:
            tabu[v, color] = step + 1 + int(TENURE_PER_VERTEX * size) + below(random, tenure)
            weight = weights[v]
            for u in targets[offsets[v] : offsets[v + 1]]:
                seen[u, color] -= weight
            ticks -= np.int64(offsets[v + 1] - offsets[v])
        fewest = min(fewest, size)
        if learning and change >= 0 and size:
            weights[waiting[below(random, size)]] += 1
    counters[0], counters[1], counters[2] = step, size, fewest
    return int(size)


@kernel
def tabucol(
    offsets: Indices,
    targets: Indices,
    colors: Indices,
    seen: Counts,
    tabu: Counts,
    kept: Indices,
    steps: int,
    counters: Counters,
    random: Words,
    ticks: int,
) -> int:
    """Hertz and de Werra's tabu search for fewer edges within classes, up to step `steps`. Returns the ticks left.

    `counters` holds the steps made and the fewest such edges so far. `kept` is the latest colouring that had so few.
    """
    n, k = seen.shape
    step, fewest = counters[0], counters[1]
    own, troubled, places = np.empty(n, np.int32), np.empty(n, np.uint32), np.empty(n, np.uint32)
    size = cost = 0
    for v in range(n):
        own[v] = seen[v, colors[v]]
        tabu[v, colors[v]] = NEVER
        cost += own[v]
        if own[v]:
            troubled[size], places[v] = v, size
            size += 1
    cost //= 2
    while True:
        if cost <= fewest:
            fewest = cost
            for v in range(n):
                kept[v] = colors[v]
            ticks -= n // 8
        if not cost or step >= steps or ticks <= 0:
            break
        step += 1
        place, color, change = _best_move(seen, tabu, troubled[:size], own, step, fewest - cost, random)
        ticks -= 100 + size * (12 + k // 5)
        if place < 0:
            continue
        moved = troubled[place]
        old, colors[moved] = colors[moved], color
        cost += change
        own[moved] = seen[moved, color]
        if not own[moved]:
            size -= 1
            troubled[place], places[troubled[size]] = troubled[size], place
        for u in targets[offsets[moved] : offsets[moved + 1]]:
            seen[u, old] -= 1
            seen[u, color] += 1
            if colors[u] == old:
                own[u] -= 1
                if not own[u]:
                    size -= 1
                    last = troubled[size]
                    troubled[places[u]], places[last] = last, places[u]
            elif colors[u] == color:
                own[u] += 1
                if own[u] == 1:
                    troubled[size], places[u] = u, size
                    size += 1
        tabu[moved, color] = NEVER
        tabu[moved, old] = step + 1 + int(TENURE_PER_VERTEX * size) + below(random, TENURE)
        ticks -= 2 * np.int64(offsets[moved + 1] - offsets[moved])
    counters[0], counters[1] = step, fewest
    return ticks
