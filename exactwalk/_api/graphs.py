"""Reading a graph, and asking whether it is perfect."""

from __future__ import annotations

from typing import TYPE_CHECKING, Any

from exactwalk._api.asking import ask
from exactwalk._formats import read_one, to_networkx
from exactwalk._questions.asked import Question

if TYPE_CHECKING:
    import networkx as nx

    from exactwalk._files import StrPath
    from exactwalk._result import Result


def is_perfect(G: nx.Graph, *, time_limit: float | None = None) -> Result:
    """Does every induced subgraph have χ = ω?

    `no` carries an odd hole or antihole as its certificate. `yes` follows a complete search, which is exponential in
    the worst case, and has no certificate.
    """
    return ask(G, Question("perfect"), None, "auto", time_limit, 0, 1)


def read_graph(path: StrPath, format: str | None = None, **options: Any) -> nx.Graph:
    """The one graph in a file, as a simple undirected networkx graph. See docs/graph-files.md for the options."""
    return to_networkx(read_one(path, format, **options).graph)
