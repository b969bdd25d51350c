"""Cliques and stable sets."""

from __future__ import annotations

from typing import TYPE_CHECKING

from exactwalk._api.asking import Method, ask, whole
from exactwalk._questions.asked import Question

if TYPE_CHECKING:
    import networkx as nx

    from exactwalk._formats.objects import Weights
    from exactwalk._result import Result


def decide(
    G: nx.Graph,
    k: int,
    *,
    method: Method = "auto",
    time_limit: float | None = None,
    seed: int = 0,
    jobs: int = 1,
    all_rounds: bool = False,
) -> Result:
    """Decide whether a graph has a clique of size k, that is, k nodes that are all adjacent to one another.

    The default method always answers, given time, and takes exponential time in the worst case.

    Parameters
    ----------
    G : networkx or igraph graph, or a NumPy or SciPy adjacency matrix
        Directions and loops are ignored.
    k : int
        The size of the clique, 0 or more.
    method : {"auto", "walk", "paper"}
        `auto` uses whatever finds a proof soonest. `walk` and `paper` stop at what one certificate of Theorem 1 in
        [1] can settle, and `paper` runs the published algorithms, with no floating point.
    time_limit : float, optional
        Seconds after which the result is `undecided`, with certified bounds on the clique number.
    seed : int
        The same graph and seed give the same certificate, for any `jobs`.
    jobs : int
        The number of threads that share a long proof.
    all_rounds : bool
        With `method="paper"`, a YES waits for all T rounds of Algorithm 5, as published.

    Returns
    -------
    Result
        Its status is `yes`, with the nodes in `clique`, or `no`, or `undecided`. `certificate` holds the proof.

    Raises
    ------
    InputError
        If G is not a graph, or another argument is out of range.

    Examples
    --------
    >>> import networkx as nx
    >>> decide(nx.cycle_graph(5), 3)
    <Result NO: the graph has no clique of size 3>

    References
    ----------
    [1] Ahmadi, Kothari and Tang, "A Polynomial-Time Algorithm for Coloring Perfect Graphs Based on Walk Counting".
    """
    return ask(G, Question("decide", whole("k", k, least=0)), None, method, time_limit, seed, jobs, all_rounds)


def max_clique(
    G: nx.Graph,
    *,
    weight: Weights | None = None,
    method: Method = "auto",
    time_limit: float | None = None,
    seed: int = 0,
    jobs: int = 1,
    all_rounds: bool = False,
) -> Result:
    """Find a largest set of nodes that are all adjacent to one another, and prove that there is none larger.

    This takes exponential time in the worst case. The proof is one walk certificate [1] wherever that is cheap, and
    otherwise a search tree with colourings [2] and conflicts among their classes [3] at its nodes.

    Parameters
    ----------
    G : networkx or igraph graph, or a NumPy or SciPy adjacency matrix
        Directions and loops are ignored.
    weight : str, dict or array, optional
        The name of a node attribute, a dict from nodes to weights, or the weights in the order of the nodes. They must
        not be negative, and are taken exactly. The clique is then a heaviest one.
    method, time_limit, seed, jobs, all_rounds
        As in `decide`.

    Returns
    -------
    Result
        Its status is `optimal` or `undecided`. `clique` is the best clique found, and `certificate` proves that the
        optimum lies from `lower` to `upper`.

    Raises
    ------
    InputError
        If G is not a graph, a weight is not a number of 0 or more, or weights are given with `method="paper"`.

    Examples
    --------
    >>> import networkx as nx
    >>> max_clique(nx.lollipop_graph(3, 2)).clique
    [0, 1, 2]
    >>> max_clique(nx.path_graph("abc"), weight={"a": 1, "b": 2, "c": 4}).clique
    ['b', 'c']

    References
    ----------
    [1] Ahmadi, Kothari and Tang, "A Polynomial-Time Algorithm for Coloring Perfect Graphs Based on Walk Counting".
    [2] Tomita and Seki, "An efficient branch-and-bound algorithm for finding a maximum clique", DMTCS 2003.
    [3] Li and Quan, "An efficient branch-and-bound algorithm based on MaxSAT for the maximum clique problem",
        AAAI 2010.
    """
    return ask(G, Question("clique", weighted=weight is not None), weight, method, time_limit, seed, jobs, all_rounds)


def max_stable_set(
    G: nx.Graph,
    *,
    weight: Weights | None = None,
    method: Method = "auto",
    time_limit: float | None = None,
    seed: int = 0,
    jobs: int = 1,
    all_rounds: bool = False,
) -> Result:
    """Find a largest set of nodes of which no two are adjacent, and prove that there is none larger.

    Such a stable, or independent, set is a clique of the complement. The complement of a large sparse graph is never
    built: the graph is shrunk by local reductions [1] instead. This takes exponential time in the worst case.

    Parameters
    ----------
    G : networkx or igraph graph, or a NumPy or SciPy adjacency matrix
        Directions and loops are ignored.
    weight : str, dict or array, optional
        As in `max_clique`. The stable set is then a heaviest one.
    method, time_limit, seed, jobs, all_rounds
        As in `decide`.

    Returns
    -------
    Result
        Its status is `optimal` or `undecided`. `stable_set` is the best set found, and `certificate` proves that the
        optimum lies from `lower` to `upper`.

    Raises
    ------
    InputError
        If G is not a graph, a weight is not a number of 0 or more, or weights are given with `method="paper"`.

    Examples
    --------
    >>> import networkx as nx
    >>> max_stable_set(nx.petersen_graph())
    <Result OPTIMAL: the stability number is 4>

    References
    ----------
    [1] Akiba and Iwata, "Branch-and-reduce exponential/FPT algorithms in practice: a case study of vertex cover",
        Theoretical Computer Science 609, 2016.
    """
    return ask(G, Question("stable", weighted=weight is not None), weight, method, time_limit, seed, jobs, all_rounds)
