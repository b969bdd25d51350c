"""What is written is read back, by this package, by networkx and by the checker."""

from collections.abc import Callable
from pathlib import Path

import networkx as nx
import pytest
from gmpy2 import mpq
from hypothesis import given, settings
from hypothesis import strategies as st

from exactwalk._errors import InputError
from exactwalk._formats import as_graph, read_one, to_networkx, write_graph
from exactwalk._formats.catalog import SUFFIXES
from exactwalk._formats.writers import WRITERS
from exactwalk._graph import Graph
from proofs_check import graph_files
from proofs_check.settings import DEFAULT_LIMITS, Settings
from tests.formats.support import Files, named, seeded, shape, weights_of

AWKWARD = ["01", "1", "1.0", "Source", "to", "graph", "[", "#a", "a b", "a,b", '"', "a\\", "&amp;", "<é>", "//", "@"]
NAMES = st.lists(st.sampled_from(AWKWARD) | st.text(max_size=4), min_size=1, max_size=7, unique=True)
NUMBERS = st.builds(lambda first, n: range(first, first + n), st.integers(0, 1), st.integers(1, 17))
WEIGHTS = st.builds(mpq, st.integers(0, 10**20), st.integers(1, 3))


@st.composite
def graphs(draw: st.DrawFn) -> Graph:
    names = draw(NAMES | NUMBERS.flatmap(st.permutations))
    vertex = st.integers(0, len(names) - 1)
    weights = draw(st.none() | st.lists(WEIGHTS, min_size=len(names), max_size=len(names)))
    return Graph.from_edges(names, draw(st.lists(st.tuples(vertex, vertex), max_size=25)), weights)


@pytest.mark.parametrize("format", WRITERS)
@settings(seeded, max_examples=40)
@given(graph=graphs())
def test_whatever_is_not_reported_lost_comes_back(tmp_path: Path, format: str, graph: Graph) -> None:
    path = tmp_path / f"graph.{SUFFIXES[format][0]}"
    if format == "metis" and any(weight.denominator != 1 for weight in graph.weights or ()):
        with pytest.raises(InputError, match="only integer weights"):
            write_graph(graph, path)
        return
    lost = " ".join(write_graph(graph, path))
    back = read_one(path, weights=True).graph
    if "name" in lost:
        assert shape(back) != shape(graph)
        assert sorted(map(len, back.neighbors)) == sorted(map(len, graph.neighbors))
    else:
        assert shape(back) == shape(graph)
    if graph.weights and not WRITERS[format].weights:
        assert "no vertex weights" in lost
    elif graph.weights and "name" not in lost:
        assert weights_of(back) == weights_of(graph)


Write = Callable[[nx.Graph, Path], None]
NETWORKX: dict[str, tuple[Write, Callable[[Path], nx.Graph]]] = {
    "g6": (nx.write_graph6, nx.read_graph6),
    "s6": (nx.write_sparse6, nx.read_sparse6),
    "edgelist": (nx.write_edgelist, nx.read_edgelist),
    "adjlist": (nx.write_adjlist, nx.read_adjlist),
    "gml": (nx.write_gml, nx.read_gml),
    "graphml": (nx.write_graphml, nx.read_graphml),
    "gexf": (nx.write_gexf, nx.read_gexf),
    "net": (nx.write_pajek, nx.read_pajek),
}


@pytest.mark.parametrize("n", [2, 4, 8, 16, 63, 70])
@pytest.mark.parametrize("suffix", NETWORKX)
def test_agreement_with_networkx(tmp_path: Path, suffix: str, n: int) -> None:
    write, read = NETWORKX[suffix]
    G = nx.compose(nx.path_graph(n), nx.gnp_random_graph(n, 0.2, seed=n))
    if suffix not in ("g6", "s6"):
        G = nx.relabel_nodes(G, lambda v: f"é{v}")
        G.add_edge("é0", "é1", weight=2.5, kind="two words")
    expected, path = named(G, G.edges()), tmp_path / f"graph.{suffix}"
    write(G, path)
    assert shape(read_one(path).graph) == expected
    write_graph(as_graph(G), path)
    back = read(path)
    assert named(back, back.edges()) == expected


@pytest.mark.parametrize(
    "text",
    [
        "c x\r\nP edge 4 3\r\nn 2 0.25\r\nn 3 2/6\r\nE 1 2 5\r\ne 2 1\r\ne 3 3\r\n",
        ">>graph6<<N~~eeQoiCoM?Y?U?F??\n",
        "# x\na b 0.5\nb é 2\nz z 1\n",
        "2 7\n10 2\n7 10\n7 2\n",
    ],
)
def test_agreement_with_the_checker(files: Files, text: str) -> None:
    ours = files.read(text, weights=True).graph
    (theirs,) = graph_files.read_graphs(files.write(text), None, Settings(DEFAULT_LIMITS))
    names = list(theirs.names)
    assert shape(ours) == named(names, ((names[u], names[v]) for u, v in theirs.edges if u != v))
    assert ours.weights == theirs.weights


def test_a_frozen_networkx_graph_with_tuple_nodes() -> None:
    G = nx.grid_2d_graph(2, 3)
    nx.set_node_attributes(G, 0.1, "mass")
    before = G.copy()
    graph = as_graph(nx.freeze(G), "mass")
    assert nx.utils.graphs_equal(G, before)
    assert graph.weights == [mpq(1, 10)] * 6
    assert nx.utils.edges_equal(to_networkx(graph).edges, G.edges)
    with pytest.raises(InputError, match="has no attribute 'size'"):
        as_graph(G, "size")
