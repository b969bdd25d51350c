"""First bounds on a large sparse graph, and its parts, in about linear time. Its complement is never built."""

from __future__ import annotations

import heapq
from collections.abc import Sequence

from exactwalk._budget import Budget
from exactwalk._chromatic.color_bounds import ColorBounds
from exactwalk._chromatic.parts import Join, Union
from exactwalk._cliques.bounds import colors_from
from exactwalk._cliques.branching.degeneracy import Degeneracy
from exactwalk._cliques.stable.matching import bipartite_optimum, two_coloring
from exactwalk._cliques.stable.peeling import Adjacency, components, greedy_stable_set, peel, restricted


class SparseColoring:
    """Offers a greedy colouring and clique. Vertices with fewer neighbours than the goal can be coloured last."""

    def __init__(self, bounds: ColorBounds, budget: Budget) -> None:
        self._bounds = bounds
        self._order = Degeneracy(bounds.stored, range(bounds.n), None, budget)
        bounds.offer_coloring(self._order.color())
        bounds.offer_clique([bounds.vertices[v] for v in self._order.greedy_clique()])

    def divided(self, spare: int) -> Union | None:
        bounds = self._bounds
        core = restricted(bounds.stored.neighbors, self._order.core(bounds.goal))
        if len(parts := components(core)) != 1 or bounds.n - len(core) > spare:
            return Union(bounds, [[bounds.vertices[v] for v in part] for part in parts], self._order.color)
        if sides := two_coloring(core, parts[0]):
            bounds.offer_coloring(self._order.color({v: int(side) for v, side in sides.items()}))
        return None


def divided_cover(bounds: ColorBounds, budget: Budget) -> Join | None:
    """Cliques around simplicial vertices, and the components of the rest. If that is all of it, offer first bounds."""
    peeled = peel(bounds.problem.graph.neighbors, bounds.vertices, None, budget)
    kernel = peeled.kernel
    if len(parts := components(kernel)) == 1 and not peeled.stable:
        join, targets = None, [bounds]
    else:
        join = Join(bounds, parts, peeled.stable, peeled.cliques)
        targets = join.parts
    for part in targets:
        if not part.settled:
            stable, cover = bipartite_optimum(kernel, part.vertices, budget) or (
                greedy_stable_set(kernel, part.vertices, None),
                _thin_cover(kernel, part.vertices),
            )
            part.offer_coloring(colors_from(cover, part.vertices))
            part.offer_clique(stable)
    return join


def _thin_cover(adjacency: Adjacency, component: Sequence[int]) -> list[list[int]]:
    """Each clique is grown through the vertices with fewest uncovered neighbours, as in Karp and Sipser's matching."""
    degrees = {v: len(adjacency[v]) for v in component}
    heap = sorted((degree, v) for v, degree in degrees.items())
    cliques = []
    while degrees:
        if (v := heapq.heappop(heap)[1]) not in degrees:
            continue
        clique, common = [v], adjacency[v] & degrees.keys()
        while common:
            clique.append(min(common, key=lambda u: (adjacency[u].isdisjoint(common), degrees[u], u)))
            common &= adjacency[clique[-1]]
        for u in clique:
            del degrees[u]
        for other in (x for u in clique for x in adjacency[u] if x in degrees):
            degrees[other] -= 1
            heapq.heappush(heap, (degrees[other], other))
        cliques.append(clique)
    return cliques
