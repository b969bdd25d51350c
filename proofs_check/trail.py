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

    def set_adjacent(self, H: Graph, A: set[int], B: set[int], adjacent: bool) -> None:
        """Give H every edge between the disjoint sets A and B, or none."""
        few, many = sorted((A, B), key=len)
        for v in few:
            wrong = (H.complement() if adjacent else H).neighbours(v, many)
            _toggle(H.stored, v, wrong)
            self.log.append((partial(_toggle, H.stored, v), wrong))


def _toggle(stored: list[set[int]], v: int, others: set[int]) -> None:
    """Change each pair of v and one of the others, from an edge to a non-edge or back."""
    # The vertices with no neighbour share one empty set, which must stay empty.
    stored[v], alone = stored[v] or set(), {v}
    stored[v] ^= others
    for u in others:
        stored[u] = stored[u] or set()
        stored[u] ^= alone
