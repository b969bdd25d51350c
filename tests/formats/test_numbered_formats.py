"""DIMACS, PACE, METIS and Matrix Market, whose headers say how much must follow."""

import networkx as nx
import pytest

from tests.formats.support import Files, drawn, shape, weights_of

BANNER = "%%MatrixMarket matrix "


@pytest.mark.parametrize(
    ("text", "picture"),
    [
        ("p edge 5 1\ne 1 2\n", "1~2 3 4 5"),
        ("p edge 0 0\n", ""),
        ("p col 2 2\nc late\ne\t1\t2\ne 2 1\n", "1~2"),
        ("p edges 2 1\ne 1 2\ne 2 1\n", "1~2"),
        ("p band 2 2\ne 1 1 4\ne 1 2 7\n", "1~2"),
        ("c saved;;;\np;edge;3;1\ne;1;2;\n", "1~2 3"),
        ("c PACE\np tw 3 1\n1 3\n", "1~3 2"),
        ("p edge 3 1\ne 1 2\nv 0.5 0.25\nv 1 2\n", "1~2 3"),
        ("% METIS\n4 2\n2\n1 4\n\n2\n\n", "1~2 2~4 3"),
        ("3 2 11\n5 2 9\n6 1 9 3 8\n7 2 8\n", "1~2 2~3"),
        ("%MatrixMarket matrix coordinate pattern symmetric\n% 3 3 2\n2 1\n3 1\n", "1~2 1~3"),
        (BANNER + "coordinate integer symmetric\n% 3 3 2\n2 2 7\n3 1 5\n", "1~3 2"),
        (BANNER + "coordinate pattern general\n% 9 9 9\n3 3 2\n1 2\n2 1\n", "1~2 3"),
        (BANNER + "coordinate complex hermitian\n3 3 2\n2 1 0 1.5\n3 1 0 0.0\n", "1~2 3"),
        (BANNER + "array real general\n2 2\n0\n1\n1\n0\n", "1~2"),
        (BANNER + "array real symmetric\n3 3\n0\n0\n2.5\n0\n0\n0\n", "1~3 2"),
        (BANNER + "array real skew-symmetric\n3 3\n0\n0\n-1\n", "2~3 1"),
    ],
)
def test_read(files: Files, text: str, picture: str) -> None:
    assert shape(files.read(text).graph) == drawn(picture)


@pytest.mark.parametrize(
    ("name", "text", "message"),
    [
        ("g", "p edge 3 3\ne 1 2\ne 2 3\n", "line 3: the file is cut short: line 1 promises 3 edges, but there are 2"),
        ("g", "p edge 3 1\ne 1 2\ne 2 3\n", "line 3: line 1 promises 1 edge, but there are 2"),
        ("g", "p edge 3 1\ne 0 2\n", "line 2: vertex '0' is out of range"),
        ("g", "p edge 3 1\ne 1", "line 2: the edge has fewer than two ends"),
        ("g", "p edge 2 0\np edge 2 0\n", "line 2: a second 'p' line"),
        ("g", "e 1 2\ne 2 3\n", "line 1: expected the DIMACS line"),
        ("g", "p cnf 2 1\n1 2 0\n", "line 1: 'p cnf' starts another kind of problem"),
        ("g.graph", "3 2\n2\n1 3\n", "line 3: the file is cut short"),
        ("g.graph", "3 2\n2\n1 3\n\n", "line 3: vertex 2 lists 3, but line 4 does not list 2"),
        ("g", BANNER + "coordinate pattern general\n3 3 2\n1 2\n", "line 3: the file is cut short: line 2 promises"),
        ("g", BANNER + "coordinate pattern general\n% 3 3 2\n1 2\n", "line 3: the file is cut short"),
        ("g", BANNER + "coordinate real general\n3 3 2\n1 2 1\n2 3\n", "line 4: this entry is cut short"),
        ("g", BANNER + "coordinate pattern general\n2 3 1\n1 2\n", "line 2: an adjacency matrix is square"),
        ("g", BANNER + "array real general\n1 1\n0\n0\n", "line 2 promises 1 entry, but the file has 2"),
        ("g.mtx", "1 2\n2 3\n", "use --format edgelist"),
    ],
)
def test_refused(files: Files, name: str, text: str, message: str) -> None:
    assert message in files.refusal(text, name)


