"""A local search that exchanges Kempe chains, guided by weights.

It is the strongest proposer on perfect graphs. Where classes must fit exactly, as the chains of a graded order do,
moving one vertex at a time gets nowhere, while an exchange moves as much of a class as it takes.
"""

from __future__ import annotations

from collections import deque
from collections.abc import Sequence
from random import Random

from exactwalk._colorings.greedy import colors_of
from exactwalk._colorings.palette import Search, row_work
from exactwalk._graph import Masks, members

# Yielding after every exchange would cost as much as the exchanges of a small graph.
STRIDE = 1000


def kempe_search(masks: Masks, start: Sequence[int], k: int, rng: Random) -> Search:
    """Empty the classes of `start` after the first k.

    A spare class trades with each of the k in turn, never gaining weight. What is still in it then grows heavier.
    """
    classes, spare = list(start[:k]), deque(start[k:])
    weights = [1] * len(masks)
    work = 0
    while spare:
        group = spare.popleft()
        rng.shuffle(classes)
        for color, other in enumerate(classes):
            traded, rows = _chains_to_trade(masks, weights, group, other)
            group ^= traded
            classes[color] = other ^ traded
            work += row_work(rows, len(masks))
            if work > STRIDE:
                yield work
                work = 0
        if group:
            spare.append(group)
            for v in members(group):
                weights[v] += 1
    return colors_of(classes)


def _chains_to_trade(masks: Masks, weights: Sequence[int], group: int, other: int) -> tuple[int, int]:
    """The components of two classes that weigh at least as much in `group` as in `other`, and the rows read."""
    traded = rows = 0
    while group:
        layer = 1 << (group.bit_length() - 1)
        unseen = group | other
        chain = gain = 0
        sign = 1
        while layer:
            chain |= layer
            unseen ^= layer
            seen = 0
            while layer:
                v = layer.bit_length() - 1
                layer ^= 1 << v
                seen |= masks[v]
                gain += sign * weights[v]
            sign = -sign
            layer = seen & unseen
        group &= unseen
        rows += 2 + chain.bit_count()
        if gain >= 0:
            traded |= chain
    return traded, rows
