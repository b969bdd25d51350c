"""Node-link JSON, zip archives and workbooks, and how `exactwalk check` speaks of the graph it was given."""

import io
import json
import struct
import zipfile

import networkx as nx
import openpyxl
import pytest
from click.testing import CliRunner

from exactwalk._cli.check import check
from exactwalk._formats import source
from tests.formats.support import drawn, shape, weights_of

PATH = drawn("a~b b~c")
ROWS = [("from", "to"), ("a", "b"), ("b", "c")]
CERTIFICATE = {
    "format": "exactwalk-certificate",
    "version": 1,
    "claim": {"type": "no-clique", "k": 4},
    "graph": {"n": 3, "first": 0, "graph6": "Bo"},
    "proof": {"rule": "size"},
}


def zipped(members, method=zipfile.ZIP_DEFLATED):
    packed = io.BytesIO()
    with zipfile.ZipFile(packed, "w", method) as archive:
        for name, content in members.items():
            archive.writestr(name, content)
    return packed.getvalue()


def workbook(**sheets):
    book, packed = openpyxl.Workbook(), io.BytesIO()
    for title, rows in sheets.items():
        sheet = book.create_sheet(title)
        for row in rows:
            sheet.append(row)
    book.save(packed)
    return packed.getvalue()


def edited(data, name, old, new):
    with zipfile.ZipFile(io.BytesIO(data)) as archive:
        members = {member: archive.read(member) for member in archive.namelist()}
    assert old in members[name]
    return zipped(members | {name: members[name].replace(old, new)})


@pytest.mark.parametrize(
    "value",
    [
        nx.cytoscape_data(nx.path_graph("abc")),
        nx.to_dict_of_lists(nx.path_graph("abc")),
        nx.to_dict_of_dicts(nx.path_graph("abc")),
        {"nodes": [{"name": v} for v in "bac"], "links": [{"source": 0, "target": 1}, {"source": 0, "target": 2}]},
        {"graph": {"nodes": list("abc"), "edges": [["a", "b"], ["b", "c"]]}},
        [{"from": "a", "to": "b"}, {"from": "b", "to": "c"}],
        [["a", "b"], ["b", "c"]],
    ],
)
def test_json(files, value):
    assert shape(files.read(json.dumps(value, indent=1), "g.json").graph) == PATH


def test_weights_in_json_are_exact(files):
    text = '{"nodes": [{"id": 1, "weight": 0.10000000000000000001}, {"id": 2, "weight": "1/3"}], "edges": []}'
    assert weights_of(files.read(text, weights=True).graph) == {"1": f"{10**19 + 1}/{10**20}", "2": "1/3"}


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ('{"nodes": [1, 2],\n"edges": [[1, 2]', "line 2: the file is cut short"),
        ('{"nodes": [1, "1"], "edges": []}', "a second node has the id '1'"),
        ('{"nodes": [1], "edges": [[1, 2]]}', "ends at '2', but no node has that id"),
        ('{"nodes": [1], "edges": [{"source": 1}]}', "needs a source and a target"),
        ('{"nodes": [1, 2], "edges": [], "links": [[1, 2]]}', "expected JSON"),
        ('{"nodes": [1, 2], "edges": [[1, 2]], "edges": []}', "the same key twice"),
        ('{"source": [0, 1], "target": [1, 2]}', "expected JSON"),
        ('{"nodes": [null], "edges": []}', "cannot name a vertex"),
        pytest.param('{"a": ' + "[" * 10**5, "nested too deeply", id="deep"),
        (json.dumps(CERTIFICATE), "a certificate, not a graph"),
    ],
)
def test_json_that_is_refused(files, text, message):
    assert message in files.refusal(text)


def test_the_one_graph_in_an_archive_is_read_by_its_own_name(files):
    members = {"d/": "", "d/g.sif": "a pp b\nb pp c\n", "d/readme.html": "x", "__MACOSX/d/._g.sif": "x"}
    assert shape(files.read(zipped(members)).graph) == PATH
    assert files.read(zipped({"g": "Bw\n"})).format == "graph6"


