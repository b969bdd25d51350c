"""The five algorithms on networkx graphs. Vertices are numbered in the graph's own order."""

from __future__ import annotations

from collections import deque
from collections.abc import Callable, Hashable, Iterable, Iterator
from functools import cache
from numbers import Integral, Rational
from typing import TYPE_CHECKING

from gmpy2 import mpq

from exactwalk._errors import InputError
from exactwalk._graph import Graph, Masks, mask_of, members
from exactwalk.paper import _counting, _decision, _reductions
from exactwalk.paper._counting import SIZE_LIMIT
from exactwalk.paper._decision import Round

if TYPE_CHECKING:
    import networkx as nx

    Oracle = Callable[[nx.Graph, int], bool]


def count_walks(
    a: Iterable[Iterable[Rational | int]], t_hat: int, *, literal: bool = False, size_limit: int = SIZE_LIMIT
) -> tuple[mpq, list[mpq]]:
    """Algorithm 4: the walk count ratio β and the walk count vector x of a symmetric rational matrix.

    `literal` follows the paper's recurrence in place of fast powering, with the same result. Where several vertices
    have the largest ratio, x belongs to the first. Raises `SizeLimitError` if the counts could pass `size_limit` bits.

    >>> count_walks([[2, 1], [1, 1]], 1)
    (mpq(13,5), [mpq(2,1), mpq(1,1)])
    """
    rows = [list(row) for row in a]
    if not all(isinstance(entry, Rational) for row in rows for entry in row):
        raise InputError("the weights must be integers or fractions, not floats")
    matrix = [[mpq(int(entry.numerator), int(entry.denominator)) for entry in row] for row in rows]
    if matrix != [list(column) for column in zip(*matrix, strict=False)] or not any(map(any, matrix)):
        raise InputError("the matrix must be square, symmetric and not zero")
    if not isinstance(t_hat, Integral) or t_hat < 1:
        raise InputError(f"t_hat must be a positive integer, not {t_hat!r}")
    _counting.require_room(matrix, int(t_hat), size_limit)
    return (_counting.count_literally if literal else _counting.count_by_powering)(matrix, int(t_hat))


def decision_rounds(G: nx.Graph, k: int, *, rounded: bool = True, size_limit: int = SIZE_LIMIT) -> Iterator[Round]:
    """Algorithm 5, one round at a time, for 2 ≤ k ≤ n.

    If the last round `refutes`, G has no clique of size k. Otherwise all T rounds have run and the answer is YES,
    which is valid only when χ(G) = ω(G).

    With `rounded`, the numbers stay on the dyadic grid of docs/rounding.md. Without it they grow about 2T̂-fold in
    length each round, and `SizeLimitError` is raised before a round whose counts could pass `size_limit` bits.
    """
    graph = _graph(G)
    if not isinstance(k, Integral) or not 2 <= k <= graph.n:
        raise InputError(f"Algorithm 5 needs an integer k from 2 to n = {graph.n}, not {k!r}")
    _decision.require_few_vertices(graph.n)
    return _decision.rounds(_decision.instance(graph.masks(), int(k)), rounded=rounded, size_limit=size_limit)


def has_clique(G: nx.Graph, k: int) -> bool:
    """The answer of Algorithm 5 on the grid. False is always right. True takes T rounds, and needs χ(G) = ω(G)."""
    return not deque(decision_rounds(G, k), maxlen=1)[0].refutes


def max_clique(G: nx.Graph, oracle: Oracle = has_clique) -> list[Hashable]:
    """Algorithm 1: a maximum clique.

    `oracle(H, k)` says whether the graph H, on the nodes 0 to n − 1, has a clique of size k, where 2 ≤ k ≤ n. Its NO
    is trusted. A false YES, which Algorithm 5 gives only on imperfect graphs, may raise `NotPerfectError`, but never
    leads to a wrong result.
    """
    graph = _graph(G)
    return [graph.names[v] for v in _reductions.max_clique(graph.masks(), _on_masks(oracle))]


def hitting_stable_set(
    G: nx.Graph, cliques: Iterable[Iterable[Hashable]], oracle: Oracle = has_clique
) -> list[Hashable]:
    """Algorithm 2: a stable set that meets each of the given maximum cliques, or `NotPerfectError`."""
    graph = _graph(G)
    masks, ask = graph.masks(), _on_masks(oracle)
    number = {name: v for v, name in enumerate(graph.names)}
    try:
        chosen = [{number[name] for name in clique} for clique in cliques]
    except KeyError as error:
        raise InputError(f"{error} is not a node of the graph") from None
    for place, clique in enumerate(chosen):
        larger = _reductions.contains_clique(masks, range(graph.n), len(clique) + 1, ask)
        if larger or any(mask_of(clique) & ~masks[v] != 1 << v for v in clique):
            raise InputError(f"cliques[{place}] is not a maximum clique, according to the oracle")
    return [graph.names[v] for v in _reductions.hitting_stable_set(masks, [c for c in chosen if c], ask)]


def color(G: nx.Graph, oracle: Oracle = has_clique) -> list[list[Hashable]]:
    """Algorithm 3: the classes of a colouring with ω(G) colours, or `NotPerfectError`."""
    graph = _graph(G)
    return [[graph.names[v] for v in stable] for stable in _reductions.color(graph.masks(), _on_masks(oracle))]


def _graph(G: nx.Graph) -> Graph:
    from exactwalk._formats import as_graph

    return as_graph(G)


def _on_masks(oracle: Oracle) -> _reductions.Oracle:
    """The user's oracle, asked no question twice."""
    import networkx as nx

    @cache
    def ask(masks: Masks, k: int) -> bool:
        return bool(oracle(nx.from_dict_of_lists(dict(enumerate(map(members, masks)))), k))

    return lambda masks, k: ask(tuple(masks), k)
