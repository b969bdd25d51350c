"""A graph as the lines of each format."""

from __future__ import annotations

import re
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from functools import partial
from html import escape

from exactwalk._formats import graph6
from exactwalk._formats.catalog import MARKS
from exactwalk._formats.source import MAX_BYTES
from exactwalk._graph import Graph

Labels = Sequence[str]


@dataclass(frozen=True)
class Writer:
    lines: Callable[[Graph, Labels], Iterator[str]]
    first: int | None = None
    """The number of the first vertex, in a format that has no names."""
    names: str = r"[^\x00-\x1f\x7f-\x9f\ud800-\udfff\ufffe\uffff]+"
    """The pattern of a name that the format can hold."""
    weights: bool = False
    edges_only: bool = False
    max_vertices: int | None = None
    """For a format whose size is quadratic: the most that can be read back."""


def _dimacs(graph: Graph, _: Labels) -> Iterator[str]:
    yield f"p edge {graph.n} {graph.m}"
    yield from (f"n {v} {weight}" for v, weight in enumerate(graph.weights or (), 1))
    yield from (f"e {u + 1} {v + 1}" for u, v in graph.edges())


def _pace(graph: Graph, _: Labels) -> Iterator[str]:
    yield f"p tw {graph.n} {graph.m}"
    yield from (f"{u + 1} {v + 1}" for u, v in graph.edges())


def _matrix_market(graph: Graph, _: Labels) -> Iterator[str]:
    yield "%%MatrixMarket matrix coordinate pattern symmetric"
    yield f"{graph.n} {graph.n} {graph.m}"
    yield from (f"{v + 1} {u + 1}" for u, v in graph.edges())


def _metis(graph: Graph, _: Labels) -> Iterator[str]:
    yield f"{graph.n} {graph.m}" + (" 10" if graph.weights else "")
    for v, row in enumerate(graph.neighbors):
        yield " ".join(([str(graph.weights[v])] if graph.weights else []) + [str(u + 1) for u in row])


def _matrix(graph: Graph, _: Labels) -> Iterator[str]:
    for row in graph.neighbors:
        entries = ["0"] * graph.n
        for u in row:
            entries[u] = "1"
        yield " ".join(entries)


def _pairs(graph: Graph) -> Iterator[tuple[int, int]]:
    """The edges, and a loop for each isolated vertex, which is the only way an edge list can name one."""
    yield from graph.edges()
    yield from ((v, v) for v, row in enumerate(graph.neighbors) if not row)


def _edge_list(graph: Graph, labels: Labels) -> Iterator[str]:
    yield MARKS["edgelist"]
    yield from (f"{labels[u]} {labels[v]}" for u, v in _pairs(graph))


def _delimited(delimiter: str, graph: Graph, labels: Labels) -> Iterator[str]:
    cells = [label if re.fullmatch(r"[\w-]+", label) else '"' + label.replace('"', '""') + '"' for label in labels]
    yield f"Source{delimiter}Target"
    # A name such as `a;b` that stood only in the second column would look like a list of neighbours.
    listlike = [2 if re.search("[,;|]", label) else " " in label for label in labels]
    pairs = ((v, u) if listlike[v] > listlike[u] else (u, v) for u, v in _pairs(graph))
    yield from (f"{cells[u]}{delimiter}{cells[v]}" for u, v in pairs)


def _adjacency_lists(graph: Graph, labels: Labels) -> Iterator[str]:
    yield MARKS["adjlist"]
    for v, row in enumerate(graph.neighbors):
        yield " ".join([labels[v], *(labels[u] for u in row if u > v)])


def _gml(graph: Graph, labels: Labels) -> Iterator[str]:
    yield "graph ["
    for v, label in enumerate(labels):
        text = re.sub(r'[^ -~]|["&]', lambda found: f"&#{ord(found[0])};", label)
        weight = ""
        if graph.weights:
            value = graph.weights[v]
            weight = f" weight {value}" if value.denominator == 1 and value < 2**31 else f' weight "{value}"'
        yield f'  node [ id {v} label "{text}"{weight} ]'
    yield from (f"  edge [ source {u} target {v} ]" for u, v in graph.edges())
    yield "]"


def _xml_weight_type(graph: Graph) -> str:
    return "long" if all(weight.denominator == 1 and weight < 2**63 for weight in graph.weights or ()) else "string"


