"""Branch and reduce: take a vertex or leave it, reduce what is left, and search its components one by one."""

from __future__ import annotations

from collections.abc import Callable, Generator, Iterable
from contextlib import suppress
from typing import NamedTuple, TypeAlias, cast

from exactwalk._budget import Budget
from exactwalk._cliques.bounds import Bounds
from exactwalk._cliques.stable.covers import Cover, Optimum, charged_cover, closing_step, weigh
from exactwalk._cliques.stable.cuts import bipartite_cut
from exactwalk._cliques.stable.peeling import Adjacency, Weights, Working, components, peel, restricted
from exactwalk._cliques.stable.reductions import Reducer, Reduction
from exactwalk._proofs import steps
from exactwalk._proofs.values import Split
from exactwalk._run.context import Run
from exactwalk._run.turns import Prover

# A smaller component is searched sooner than it is tested for being chordal or bipartite.
_TESTED_SIZE = 30


class Outcome(NamedTuple):
    """`steps` refute every weight above `upper`. Either `stable` weighs that much, or no lower bound was asked for."""

    upper: int
    steps: str
    stable: list[int]


Node: TypeAlias = Generator["int | Node", Outcome, Outcome]
"""Yields its work, or a node whose outcome it needs. That stands in for recursion, so the depth has no limit."""


class TooLong(Exception):
    """The steps of a search have passed the run's `max_bytes`."""


def by_backtracking(rivals: Adjacency, bounds: Bounds, floor: Callable[[], int], run: Run) -> Prover:
    """Find the optimum of a component, or prove that it is at most `floor()`, which may rise meanwhile.

    It returns with neither if the proof grows too long.
    """
    search = _Search(Reducer(restricted(rivals, bounds.vertices), bounds.problem.weights), floor, run)
    with suppress(TooLong):
        outcome = yield from _unwound(search.branch(search.pivot(bounds.vertices), 0, 0))
        bounds.offer_clique(outcome.stable)
        bounds.offer_refutation(outcome.upper + 1, Split(outcome.steps))


def heavier_than(
    rivals: Adjacency, vertices: Iterable[int], weights: Weights, floor: int, run: Run
) -> Working[Outcome]:
    """The optimum among any vertices, or a proof that it is at most `floor`. Raises `TooLong`."""
    graph = Reducer(restricted(rivals, vertices), weights)
    graph.touched.update(graph.rivals)
    return _unwound(_Search(graph, lambda: floor, run).settle(None, 0, 0))


def _unwound(root: Node) -> Working[Outcome]:
    stack, outcome = [root], None
    while True:
        try:
            asked = next(stack[-1]) if outcome is None else stack[-1].send(outcome)
        except StopIteration as end:
            stack.pop()
            outcome = cast("Outcome", end.value)
            if not stack:
                return outcome
        else:
            outcome = None
            if isinstance(asked, int):
                yield asked
            else:
                stack.append(asked)


def perfect_optimum(
    rivals: Adjacency, component: list[int], weights: Weights, budget: Budget
) -> Working[Optimum | None]:
    """The optimum of a component that is bipartite, or weighted and chordal."""
    if weights:
        yield 2 * len(component) + sum(len(rivals[v]) for v in component) // 4
        if not (peeled := peel(rivals, component, weights, budget, share=True)).kernel:
            return Optimum(peeled.stable, Cover(peeled.cliques, weigh(peeled.stable, weights)))
    return (yield from bipartite_cut(rivals, component, weights))


class _Search:
    """A node need not prove less than its `floor`, nor less than the root's floor without `offset`.

    The offset is the most that the vertices outside the node can add.
    """

    def __init__(self, graph: Reducer, floor: Callable[[], int], run: Run) -> None:
        self._graph, self._floor, self._run = graph, floor, run
        self._written = 0

    def pivot(self, component: Iterable[int]) -> int:
        """A vertex of highest degree, with the fewest edges among its rivals."""
        rivals = self._graph.rivals
        degree = max(len(rivals[v]) for v in component)
        highest = (v for v in component if len(rivals[v]) == degree)
        return min(highest, key=lambda v: sum(len(rivals[v] & rivals[u]) for u in rivals[v]))

    def branch(self, v: int, floor: int, offset: int) -> Node:
        """Search the component of v. Leaving v comes first, since a heavy set is likelier there."""
        graph = self._graph
        weight, mark = weigh([v], graph.weights), graph.mark()
        graph.remove([v])
        left = yield self.settle(mark, floor, offset)
        graph.undo(mark)
        graph.remove([v, *graph.rivals[v]])
        taken = yield self.settle(mark, max(floor, left.upper) - weight, offset + weight)
        graph.undo(mark)
        stable = max(left.stable, [v, *taken.stable], key=lambda chosen: weigh(chosen, graph.weights))
        return Outcome(max(left.upper, taken.upper + weight), f"{steps.branch(v)} {taken.steps} {left.steps}", stable)

    def settle(self, mark: int | None, floor: int, offset: int) -> Node:
        """Search what is left of the component that has lost vertices since `mark`, or with None the whole graph."""
        graph, reduction = self._graph, Reduction()
        rivals, weights = graph.rivals, graph.weights
        yield from graph.reduce(reduction)
        # The largest is searched last and let go first, so a deep stack holds no long lists of vertices.
        roots = None if mark is None else graph.border(mark)
        waiting = [(c, charged_cover(rivals, c, weights)) for c in reversed(components(rivals, roots))]
        yield 20 + sum(len(c) for c, _ in waiting) * (8 if weights else 4)
        upper = reduction.gain + sum(cover.bound for _, cover in waiting)
        proof, stable = reduction.steps, []
        self._written += sum(map(len, proof))
        if self._written > self._run.max_bytes:
            raise TooLong
        while waiting and upper > max(floor, self._floor() - offset):
            component, cover = waiting.pop()
            others, optimum = upper - cover.bound, None
            if len(component) >= _TESTED_SIZE:
                optimum = yield from perfect_optimum(rivals, component, weights, self._run.budget)
            if optimum:
                outcome = Outcome(optimum.cover.bound, closing_step(optimum.cover.cliques), optimum.stable)
                self._written += len(outcome.steps)
            else:
                node = self.branch(self.pivot(component), floor - others, offset + others)
                component, cover = component if waiting else [], Cover([], 0)
                outcome = yield node
            upper = others + outcome.upper
            stable += outcome.stable
            if not waiting:
                return Outcome(upper, " ".join([*proof, outcome.steps]), reduction.unfold(stable))
            proof += [steps.part(outcome.upper, component), outcome.steps]
            self._written += len(proof[-2])
        proof.append(closing_step([clique for _, cover in waiting for clique in cover.cliques]))
        self._written += len(proof[-1])
        return Outcome(upper, " ".join(proof), reduction.unfold(stable))
