"""Published files, in the folder that EXACTWALK_CORPUS names, and easily misread ones beside it."""

import csv
import os
from pathlib import Path

import networkx as nx
import pytest

import proofs_check
from exactwalk._errors import InputError
from exactwalk._formats import Loaded, read_graphs, read_one, to_networkx
from proofs_check import graph_files
from proofs_check.refusals import Malformed
from proofs_check.settings import Settings, limits_with

CORPUS = os.environ.get("EXACTWALK_CORPUS", "")
MISREAD = Path(CORPUS).resolve().parent / "misread"


def each_row(table: Path):
    """Without the table there are none, and pytest skips the test."""
    lines = table.read_text(encoding="utf-8").splitlines() if CORPUS and table.exists() else []
    return pytest.mark.parametrize("row", list(csv.DictReader(lines, delimiter="\t")), ids=lambda row: row["file"])


@each_row(Path(CORPUS, "expected.tsv"))
def test_sizes(row: dict[str, str]) -> None:
    items = list(read_graphs(Path(CORPUS, row["file"])))
    graphs = [item.graph for item in items if isinstance(item, Loaded)]
    assert len(items) == len(graphs) == int(row["graphs"])
    if row["n"]:
        assert (graphs[0].n, graphs[0].m) == (int(row["n"]), int(row["m"]))


@each_row(Path(CORPUS, "bounds.tsv"))
def test_sizes_of_benchmarks(row: dict[str, str]) -> None:
    graph = read_one(Path(CORPUS, row["file"])).graph
    assert (graph.n, graph.m) == (int(row["n"]), int(row["m"]))


@each_row(MISREAD / "expected.tsv")
def test_easily_misread_files(row: dict[str, str]) -> None:
    try:
        loaded = read_one(MISREAD / row["file"], weights=True)
    except InputError:
        assert "refuse" in row["must"]
        return
    assert row["must"] != "refuse"
    G = to_networkx(loaded.graph)
    if row["must"] == "notice":
        assert any(f"promises {row['n']} vertices" in notice for notice in loaded.notices)
    else:
        assert len(G) == int(row["n"])
    # For a file with weights, the table gives the weight of the clique with the most vertices.
    largest = sum(G.nodes[v].get("weight", 1) for v in max(nx.find_cliques(G), key=len))
    assert (G.size(), largest) == (int(row["m"]), int(row["clique_number"]))


@each_row(MISREAD / "expected.tsv")
def test_the_checker_misreads_none_of_them(row: dict[str, str]) -> None:
    path = MISREAD / row["file"]
    try:
        (G,) = graph_files.read_graphs(path, None, Settings(limits_with({})))
    except Malformed:
        false = path.with_name(f"{path.stem}-false.json")
        assert not false.exists() or proofs_check.check(false, path).status == "malformed"
    else:
        assert (str(len(G.names)), str(len(set(map(frozenset, G.edges))))) == (row["n"], row["m"])
