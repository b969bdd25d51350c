"""The formula that says "c colours suffice", numbered as in docs/certificate-format.md, 9.4."""

from __future__ import annotations

import heapq
import math
from collections.abc import Generator, Iterator, Sequence
from dataclasses import dataclass

from exactwalk._chromatic.color_bounds import ColorBounds

# Colours are ordered by first use among this many vertices. The clauses are quadratic in that number, and the first
# few vertices use up the colours anyway.
_ORDERED_VERTICES = 64
# Cliques are grown from this many vertices of high degree, to find one in the thick of the graph.
_CLIQUE_STARTS = 20


@dataclass(frozen=True)
class Formula:
    """Vertex i of `rows` is `vertices[i]`. The first `clique` of them have the first colours."""

    vertices: Sequence[int]
    rows: Sequence[Sequence[int]]
    clique: int
    colors: int

    def starting_clauses(self) -> Iterator[tuple[int, list[int]]]:
        """The clauses that the solver is given, besides the edges, each with its number."""
        m, c, q = len(self.vertices), self.colors, self.clique
        for i in range(q, m):
            yield i, list(range(2 * i * c, 2 * (i + 1) * c, 2))
        for i in range(q, min(m, q + _ORDERED_VERTICES)):
            for j in range(q + 1, c):
                yield m + i * c + j, [2 * (i * c + j) + 1, *(2 * (h * c + j - 1) for h in range(q, i))]

    def sub(self, kept: Sequence[int]) -> Formula:
        """The formula on some of the vertices, in that order, which starts with the clique."""
        place = {i: new for new, i in enumerate(kept)}
        rows = [[place[u] for u in self.rows[i] if u in place] for i in kept]
        return Formula([self.vertices[i] for i in kept], rows, self.clique, self.colors)


def formula_for(bounds: ColorBounds, most_edges: float = math.inf) -> Generator[int, None, Formula]:
    """The formula for the goal, on as many vertices as `most_edges` allows.

    A clique comes first, and then each time the vertex with most neighbours before it.
    """
    rows, colors = bounds.rows, bounds.goal
    starts = heapq.nlargest(_CLIQUE_STARTS, range(bounds.n), key=lambda v: len(rows[v]))
    cliques = [bounds.inner_clique, *(_clique_from(rows, v) for v in starts)]
    first = max(cliques, key=lambda found: (len(found), sum(len(rows[v]) for v in found)))[:colors]
    links = [0] * bounds.n
    for v in first:
        links[v] = bounds.n
    heap = [(-links[v], -len(row), v) for v, row in enumerate(rows)]
    heapq.heapify(heap)
    order: dict[int, None] = {}
    edges = 0
    while len(order) < bounds.n and (edges <= most_edges or len(order) < len(first)):
        if (v := heapq.heappop(heap)[2]) not in order:
            order[v] = None
            edges += links[v] % bounds.n
            for u in rows[v]:
                if u not in order:
                    links[u] += 1
                    heapq.heappush(heap, (-links[u], -len(rows[u]), u))
            yield 2 + len(rows[v]) // 2
    return Formula(bounds.vertices, rows, len(first), colors).sub(list(order))


def _clique_from(rows: Sequence[Sequence[int]], v: int) -> list[int]:
    clique, common = [v], set(rows[v])
    while common:
        clique.append(max(common, key=lambda u: (len(rows[u]), -u)))
        common.intersection_update(rows[clique[-1]])
    return clique
