"""Reading the graph file that a certificate is compared with."""

from __future__ import annotations

import os
import re
from collections.abc import Iterator
from dataclasses import replace
from typing import Any

from gmpy2 import mpq

from exactwalk._errors import InputError
from exactwalk._formats import Loaded, read_graphs, read_one
from exactwalk._formats.catalog import suffix_of
from exactwalk._formats.messages import Fault
from exactwalk._formats.source import opened


def is_json_graph(path: str) -> bool:
    """Whether a file that is named like a certificate holds a graph instead."""
    if suffix_of(path) != "json" or not os.path.isfile(path):
        return False
    try:
        # The start settles most files, which spares reading a large certificate twice.
        with opened(path) as (source, _):
            source.extend()
            if key := re.search(rb'"(nodes|links|claim|proof)"\s*:', source.head):
                return key[1] in (b"nodes", b"links")
        read_one(path)
    except (InputError, Fault, OSError):
        return False
    return True


def graphs_to_compare(path: str, reading: dict[str, Any]) -> Iterator[Loaded | InputError]:
    """Vertex weights that cannot be read stand in the way of a claim about weights, and of no other."""
    graphs = read_graphs(path, weights=True, **reading)
    try:
        yield next(graphs)
    except InputError:
        if not os.path.isfile(path):
            raise
        loaded = read_one(path, **reading)
        yield replace(loaded, graph=replace(loaded.graph, weights=[mpq(-1)] * loaded.graph.n))
    yield from graphs
