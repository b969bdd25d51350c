"""Fuzz targets for the three readers of graph files."""

import bz2
import gzip
import lzma
import os
from contextlib import suppress
from pathlib import Path

import networkx as nx

from exactwalk import InputError, _formats
from exactwalk._formats.catalog import SUFFIXES, format_implied
from proofs_check import NamedGraph
from proofs_check.graph_files import FORMATS, read_graphs
from proofs_check.refusals import Refusal
from proofs_check.settings import Settings, limits_with
from tests.checker.builder import Graph, certificate, changed, encoded, examples

from .common import LIMITS, RELEASED, Target, proved_code, sampled

SETTINGS = Settings(limits_with(LIMITS))
LONGEST_SEED = 4500

CHECKER_GRAPHS = [
    b"c a path\np edge 3 2\nn 1 3/2\nn 2 0.5\ne 1 2\ne 2 3 7\n",
    b">>graph6<<Dhc\r\nA_\n",
    b"# a path\na b 1.5\nb c 2\n",
    b"1 2\n2 3\n",
    "p edge 2 1\ne 1 2\n".encode("utf-16"),
    gzip.compress(b"Dhc\n", mtime=0),
]
OTHER_GRAPHS = [
    b":An\n",
    b"11\np edge 3 2\n\x00\x80\x40",
    b"p tw 3 2\n1 2\n2 3\n",
    b"%%MatrixMarket matrix coordinate pattern symmetric\n3 3 2\n2 1\n3 2\n",
    b"3 2 11\n5 2 1\n4 1 1 3 1\n1 2 1\n",
    b'Source,Target,Weight\n"a, b",c,1\nc,d,2\n',
    b"0 1 0\n1 0 1\n0 1 0\n",
    b'graph [\n node [ id 0 label "a" ]\n node [ id 1 ]\n edge [ source 0 target 1 ]\n]\n',
    b'<graphml><graph><node id="a"/><node id="b"/><edge source="a" target="b"/></graph></graphml>',
    b'<gexf><graph><nodes><node id="a"/><node id="b"/></nodes>'
    b'<edges><edge source="a" target="b"/></edges></graph></gexf>',
    b'*Vertices 3\n1 "a"\n2 "b"\n3 "c"\n*Edges\n1 2\n*Arcslist\n2 1 3\n',
    b'graph G { a -- b -- "c" [color=red]; subgraph s { d e } -- a }\n',
    b'{"nodes": [{"id": "a"}, {"id": 2}], "links": [{"source": "a", "target": 2}]}',
    b'{"elements": {"nodes": [{"data": {"id": "a"}}], "edges": [{"data": {"source": "a", "target": "a"}}]}}',
    b"1 a\n2 b\n#\n1 2 c\n",
    b"nodedef>name VARCHAR\na\nb\nedgedef>node1 VARCHAR,node2 VARCHAR\na,b\n",
    b"a pp b c\nd\n",
    b"# a\nb 1.5\nc\n",
    bz2.compress(b"1 2\n"),
    lzma.compress(b"1 2\n"),
]


def _real_files() -> list[Path]:
    """The short graph files of the examples, of the first release's tests, and of the corpus if there is one."""
    folders = [RELEASED, RELEASED.parents[2] / "examples"]
    if corpus := os.environ.get("EXACTWALK_CORPUS"):
        folders += [Path(corpus, name) for name in ("formats", "color", "clique")]
    files = (path for folder in folders for path in sorted(folder.rglob("*.*")) if path.is_file())
    return [path for path in files if path.stat().st_size < LONGEST_SEED and not {".json", ".py"} & set(path.suffixes)]


def _checkers_reading(data: bytes, format: str | None) -> list[NamedGraph]:
    """Empty if the file is refused."""
    try:
        graphs = [G._replace(edges=list(G.edges)) for G in read_graphs(data, format, SETTINGS)]
    except Refusal:
        return []
    for G in graphs:
        if len(set(G.names)) != len(G.names) or not all(0 <= v < len(G.names) for edge in G.edges for v in edge):
            raise AssertionError("the names or edges are inconsistent")
    return graphs


def _by_name(G: NamedGraph) -> tuple[set[str], set[frozenset[str]]]:
    return set(G.names), {frozenset((G.names[u], G.names[v])) for u, v in G.edges if u != v}


def _about(G: NamedGraph) -> bytes:
    """A certificate that holds of G, and of no other graph file."""
    stored = Graph(len(G.names), frozenset((min(edge), max(edge)) for edge in G.edges if edge[0] != edge[1]))
    value = certificate(stored, "clique", {"rule": "witness", "set": []}, k=0)
    return encoded(changed(changed(value, "graph.first", ...), "graph.names", list(G.names)))


def graph(folder: Path) -> Target:
    """The input is a graph file. Whichever of the three readers do not refuse it must read the same graph."""
    path, any_certificate = folder / "input", encoded(examples()["clique"])

    def run(data: bytes) -> None:
        graphs, *named = (_checkers_reading(data, format) for format in (None, *FORMATS))
        if all(63 <= byte <= 126 for byte in data):
            for G in named[list(FORMATS).index("graph6")]:
                if set(G.edges) != set(nx.from_graph6_bytes(data).edges):
                    raise AssertionError("networkx reads another graph")
        path.write_bytes(data)
        if len(graphs) != 1 or len(graphs[0].names) > 100:
            if sampled(data):
                proved_code(any_certificate, path)
            return
        if proved_code(_about(graphs[0]), path) == 1:
            raise AssertionError("the proved checker reads another graph")
        with suppress(InputError):
            read = _formats.read_one(path).graph
            if _by_name(NamedGraph(read.labels(), read.edges())) != _by_name(graphs[0]):
                raise AssertionError("exactwalk reads another graph")

    return run, CHECKER_GRAPHS + [data for file in _real_files() if _checkers_reading(data := file.read_bytes(), None)]


def producer(folder: Path) -> Target:
    """The input's first byte picks a file name, and whether to read weights. Only an InputError may be raised."""
    formats = [None, *SUFFIXES]

    def run(data: bytes) -> None:
        weights, choice = divmod(data[0] if data else 0, 128)
        format = formats[choice % len(formats)]
        path = folder / (f"input.{SUFFIXES[format][0]}" if format else "input")
        path.write_bytes(data[1:])
        with suppress(InputError):
            for _ in _formats.read_graphs(path, weights=bool(weights)):
                pass

    seeds = [bytes([i]) + seed for seed in CHECKER_GRAPHS + OTHER_GRAPHS for i in range(len(formats))]
    return run, seeds + [
        bytes([formats.index(format_implied(file.name))]) + file.read_bytes() for file in _real_files()
    ]
