"""Colourings and covers by cliques."""

from __future__ import annotations

from typing import TYPE_CHECKING

from exactwalk._api.asking import Method, ask, whole
from exactwalk._questions.asked import Question

if TYPE_CHECKING:
    import networkx as nx

    from exactwalk._result import Result


def color(
    G: nx.Graph,
    *,
    colors: int | None = None,
    method: Method = "auto",
    time_limit: float | None = None,
    seed: int = 0,
    jobs: int = 1,
    all_rounds: bool = False,
) -> Result:
    """A colouring with as few colours as possible, and a proof that fewer fail.

    A *colouring* gives adjacent nodes different colours, and the least number of colours is the *chromatic number*.
    The problem is NP-hard. The default method runs until it has the optimum, so give a hard graph a `time_limit`.

    Parameters
    ----------
    G : graph
        An undirected graph with any hashable nodes.
    colors : int, optional
        Ask only whether this many colours suffice.
    method : {"auto", "walk", "paper"}
        The default uses whatever finds a proof soonest. The other two follow the paper, and are sure to finish only on
        perfect graphs.
    time_limit : float, optional
        Seconds after which the best bounds so far are returned.
    seed : int
        The same graph and seed give the same certificate.
    jobs : int
        How many cores may be used. The certificate does not depend on it.
    all_rounds : bool
        With the method `paper`, run every round of Algorithm 5, as published.

    Returns
    -------
    Result
        `status` is `optimal`, or with `colors` it is `yes` or `no`, or else it is `undecided`. `coloring` lists the
        colour classes, except after a `no`. `lower` and `upper` are the bounds that `certificate` proves. `clique` is
        the largest that was found, and may be smaller than `lower`.

    Raises
    ------
    InputError
        If `G` is not a graph that can be read, or an argument is out of range.

    Examples
    --------
    >>> import networkx as nx
    >>> color(nx.path_graph("abc")).coloring
    [['a', 'c'], ['b']]
    >>> color(nx.petersen_graph())
    <Result OPTIMAL: the chromatic number is 3>
    >>> color(nx.chvatal_graph(), colors=3)
    <Result NO: the graph cannot be coloured with 3 colours>

    References
    ----------
    .. [1] S. Held, W. Cook and E. C. Sewell, "Maximum-weight stable sets and safe lower bounds for graph coloring",
       Mathematical Programming Computation 4 (2012).
    .. [2] E. Hébrard and G. Katsirelos, "Constraint and satisfiability reasoning for graph coloring", Journal of
       Artificial Intelligence Research 69 (2020).
    """
    k = None if colors is None else whole("colors", colors, least=0)
    return ask(G, Question("color", k), None, method, time_limit, seed, jobs, all_rounds)


def clique_cover(
    G: nx.Graph,
    *,
    colors: int | None = None,
    method: Method = "auto",
    time_limit: float | None = None,
    seed: int = 0,
    jobs: int = 1,
    all_rounds: bool = False,
) -> Result:
    """A partition of the nodes into as few cliques as possible, and a proof that fewer fail.

    This is `color` in the complement, which is not built for a large sparse graph. The problem is NP-hard.

    Parameters
    ----------
    G : graph
        An undirected graph with any hashable nodes.
    colors : int, optional
        Ask only whether this many cliques suffice.
    method, time_limit, seed, jobs, all_rounds
        As for `color`.

    Returns
    -------
    Result
        As for `color`, with the cliques in `cover`, and the largest stable set that was found in `stable_set`.

    Raises
    ------
    InputError
        If `G` is not a graph that can be read, or an argument is out of range.

    Examples
    --------
    >>> import networkx as nx
    >>> clique_cover(nx.cycle_graph(7))
    <Result OPTIMAL: the clique cover number is 4>
    >>> clique_cover(nx.path_graph("abcd"), colors=2).cover
    [['a', 'b'], ['c', 'd']]

    References
    ----------
    .. [1] R. M. Karp, "Reducibility among combinatorial problems", in Complexity of Computer Computations (1972).
    """
    k = None if colors is None else whole("colors", colors, least=0)
    return ask(G, Question("cover", k), None, method, time_limit, seed, jobs, all_rounds)
