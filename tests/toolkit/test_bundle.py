"""`exactwalk bundle`, and the folder that it writes."""

import json
import os
import re
import subprocess
import sys
from hashlib import sha256
from importlib import metadata
from pathlib import Path

import networkx as nx
import pytest

import exactwalk
from exactwalk._cli.main import main

ROOT = Path(__file__).parents[2]
# One for each type of claim.
EXAMPLES = [
    "certificates/figure1.json",
    "certificates/figure1-clique.json",
    "certificates/hamming6-4-split.json",
    "certificates/heptagon-fold.json",
    "tests/toolkit/released/weighted.clique.json",
    "certificates/pentagon-weighted.json",
    "certificates/exams-colouring.json",
    "tests/toolkit/released/hexagon.cover.json",
    "certificates/pentagon-theta.json",
    "certificates/antihole.json",
]
# Importing exactwalk fails, as it would for a referee.
ALONE = """
import runpy, sys
sys.modules["exactwalk"] = None
sys.path.insert(0, sys.argv[1])
runpy.run_path(sys.argv[1] + "/check.py", run_name="__main__")
"""


@pytest.fixture(autouse=True)
def folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


def bundle(*words):
    return main(["bundle", *map(str, words), "-o", "out", "--jobs", "1"])


def referee():
    done = subprocess.run([sys.executable, "-I", "-c", ALONE, os.path.abspath("out")], capture_output=True, text=True)
    return done.returncode, done.stdout + done.stderr


def altered(name, old, new):
    path = Path("out", name)
    before = path.read_bytes()
    assert old.encode() in before
    path.write_bytes(before.replace(old.encode(), new.encode()))
    outcome = referee()
    path.write_bytes(before)
    return outcome


@pytest.mark.parametrize("path", EXAMPLES, ids=lambda path: Path(path).stem)
def test_each_type_of_claim_verifies_alone(path):
    assert bundle(ROOT / path) == 0
    verdict = str(exactwalk.load(ROOT / path).check())
    assert referee() == (0, verdict + "\n")
    readme = Path("out/README.md").read_text("utf-8")
    assert verdict in readme and "written from the certificate itself" in readme
    assert readme.partition("```bibtex")[2].isascii() and "python check.py" in Path("out/report.html").read_text(
        "utf-8"
    )


def test_the_folder_fails_once_anything_is_altered():
    assert bundle(ROOT / "certificates/figure1.json", ROOT / "examples/figure1.clq") == 0
    files = {"README.md", "check.py", "figure1.clq", "figure1.json", "proofs_check", "report.html", "requirements.txt"}
    assert set(os.listdir("out")) - {"LICENSE"} == files and os.listdir() == ["out"]
    assert sha256((ROOT / "examples/figure1.clq").read_bytes()).hexdigest() in Path("out/README.md").read_text("utf-8")
    for name, old, new, cause in [
        ("figure1.clq", "e 2 5", "e 2 4", "[graph]"),
        ("figure1.clq", "c The graph", "c A graph", "checksum"),
        ("figure1.json", '"k":4', '"k":3', "not proved"),
        ("README.md", "of size 4", "of size 3", "does not state"),
    ]:
        code, said = altered(name, old, new)
        assert code == 1 and said.startswith("REJECTED") and cause in said


def test_a_true_claim_that_is_not_the_one_cited_fails():
    exactwalk.decide(nx.path_graph(3), 5).certificate.save("c.json")
    assert bundle("c.json") == 0 and altered("c.json", '"k":5', '"k":6')[0] == 1


def test_a_file_that_the_checker_does_not_read_is_converted_and_the_verdict_says_so():
    Path("check.py").write_text('a;b\nAndré;"b; c"\n"b; c";d\n', encoding="utf-8")
    options = ["--format", "csv", "--delimiter", ";", "--header"]
    assert main(["clique", "check.py", *options, "-o", "c.json.gz"]) == 0 == bundle("c.json.gz", "check.py", *options)
    code, said = referee()
    assert code == 0 and "whose conversion from my-check.py is not checked" in said
    assert "does not cover that conversion" in Path("out/README.md").read_text("utf-8")
    edges = json.loads(Path("out/graph.converted.jsonl").read_text())["edges"]
    assert edges == [["André", "b; c"], ["b; c", "d"]]
    assert altered("my-check.py", "André", "Andre")[0] == 1
    assert "[graph]" in altered("graph.converted.jsonl", '["b; c", "d"]]', '["d", "d"]]')[1]


@pytest.mark.parametrize("graph", [["several.g6"], []])
def test_a_stream(graph):
    assert bundle(*(ROOT / "tests/toolkit/released" / name for name in ["several.color.jsonl", *graph])) == 0
    assert referee() == (0, "VERIFIED: the claims of all 6 certificates hold\n")


@pytest.mark.parametrize(
    ("words", "code"),
    [
        (["certificates/rejected/clique.json"], 1),
        (["certificates/antihole.json", "examples/figure1.clq"], 1),
        (["examples/figure1.clq"], 2),
        (["certificates/figure1.json", "absent.clq"], 2),
        (["certificates/figure1.json", "LICENSE"], (1, 2)),
    ],
)
def test_nothing_is_written_unless_it_is_verified(words, code, capsys):
    assert bundle(*(ROOT / word for word in words)) in (code if isinstance(code, tuple) else [code])
    assert not os.listdir() and ".tmp" not in "".join(capsys.readouterr())


def test_limits_travel_with_the_bundle_and_an_empty_folder_will_do():
    os.mkdir("out")
    assert bundle(ROOT / "certificates/figure1.json", "--limit", "blocks=2") == 3 and not os.listdir("out")
    assert bundle(ROOT / "certificates/figure1.json", "--limit", "blocks=7") == 0
    assert altered("check.py", '{"blocks": 7}', '{"blocks": 2}')[0] == 3
    assert bundle(ROOT / "certificates/antihole.json") == 2 and not os.path.exists("out/antihole.json")


def test_the_requirements_are_the_checkers_alone_and_pinned():
    assert bundle(ROOT / "certificates/antihole.json") == 0
    pins = dict(line.split("==") for line in Path("out/requirements.txt").read_text().splitlines())
    assert "gmpy2" in pins and not pins.keys() & {"exactwalk", "networkx", "numba", "numpy", "python-sat", "click"}
    assert all(metadata.version(name) == version for name, version in pins.items())


def test_the_citation_file_names_this_release():
    assert re.search(rf"^version: {exactwalk.__version__}$", (ROOT / "CITATION.cff").read_text("utf-8"), re.MULTILINE)
