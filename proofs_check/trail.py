"""Changes to vertex sets and to the graph, made in place and undone later, so that a step does only local work."""

from collections.abc import Callable
from functools import partial

from .graph import Graph


class Trail:
    """A goal on a stack keeps the `mark()` of the time when it was pushed, and `undo`es to it when it is popped."""

    def __init__(self) -> None:
        self.log: list[tuple[Callable[[set[int]], None], set[int]]] = []

    def mark(self) -> int:
        return len(self.log)

    def undo(self, mark: int) -> None:
        while len(self.log) > mark:
            restore, vertices = self.log.pop()
            restore(vertices)

    def remove(self, P: set[int], vertices: set[int]) -> None:
        gone = P & vertices
        P -= gone
        self.log.append((P.update, gone))

    def add(self, P: set[int], vertices: set[int]) -> None:
        new = vertices - P
        P |= new
        self.log.append((P.difference_update, new))

    def set_adjacent(self, H: Graph, A: set[int], B: set[int], adjacent: bool) -> None:
        """Give H every edge between the disjoint sets A and B, or none."""
        change = self.add if adjacent != H.complemented else self.remove
        for side, other in (A, B), (B, A):
            for v in side:
                if not H.stored[v]:  # the vertices with no neighbour share one empty set
                    self.log.append((partial(H.stored.__setitem__, v), H.stored[v]))
                    H.stored[v] = set()
                change(H.stored[v], other)
