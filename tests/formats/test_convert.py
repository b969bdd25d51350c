"""`exactwalk convert`, and the reading options that it shares with the other commands."""

from pathlib import Path

import pytest
from click.testing import CliRunner, Result

from exactwalk._cli.convert import convert
from exactwalk._cli.reading import FORMATS
from exactwalk._errors import InputError
from exactwalk._formats import read_one
from exactwalk._formats.catalog import SUFFIXES
from tests.formats.samples import NAMED, SAMPLES
from tests.formats.support import Files, shape


def run(*arguments: object, input: str | None = None) -> Result:
    return CliRunner().invoke(convert, list(map(str, arguments)), input=input, catch_exceptions=False)


@pytest.mark.parametrize("name", ["g.txt", "g.tsv", "g.gml.gz", "g.net.bz2", "g.GraphML.xz", "g.gexf", "g.dot"])
def test_the_name_implies_the_format_and_the_packing(files: Files, name: str) -> None:
    result = run(files.write(SAMPLES["csv"][0]), files.folder / name)
    assert "csv, n = 5, m = 5" in result.stderr
    assert shape(read_one(files.folder / name).graph) == NAMED


def test_lost_names_are_reported_unless_quiet() -> None:
    result = run("-", "-", "--to", "dimacs", input="a a\na b\n")
    assert result.stdout == "p edge 2 1\ne 1 2\n"
    assert result.stderr == (
        "standard input: edgelist, n = 2, m = 1; dropped 1 loop; "
        "dimacs has no names, so the vertices are numbered from 1 in their order\n"
    )
    assert run("-", "-", "--to", "dimacs", "-q", input="a b\n").stderr == ""


def test_numbers_survive_in_any_order() -> None:
    result = run("-", "-", "--to", "dimacs", input="graph { 3 [weight=5]; 3 -- 1; 2 }")
    assert result.stdout == "p edge 3 1\nn 1 1\nn 2 1\nn 3 5\ne 1 3\n"


def test_reading_options_reach_the_reader() -> None:
    options = "--delimiter", "/", "--columns", "2,3", "--header"
    assert run("-", "-", "--to", "csv", *options, input="p/q/r\n1/a/b\n").stdout == "Source,Target\na,b\n"


def test_a_stream_keeps_its_good_lines(files: Files) -> None:
    out = files.folder / "all.s6"
    with pytest.raises(InputError, match="wrote 2 graphs, and left out 1 bad line"):
        run(files.write("A_\nD?\nA_\n"), out)
    assert out.read_text() == ":An\n:An\n"


@pytest.mark.parametrize(
    ("text", "name", "message"),
    [
        ("A_\nA_\n", "out.clq", "more than one graph"),
        ("p edge 2 1\n", "out.clq", "cut short"),
        ("?\n", "out.csv", "no vertices"),
        ("p edge 1 0\nn 1 1/2\n", "out.graph", "only integer weights, not '1/2'"),
        ("A_\n", "out.xyz", "--to"),
        ("A_\n", "absent/out.clq", "cannot be written"),
    ],
)
def test_a_failure_leaves_no_file(tmp_path: Path, text: str, name: str, message: str) -> None:
    with pytest.raises(InputError, match=message):
        run("-", tmp_path / name, input=text)
    assert not list(tmp_path.iterdir())


def test_the_help_lists_every_format() -> None:
    assert FORMATS.split(", ") == list(SUFFIXES)
