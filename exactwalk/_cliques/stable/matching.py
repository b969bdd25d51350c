"""König's theorem on a large bipartite graph: a stable set and a cover by edges and vertices, equally large.

networkx's matching recurses along each augmenting path, and its vertex cover is quadratic, so neither fits here.
"""

from __future__ import annotations

from collections.abc import Sequence

from exactwalk._budget import Budget
from exactwalk._cliques.stable.peeling import Adjacency


def two_coloring(adjacency: Adjacency, component: Sequence[int]) -> dict[int, bool] | None:
    """The side of each vertex of a connected component, or None if it has an odd cycle."""
    side, queue = {component[0]: True}, [component[0]]
    for v in queue:
        for u in adjacency[v]:
            if u not in side:
                side[u] = not side[v]
                queue.append(u)
            elif side[u] == side[v]:
                return None
    return side


def bipartite_optimum(
    adjacency: Adjacency, component: Sequence[int], budget: Budget
) -> tuple[list[int], list[list[int]]] | None:
    """A maximum stable set and a minimum clique cover of a connected component, or None if it has an odd cycle."""
    if not (side := two_coloring(adjacency, component)):
        return None
    rows = {v: sorted(adjacency[v]) for v in component if side[v]}
    mate: dict[int, int] = {}
    while True:
        budget.report("matching", len(mate) // 2)
        matched, reached = len(mate), _augment(rows, mate)
        if len(mate) == matched:
            break
    stable = [v for v in component if (v in reached) == side[v]]
    return stable, [[v, mate[v]] if v in mate else [v] for v in component if side[v] or v not in mate]


def _augment(rows: dict[int, list[int]], mate: dict[int, int]) -> set[int]:
    """Grow alternating trees from all unmatched vertices of one side, and flip one path in each tree that can."""
    queue = [v for v in rows if v not in mate]
    root, parent = {v: v for v in queue}, {}
    for v in queue:
        for u in rows[v]:
            if root[v] in mate:
                break
            if u in parent:
                continue
            parent[u] = v
            if u in mate:
                root[mate[u]] = root[v]
                queue.append(mate[u])
                continue
            end: int | None = u
            while end is not None:
                start = parent[end]
                following = mate.get(start)
                mate[start], mate[end] = end, start
                end = following
    return root.keys() | parent.keys()
