"""Section 8: the checker's readers, and the comparison by name."""

import csv
import gzip
import os
from fractions import Fraction
from itertools import combinations, permutations
from pathlib import Path
from typing import Any

import pytest

from proofs_check import NamedGraph, check
from proofs_check.graph_files import read_graphs
from proofs_check.refusals import Malformed, PastLimit
from proofs_check.settings import Settings, limits_with

from .builder import certificate, changed, cycle, encoded, examples, graph, outcome

SETTINGS = Settings(limits_with({}))
PAW = graph(4, [(0, 1), (1, 2), (0, 2), (2, 3)])
ABOUT_PAW = certificate(PAW, "no-clique", {"rule": "size"}, k=5)
NAMES = ["0", "1", "2", "3"]
DIMACS = "c a paw\np edge 5 4\ne 1 2\ne 2 3\ne 1 3\ne 3 4\n"


def described(G: NamedGraph) -> str:
    """The names, then the edges by name."""
    edges = {"-".join(sorted([G.names[u], G.names[v]])) for u, v in G.edges if u != v}
    return " ".join([*sorted(G.names), "|", *sorted(edges)])


def read(text: str | bytes, format: str | None = None, settings: Settings = SETTINGS) -> str:
    data = text.encode() if isinstance(text, str) else text
    return " & ".join(map(described, read_graphs(data, format, settings)))


def refusal(text: str | bytes, format: str | None = None) -> str:
    with pytest.raises(Malformed) as caught:
        read(text, format)
    return caught.value.message


def test_dimacs_as_people_write_it() -> None:
    texts: list[str | bytes] = [DIMACS.upper(), DIMACS.strip(), DIMACS.replace("edge", "anything")]
    texts += [DIMACS.replace("\n", end) for end in ("\n", "\r\n", "\r", " \n\n\t", "\nc\nc: remark\n")]
    texts += [DIMACS.encode(encoding) for encoding in ("utf-8-sig", "utf-16")]
    texts += [
        b"\xfe\xff" + DIMACS.encode("utf-16-be"),
        b"c caf\xe9\n" + DIMACS.encode(),
        gzip.compress(DIMACS.encode()),
    ]
    texts += [DIMACS.replace(" ", "\t"), DIMACS.replace("e 1 2", "E 2 1 -0.5"), DIMACS + "e 2 1\ne 5 5\nn 5 2\n"]
    texts += [DIMACS.replace("5 4", "5 6") + "e 2 1\ne 5 5\n"]
    for text in texts:
        assert read(text) == read(text, "dimacs") == "1 2 3 4 5 | 1-2 1-3 2-3 3-4", text
    assert read("p edge 0 0") == "|"
    assert read("c" + " long" * 30000 + "\np edge 1 0") == "1 |"
    assert read("p edge 12 1\ne 12 10").endswith("| 10-12")


def test_dimacs_that_is_cut_short_or_not_understood() -> None:
    assert "cut short" in refusal(DIMACS.removesuffix("e 3 4\n"))
    assert "promises 4" in refusal(DIMACS + "e 4 5")
    for line in "e 1", "e 0 1", "e 1 0", "e 1 6", "e 6 1", "e 1 2 x", "e 1 2 3 4", "e 1 ٢", "e +1 2", "e 1\x0c2":
        assert refusal(DIMACS + line).startswith("line 7: "), line
    for line in "p edge 5 4", "a 1 2", "1 2", "n 1", "n 6 1", "n 1 -1", "n 1 1/0", "n 1 .", "n 1 1 1", "clique 1 2":
        assert refusal(DIMACS + line).startswith("line 7: "), line
    assert refusal(DIMACS + "n 0 1") and refusal(DIMACS.encode("utf-16") + b"c\0 \0\0\xdc")
    assert refusal(DIMACS + "n 1 2\nn 1 3").startswith("line 8: ")
    for text in "c only", "e 1 2\np edge 2 1", "p edge 2", "p edge 2 0 0", "q edge 2 0", "p edge x 0", "":
        assert refusal(text, "dimacs")


def test_dimacs_that_counts_both_directions() -> None:
    assert read(DIMACS.replace("5 4", "4 8")) == "1 2 3 4 | 1-2 1-3 2-3 3-4"
    assert "cut short" in refusal(DIMACS.replace("5 4", "5 8"))
    assert "cut short" in refusal("p edge 4 6\ne 1 2\ne 1 3\ne 1 4\n")
    assert "cut short" in refusal("p edge 4 8\ne 1 2\ne 2 1\ne 1 3\ne 3 1\n")


