"""Cliques and stable sets."""

from __future__ import annotations

from typing import TYPE_CHECKING

from exactwalk._api.asking import Method, ask, whole
from exactwalk._questions.asked import Question

if TYPE_CHECKING:
    import networkx as nx

    from exactwalk._result import Result


def decide(
    G: nx.Graph, k: int, *, method: Method = "auto", time_limit: float | None = None, seed: int = 0, jobs: int = 1
) -> Result:
    """Is there a clique of size k, that is, k pairwise adjacent nodes?

    `yes` shows the clique, and `no` carries a certificate. The default method is complete, and takes exponential time
    in the worst case; `walk` and `paper` stop at what one Theorem 1 certificate can settle. Past `time_limit` seconds
    the result is `undecided`, with certified bounds. `jobs` processes share a long split proof.

    >>> import networkx as nx
    >>> decide(nx.cycle_graph(5), 3)
    <Result NO: the graph has no clique of size 3>
    """
    return ask(G, Question("decide", whole("k", k, least=0)), None, method, time_limit, seed, jobs)


def max_clique(
    G: nx.Graph,
    *,
    weight: str | None = None,
    method: Method = "auto",
    time_limit: float | None = None,
    seed: int = 0,
    jobs: int = 1,
) -> Result:
    """A largest clique, with a certificate that there is none larger. The options and the cost are as in `decide`.

    `weight` names a node attribute with a non-negative number; the clique is then a heaviest one.

    >>> import networkx as nx
    >>> max_clique(nx.lollipop_graph(3, 2)).clique
    [0, 1, 2]
    """
    return ask(G, Question("clique", weighted=weight is not None), weight, method, time_limit, seed, jobs)


def max_stable_set(
    G: nx.Graph,
    *,
    weight: str | None = None,
    method: Method = "auto",
    time_limit: float | None = None,
    seed: int = 0,
    jobs: int = 1,
) -> Result:
    """A largest, or heaviest, set of pairwise non-adjacent nodes: `max_clique` in the complement."""
    return ask(G, Question("stable", weighted=weight is not None), weight, method, time_limit, seed, jobs)
