"""Cut a component into regions whose optima add up to its own.

The sum of the regions' optima always bounds the whole. It is exact once one stable set of the whole is a heaviest one
within every region. The costs of the regions then add up, where those of branching would multiply.
"""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterable
from contextlib import closing, suppress
from heapq import heappop, heappush
from typing import NamedTuple

from exactwalk._cliques.bounds import Bounds
from exactwalk._cliques.stable.backtracking import TooLong, heavier_than
from exactwalk._cliques.stable.covers import weigh
from exactwalk._cliques.stable.peeling import Adjacency, Working, components, first_fit, restricted
from exactwalk._proofs import steps
from exactwalk._run.context import Run
from exactwalk._run.turns import Prover

# Two regions trade vertices once for each so many that they hold, and are then merged. More patience kept the regions
# smaller on geometric graphs, but cost more than it saved.
_VERTICES_A_TRADE = 8
# In rough microseconds for each vertex: the work between two offers, which is many times what one costs.
_OFFER_WORK = 50


class Region(NamedTuple):
    vertices: set[int]
    optimum: int
    stable: set[int]
    steps: str


def by_regions(rivals: Adjacency, bounds: Bounds, run: Run) -> Prover:
    """Offer ever lower sums of regions, and the heavier stable sets that turn up within them."""
    regions, since = _Regions(rivals, bounds, run), 0
    try:
        with suppress(TooLong), closing(regions.tighten()) as tightening:
            for work in tightening:
                if (since := since + work) > _OFFER_WORK * len(bounds.vertices):
                    regions.exchange()
                    since = 0
                yield work
    finally:
        regions.offer()


class _Regions:
    """A partition into solved regions, and a stable set. A region is *slack* if its optimum outweighs that set."""

    def __init__(self, rivals: Adjacency, bounds: Bounds, run: Run) -> None:
        self._rivals, self._bounds, self._run, self._rng = rivals, bounds, run, run.rng(bounds.vertices[0])
        self._weights = bounds.problem.weights
        self._stable = set(first_fit(rivals, [*bounds.clique, *bounds.vertices]))
        self._regions: dict[int, Region] = {}
        self._home: dict[int, int] = {}
        # The regions that may be slack, by priority. Small ones go first, but not for ever.
        self._heap: list[tuple[int, int]] = []
        self._queued: set[int] = set()
        self._turns: Counter[int] = Counter()
        self._trades: Counter[tuple[int, int]] = Counter()
        self._outside_set: set[int] | None = None

    def tighten(self) -> Working[None]:
        """Work until no region is slack."""
        rivals, stable = self._rivals, self._stable
        stars = {v: {v} for v in stable}
        for v in self._bounds.vertices:
            if v not in stable:
                stars[max(rivals[v] & stable, key=lambda u: len(rivals[v] & rivals[u]))].add(v)
        yield 5 * len(self._bounds.vertices)
        for name, star in stars.items():
            self._place(name, (yield from self._solve(star)))
        while self._heap:
            if self._outside_set is not None:
                for gained in self._gains(self._outside_set, stable):
                    self._adopt(gained)
                self._outside_set = None
            self._queued.remove(name := heappop(self._heap)[1])
            if name in self._regions:
                yield from self._mend(name)

    def _mend(self, name: int) -> Working[None]:
        """If the region is slack, take its better set, or move a vertex of that set to the region that keeps it out."""
        region, stable = self._regions[name], self._stable
        yield 10 + len(region.vertices)
        if not (gains := self._gains(region.stable, stable & region.vertices)):
            return
        self._turns[name] += 1
        self._enqueue(name)
        if self._adopt(gained := self._rng.choice(gains)):
            return
        v, other = self._rng.choice(
            [(v, self._home[u]) for v in gained for u in self._rivals[v] & stable if u not in region.vertices]
        )
        neighbor = self._regions[other]
        self._trades[pair := (min(name, other), max(name, other))] += 1
        if self._trades[pair] * _VERTICES_A_TRADE > len(region.vertices) + len(neighbor.vertices):
            self._place(name, (yield from self._solve(region.vertices | neighbor.vertices)))
            del self._regions[other]
            return
        grown = yield from self._solve(neighbor.vertices | {v})
        most = region.optimum + neighbor.optimum - grown.optimum
        if self._weigh(stable & region.vertices) <= most:
            shrunk = yield from self._solve(region.vertices - {v})
            if shrunk.optimum <= most:
                self._place(name, shrunk)
                self._place(other, grown)

    def _solve(self, vertices: set[int]) -> Working[Region]:
        known = self._stable & vertices
        floor = self._weigh(known)
        yield 10 + 3 * len(vertices)
        outcome = yield from heavier_than(self._rivals, vertices, self._weights, floor, self._run)
        return Region(vertices, outcome.upper, set(outcome.stable) if outcome.upper > floor else known, outcome.steps)

    def _place(self, name: int, region: Region) -> None:
        self._regions[name] = region
        self._home.update(dict.fromkeys(region.vertices, name))
        self._enqueue(name)

    def _enqueue(self, name: int) -> None:
        if name not in self._queued:
            self._queued.add(name)
            heappush(self._heap, (len(self._regions[name].vertices) ** 2 * (1 + self._turns[name]), name))

    def _weigh(self, vertices: Iterable[int]) -> int:
        return weigh(list(vertices), self._weights)

    def _gains(self, new: set[int], old: set[int]) -> list[set[int]]:
        """The vertices of `new` in each connected part of the difference where it outweighs `old`."""
        parts = components(restricted(self._rivals, new ^ old))
        return [new.intersection(p) for p in parts if 2 * self._weigh(new.intersection(p)) > self._weigh(p)]

    def _adopt(self, gained: set[int]) -> bool:
        """Put these vertices into the stable set, if they outweigh those that must leave."""
        lost = set().union(*(self._rivals[v] & self._stable for v in gained))
        if better := self._weigh(gained) > self._weigh(lost):
            self._stable -= lost
            self._stable |= gained
            for v in lost:
                self._enqueue(self._home[v])
        return better

    def exchange(self) -> None:
        """Offer the bounds, and note another prover's stable set, which may be heavier in places."""
        self._outside_set = set(self._bounds.clique)
        self.offer()

    def offer(self) -> None:
        bounds = self._bounds
        bounds.offer_clique(list(self._stable))
        upper = sum(region.optimum for region in self._regions.values())
        if len(self._home) == len(bounds.vertices) and upper < bounds.upper:
            regions = [region for region in self._regions.values() if region.vertices]
            parts = [f"{steps.part(region.optimum, sorted(region.vertices))} {region.steps}" for region in regions]
            bounds.offer_refutation(upper + 1, steps.joined([*parts, steps.SIZE]))
