"""The five algorithms on networkx graphs. Vertices are numbered in the graph's own order."""

from __future__ import annotations

from collections.abc import Callable, Hashable, Iterable, Iterator
from functools import cache, partial
from numbers import Integral, Rational
from typing import TYPE_CHECKING

from gmpy2 import mpq

from exactwalk._errors import InputError
from exactwalk._graph import Graph, Masks, mask_of, members
from exactwalk.paper import _counting, _decision, _reductions
from exactwalk.paper._counting import SIZE_LIMIT
from exactwalk.paper._decision import Round
from exactwalk.paper._oracle import Answer, WalkOracle

if TYPE_CHECKING:
    import networkx as nx

    Oracle = Callable[[nx.Graph, int], bool]


def count_walks(
    a: Iterable[Iterable[Rational | int]], t_hat: int, *, literal: bool = False, size_limit: int = SIZE_LIMIT
) -> tuple[mpq, list[mpq]]:
    """Algorithm 4: the walk count ratio β and the walk count vector x of a weighted graph.

    With ψ_T(i) = (A^T)_ii, β is the largest ψ_{2T̂+1}(i) / ψ_{2T̂}(i), and x is the row of A^T̂ for the first vertex i
    that has it. This takes O(n³ log T̂) operations on numbers that are about 2T̂ times as long as those of A.

    Parameters
    ----------
    a : rows of integers or fractions
        The symmetric weighted adjacency matrix A.
    t_hat : int
        T̂, at least 1.
    literal : bool
        Follow the paper's recurrence, in O(n³T̂) operations, in place of fast powering. The result is the same.
    size_limit : int
        The bits that the counts may take in all.

    Returns
    -------
    (mpq, list of mpq)
        β and x.

    Raises
    ------
    InputError
        If `a` holds a float, or is not square, not symmetric or zero; or if `t_hat` is no positive integer.
    SizeLimitError
        Before counts that could pass `size_limit`.

    Examples
    --------
    >>> count_walks([[2, 1], [1, 1]], 1)
    (mpq(13,5), [mpq(2,1), mpq(1,1)])

    References
    ----------
    Ahmadi, Kothari and Tang, A Polynomial-Time Algorithm for Coloring Perfect Graphs Based on Walk Counting,
    Algorithm 4 and Lemmas 6 and 7.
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


def decision_rounds(
    G: nx.Graph, k: int, *, rounded: bool = True, early_stop: bool = False, size_limit: int = SIZE_LIMIT
) -> Iterator[Round]:
    """Algorithm 5, one round at a time.

    Each round counts the walks of a weighted graph by Algorithm 4, and then answers NO or updates the weights. If the
    last round `refutes`, G has no clique of size k. Otherwise the answer is YES, which is valid only when χ(G) = ω(G).
    There are up to T = O(k²n⁶ log n) rounds.

    Parameters
    ----------
    G : graph
        On at most 512 nodes.
    k : int
        From 2 to the number of nodes.
    rounded : bool
        Keep the numbers on the dyadic grid of docs/rounding.md. Otherwise they grow about 2T̂-fold in length each round.
    early_stop : bool
        End with the first round that proves k − 1 colours to be too few, which then has `needs_k_colors` set.
        Otherwise a YES takes all T rounds, as published.
    size_limit : int
        The bits that the unrounded counts of one round may take in all.

    Returns
    -------
    iterator of Round
        Each has `t`, the weights `w` and `p`, `beta`, `x`, `threshold`, `refutes` and `needs_k_colors`.

    Raises
    ------
    InputError
        If k is out of range.
    SizeLimitError
        If G is too large, or before an unrounded round that could pass `size_limit`.

    Examples
    --------
    >>> import networkx as nx
    >>> *_, last = decision_rounds(nx.cycle_graph(6), 3)
    >>> last.t, last.refutes
    (25, True)
    >>> [(one.t, one.needs_k_colors) for one in decision_rounds(nx.cycle_graph(6), 2, early_stop=True)]
    [(1, True)]

    References
    ----------
    Ahmadi, Kothari and Tang, A Polynomial-Time Algorithm for Coloring Perfect Graphs Based on Walk Counting,
    Algorithm 5 and Theorem 12.
    """
    given = _decision.instance(_asked(G, k), int(k))
    return _decision.rounds(given, rounded=rounded, early_stop=early_stop, size_limit=size_limit)


def has_clique(G: nx.Graph, k: int, *, all_rounds: bool = False) -> bool:
    """The answer of Algorithm 5 on the grid: does G have a clique of size k?

    False is always right, and True is right when χ(G) = ω(G). A run stops as soon as k − 1 colours are proved too few,
    provided that Algorithm 1 then finds a clique. So the answer is the published one on every graph.

    Parameters
    ----------
    G : graph
        On at most 512 nodes.
    k : int
        From 2 to the number of nodes.
    all_rounds : bool
        Never stop early, so that True takes all T = O(k²n⁶ log n) rounds.

    Returns
    -------
    bool

    Raises
    ------
    InputError
        If k is out of range.
    SizeLimitError
        If G is too large.

    Examples
    --------
    >>> import networkx as nx
    >>> has_clique(nx.bull_graph(), 3), has_clique(nx.cycle_graph(5), 3)
    (True, False)

    References
    ----------
    Ahmadi, Kothari and Tang, A Polynomial-Time Algorithm for Coloring Perfect Graphs Based on Walk Counting,
    Algorithm 5 and Theorem 12.
    """
    return WalkOracle(all_rounds=all_rounds).has_clique(_asked(G, k), int(k))


def max_clique(G: nx.Graph, oracle: Oracle = has_clique) -> list[Hashable]:
    """Algorithm 1: a maximum clique, from an oracle that decides whether there is one of a given size.

    A binary search finds ω. Then each node in turn is deleted if a clique of that size remains. That is n + log n
    questions.

    Parameters
    ----------
    G : graph
    oracle : function
        `oracle(H, k)` says whether the graph H, on the nodes 0 to n − 1, has a clique of size k, where 2 ≤ k ≤ n. Its
        NO is trusted. The default is Algorithm 5.

    Returns
    -------
    list of nodes

    Raises
    ------
    NotPerfectError
        After a false YES, which Algorithm 5 gives only on imperfect graphs. No false YES leads to a wrong result.

    Examples
    --------
    >>> import networkx as nx
    >>> max_clique(nx.bull_graph())
    [0, 1, 2]

    References
    ----------
    Ahmadi, Kothari and Tang, A Polynomial-Time Algorithm for Coloring Perfect Graphs Based on Walk Counting,
    Algorithm 1.
    """
    graph = _graph(G)
    return [graph.names[v] for v in _over(oracle, partial(_reductions.max_clique, graph.masks()))]


def hitting_stable_set(
    G: nx.Graph, cliques: Iterable[Iterable[Hashable]], oracle: Oracle = has_clique
) -> list[Hashable]:
    """Algorithm 2: a stable set that meets each of the given maximum cliques.

    Each node is replaced by one copy for each clique that holds it, and Algorithm 1 finds a largest stable set of the
    copies. For m cliques the oracle is asked about graphs on up to mω nodes.

    Parameters
    ----------
    G : graph
    cliques : iterable of iterables of nodes
        Maximum cliques of G.
    oracle : function
        As in `max_clique`.

    Returns
    -------
    list of nodes

    Raises
    ------
    InputError
        If one of `cliques` is not a maximum clique of G.
    NotPerfectError
        If no such set is found. A perfect graph has one.

    Examples
    --------
    >>> import networkx as nx
    >>> hitting_stable_set(nx.path_graph(4), [(0, 1), (1, 2), (2, 3)])
    [1, 3]

    References
    ----------
    Ahmadi, Kothari and Tang, A Polynomial-Time Algorithm for Coloring Perfect Graphs Based on Walk Counting,
    Algorithm 2 and Proposition 3.
    """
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
    algorithm = partial(_reductions.hitting_stable_set, masks, [clique for clique in chosen if clique])
    return [graph.names[v] for v in _over(oracle, algorithm)]


def color(G: nx.Graph, oracle: Oracle = has_clique) -> list[list[Hashable]]:
    """Algorithm 3: a colouring with ω(G) colours, and so a minimum one.

    Each class is a stable set that meets every maximum clique of what is left. Algorithm 2 finds it from at most n of
    them. Over Algorithm 5 this is practical on up to about six nodes.

    Parameters
    ----------
    G : graph
    oracle : function
        As in `max_clique`.

    Returns
    -------
    list of lists of nodes
        The colour classes.

    Raises
    ------
    NotPerfectError
        If a step fails that cannot fail on a perfect graph.

    Examples
    --------
    >>> import networkx as nx
    >>> color(nx.path_graph("abc"))
    [['b'], ['a', 'c']]

    References
    ----------
    Ahmadi, Kothari and Tang, A Polynomial-Time Algorithm for Coloring Perfect Graphs Based on Walk Counting,
    Algorithm 3 and Proposition 4.
    """
    graph = _graph(G)
    return [[graph.names[v] for v in stable] for stable in _over(oracle, partial(_reductions.color, graph.masks()))]


def _graph(G: nx.Graph) -> Graph:
    from exactwalk._formats import as_graph

    return as_graph(G)


def _asked(G: nx.Graph, k: int) -> Masks:
    """The graph, if Algorithm 5 takes it with this k."""
    graph = _graph(G)
    if not isinstance(k, Integral) or not 2 <= k <= graph.n:
        raise InputError(f"Algorithm 5 needs an integer k from 2 to n = {graph.n}, not {k!r}")
    _decision.require_few_vertices(graph.n)
    return graph.masks()


def _over(oracle: Oracle, algorithm: Callable[[_reductions.Oracle], Answer]) -> Answer:
    return WalkOracle().drive(algorithm) if oracle is has_clique else algorithm(_on_masks(oracle))


def _on_masks(oracle: Oracle) -> _reductions.Oracle:
    """The user's oracle, asked no question twice."""
    import networkx as nx

    @cache
    def ask(masks: Masks, k: int) -> bool:
        return bool(oracle(nx.from_dict_of_lists(dict(enumerate(map(members, masks)))), k))

    return lambda masks, k: ask(tuple(masks), k)
