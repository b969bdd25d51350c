"""Algorithms 1 to 3: from deciding cliques to colouring.

The oracle's NO is trusted. Its YES is not, as Algorithm 5 may give a false one on an imperfect graph, so each
algorithm tests what the paper proves of its result.
"""

from __future__ import annotations

from collections.abc import Callable, Collection, Sequence

from exactwalk._graph import Masks, complemented, induced, mask_of
from exactwalk.paper._errors import NotPerfectError

Oracle = Callable[[Masks, int], bool]
"""Whether a graph has a clique of size k. It is asked only when 2 ≤ k ≤ n."""

Hitter = Callable[[Masks, Sequence[Collection[int]], Oracle], list[int]]


def contains_clique(masks: Masks, vertices: Sequence[int], k: int, oracle: Oracle) -> bool:
    """Ask about an induced subgraph, settling here the sizes that lie outside the oracle's range."""
    if k > len(vertices):
        return False
    return k < 2 or oracle(induced(masks, vertices), k)


def clique_number(masks: Masks, oracle: Oracle) -> int:
    """Line 1 of Algorithm 1. The search starts from 1, or from 0 on the graph with no vertex."""
    lower, upper = min(1, len(masks)), len(masks)
    while lower < upper:
        k = (lower + upper + 1) // 2
        if oracle(masks, k):
            lower = k
        else:
            upper = k - 1
    return lower


def max_clique(masks: Masks, oracle: Oracle) -> list[int]:
    """Algorithm 1: a maximum clique."""
    return clique_of_size(masks, clique_number(masks, oracle), oracle)


def clique_of_size(masks: Masks, k: int, oracle: Oracle) -> list[int]:
    """The loop of Algorithm 1, for a size k that the graph is said to reach: delete each vertex that can be spared."""
    h = list(range(len(masks)))
    for v in range(len(masks)):
        without = [u for u in h if u != v]
        if contains_clique(masks, without, k, oracle):
            h = without
    kept = mask_of(h)
    if len(h) != k or any(kept & ~masks[v] != 1 << v for v in h):
        raise NotPerfectError(
            f"the graph is not perfect: the oracle said YES to a clique of size {k}, "
            f"but the {len(h)} vertices that Algorithm 1 kept are not one"
        )
    return h


def false_twins(masks: Masks, cliques: Sequence[Collection[int]]) -> tuple[list[int], list[int]]:
    """The graph G′ of Algorithm 2, and the vertex of G that each of its vertices is a copy of."""
    original = sorted(v for clique in cliques for v in clique)
    # No vertex is its own neighbour, so its copies come out non-adjacent.
    return induced(masks, original), original


def hitting_stable_set(masks: Masks, cliques: Sequence[Collection[int]], oracle: Oracle) -> list[int]:
    """Algorithm 2: a stable set that meets each of the given maximum cliques."""
    copies, original = false_twins(masks, cliques)
    # Copies of the m cliques cover G′, so a stable set of m vertices is a largest one, and meets each of them.
    # Algorithm 1 is therefore spared its binary search, whose questions would be the hardest of all.
    try:
        stable = clique_of_size(complemented(copies), len(cliques), oracle)
    except NotPerfectError:
        raise NotPerfectError(
            f"the graph is not perfect: no stable set meets all of {len(cliques)} maximum cliques"
        ) from None
    return sorted({original[copy] for copy in stable})


def color(masks: Masks, oracle: Oracle, hit: Hitter = hitting_stable_set) -> list[list[int]]:
    """Algorithm 3: the classes of a minimum colouring.

    Each class lowers ω by one, so a colouring that is returned has ω colours, perfect graph or not. The inner loop
    ends because each new clique misses a stable set that meets all the earlier ones, as in Proposition 4.
    """
    classes = []
    left = list(range(len(masks)))
    while left:
        g = induced(masks, left)
        cliques = [max_clique(g, oracle)]
        omega = len(cliques[0])
        while True:
            s = hit(g, cliques, oracle)
            rest = [v for v in range(len(g)) if v not in s]
            if not contains_clique(g, rest, omega, oracle):
                break
            cliques.append([rest[v] for v in max_clique(induced(g, rest), oracle)])
            if len(cliques[-1]) != omega:
                raise NotPerfectError(f"the graph is not perfect: the oracle gave a false YES for the size {omega}")
        classes.append([left[v] for v in s])
        left = [left[v] for v in rest]
    return classes
