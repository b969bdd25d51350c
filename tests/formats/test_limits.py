"""Files that ask for too much, and files that are not graphs at all."""

import bz2
import gzip
import lzma
from collections.abc import Callable
from pathlib import Path

import pytest

from exactwalk._errors import InputError
from exactwalk._formats import read_one, source
from tests.formats.support import Files

GRAPHML = '<graphml><graph><node id="&e;"/></graph></graphml>'
MANY = " ".join(map(str, range(8000)))


@pytest.mark.parametrize(
    ("name", "text", "message"),
    [
        ("g", "p edge 99999999999 1\n", "too many vertices: the limit is 10,000,000"),
        ("g", "p edge 5 99999999999\n", "too many edges: the limit is 50,000,000"),
        ("g", ":~~~~~~~~\n", "too many vertices"),
        ("g.graph", "99999999999 1\n", "too many vertices"),
        ("g", "99999999999\n1 2\n", "too many vertices"),
        ("g", "*Vertices 99999999999\n", "too many vertices"),
        ("g", "%%MatrixMarket matrix array real general\n999999 999999\n", "too many edges"),
        pytest.param("g", f"graph {{ {{{MANY}}} -- {{{MANY}}} }}", "too many edges", id="product of subgraphs"),
        pytest.param("g", "graph " + "{" * 5000, "nested too deeply", id="deep subgraphs"),
        ("g", '<!DOCTYPE graphml [<!ENTITY e "x">]>' + GRAPHML, "XML entities"),
        ("g", '<!DOCTYPE graphml [<!ENTITY e SYSTEM "other.txt">]>' + GRAPHML, "XML entities"),
        ("g", '<!DOCTYPE graphml SYSTEM "other.dtd">' + GRAPHML, "undefined entity"),
        ("g", "PK\x03\x04....", "the zip data is damaged"),
        ("g", "1 2\n\0", "binary data"),
    ],
)
def test_refused(files: Files, name: str, text: str, message: str) -> None:
    assert message in files.refusal(text, name)


@pytest.mark.parametrize("pack", [gzip.compress, bz2.compress, lzma.compress])
def test_bombs_and_cut_archives(files: Files, pack: Callable[[bytes], bytes]) -> None:
    assert "compression bombs" in files.refusal(pack(b" " * 2**20) * 2000)
    assert "data is cut short" in files.refusal(pack(b"1 2\n2 3\n")[:-3])


def test_the_size_limit_spares_streams(files: Files, monkeypatch: pytest.MonkeyPatch) -> None:
    monkeypatch.setattr(source, "MAX_BYTES", 100)
    assert "the limit is 100 bytes" in files.refusal("1 2\n" * 50)
    assert "more than one graph" in files.refusal("Bw\n" * 50)


def test_paths_that_are_not_files(tmp_path: Path) -> None:
    with pytest.raises(InputError, match="is a folder"):
        read_one(tmp_path)
    with pytest.raises(InputError, match="absent: cannot be read"):
        read_one(tmp_path / "absent")


def test_messages_cannot_steer_the_terminal(files: Files) -> None:
    assert "'\\x1b[2J'" in files.refusal("p edge 2 1\ne 1 \x1b[2J\n")
