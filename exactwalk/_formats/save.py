"""Writing graphs to a file or to standard output, with an account of what the format cannot hold."""

from __future__ import annotations

import bz2
import lzma
import os
import re
import sys
from collections.abc import Iterator
from contextlib import contextmanager
from itertools import islice
from typing import IO

from exactwalk._errors import InputError
from exactwalk._files import StrPath, atomic_write
from exactwalk._formats.catalog import format_implied, format_named, suffix_of
from exactwalk._formats.messages import counted, printable, quoted
from exactwalk._formats.writers import WRITERS
from exactwalk._graph import Graph


def write_graph(graph: Graph, path: StrPath, format: str | None = None) -> list[str]:
    """Write `graph` whole or not at all, in `format` or the one that `path` implies. Returns what was lost."""
    format = output_format(path, format)
    with output(path) as stream:
        return write_to(stream, graph, format)


def output_format(path: StrPath, format: str | None) -> str:
    name = os.fspath(path)
    if format is not None:
        format = format_named(format)
    else:
        format = "edgelist" if suffix_of(name) == "txt" else format_implied(name)
    if format not in WRITERS:
        cause = "the name does not imply a format" if format is None else f"{format} is read but not written"
        place = "standard output" if name == "-" else printable(name)
        raise InputError(f"{place}: {cause}; choose one with --to: {', '.join(WRITERS)}")
    assert format is not None
    return format


@contextmanager
def output(path: StrPath) -> Iterator[IO[bytes]]:
    """A stream to standard output for `-`, or else to a file that is packed as its name says."""
    name = os.fspath(path).lower()
    if name == "-":
        yield sys.stdout.buffer
        sys.stdout.buffer.flush()
        return
    try:
        with atomic_write(path) as stream:
            if name.endswith((".bz2", ".xz")):
                with bz2.BZ2File(stream, "wb") if name.endswith(".bz2") else lzma.LZMAFile(stream, "wb") as packed:
                    yield packed
            else:
                yield stream
    except BrokenPipeError:
        raise
    except OSError as error:
        raise InputError(f"{printable(os.fspath(path))}: cannot be written: {error.strerror or error}") from None


def write_to(stream: IO[bytes], graph: Graph, format: str) -> list[str]:
    writer = WRITERS[format]
    if writer.max_vertices is not None and graph.n > writer.max_vertices:
        raise InputError(f"{format} is written for at most {writer.max_vertices:,} vertices; use sparse6 or dimacs")
    if graph.n == 0 and (writer.edges_only or format in ("adjlist", "matrix")):
        raise InputError(f"{format} cannot hold a graph with no vertices; use dimacs or graph6")
    if format == "metis" and (fraction := next((w for w in graph.weights or () if w.denominator != 1), None)):
        raise InputError(f"metis holds only integer weights, not {quoted(fraction)}; use dimacs, or --no-weights")
    notices = []
    labels = graph.labels()
    if writer.first is not None:
        numbers = [str(v + writer.first) for v in range(graph.n)]
        if labels != numbers and set(labels) == set(numbers):
            graph = _renumbered(graph, [int(label) - writer.first for label in labels])
        elif labels != numbers:
            notices.append(f"{format} has no names, so the vertices are numbered from {writer.first} in their order")
    else:
        fits = re.compile(writer.names).fullmatch
        if (unfit := next((label for label in labels if not fits(label)), None)) is not None:
            labels = _respelled(labels, format)
            notices.append(f"{format} cannot hold a name such as {quoted(unfit)}, so such names are respelled with '_'")
    if graph.weights and not writer.weights:
        notices.append(f"{format} has no vertex weights, so they are lost")
    if writer.edges_only and (isolated := sum(not row for row in graph.neighbors)):
        notices.append(f"wrote {counted(isolated, 'isolated vertex as a loop', 'isolated vertices as loops')}")
    lines = writer.lines(graph, labels)
    while block := list(islice(lines, 4096)):
        stream.write(("\n".join(block) + "\n").encode())
    return notices


def _renumbered(graph: Graph, place: list[int]) -> Graph:
    order = sorted(range(graph.n), key=place.__getitem__)
    weights = None if graph.weights is None else [graph.weights[v] for v in order]
    return Graph.from_edges(range(graph.n), ((place[u], place[v]) for u, v in graph.edges()), weights)


def _respelled(labels: list[str], format: str) -> list[str]:
    """The labels, with those that the format cannot hold changed into new and distinct ones."""
    fits = re.compile(WRITERS[format].names).fullmatch
    taken = set(labels)
    result = []
    for v, label in enumerate(labels):
        if not fits(label):
            label = re.sub(r"[^\w.-]", "_", label)
            while label in taken or not fits(label):
                label += f"_{v}"
            taken.add(label)
        result.append(label)
    return result
