"""What a reader found, and the simple graph made of it with an account of what was dropped or merged."""

from __future__ import annotations

from collections.abc import Hashable, Mapping, Sequence
from dataclasses import dataclass, field
from itertools import compress, pairwise
from operator import eq, le

from gmpy2 import mpq

from exactwalk._formats.messages import counted
from exactwalk._formats.values import check_limits, is_zero, typed_names, weight_from
from exactwalk._graph import Graph

MANY_EDGES = 200_000
"""From about here, sorting the edges with NumPy saves more time than importing it takes."""


@dataclass
class Draft:
    """Edge i joins `tails[i]` to `heads[i]`. Loops and repeats are still there."""

    format: str
    names: Sequence[Hashable] = ()
    tails: list[int] = field(default_factory=list)
    heads: list[int] = field(default_factory=list)
    weights: Sequence[mpq] | None = None
    directed: bool = False
    edge_weights: bool = False
    zero_weights: int = 0
    notices: list[str] = field(default_factory=list)
    layout: str = ""
    """In words, how the file was read, if that had to be worked out."""

    def note(self, notice: str) -> None:
        if notice not in self.notices:
            self.notices.append(notice)

    def drop_edge_weight(self, token: str) -> None:
        """A listed edge is an edge whatever it weighs, but the user may have meant 0 for none."""
        self.edge_weights = True
        if token[:1] in "0-.+" and is_zero(token):
            self.zero_weights += 1

    def join(self, u: int, v: int) -> None:
        self.tails.append(u)
        self.heads.append(v)

    def keep_one_direction(self) -> None:
        """For formats that list every edge from both ends, where that deserves no notice."""
        forward = list(map(le, self.tails, self.heads))
        self.tails, self.heads = list(compress(self.tails, forward)), list(compress(self.heads, forward))

    def merge_halves(self) -> None:
        """A symmetric matrix holds each edge twice by its nature. Any other is directed."""
        n = len(self.names)
        arcs = {u * n + v for u, v in zip(self.tails, self.heads, strict=True)}
        if all(v * n + u in arcs for u, v in zip(self.tails, self.heads, strict=True)):
            self.keep_one_direction()
        else:
            self.directed = True

    def name_in_order(self, written: list[str]) -> None:
        """Integers are put in order. Other names keep the order in which they first appear."""
        self.names = names = typed_names(written)
        if names is not written:
            order = sorted(range(len(written)), key=lambda v: int(written[v]))
            place = [0] * len(order)
            for rank, v in enumerate(order):
                place[v] = rank
            self.names = [names[v] for v in order]
            self.tails = [place[v] for v in self.tails]
            self.heads = [place[v] for v in self.heads]

    def weigh(self, written: Mapping[int, tuple[str, int | None]], wanted: bool) -> None:
        """Take the vertex weights, each as written and with its line. A vertex without one weighs 1."""
        if written and not wanted:
            self.notices.append("ignored the vertex weights")
        elif written:
            self.weights = weights = [mpq(1)] * len(self.names)
            for v, (token, line) in written.items():
                weights[v] = weight_from(token, line)
            if missing := len(weights) - len(written):
                self.notices.append(f"gave the weight 1 to {counted(missing, 'vertex', 'vertices')} without one")

    def finish(self) -> tuple[Graph, list[str]]:
        check_limits(len(self.names), len(self.tails) // 2)
        if len(self.tails) < MANY_EDGES:
            graph = Graph.from_edges(self.names, zip(self.tails, self.heads, strict=True), self.weights)
        else:
            graph = Graph(self.names, _sorted_neighbors(len(self.names), self.tails, self.heads), self.weights)
        check_limits(graph.n, graph.m)
        notices = []
        if self.directed:
            notices.append("ignored the directions of edges")
        if loops := sum(map(eq, self.tails, self.heads)):
            notices.append(f"dropped {counted(loops, 'loop')}")
        if repeats := len(self.tails) - loops - graph.m:
            notices.append(f"merged {counted(repeats, 'repeated or opposite edge')}")
        if self.edge_weights:
            notices.append("ignored the edge weights")
        if self.zero_weights:
            notices.append(f"kept {counted(self.zero_weights, 'edge')} of weight 0")
        return graph, notices + self.notices

    def note_open_end(self, text: str, line: int) -> None:
        """Warn if the file stops, with no line ending, at what could be the start of a longer vertex number."""
        last = text[-20:].split()[-1] if text[-1:].isdigit() else ""
        if self.heads and last == str(self.heads[-1] + 1) and int(last) * 10 <= len(self.names):
            self.notices.append(f"line {line} has no line ending, so its last number may be cut short")


def _sorted_neighbors(n: int, tails: list[int], heads: list[int]) -> list[tuple[int, ...]]:
    """The same rows as `Graph.from_edges` makes."""
    import numpy as np

    u, v = np.array(tails, dtype=np.int64), np.array(heads, dtype=np.int64)
    arcs = np.concatenate([(u * n + v)[u != v], (v * n + u)[u != v]])
    arcs.sort()
    arcs = arcs[np.diff(arcs, prepend=-1) > 0]
    bounds = np.searchsorted(arcs, np.arange(n + 1) * n).tolist()
    # The rows share one Python integer for each vertex.
    ends = tuple(np.arange(n).astype(object)[arcs % n].tolist())
    return [ends[start:stop] for start, stop in pairwise(bounds)]
