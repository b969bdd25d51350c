"""One attempt at a given number of colours: strip the graph to its core, and race the searches on each component."""

from __future__ import annotations

from collections.abc import Generator, Sequence
from dataclasses import dataclass
from random import Random

import numpy as np

from exactwalk._colorings.ejection import bits_of, ejection_search
from exactwalk._colorings.greedy import first_fit
from exactwalk._colorings.kempe import kempe_search
from exactwalk._colorings.sat import sat_search
from exactwalk._colorings.tiling import tiling_search
from exactwalk._colorings.turns import Entrant, Failure, Search, race, row_work
from exactwalk._graph import Masks, mask_of, members
from exactwalk._holes.bits import components, each


@dataclass(frozen=True)
class Plan:
    """How much work there is, and each search's share of it. One with no share is never started."""

    work: int
    kempe: int
    ejection: int
    sat: int = 0
    tiling: int = 0


def attempt(masks: Masks, clique: int, start: Sequence[int], k: int, rng: Random, plan: Plan) -> Search:
    """Look for a colouring with at most k colours, starting from the classes `start`."""
    core, peeled = yield from peel(masks, k)
    classes = [0] * k
    for part in components(masks, core):
        yield row_work(4 * part.bit_count() + len(start), len(masks))
        vertices = members(part)
        place = {v: i for i, v in enumerate(vertices)}
        local = yield from _renumbered(masks, vertices)
        local_start = [mask_of(place[v] for v in each(group & part)) for group in start]
        local_clique = [place[v] for v in each(clique & part)]
        outcome = yield from _color_component(local, local_clique, first_fit(local, local_start), k, rng, plan)
        if isinstance(outcome, Failure):
            return outcome
        for color, group in enumerate(outcome):
            classes[color] |= mask_of(vertices[i] for i in each(group))
    for v in reversed(peeled):
        color = next(color for color, group in enumerate(classes) if not group & masks[v])
        classes[color] |= 1 << v
    return [group for group in classes if group]


def peel(masks: Masks, k: int) -> Generator[int, None, tuple[int, list[int]]]:
    """The core, and the other vertices in an order whose reverse extends any k-colouring of the core.

    A vertex goes if it has fewer than k neighbours, or if some other vertex sees them all and can lend its colour.
    """
    core = doubtful = (1 << len(masks)) - 1
    peeled = []
    while doubtful:
        touched = 0
        for v in each(doubtful):
            around = masks[v] & core
            lenders = core ^ around ^ 1 << v
            rows = 6
            if around.bit_count() >= k:
                for u in each(around):
                    rows += 1
                    if not (lenders := lenders & masks[u]):
                        break
            if lenders or around.bit_count() < k:
                core ^= 1 << v
                touched |= around
                peeled.append(v)
            yield row_work(rows, len(masks))
        doubtful = touched & core
    return core, peeled


def _renumbered(masks: Masks, vertices: list[int]) -> Generator[int, None, list[int]]:
    """The induced subgraph, a row at a time: `induced` would take seconds at once on the largest graphs."""
    chosen = np.array(vertices)
    rows = []
    for v in vertices:
        picked = np.packbits(bits_of(masks[v], len(masks))[chosen], bitorder="little")
        rows.append(int.from_bytes(picked.tobytes(), "little"))
        yield 4 + len(masks) // 600
    return rows


def _color_component(masks: Masks, clique: list[int], start: list[int], k: int, rng: Random, plan: Plan) -> Search:
    if len(start) <= k:
        return start
    clique = _extended(masks, clique)
    if len(clique) > k:
        return Failure.IMPOSSIBLE
    start.sort(key=int.bit_count, reverse=True)
    # Most colourable graphs yield to local search during this delay, and then the solver is never loaded.
    delay = min(2 * len(masks) ** 2, plan.work // 20)
    entrants = [
        Entrant(kempe_search(masks, start, k, rng), plan.kempe),
        Entrant(ejection_search(masks, start, k, rng), plan.ejection),
        Entrant(sat_search(masks, clique, k, plan.work // 20), plan.sat, delay),
        Entrant(tiling_search(masks, k), plan.tiling, delay),
    ]
    return (yield from race(entrants))


def _extended(masks: Masks, clique: list[int]) -> list[int]:
    """A maximal clique that holds the given one, which peeling may have cut down or missed altogether."""
    candidates = (1 << len(masks)) - 1
    for v in clique:
        candidates &= masks[v]
    extra = []
    for v in sorted(members(candidates), key=lambda v: -masks[v].bit_count()):
        if candidates >> v & 1:
            extra.append(v)
            candidates &= masks[v]
    return clique + extra
