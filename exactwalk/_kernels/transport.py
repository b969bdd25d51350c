"""Goldberg and Tarjan's push-relabel method on a bipartite graph whose vertices have capacities.

This module does not load Numba. Its function runs as it stands on lists, with integers of any size, and
`machine.kernel` compiles it for arrays.
"""

from __future__ import annotations

from typing import Any

Numbers = Any
"""A list of integers, or an array of int64."""


def push_relabel(
    senders: int,
    start: Numbers,
    target: Numbers,
    edge: Numbers,
    flow: Numbers,
    spare: Numbers,
    label: Numbers,
    current: Numbers,
    queue: Numbers,
) -> int:
    """Label every vertex with its distance to a receiver that has room, then push for about as long again.

    The vertices below `senders` send, and the others receive. The arcs of v are `start[v]` to `start[v + 1]` − 1, and
    arc a leads to `target[a]` along `edge[a]`. `flow` is by edge, and `spare` is the capacity that each vertex has
    left; both are valid between calls. The last three are scratch, of one entry a vertex. Returns the steps taken,
    which are 0 once the flow is a maximum.
    """
    n = len(spare)
    far, count = 2 * n, 0
    for v in range(n):
        label[v], current[v] = far, start[v]
        if v >= senders and spare[v]:
            label[v], queue[count] = 0, v
            count += 1
    head = 0
    while head < count:
        v = queue[head]
        head += 1
        for a in range(start[v], start[v + 1]):
            u = target[a]
            if label[u] == far and (v >= senders or flow[edge[a]] > 0):
                label[u], queue[count] = label[v] + 1, u
                count += 1

    head = count = steps = 0
    for v in range(senders):
        if spare[v] and label[v] < far:
            queue[count] = v
            count += 1
    while count and steps < 2 * len(target):
        v = queue[head]
        head, count = (head + 1) % n, count - 1
        a, end = current[v], start[v + 1]
        while spare[v] and a < end:
            steps += 1
            u = target[a]
            if label[u] != label[v] - 1:
                a += 1
            elif spare[u]:
                amount = min(spare[v], spare[u])
                spare[u] -= amount
                spare[v] -= amount
                flow[edge[a]] += amount
            elif current[u] == start[u + 1]:
                label[u], current[u] = label[u] + 2, start[u]
            else:
                # A full receiver makes room by handing flow back to another sender.
                other, back = target[current[u]], edge[current[u]]
                if flow[back] and label[other] == label[u] - 1:
                    if not spare[other]:
                        queue[(head + count) % n] = other
                        count += 1
                    amount = min(spare[v], flow[back])
                    flow[back] -= amount
                    spare[other] += amount
                    spare[v] -= amount
                    flow[edge[a]] += amount
                else:
                    current[u] += 1
        current[v] = a
        if spare[v]:
            label[v], current[v] = label[v] + 2, start[v]
            if label[v] < far:
                queue[(head + count) % n] = v
                count += 1
    return steps
