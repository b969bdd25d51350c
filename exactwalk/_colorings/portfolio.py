"""Which searches run, at which numbers of colours, and with what share of the work."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from random import Random

from exactwalk._colorings.core import Core, core_of
from exactwalk._colorings.ejection import ejection_search
from exactwalk._colorings.greedy import classes_of, colors_of, regreedy
from exactwalk._colorings.kempe import kempe_search
from exactwalk._colorings.palette import Palette, Search, row_work
from exactwalk._colorings.tiling import tiling_search
from exactwalk._graph import Masks
from exactwalk._run.turns import Entrant, Prover, in_turns

# Iterated greedy gains most of what it ever will in its first few dozen rounds.
GREEDY_ROUNDS = 40

Method = Callable[[Masks, Sequence[int], int, Random], Search]


def improve(masks: Masks, palette: Palette, seed: int) -> Prover:
    """Offer ever better colourings. It returns only once the goal is met, so otherwise the caller closes it."""
    rng = Random(seed)
    cores: dict[int, Core] = {}

    def count() -> int:
        return len(set(palette.colors))

    def goal() -> int:
        return max(1, palette.goal)

    def greedy() -> Prover:
        classes = classes_of(palette.colors)
        for _ in range(GREEDY_ROUNDS):
            classes = regreedy(masks, classes, rng)
            if len(classes) < count():
                palette.offer(colors_of(classes))
            yield row_work(20 + len(masks) + len(classes) ** 2 // 4, len(masks))

    def attempt(method: Method, k: int) -> Prover:
        if (least := goal()) not in cores:
            cores[least] = yield from core_of(masks, least)
        core = cores[least]
        start = core.classes(palette.colors)
        colors = colors_of(start) if len(start) <= k else (yield from method(core.masks, start, k, rng))
        if colors is not None and k < count():
            palette.offer(core.extended(colors, k))

    def lane(method: Method, target: Callable[[], int]) -> Prover:
        while True:
            k, before = target(), count()
            for work in attempt(method, k):
                yield work
                if target() != k:
                    break
            if target() == k and count() == before:
                return
            yield 1

    def below() -> int:
        return count() - 1

    entrants = [
        Entrant(greedy(), 8),
        Entrant(lane(kempe_search, goal), 9),
        Entrant(lane(ejection_search, goal), 3),
        Entrant(lane(kempe_search, below), 2),
        Entrant(lane(ejection_search, below), 2),
        Entrant(lane(lambda masks, _, k, __: tiling_search(masks, k), goal), 16, 100_000),
    ]
    return in_turns(entrants, lambda: count() <= goal())
