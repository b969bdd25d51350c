"""HEAD, Moalic and Gondran's evolution of two colourings, the strongest search on random graphs. Loads Numba."""

from __future__ import annotations

from collections.abc import Generator
from random import Random
from typing import NamedTuple

import numpy as np

from exactwalk._colorings.lists import Lists
from exactwalk._colorings.palette import Search
from exactwalk._colorings.partial import SLICE, generator
from exactwalk._kernels.recoloring import NEVER, TICKS, Indices, tabucol, tabulate

# Each child gets this many steps of tabu search for each vertex, and twice as many whenever the pair has converged.
STEPS = 16
# After so many generations, the best child of the cycle before replaces one of the pair.
CYCLE = 10
# The pair has converged when their classes agree on this part of the vertices.
ALIKE = 0.99


class Member(NamedTuple):
    colors: Indices
    conflicts: int = NEVER


def head_search(lists: Lists, start: Indices, k: int, rng: Random) -> Search:
    """Cross two improper colourings with k colours both ways, improve the children by tabu search, and repeat."""
    blank = Member(np.full(lists.n, k, np.uint32))
    steps = STEPS * lists.n
    while True:
        first, second, elder = Member(np.minimum(start, k)), blank, blank
        generation, elite = 0, blank
        while not generation or _agreement(first.colors, second.colors, k) < ALIKE * lists.n:
            children = []
            for mother, father in ((first, second), (second, first)):
                colors = crossover(mother.colors, father.colors, k, rng) if generation else mother.colors.copy()
                yield k * (8 + lists.n // 500)
                child = yield from tabu_search(lists, colors, k, min(steps, NEVER // 2), rng)
                if not child.conflicts:
                    return list(child.colors.tolist())
                children.append(child)
            first, second = children
            elite = min(first, second, elite, key=lambda member: member.conflicts)
            generation += 1
            if generation % CYCLE == 0:
                first, elder, elite = first if elder is blank else elder, elite, blank
        steps *= 2


def tabu_search(lists: Lists, colors: Indices, k: int, steps: int, rng: Random) -> Generator[int, None, Member]:
    """The best that TabuCol reaches from `colors`, which it alters. Colour k stands for any."""
    n, random = lists.n, generator(rng)
    seen, tabu, kept = np.zeros((n, k), np.int32), np.zeros((n, k), np.int32), colors.copy()
    order = np.random.default_rng(rng.getrandbits(64)).permutation(np.flatnonzero(colors == k)).astype(np.uint32)
    tabulate(*lists, colors, seen, order, random)
    yield 50 + (len(lists.targets) + n * k) // 500
    counters = np.array([0, NEVER])
    while counters[0] < steps and counters[1]:
        left = tabucol(*lists, colors, seen, tabu, kept, steps, counters, random, SLICE * TICKS)
        yield 10 + n // 100 + SLICE - left // TICKS
    return Member(kept, int(counters[1]))


def crossover(mother: Indices, father: Indices, k: int, rng: Random) -> Indices:
    """Galinier and Hao's: the parents in turn hand down the largest class that they have left. The rest get k."""
    child = np.full(len(mother), k, np.uint32)
    left = np.arange(len(mother))
    noise = np.array([rng.random() for _ in range(k)])
    for color in range(k):
        classes = (father if color % 2 else mother)[left]
        taken = classes == (np.bincount(classes, minlength=k) + noise).argmax()
        child[left[taken]] = color
        left = left[~taken]
    return child


def _agreement(first: Indices, second: Indices, k: int) -> int:
    """How many vertices are in the largest piece into which `second` cuts their class of `first`."""
    return int(np.bincount(first.astype(np.int64) * k + second, minlength=k * k).reshape(k, k).max(axis=1).sum())
