"""A large sparse graph as many small dense ones: each vertex with its neighbours later in a degeneracy order."""

from __future__ import annotations

from collections.abc import Iterator, Sequence

from exactwalk._budget import Budget
from exactwalk._cliques.branching.goals import Goal, Item
from exactwalk._cliques.branching.tasks import Task
from exactwalk._graph import Graph
from exactwalk._piece import Piece
from exactwalk._proofs import steps

_REPORT_EVERY = 4096
# About a task's worth of small goals, counted in their vertices.
_TASK_VERTICES = 4_000


class Degeneracy:
    """`order` takes a vertex of least degree each time, and `later[v]` are v's neighbours after it, by number."""

    def __init__(self, graph: Graph, vertices: Sequence[int], weights: Sequence[int] | None, budget: Budget) -> None:
        self._weights, self._budget = weights, budget
        self.order: list[int] = []
        self.later: list[tuple[int, ...]] = [()] * graph.n
        present = bytearray(graph.n)
        for v in vertices:
            present[v] = 1
        degrees = [sum(map(present.__getitem__, row)) for row in graph.neighbors]
        buckets: list[list[int]] = [[] for _ in range(max(degrees, default=0) + 1)]
        for v in vertices:
            buckets[degrees[v]].append(v)
        least = 0
        while len(self.order) < len(vertices):
            while not buckets[least]:
                least += 1
            v = buckets[least].pop()
            if not present[v]:
                continue
            if not len(self.order) % _REPORT_EVERY:
                budget.report("ordering vertices", len(self.order), len(vertices))
            present[v] = 0
            self.order.append(v)
            self.later[v] = tuple(filter(present.__getitem__, graph.neighbors[v]))
            for u in self.later[v]:
                degrees[u] -= 1
                buckets[degrees[u]].append(u)
            least = max(0, least - 1)

    def color(self, given: dict[int, int] | None = None) -> list[int]:
        """Greedy colours, from the end of the order. Any `given` colours are for some of its last vertices."""
        colors = [0] * len(self.later)
        for v in reversed(self.order):
            taken = {colors[u] for u in self.later[v]}
            colors[v] = given[v] if given and v in given else min(set(range(len(taken) + 1)) - taken)
        return colors

    def core(self, degree: int) -> list[int]:
        """The vertices that remain when those of less than `degree` are taken away, again and again."""
        first = next((i for i, v in enumerate(self.order) if len(self.later[v]) >= degree), len(self.order))
        return sorted(self.order[first:])

    def greedy_clique(self) -> list[int]:
        """The heaviest of the cliques grown from each vertex through its later neighbours, the last first."""
        rank = {v: place for place, v in enumerate(self.order)}
        best, record = [], 0
        for v in reversed(self.order):
            if not rank[v] % _REPORT_EVERY:
                self._budget.check()
            if self._weigh((v, *self.later[v])) > record:
                clique: list[int] = []
                for u in sorted(self.later[v], key=rank.__getitem__, reverse=True):
                    if len(clique) <= len(self.later[u]) and set(self.later[u]).issuperset(clique):
                        clique.append(u)
                if self._weigh((v, *clique)) > record:
                    best, record = [v, *clique], self._weigh((v, *clique))
        return best

    def tasks(self, k: int, colors: Sequence[int]) -> Iterator[Task]:
        """Branch on every vertex in order. Goals that their size or the proper `colors` close are written at once."""
        pieces: dict[int, Piece] = {}
        items: list[Item] = []
        written: list[str] = []
        load = 0
        for count, v in enumerate(self.order):
            if not count % _REPORT_EVERY:
                self._budget.check()
            used = self._weigh((v,))
            written.append(steps.branch(v))
            if closing := self._closing(self.later[v], k - used, colors):
                written.append(closing)
                continue
            pieces[v] = self._piece(self.later[v])
            items += [steps.joined(written).steps, Goal(v, pieces[v].everyone, (v,), used)]
            written = []
            load += 5 + pieces[v].n
            if load > _TASK_VERTICES:
                yield Task(pieces, items)
                pieces, items, load = {}, [], 0
        yield Task(pieces, [*items, steps.joined([*written, steps.SIZE]).steps])

    def _closing(self, vertices: Sequence[int], need: int, colors: Sequence[int]) -> str | None:
        if self._weigh(vertices) < need:
            return steps.SIZE
        heaviest: dict[int, int] = {}
        for v in vertices:
            heaviest[colors[v]] = max(heaviest.get(colors[v], 0), self._weights[v] if self._weights else 1)
        return steps.coloring([colors[v] for v in vertices]) if sum(heaviest.values()) < need else None

    def _piece(self, vertices: Sequence[int]) -> Piece:
        place = {v: i for i, v in enumerate(vertices)}
        masks = [0] * len(vertices)
        for i, v in enumerate(vertices):
            for u in place.keys() & self.later[v]:
                masks[i] |= 1 << place[u]
                masks[place[u]] |= 1 << i
        return Piece(vertices, masks, self._weights and [self._weights[v] for v in vertices])

    def _weigh(self, vertices: Sequence[int]) -> int:
        return len(vertices) if self._weights is None else sum(map(self._weights.__getitem__, vertices))