def test_dimacs_weights() -> None:
    text = b"p edge 6 0\nn 1 012\nN 2 10.25\nn 4 012/018\nn 5 .5\nn 6 0\nn 1 12.\n"
    (G,) = read_graphs(text, None, SETTINGS)
    assert list(map(str, G.weights or [])) == ["12", "41/4", "1", "2/3", "1/2", "0"]


def test_graph6() -> None:
    assert read(">>graph6<<A_\r\n\r\n>>graph6<<Bo\n@") == "0 1 | 0-1 & 0 1 2 | 0-1 0-2 & 0 |"
    assert read(">>graph6<<\nA_") == read("A_") == read("A_", "graph6") == "0 1 | 0-1"
    assert "cut short" in refusal("D?")
    assert refusal("A_\n:An").startswith("line 2")
    assert refusal("1 2", "graph6")


def test_edge_lists() -> None:
    assert read("1 2\n2 3") == read("# a\n1 2 0.5\n% b\n\n3 2 1e3\n2 1 -1.0") == "1 2 3 | 1-2 2-3"
    assert read("a a\nb é\n01 1", "edgelist") == "01 1 a b é | 01-1 b-é"
    assert read("# a path\na x-1 3\nx-1 é 0.5\n") == "a x-1 é | a-x-1 x-1-é"
    assert read("# Nodes: 4 Edges: 2\n#from to\n01 1\n3 4") == "01 1 3 4 | 01-1 3-4"
    assert read("c d\nd e") == "c d e | c-d d-e"
    assert read("0 1") == "0 1 | 0-1"
    for text in "a b\nc", "a b c", "a b\nc\xa0d e", b"a b\n\xe9 c", "# only", "\n", "a b\x00", "a b\xa0":
        assert refusal(text) and refusal(text, "edgelist")


def test_names_with_spaces_between_tabs_are_never_split() -> None:
    for text in "0 0\t0 1\n0 0\t1 0\n0 1\t1 0", "a b\t1\na c\t2", "a\tRoom 1\nb\tRoom 2", 'a "b"':
        assert "part of a name" in refusal(text) and "part of a name" in refusal(text, "edgelist")
    assert read("1 \t 2\n2\t\t3") == "1 2 3 | 1-2 2-3"


def test_what_could_be_read_in_two_ways_needs_the_format() -> None:
    doubtful = [
        "parent child\na b\nb c\n",
        "a 0 1 1\nb 1 0 1\nc 1 1 0\n",
        "0 1 1 0\n1 0 1 0\n1 1 0 1\n",
        "0 1\n1 1",
        "a 0 1\nb 1 0",
        "a 0 1\nb 1 0\nc 1 1",
        "1 - 2\n2 - 3\n",
        "1 2 3\n2 1 3\n3 1 2\n",
        "graph{ }\n",
        "source target\na b",
        "source target 1\na b 1",
        "x y\n1 2",
        "x y\n1 2\n2 3",
        "0 1 0\n1 0 1\n0 1 0",
        "0 2 0\n2 0 3\n0 3 0.0",
        "1 1 0 0\n1 1 1 0\n0 1 1 1\n0 0 1 1",
        "4 2\n1 2\n3 4",
        "3 3 2\n1 2 1\n2 3 1",
        "9 2\n1 2\n2 1\n3 4\n4 3",
        "3 9\n2 3\n1 3\n1 2",
        "%%MatrixMarket matrix\n1 2",
        "e 1 2\ne 2 3",
        "a, b\nb, c",
        "a b\nb\tc",
        "a #b",
        "1 2\n2 3 4",
        "1 2 3 4 5",
        "1 0.5 0.5 0.5\n0.5 1 0.5 0.5\n0.5 0.5 1 0.5\n0.5 0.5 0.5 1",
        "0 5 6\n1 6 7\n2 5 7\n3 7 8",
        "0 1\nash elm\nelm fir",
        "0 1\n5 6\n6 7",
        "plant insect\na b\nb c",
        "a b 1\na c 0",
        "a b 1\na c",
        "2 4\n1 2\n3 4",
        "4 3\n1 2\n3 4",
        "0 2\n3 0",
        "1: 2\n2: 3",
        "1-2 2-3\n2-3 3-4",
        "(1 2)\n(1 3)",
        "# 0\n1 7\n2 8",
        "% bip unweighted\n1 2\n1 3\n2 3",
        "# Nodes: 4 Edges: 2\n1 2\n2 3",
        "a b\nb c\n#d a",
        "a b\nb c\n#d #e",
    ]
    for text in doubtful:
        assert "--format edgelist" in refusal(text) and "`exactwalk check`" in refusal(text), text
        assert read(text, "edgelist")
    assert read("3 2\n1 2\n3 4") == "1 2 3 4 | 1-2 2-3 3-4"
    assert read("4 1\n1 2\n3 4\n2 3") == "1 2 3 4 | 1-2 1-4 2-3 3-4"