@pytest.mark.parametrize("data", [zipped({"x": "1 2\n", "y": "a b\nb c\n"}), workbook(x=[(1, 2)], y=ROWS)], ids="zw")
def test_one_of_several_parts(files, data):
    assert "choose one with --part: 'x', 'y'" in files.refusal(data) == files.refusal(data, part="z")
    assert shape(files.read(data, part="y").graph) == PATH
    assert "--part picks from" in files.refusal("1 2\n", part="y")


def test_workbooks(files):
    assert (
        shape(files.read(workbook(s=[("Title",), (), *((None, *row) for row in ROWS)], Readme=[["x"]])).graph) == PATH
    )
    assert shape(files.read(workbook(s=[(1.0, 2), (2, 3.0)])).graph) == drawn("1~2 2~3")
    matrix = [(None, *"abc"), ("a", None, True), ("b", True, None, True), ("c", None, True)]
    assert shape(files.read(workbook(s=matrix)).graph) == PATH
    understated = edited(workbook(s=ROWS), "xl/worksheets/sheet2.xml", b'ref="A1:B3"', b'ref="A1:B2"')
    assert shape(files.read(understated).graph) == PATH


def test_a_formula_needs_its_value(files):
    data = workbook(s=[(1, 2), (2, "=A1+2")])
    assert files.refusal(data).startswith(", line 2: this formula has no value")
    computed = edited(data, "xl/worksheets/sheet2.xml", b"</f><v", b"</f><v>3</v><w")
    assert shape(files.read(computed).graph) == drawn("1~2 2~3")


def test_archives_that_ask_for_too_much(files, monkeypatch):
    monkeypatch.setattr(source, "RATIO_APPLIES_FROM", 10**5)
    bomb = zipped({"g": b"1 2\n" * 10**6})
    assert "compression bombs" in files.refusal(bomb)
    assert "damaged" in files.refusal(bomb.replace(struct.pack("<I", 4 * 10**6), struct.pack("<I", 400)))
    assert "compression bombs" in files.refusal(workbook(s=[{16000: 1}] * 100))
    assert "packed again" in files.refusal(zipped({"g": bomb}))
    assert "Deflate" in files.refusal(zipped({"g": "1 2\n"}, zipfile.ZIP_BZIP2))
    entity = edited(workbook(s=ROWS), "xl/workbook.xml", b"<workbook ", b'<!DOCTYPE w [<!ENTITY e "x">]><workbook ')
    assert "entities" in files.refusal(entity)


def test_damaged_archives(files):
    assert "cut short" in files.refusal(zipped({"g": "1 2\n"})[:-30])
    assert "damaged" in files.refusal(edited(workbook(s=ROWS), "xl/worksheets/sheet2.xml", b"</sheetData>", b""))
    assert "holds no file" in files.refusal(zipped({}))


def checked(files, graph, name, *options):
    paths = files.write(json.dumps(CERTIFICATE), "c.json"), files.write(graph, name)
    return CliRunner().invoke(check, ["--quiet", *map(str, paths), *options], catch_exceptions=False).stdout


def test_check_tells_a_graph_in_json_from_a_certificate(files):
    star, path = (json.dumps(nx.node_link_data(G)) for G in (nx.star_graph(2), nx.path_graph(3)))
    assert checked(files, star, "g.json") == "VERIFIED: the graph (n = 3, m = 2) has no clique of size 4\n"
    assert checked(files, path, "g.json").startswith("REJECTED")
    assert checked(files, "[[0, 1], [1, 2]]", "g.json").startswith("REJECTED")
    assert "all 2 certificates" in checked(files, json.dumps(CERTIFICATE), "g.json")
    assert "VERIFIED" not in checked(files, star[:-5], "g.json")


def test_the_verdict_says_how_a_table_was_read(files):
    (line,) = checked(files, "p,q\n0,1\n0,2\n", "g.csv").splitlines()
    assert line.startswith("VERIFIED") and line.endswith("g.csv was read as edges under a header (n = 3, m = 2)")
    (line,) = checked(files, "0 1 0\n1 0 1\n0 1 0\n", "g.txt").splitlines()
    assert line.startswith("REJECTED") and "was read as an adjacency matrix" in line
    assert "read as" not in checked(files, "0 1\n0 2\n", "g.txt", "--format", "edgelist") + checked(files, "Bo", "g")
