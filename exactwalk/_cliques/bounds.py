"""A clique problem, and what has been proved about it so far."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from dataclasses import dataclass

from exactwalk import _limits
from exactwalk._graph import Graph
from exactwalk._piece import Piece
from exactwalk._proofs import steps
from exactwalk._proofs.values import Refutation, Size, Split


@dataclass(frozen=True)
class Problem:
    """Cliques of `graph`, or of its complement, under integer weights. None means that all weights are 1."""

    graph: Graph
    complement: bool = False
    weights: Sequence[int] | None = None

    def weigh(self, vertices: Sequence[int]) -> int:
        return len(vertices) if self.weights is None else sum(map(self.weights.__getitem__, vertices))

    def piece(self, vertices: Sequence[int]) -> Piece:
        weights = self.weights and [self.weights[v] for v in vertices]
        return Piece(vertices, self.graph.masks(vertices, complement=self.complement), weights)

    def is_dense(self, vertices: Sequence[int]) -> bool:
        """Whether a walk proof could hold these vertices, or bit masks take no more room than their edge lists."""
        n = len(vertices)
        return n <= _limits.BLOCKS or n * n <= 32 * sum(min(n, len(self.graph.neighbors[v])) for v in vertices)


class Bounds:
    """The best clique among `vertices`, and a refutation of every weight above `upper`. Both are valid at all times.

    With `k` the question is whether a clique weighs that much. Without, it is the heaviest clique.
    """

    def __init__(self, problem: Problem, vertices: Sequence[int], k: int | None = None) -> None:
        self.problem, self.vertices, self.k = problem, vertices, k
        self.clique = list(vertices[:1])
        self.lower, self.upper = problem.weigh(self.clique), problem.weigh(vertices)
        self.refutation: Refutation = Size()
        self.colors: Sequence[int] | None = None
        """The colouring that the refutation consists of, if it is one."""
        self.floor = 0
        """A proved lower bound on ϑ⁺. No walk certificate and no colouring rules out a weight up to it."""

    @property
    def wanted(self) -> int:
        """The weight to reach or to rule out next."""
        return self.lower + 1 if self.k is None else self.k

    @property
    def enough(self) -> int:
        """The weight of a clique that would settle the question."""
        return self.upper if self.k is None else self.k

    @property
    def refuted(self) -> bool:
        return self.upper < self.wanted

    @property
    def settled(self) -> bool:
        return self.refuted or self.lower >= self.wanted

    def offer_clique(self, clique: Sequence[int]) -> None:
        if (weight := self.problem.weigh(clique)) > self.lower:
            self.clique, self.lower = sorted(clique), weight

    def offer_refutation(self, k: int, proof: Refutation) -> None:
        """Take a proof that no clique weighs k, if that is news."""
        if k <= self.upper:
            self.upper, self.refutation, self.colors = k - 1, proof, None

    def offer_coloring(self, colors: Sequence[int]) -> None:
        """Take a proper colouring, listed in the order of `vertices`."""
        heaviest = dict.fromkeys(colors, 1)
        if weights := self.problem.weights:
            for v, color in zip(self.vertices, colors, strict=True):
                heaviest[color] = max(heaviest[color], weights[v])
        if (bound := sum(heaviest.values())) < self.upper:
            self.offer_refutation(bound + 1, Split(steps.coloring(colors)))
            self.colors = colors


def colors_from(classes: Iterable[Sequence[int]], vertices: Sequence[int]) -> list[int]:
    color = {v: number for number, group in enumerate(classes) for v in group}
    return [color[v] for v in vertices]