def test_vertex_weights_are_exact_and_read_only_on_request(files: Files) -> None:
    text = "p edge 3 0\nn 1 0.1\nn 2 2/6\n"
    assert weights_of(files.read(text, weights=True).graph) == {"1": "1/10", "2": "1/3", "3": "1"}
    assert files.read(text).graph.weights is None
    assert files.read(text).notices == ("ignored the vertex weights",)
    assert weights_of(files.read("2 1 10\n4 2\n5 1\n", "g.graph", weights=True).graph) == {"1": "4", "2": "5"}


@pytest.mark.parametrize("weight", ["-1", "nan", "1/0", "1e99999", "1,5"])
def test_bad_weights(files: Files, weight: str) -> None:
    assert files.refusal(f"p edge 1 0\nn 1 {weight}\n", weights=True).startswith(", line 2: the weight")


def test_a_stored_zero_is_no_edge(files: Files) -> None:
    loaded = files.read(BANNER + "coordinate real symmetric\n2 2 1\n2 1 0.0\n")
    assert (loaded.graph.m, loaded.notices) == (0, ("dropped 1 entry of value 0",))


def test_binary_dimacs(files: Files) -> None:
    rows = bytes([0, 0b10000000, 0, 0, 0, 0, 0, 0, 0b01000001, 0])
    data = b"15\nc x\np edge 9 3\n" + rows
    loaded = files.read(data)
    assert (loaded.format, shape(loaded.graph)) == ("dimacs-binary", drawn("1~2 2~9 8~9 3 4 5 6 7"))
    assert "cut short" in files.refusal(data[:-1])
    assert "promises 2 edges" in files.refusal(data.replace(b"9 3", b"9 2"))
    assert files.read("p edge 2 1\ne 1 2\n", "text.b").format == "dimacs"


@pytest.mark.parametrize("order", [lambda edge: edge, lambda edge: edge[::-1]])
def test_a_header_that_counts_each_edge_twice_is_told_from_a_file_cut_in_half(files: Files, order) -> None:
    edges = sorted(nx.gnm_random_graph(30, 60, seed=1).edges, key=order)
    lines = [f"e {u + 1} {v + 1}\n" for u, v in edges]
    loaded = files.read("p edge 30 120\n" + "".join(lines))
    assert (loaded.graph.m, loaded.notices) == (60, ("line 1 counts each edge twice",))
    assert "cut short" in files.refusal("p edge 30 60\n" + "".join(lines[:30]))
    assert "cut short" in files.refusal("p edge 30 120\n" + "".join(lines[:30] * 2))


def test_an_unordered_list_counts_twice_only_if_it_could_not_be_longer(files: Files) -> None:
    lines = "e 3 4\ne 1 2\ne 2 3\ne 1 3\n"
    assert files.read("p edge 4 8\n" + lines).graph.m == 4
    assert "halve its count" in files.refusal("p edge 5 8\n" + lines)


def test_v_lines_are_weights_unless_they_are_coordinates(files: Files) -> None:
    assert weights_of(files.read("p edge 2 0\nv 2 7\nv 1 0.5\n", weights=True).graph) == {"1": "1/2", "2": "7"}
    assert files.read("p edge 2 0\nd 2 L2\nv 2 7\nv 1 5\n", weights=True).graph.weights is None
    assert files.refusal("p edge 2 0\nv 1 7\nv 1 5\n", weights=True).startswith(", line 3: expected 'v VERTEX WEIGHT'")


def test_lists_of_allowed_colours_are_not_applied(files: Files) -> None:
    loaded = files.read("p edge 2 1\ne 1 2\nf 1 3\nf 2 1 3\n")
    assert loaded.graph.m == 1 and "did not apply the 'f' lines" in loaded.notices[0]


def test_metis_takes_no_count_of_weights_as_one(files: Files) -> None:
    loaded = files.read("3 2 10 0\n4 2\n5 1 3\n6 2\n", "g.graph", weights=True)
    assert (shape(loaded.graph), weights_of(loaded.graph)) == (drawn("1~2 2~3"), {"1": "4", "2": "5", "3": "6"})