def test_a_name_of_another_format_is_not_taken_for_an_edge_list(tmp_path: Path) -> None:
    for name, expected in ("paw.txt", "verified"), ("paw.graph", "malformed"), ("paw.MTX.gz", "malformed"):
        (tmp_path / name).write_text("0 1\n1 2\n0 2\n2 3\n")
        assert outcome(ABOUT_PAW, tmp_path / name) == outcome(ABOUT_PAW, str(tmp_path / name)) == expected
    assert "absent" in check(encoded(ABOUT_PAW), tmp_path / "absent").message


def test_a_data_frame_s_own_heading_is_not_taken_for_an_edge(tmp_path: Path) -> None:
    for top, expected in ("", "malformed"), ("0\t1\n", "verified"):
        (tmp_path / "paw.tsv").write_text(top + "0\t1\n1\t2\n0\t2\n2\t3\n")
        assert outcome(ABOUT_PAW, tmp_path / "paw.tsv") == expected


def test_limits_on_graph_files() -> None:
    cases = [("graph-bytes", DIMACS, len(DIMACS)), ("graph-bytes", "A_\nA_\n", 3), ("graph-bytes", "a b\nb c\n", 8)]
    cases += [("vertices", DIMACS, 5), ("vertices", "a b\nb c", 3), ("vertices", "A_", 2), ("edges", DIMACS, 4)]
    cases += [
        ("edges", "a b\nb a\na c\nc a\na a", 2),
        ("graph-bytes", "\n\n\n\nA_", 6),
        ("digits", "p edge 1 0\nn 1 123", 3),
    ]
    for name, text, amount in cases:
        assert read(text, None, Settings(limits_with({name: amount}))) == read(text)
        with pytest.raises(PastLimit) as caught:
            read(text, None, Settings(limits_with({name: amount - 1})))
        assert caught.value.condition == name


def test_any_other_edge_set_is_another_graph() -> None:
    assert outcome(ABOUT_PAW, [NamedGraph(NAMES, [*PAW.edges, (1, 0), (3, 3)])]) == "verified"
    pairs = list(combinations(range(4), 2))
    for flipped in [*combinations(pairs, 1), *combinations(pairs, 2)]:
        edges = list(PAW.edges ^ set(flipped))
        assert outcome(ABOUT_PAW, [NamedGraph(NAMES, edges + [(v, u) for u, v in edges])]) == "graph"
    complete = certificate(graph(5).complement(), "no-clique", {"rule": "size"}, k=6)
    assert outcome(complete, NamedGraph([*NAMES, "4"], combinations(range(5), 2))) == "verified"
    assert outcome(complete, NamedGraph([*NAMES, "4"], cycle(5).edges)) == "graph"


def test_vertices_are_matched_by_name() -> None:
    for names in permutations(NAMES):
        expected = "verified" if names[2:] == ("2", "3") else "graph"
        assert outcome(ABOUT_PAW, [NamedGraph(names, PAW.edges)]) == expected
    for other in ["0", "1", "2", "03"], [*NAMES, "4"], NAMES[:3]:
        assert outcome(ABOUT_PAW, [NamedGraph(other, PAW.edges)]) == "graph"
    assert outcome(changed(ABOUT_PAW, "graph.first", -1), [NamedGraph(["-1", *NAMES[:3]], PAW.edges)]) == "verified"
    lettered = changed(changed(ABOUT_PAW, "graph.first", ...), "graph.names", list("dcba"))
    assert outcome(lettered, [NamedGraph("abcd", [(3 - u, 3 - v) for u, v in PAW.edges])]) == "verified"
    assert outcome(lettered, [NamedGraph("abcd", PAW.edges)]) == "graph"


def test_the_stored_graph_is_compared_before_any_complement() -> None:
    value = changed(ABOUT_PAW, "claim.complement", True)
    assert outcome(value, [NamedGraph(NAMES, PAW.edges)]) == "verified"
    assert outcome(value, [NamedGraph(NAMES, PAW.complement().edges)]) == "graph"


