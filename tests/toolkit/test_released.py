"""The files in released/ were written by the commands of commit 1967623. Every later release must open them whole."""

import gzip
from pathlib import Path

import pytest

import exactwalk
from exactwalk._cli.main import main

FOLDER = Path(__file__).parent / "released"
FILES = sorted(FOLDER.glob("*.json*"))


def graph_of(path):
    (graph,) = (other for other in FOLDER.glob(path.name.split(".")[0] + ".*") if other not in FILES)
    return graph


def test_every_type_of_claim_is_there():
    assert len({certificate.claim["type"] for path in FILES for certificate in exactwalk.load_all(path)}) == 9


@pytest.mark.parametrize("path", FILES, ids=lambda path: path.name)
def test_it_verifies_loads_and_reports(path, tmp_path):
    assert main(["check", "--jobs", "1", str(path), str(graph_of(path))]) == 0
    certificates = list(exactwalk.load_all(path))
    written = gzip.decompress(path.read_bytes()) if path.suffix == ".gz" else path.read_bytes()
    assert b"".join(certificate.to_bytes() for certificate in certificates) == written
    for certificate in certificates:
        assert certificate.check(certificate.graph)
        rebuilt = exactwalk.Certificate(certificate._graph, certificate._claim, certificate._proof)
        assert rebuilt.check() == certificate.check()
    page = tmp_path / "page.html"
    assert main(["report", "--jobs", "1", "--line", "1", str(path), "-o", str(page)]) == 0
    assert "cannot be shown" not in page.read_text("utf-8")
