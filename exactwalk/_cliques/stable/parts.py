"""Cliques in a graph with few non-edges, which are the stable sets of a sparse graph.

That sparse graph, `apart`, is peeled, and what is left falls into components. Each is a part of the split proof.
"""

from __future__ import annotations

from collections.abc import Callable, Sequence

from exactwalk._budget import Budget, Stopped
from exactwalk._cliques.bounds import Bounds, colors_from
from exactwalk._cliques.stable.matching import bipartite_optimum
from exactwalk._cliques.stable.peeling import (
    Adjacency,
    Neighbors,
    Peeled,
    components,
    greedy_cover,
    greedy_stable_set,
    peel,
)
from exactwalk._proofs import steps
from exactwalk._proofs.values import Refutation, Split

# Each level of branching holds a copy of its component. A search that needs more would not end in any case.
_DEEPEST, _HELD_VERTICES = 200, 10**6


class Parts:
    """`solve_dense` settles a component that is small, or dense enough for bit masks."""

    def __init__(self, apart: Neighbors, budget: Budget, solve_dense: Callable[[Bounds], None]) -> None:
        self._apart, self._budget, self._solve_dense = apart, budget, solve_dense
        self._held: list[int] = []

    def solve(self, bounds: Bounds) -> None:
        peeled = peel(self._apart, bounds.vertices, bounds.problem.weights, self._budget)
        self._solve_peeled(bounds, peeled, components(peeled.kernel))

    def solve_if_divisible(self, bounds: Bounds) -> bool:
        peeled = peel(self._apart, bounds.vertices, bounds.problem.weights, self._budget)
        found = components(peeled.kernel)
        if divisible := bool(peeled.stable) or len(found) > 1:
            self._solve_peeled(bounds, peeled, found)
        return divisible

    def _solve_peeled(self, bounds: Bounds, peeled: Peeled, found: list[list[int]]) -> None:
        problem, known = bounds.problem, set(bounds.clique)
        parts = [Bounds(problem, component) for component in found]
        lower = upper = problem.weigh(peeled.stable)
        try:
            for part in parts:
                self._budget.check()
                part.offer_clique([v for v in part.vertices if v in known])
                part.offer_clique(greedy_stable_set(peeled.kernel, part.vertices, problem.weights))
                part.offer_coloring(colors_from(greedy_cover(peeled.kernel, part.vertices), part.vertices))
                lower, upper = lower + part.lower, upper + part.upper
            for part in parts:
                if bounds.k is not None and not lower < bounds.k <= upper:
                    break
                lower, upper = lower - part.lower, upper - part.upper
                if bounds.k is not None and part is parts[-1]:
                    part.k = bounds.k - upper
                self._solve_component(part, peeled.kernel)
                lower, upper = lower + part.lower, upper + part.upper
        finally:
            _join(bounds, peeled, parts)

    def _solve_component(self, part: Bounds, kernel: Adjacency) -> None:
        problem, vertices = part.problem, part.vertices
        if part.settled:
            return
        if problem.weights is not None:
            chordal = peel(self._apart, vertices, problem.weights, self._budget, share=True)
            if not chordal.kernel:
                part.offer_clique(chordal.stable)
                part.offer_refutation(part.lower + 1, Split(steps.cover(chordal.cliques)))
        elif optimum := bipartite_optimum(kernel, vertices, self._budget):
            part.offer_clique(optimum[0])
            part.offer_coloring(colors_from(optimum[1], vertices))
        if part.settled:
            return
        if problem.is_dense(vertices):
            self._solve_dense(part)
        else:
            self._branch(part, kernel)

    def _branch(self, part: Bounds, kernel: Adjacency) -> None:
        """Take a vertex of highest degree, or leave it. Either may set off more peeling."""
        if len(self._held) == _DEEPEST or sum(self._held) > _HELD_VERTICES:
            raise Stopped("a component is too large and too entangled to search")
        v = max(part.vertices, key=lambda u: len(kernel[u]))
        taken = Bounds(part.problem, [u for u in part.vertices if u != v and u not in kernel[v]])
        left = Bounds(part.problem, [u for u in part.vertices if u != v])
        self._held.append(len(part.vertices))
        try:
            self.solve(taken)
            self.solve(left)
        finally:
            self._held.pop()
            part.offer_clique([v, *taken.clique])
            part.offer_clique(left.clique)
            upper = max(taken.upper + part.problem.weigh([v]), left.upper)
            part.offer_refutation(upper + 1, steps.joined([steps.branch(v), taken.refutation, left.refutation]))


def _join(bounds: Bounds, peeled: Peeled, parts: Sequence[Bounds]) -> None:
    """Offer the union of the parts' cliques, and the sum of their bounds. All colourings merge into the last step."""
    bounds.offer_clique([*peeled.stable, *(v for part in parts for v in part.clique)])
    colors = {v: color for color, clique in enumerate(peeled.cliques) for v in clique}
    used = len(peeled.cliques)
    items: list[str | Refutation] = []
    for part in parts:
        if part.colors is None:
            items += [steps.part(part.upper, part.vertices), part.refutation]
        else:
            colors.update((v, used + color) for v, color in zip(part.vertices, part.colors, strict=True))
            used += max(part.colors) + 1
    rest = [colors[v] for v in sorted(colors)]
    if not items:
        bounds.offer_coloring(rest)
        return
    upper = bounds.problem.weigh(peeled.stable) + sum(part.upper for part in parts)
    bounds.offer_refutation(upper + 1, steps.joined([*items, steps.coloring(rest) if rest else steps.SIZE]))
