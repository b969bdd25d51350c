"""Colourings and covers by cliques."""

from __future__ import annotations

from typing import TYPE_CHECKING

from exactwalk._api.asking import Method, ask
from exactwalk._questions.asked import Question

if TYPE_CHECKING:
    import networkx as nx

    from exactwalk._result import Result


def color(
    G: nx.Graph, *, method: Method = "auto", time_limit: float | None = None, seed: int = 0, jobs: int = 1
) -> Result:
    """A partition into as few stable sets as possible, proved optimal by a clique with one node for each.

    Every perfect graph has such a pair. Where none is found the result is `undecided`, with certified bounds.

    >>> import networkx as nx
    >>> color(nx.path_graph("abc")).coloring
    [['a', 'c'], ['b']]
    """
    return ask(G, Question("color"), None, method, time_limit, seed, jobs)


def clique_cover(
    G: nx.Graph, *, method: Method = "auto", time_limit: float | None = None, seed: int = 0, jobs: int = 1
) -> Result:
    """A partition into as few cliques as possible: `color` in the complement."""
    return ask(G, Question("cover"), None, method, time_limit, seed, jobs)
