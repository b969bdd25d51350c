"""Graphs that live in memory: those of networkx and igraph, and NumPy and SciPy adjacency matrices.

Whoever holds such an object has imported its library already, so none is imported to recognise one.
"""

from __future__ import annotations

import sys
from collections.abc import Hashable, Iterable, Mapping, Sequence
from fractions import Fraction
from numbers import Rational
from typing import TYPE_CHECKING, Any, NamedTuple

from gmpy2 import mpq

from exactwalk._errors import InputError
from exactwalk._formats.messages import Fault, counted, quoted
from exactwalk._formats.values import check_limits, weight_from
from exactwalk._graph import Graph

if TYPE_CHECKING:
    import networkx as nx
    from numpy.typing import ArrayLike

    Weights = str | Mapping[Any, Any] | ArrayLike | Iterable[Any] | None


class _Parts(NamedTuple):
    names: Sequence[Hashable]
    edges: Iterable[tuple[int, int]]
    attributes: Iterable[Mapping[Any, object]] | None
    """Those of each vertex in turn. A matrix has none."""


def as_graph(G: object, weight: Weights = None) -> Graph:
    """The simple undirected graph under `G`.

    A networkx graph keeps its nodes, in their own order, as names. The vertices of an igraph graph, or of a NumPy or
    SciPy matrix, are their indices; any entry but 0 is an edge. `weight` is the name of a vertex attribute, a mapping
    from vertices, or a sequence in their order, and must cover them all. A float stands for its shortest decimal.
    """
    try:
        parts = _parts(G)
        check_limits(len(parts.names), 0)
        graph = Graph.from_edges(parts.names, parts.edges, None if weight is None else _weights(parts, weight))
        check_limits(graph.n, graph.m)
    except Fault as fault:
        raise InputError(str(fault)) from None
    return graph


def _is_a(value: object, library: str, *classes: str) -> bool:
    return any(isinstance(value, getattr(sys.modules.get(library), name, ())) for name in classes)


def _parts(G: Any) -> _Parts:
    if _is_a(G, "igraph", "Graph"):
        return _Parts(range(G.vcount()), G.get_edgelist(), (vertex.attributes() for vertex in G.vs))
    if _is_a(G, "numpy", "ndarray") or _is_a(G, "scipy.sparse", "sparray", "spmatrix"):
        return _matrix_parts(G)
    if isinstance(G, type) or not (hasattr(G, "adj") and hasattr(G, "nodes")):
        kinds = "a networkx graph, an igraph graph, or a NumPy or SciPy adjacency matrix"
        raise Fault(f"expected {kinds}, not {quoted(type(G).__name__)}")
    index = {name: v for v, name in enumerate(G)}
    return _Parts(list(index), ((index[u], index[v]) for u, v in G.edges()), (G.nodes[name] for name in index))


def _matrix_parts(matrix: Any) -> _Parts:
    import numpy as np

    if len(matrix.shape) != 2 or matrix.shape[0] != matrix.shape[1]:
        raise Fault(f"an adjacency matrix is square, and this array has the shape {matrix.shape}")
    if matrix.dtype.kind not in "biuf":
        raise Fault(f"an adjacency matrix holds real numbers or booleans, not {quoted(matrix.dtype)}")
    check_limits(matrix.shape[0], 0)
    if isinstance(matrix, np.ndarray):
        entries = np.asarray(np.ma.filled(matrix, 0))
        rows, columns = entries.nonzero()
    else:
        # A sparse matrix may store zeros, and entries that cancel. The copy keeps the caller's as it was.
        stored = matrix.tocoo(copy=True)
        stored.sum_duplicates()
        stored.eliminate_zeros()
        entries, rows, columns = stored.data, stored.row, stored.col
    if not np.isfinite(entries).all():
        raise Fault("the adjacency matrix holds NaN or infinity; put 0 where there is no edge")
    check_limits(0, len(rows) // 2 - matrix.shape[0])
    return _Parts(range(matrix.shape[0]), zip(rows.tolist(), columns.tolist(), strict=True), None)


def _weights(parts: _Parts, weight: Any) -> list[mpq]:
    names = parts.names
    if hasattr(weight, "keys"):  # a dict, or a pandas Series, which goes by its index
        values = [_entry(weight, name, name, "weight") for name in names]
    elif _is_a(weight, "networkx.classes.reportviews", "NodeDataView", "DiDegreeView"):  # pairs, as from G.degree
        return _weights(parts, dict(weight))
    elif isinstance(weight, str | bytes | tuple | frozenset) or not isinstance(weight, Iterable):
        values = _attribute(parts, weight)
    else:
        values = _in_order(weight, len(names))
    return [_exact(value, name) for name, value in zip(names, values, strict=True)]


def _attribute(parts: _Parts, key: Any) -> list[object]:
    """Anything hashable can name an attribute. A tuple that names none is a sequence of weights."""
    rows = None if parts.attributes is None else list(parts.attributes)
    if isinstance(key, tuple) and not (all(isinstance(k, Hashable) for k in key) and any(key in r for r in rows or ())):
        return _in_order(key, len(parts.names))
    if rows is None:
        raise Fault(f"a matrix has no attribute {quoted(key)}; give the weights as a dict or an array")
    what = f"attribute {quoted(key)}"
    return [_entry(row, key, name, what) for name, row in zip(parts.names, rows, strict=True)]


def _entry(mapping: Any, key: Hashable, node: Hashable, what: str) -> object:
    # Asking first keeps a defaultdict as it was.
    if key not in mapping:
        raise Fault(f"node {quoted(node)} has no {what}")
    return mapping[key]


def _in_order(weights: Any, n: int) -> list[object]:
    if isinstance(weights, set) or getattr(weights, "ndim", 1) != 1:
        raise Fault("the weights must be a dict, or a flat sequence in the order of the vertices")
    if len(values := list(weights)) != n:
        raise Fault(f"there are {counted(len(values), 'weight')} for {counted(n, 'vertex', 'vertices')}")
    return values


def _exact(value: object, node: Hashable) -> mpq:
    if _is_a(value, "numpy", "bool_"):
        value = bool(value)
    if isinstance(value, Rational):
        if value < 0:
            raise Fault(f"node {quoted(node)} has a negative weight")
        return mpq(int(value.numerator), int(value.denominator))
    try:
        return weight_from(str(value))
    except Fault as fault:
        raise Fault(f"node {quoted(node)}: {fault}") from None


def to_networkx(graph: Graph) -> nx.Graph:
    """The graph on its names. Any weights become the node attribute `weight`, each an int or a Fraction."""
    import networkx as nx

    names = graph.names
    G = nx.Graph()
    G.add_nodes_from(names)
    G.add_edges_from((names[u], names[v]) for u, v in graph.edges())
    if graph.weights is not None:
        for name, weight in zip(names, graph.weights, strict=True):
            value = Fraction(int(weight.numerator), int(weight.denominator))
            G.nodes[name]["weight"] = value.numerator if value.denominator == 1 else value
    return G