def _graphml(graph: Graph, labels: Labels) -> Iterator[str]:
    ids = [escape(label) for label in labels]
    yield '<?xml version="1.0" encoding="UTF-8"?>'
    yield '<graphml xmlns="http://graphml.graphdrawing.org/xmlns">'
    if graph.weights:
        yield f'  <key id="weight" for="node" attr.name="weight" attr.type="{_xml_weight_type(graph)}"/>'
    yield '  <graph edgedefault="undirected">'
    for v, name in enumerate(ids):
        rest = f'><data key="weight">{graph.weights[v]}</data></node>' if graph.weights else "/>"
        yield f'    <node id="{name}"{rest}'
    yield from (f'    <edge source="{ids[u]}" target="{ids[v]}"/>' for u, v in graph.edges())
    yield "  </graph>\n</graphml>"


def _gexf(graph: Graph, labels: Labels) -> Iterator[str]:
    ids = [escape(label) for label in labels]
    yield '<?xml version="1.0" encoding="UTF-8"?>'
    yield '<gexf xmlns="http://www.gexf.net/1.2draft" version="1.2">'
    yield '  <graph defaultedgetype="undirected">'
    if graph.weights:
        kind = _xml_weight_type(graph)
        yield f'    <attributes class="node"><attribute id="0" title="weight" type="{kind}"/></attributes>'
    yield "    <nodes>"
    for v, name in enumerate(ids):
        rest = (
            f'><attvalues><attvalue for="0" value="{graph.weights[v]}"/></attvalues></node>' if graph.weights else "/>"
        )
        yield f'      <node id="{name}" label="{name}"{rest}'
    yield "    </nodes>\n    <edges>"
    yield from (f'      <edge id="{i}" source="{ids[u]}" target="{ids[v]}"/>' for i, (u, v) in enumerate(graph.edges()))
    yield "    </edges>\n  </graph>\n</gexf>"


def _pajek(graph: Graph, labels: Labels) -> Iterator[str]:
    yield f"*Vertices {graph.n}"
    yield from (f'{v} "{label}"' for v, label in enumerate(labels, 1))
    yield "*Edges"
    yield from (f"{u + 1} {v + 1}" for u, v in graph.edges())


def _dot(graph: Graph, labels: Labels) -> Iterator[str]:
    ids = ['"' + label.replace('"', '\\"') + '"' for label in labels]
    yield "graph {"
    for v, name in enumerate(ids):
        yield f'  {name} [weight="{graph.weights[v]}"];' if graph.weights else f"  {name};"
    yield from (f"  {ids[u]} -- {ids[v]};" for u, v in graph.edges())
    yield "}"


_PLAIN = Writer.names
_WORD = rf'(?=[^\s"#%,;:|]+\Z)(?!//\Z){_PLAIN}'
_CELL = rf"(?=\S(.*\S)?\Z){_PLAIN}"

WRITERS = {
    "dimacs": Writer(_dimacs, first=1, weights=True),
    "graph6": Writer(
        lambda g, _: iter([graph6.encode_dense(g)]), first=0, max_vertices=int((12 * MAX_BYTES) ** 0.5) - 1
    ),
    "sparse6": Writer(lambda g, _: iter([graph6.encode_sparse(g)]), first=0),
    "pace": Writer(_pace, first=1),
    "mtx": Writer(_matrix_market, first=1),
    "metis": Writer(_metis, first=1, weights=True),
    "edgelist": Writer(_edge_list, names=_WORD, edges_only=True),
    "csv": Writer(partial(_delimited, ","), names=rf"(?!(Source|Target)\Z){_CELL}", edges_only=True),
    "tsv": Writer(partial(_delimited, "\t"), names=rf"(?!(Source|Target)\Z){_CELL}", edges_only=True),
    "adjlist": Writer(_adjacency_lists, names=_WORD),
    "matrix": Writer(_matrix, first=0, max_vertices=int((MAX_BYTES / 2) ** 0.5)),
    "gml": Writer(_gml, weights=True),
    "graphml": Writer(_graphml, weights=True),
    "gexf": Writer(_gexf, weights=True),
    "pajek": Writer(_pajek, names=rf'(?=[^"]+\Z){_PLAIN}'),
    "dot": Writer(_dot, names=rf"(?=[^\\]+\Z){_PLAIN}", weights=True),
}
