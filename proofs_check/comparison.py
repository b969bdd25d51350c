"""Section 8: comparing the stored graph with one from elsewhere."""

from collections.abc import Iterable, Sequence
from typing import NamedTuple

from gmpy2 import mpq

from .graph import StoredGraph
from .refusals import Malformed, Rational, Rejected, quote, show


class NamedGraph(NamedTuple):
    """A graph for `check` to compare with a certificate's, vertex by vertex according to their names.

    Parameters
    ----------
    names : sequence of str
        Distinct names.
    edges : iterable of pairs of int
        Indices into `names`. Loops and repeats are ignored.
    weights : sequence of exact rationals, optional
        Such as ints or Fractions. Without them, every vertex weighs 1.
    """

    names: Sequence[str]
    edges: Iterable[tuple[int, int]]
    weights: Sequence[Rational] | None = None


def compare(stored: StoredGraph, given: NamedGraph) -> None:
    names, n, neighbours = given.names, stored.n, stored.graph.stored
    if len(names) != n:
        raise Rejected(f"the given graph has {len(names)} vertices, and the certificate's has {n}", "graph")
    index_of = {name: index for index, name in enumerate(names)}
    if len(index_of) != n or not all(isinstance(name, str) for name in names):
        raise Malformed("the given graph's names are not distinct strings")
    vertex_at = {}
    for v in range(n):
        if (name := stored.name(v)) not in index_of:
            raise Rejected(f"the given graph has no vertex named {quote(name)}", "graph")
        vertex_at[index_of[name]] = v

    seen = set()
    for i, j in given.edges:
        if i not in vertex_at or j not in vertex_at:
            raise Malformed("an edge of the given graph is not a pair of indices into its names")
        u, v = vertex_at[i], vertex_at[j]
        if v in neighbours[u]:
            seen.add(u * n + v if u < v else v * n + u)
        elif u != v:
            raise Rejected(f"only the given graph has the edge {_edge(stored, u, v)}", "graph")
    if len(seen) != stored.m:
        u, v = next((u, v) for u in range(n) for v in neighbours[u] if u < v and u * n + v not in seen)
        raise Rejected(f"only the certificate's graph has the edge {_edge(stored, u, v)}", "graph")

    if stored.weights is not None:
        weights = [1] * n if given.weights is None else given.weights
        if len(weights) != n or not all(hasattr(weight, "denominator") for weight in weights):
            raise Malformed("the given graph's weights are not one exact rational for each vertex")
        for index, v in vertex_at.items():
            weight = mpq(int(weights[index].numerator), int(weights[index].denominator))
            if weight != stored.weights[v]:
                found = f"{show(weight)} in the given graph and {show(stored.weights[v])} in the certificate"
                raise Rejected(f"vertex {quote(stored.name(v))} weighs {found}", "graph")


def _edge(stored: StoredGraph, u: int, v: int) -> str:
    return f"from {quote(stored.name(u))} to {quote(stored.name(v))}"
