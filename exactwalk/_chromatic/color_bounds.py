"""A colouring problem, and what has been proved about it so far."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Sequence
from functools import cached_property

from exactwalk._cliques.bounds import Problem
from exactwalk._graph import Graph, members
from exactwalk._holes import Obstruction
from exactwalk._piece import Piece
from exactwalk._proofs.values import CliqueStep, ColorStep, JoinStep, MycielskiStep, ZykovStep

# Bit masks are quadratic in the vertices. Those of a graph and of its complement take 100 MB at this order.
MASKED_VERTICES = 20_000
# Each part within a part adds a few frames to Python's stack.
DEEPEST = 40


class ColorBounds:
    """The best colouring of `vertices`, which rise, and a proof that `lower` colours are needed. Both always hold.

    `enough` gives a number of colours that would do, because it was asked about or is needed elsewhere. `changed` is
    called with these bounds whenever they improve.
    """

    def __init__(
        self,
        problem: Problem,
        vertices: Sequence[int],
        enough: Callable[[], int] = int,
        changed: Callable[[ColorBounds], object] = id,
        depth: int = 0,
    ) -> None:
        self.problem, self.vertices, self.n, self.depth = problem, vertices, len(vertices), depth
        self.dense = problem.is_dense(vertices)
        self._enough, self._changed = enough, changed
        self.colors: Sequence[int] = range(self.n)
        """In the order of `vertices`, and numbered by first appearance."""
        self.clique = list(vertices[:1])
        self.lower, self.upper = len(self.clique), self.n
        self.steps: Sequence[ColorStep] = [CliqueStep(self.clique)]
        """Why `lower` − 1 colours fail."""
        self.obstruction: Obstruction | None = None
        """An odd hole or antihole of the problem's own graph, not of its complement."""

    @property
    def goal(self) -> int:
        """The number of colours to reach or to rule out next. It never falls."""
        return max(self.lower, self._enough())

    @property
    def settled(self) -> bool:
        return self.upper <= self.lower or self.upper <= self._enough()

    def offer_coloring(self, colors: Sequence[int]) -> None:
        if (count := len(set(colors))) < self.upper:
            number = {color: i for i, color in enumerate(dict.fromkeys(colors))}
            self.colors, self.upper = [number[color] for color in colors], count
            self._changed(self)

    def offer_clique(self, clique: Sequence[int]) -> None:
        """A clique replaces other steps that prove no more."""
        if len(clique) > len(self.clique):
            self.clique = sorted(clique)
            if len(clique) >= self.lower:
                self.lower, self.steps = len(clique), [CliqueStep(self.clique)]
            self._changed(self)

    def offer_steps(self, lower: int, steps: Sequence[ColorStep]) -> None:
        """Take a proof that `lower` − 1 colours fail, if that is news."""
        if lower > self.lower:
            self.lower, self.steps = lower, steps
            self._changed(self)

    def offer_obstruction(self, obstruction: Obstruction | None) -> None:
        if obstruction and not self.obstruction:
            self.obstruction = obstruction
            self._changed(self)

    def classes(self) -> list[list[int]]:
        classes: list[list[int]] = [[] for _ in range(self.upper)]
        for v, color in zip(self.vertices, self.colors, strict=True):
            classes[color].append(v)
        return classes

    def part(
        self, vertices: Sequence[int], enough: Callable[[], int], changed: Callable[[ColorBounds], object]
    ) -> ColorBounds:
        """The bounds on some of the vertices, starting from what these ones say about them."""
        part = ColorBounds(self.problem, vertices, enough, depth=self.depth + 1)
        part.offer_coloring([self.colors[self.place[v]] for v in vertices])
        if len(self.clique) <= len(vertices):
            part.offer_clique(list(set(vertices).intersection(self.clique)))
        part._changed = changed
        return part

    @cached_property
    def place(self) -> dict[int, int]:
        """The number that each vertex has in `colors`, `piece`, `stored` and `rows`."""
        return {v: i for i, v in enumerate(self.vertices)}

    @property
    def inner_clique(self) -> list[int]:
        return [self.place[v] for v in self.clique]

    @property
    def masked(self) -> bool:
        """Whether `piece` may be asked for."""
        return self.dense or self.n <= MASKED_VERTICES

    @cached_property
    def piece(self) -> Piece:
        return self.problem.piece(self.vertices)

    @cached_property
    def stored(self) -> Graph:
        """The problem's own graph on these vertices. For a cover by cliques, it is its complement that is coloured."""
        graph = self.problem.graph
        if self.n == graph.n:
            return graph
        place = self.place
        rows = [tuple([place[u] for u in graph.neighbors[v] if u in place]) for v in self.vertices]
        return Graph(self.vertices, rows)

    @cached_property
    def m(self) -> int:
        """The number of edges of the graph that is coloured."""
        if "piece" in vars(self):
            return sum(row.bit_count() for row in self.piece.masks) // 2
        return self.n * (self.n - 1) // 2 - self.stored.m if self.problem.complement else self.stored.m

    @cached_property
    def rows(self) -> Sequence[Sequence[int]]:
        """The neighbours in the graph that is coloured."""
        return list(map(members, self.piece.masks)) if self.problem.complement else self.stored.neighbors


class AsPalette:
    """The bounds as the searches for colourings see them."""

    def __init__(self, bounds: ColorBounds) -> None:
        self._bounds, self.offer = bounds, bounds.offer_coloring

    @property
    def colors(self) -> Sequence[int]:
        return self._bounds.colors

    @property
    def goal(self) -> int:
        return self._bounds.goal

    @property
    def clique(self) -> Sequence[int]:
        return self._bounds.inner_clique


def support(steps: Iterable[ColorStep]) -> list[int]:
    """The vertices that the steps name. They prove as much of any graph that has these vertices."""
    named: set[int] = set()
    for step in steps:
        match step:
            case ZykovStep():
                named.update(step.pair)
            case JoinStep():
                named.update(*step.sets)
            case MycielskiStep():
                named.update(step.vertices, step.shadows, [step.apex])
            case _:
                named.update(step.vertices)
    return sorted(named)