def test_weights_are_compared_in_weight_claims_only() -> None:
    def given(weights: Any) -> list[NamedGraph]:
        return [NamedGraph("43210", cycle(5).edges, weights)]

    value = examples()["clique-weight"]
    weights = [Fraction(text) for text in reversed(value["graph"]["weights"])]
    assert outcome(value, given(weights)) == outcome(examples()["size"], given(weights)) == "verified"
    for v in range(5):
        assert outcome(value, given([*weights[:v], weights[v] + Fraction(1, 7), *weights[v + 1 :]])) == "graph"
    assert outcome(value, given(None)) == "graph"
    assert outcome(value, given(weights[1:])) == outcome(value, given(list(map(float, weights)))) == "malformed"
    proof = {"rule": "bounds", "set": [], "refutation": {"rule": "size"}}
    unit = certificate(cycle(5).weighted(*[1] * 5), "clique-weight", proof, lower="0", upper="5")
    assert outcome(unit, given(None)) == "verified"


def test_a_stream_needs_one_graph_for_each_certificate() -> None:
    right, wrong = NamedGraph(NAMES, PAW.edges), NamedGraph(NAMES, [])
    stream = b"\n".join([encoded(ABOUT_PAW)] * 2)
    assert outcome(stream, [right, right]) == "verified"
    for graphs in [], [right], [right] * 3, [wrong, right], [right, wrong]:
        assert outcome(stream, graphs) == "graph"
    assert outcome(ABOUT_PAW, [right, right]) == outcome(ABOUT_PAW, []) == "graph"
    assert outcome(changed(ABOUT_PAW, "claim.k", 2), [right]) == "size"


def test_a_faulty_given_graph_is_malformed() -> None:
    def failing() -> Any:
        yield NamedGraph(NAMES, PAW.edges)
        raise ValueError("line 2 is cut short")

    faulty: list[Any] = [None, NamedGraph("0122", []), NamedGraph([0, 1, 2, 3], [])]  # type: ignore[list-item]
    for G in [*faulty, NamedGraph(NAMES, [(0, 4)]), NamedGraph(NAMES, [(-1, 2)])]:
        assert outcome(ABOUT_PAW, [G]) == "malformed"
    assert "line 2 is cut short" in check(encoded(ABOUT_PAW), failing()).message


@pytest.mark.skipif(not os.environ.get("EXACTWALK_CORPUS"), reason="EXACTWALK_CORPUS is not set")
def test_corpus_files_are_read_correctly_or_refused() -> None:
    corpus = Path(os.environ["EXACTWALK_CORPUS"])
    folders = ("clique/", "color/", "formats/dimacs_variants/", "formats/edgelist/", "formats/graph6/", "formats/snap/")
    with (corpus / "expected.tsv").open() as table:
        rows = list(csv.DictReader(table, delimiter="\t"))
    assert rows
    for row in rows:
        path = corpus / row["file"]
        binary = path.suffix == ".b" and path.read_bytes()[:1].isdigit()
        if binary or not row["file"].startswith(folders):
            with pytest.raises(Malformed):
                list(read_graphs(path, None, SETTINGS))
            continue
        graphs = list(read_graphs(path, None, SETTINGS))
        assert len(graphs) == int(row["graphs"]), path
        if row["n"]:
            edges = {frozenset(edge) for edge in graphs[0].edges if edge[0] != edge[1]}
            assert (len(graphs[0].names), len(edges)) == (int(row["n"]), int(row["m"])), path


@pytest.mark.parametrize(
    ("text", "format"),
    [
        ("n 1 2\np edge 1 0\n", "dimacs"),
        ("c nothing\n", "dimacs"),
        ("p edge 2 1\ne 1 2\n", "graph6"),
        ("A_\n", "edgelist"),
        ('"a b\n', "edgelist"),
        ("1 2\n2 3\nx 3\n", None),
        ("a b\nb c\n1 c\n", None),
        ("10 2\n1 10\n10 3\n", None),
        ("a b\nb c\n#d a 1.5\n", None),
    ],
)
def test_files_that_are_nearly_plain(text: str, format: str | None) -> None:
    assert refusal(text, format)


def test_leading_zeros_of_a_weight_are_decimal() -> None:
    [G] = read_graphs(b"p edge 2 0\nn 1 010/011\nn 2 0.017\n", None, SETTINGS)
    assert G.weights == [Fraction(10, 11), Fraction(17, 1000)]
