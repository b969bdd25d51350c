"""Reading a graph, and asking whether it is perfect."""

from __future__ import annotations

import logging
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

    Parameters
    ----------
    G : graph
    time_limit : float, optional
        In seconds. Past it the result is `undecided`.

    Returns
    -------
    Result
        With `odd_hole` or `odd_antihole` if the answer is `no`.

    Raises
    ------
    InputError
        If G is not a graph, or the time limit is not a number of seconds.

    Examples
    --------
    >>> import networkx as nx
    >>> is_perfect(nx.cycle_graph(5))
    <Result NO: the graph is not perfect: it has an odd hole of length 5>
    >>> is_perfect(nx.cycle_graph(6)).status
    'yes'

    References
    ----------
    Chudnovsky, Robertson, Seymour and Thomas, *The strong perfect graph theorem*, Annals of Mathematics 164 (2006).
    """
    return ask(G, Question("perfect"), None, "auto", time_limit, 0, 1)


def read_graph(path: StrPath, format: str | None = None, **options: Any) -> nx.Graph:
    """The one graph in a file, made simple and undirected.

    A layout that had to be worked out, and whatever was dropped or merged, is logged as a warning to `exactwalk`.

    Parameters
    ----------
    path : str or path
    format : str, optional
        The name of the format. By default it is worked out from the file.
    **options
        `header`, `delimiter`, `columns`, `comments` and `encoding` say how to read a table. With `weights=True`, the
        file's vertex weights become the node attribute `weight`.

    Returns
    -------
    networkx.Graph
        Its nodes have the names that the file gives them.

    Raises
    ------
    InputError
        If the file cannot be read, can be read in more than one way, or holds more than one graph.

    Examples
    --------
    >>> import pathlib, tempfile
    >>> with tempfile.TemporaryDirectory() as folder:
    ...     size = pathlib.Path(folder, "path.clq").write_text("p edge 3 2\\ne 1 2\\ne 2 3\\n")
    ...     list(read_graph(f"{folder}/path.clq").edges)
    [(1, 2), (2, 3)]

    References
    ----------
    docs/graph-files.md defines each format and option.
    """
    loaded = read_one(path, format, **options)
    if notices := [f"read as {loaded.layout}"] * bool(loaded.layout) + list(loaded.notices):
        logging.getLogger("exactwalk").warning("%s: %s", loaded.place, "; ".join(notices))
    return to_networkx(loaded.graph)
