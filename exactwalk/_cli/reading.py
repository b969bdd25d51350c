"""The options that say how to read a graph file, and the line that says what was read."""

from __future__ import annotations

from collections.abc import Callable
from functools import wraps
from typing import TYPE_CHECKING, Any, TypeVar

import click

if TYPE_CHECKING:
    from exactwalk._formats import Loaded

Result = TypeVar("Result")

FORMATS = (
    "dimacs, dimacs-binary, graph6, sparse6, pace, mtx, metis, edgelist, csv, tsv, adjlist, sif, lgl, sections, "
    "matrix, gml, graphml, gexf, pajek, dot, json"
)

_OPTIONS = {
    "format": click.option("--format", metavar="FORMAT", help=f"The graph's format, if not detected: {FORMATS}."),
    "header": click.option("--header/--no-header", default=None, help="Whether a table's first row is a header."),
    "delimiter": click.option("--delimiter", metavar="CHAR", help="What parts a table's columns; also tab or space."),
    "columns": click.option(
        "--columns", metavar="A,B[,C]", help="The columns of an edge's ends, by number or heading; C says yes or no."
    ),
    "comments": click.option(
        "--comments/--no-comments", default=None, help="Whether a table's lines that start with # or % are comments."
    ),
    "encoding": click.option("--encoding", metavar="NAME", help="The text encoding, such as cp1250."),
    "part": click.option("--part", metavar="NAME", help="The sheet, zipped file or Pajek network to read."),
}


def reading_options(command: Callable[..., Result]) -> Callable[..., Result]:
    """Add the reading options to a command, which gets those given as `reading`, for `read_graphs(path, **reading)`."""

    @wraps(command)
    def gathering(*args: Any, **kwargs: Any) -> Result:
        reading = {name: value for name in _OPTIONS if (value := kwargs.pop(name)) is not None}
        return command(*args, reading=reading, **kwargs)

    for option in reversed(_OPTIONS.values()):
        option(gathering)
    return gathering


def describe(loaded: Loaded) -> str:
    """One line with the format, n, m, and whatever was dropped or merged."""
    read = f"{loaded.place}: {loaded.format}, n = {loaded.graph.n}, m = {loaded.graph.m}"
    return "; ".join([read, *loaded.notices])
