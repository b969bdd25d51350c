import networkx as nx
import pytest
from click.testing import CliRunner

from benchmarks import graphs, page
from benchmarks.__main__ import SUITES, main
from benchmarks.report import Report

BLANK = "Before.\n<!-- begin coloring -->\nstale\n<!-- end coloring -->\nAfter.\n"


@pytest.fixture
def run(tmp_path, monkeypatch):
    """Run the colouring suite on a corpus of one triangle, listed with the given χ."""
    monkeypatch.setattr(page, "PAGE", tmp_path / "performance.md")
    page.PAGE.write_text(BLANK)
    (tmp_path / "color").mkdir()
    graphs.write_dimacs(tmp_path / "color" / "triangle.col", 3, nx.complete_graph(3).edges)

    def invoke(listed, *options, corpus=str(tmp_path)):
        (tmp_path / "expected.tsv").touch()
        row = f"color/triangle.col\t3\tchi\t{listed}\t{listed}"
        (tmp_path / "bounds.tsv").write_text(f"file\tn\tquantity\tlower\tupper\n{row}\n")
        result = CliRunner().invoke(main, ["coloring", *options], env={"EXACTWALK_CORPUS": corpus})
        return result, page.PAGE.read_text("utf-8")

    return invoke


def test_a_suite_rewrites_its_block_and_keeps_the_prose(run):
    result, text = run(3)
    assert result.exit_code == 0
    assert text.startswith("Before.\n") and text.endswith("After.\n")
    assert "verified (1 of 1)" in text and "stale" not in text
    assert "exactwalk\tcolor triangle --jobs 1\t3\t" in (page.PAGE.parent / "results/coloring.tsv").read_text()


def test_a_wrong_answer_fails_the_command(run):
    result, text = run(2)
    assert result.exit_code == 1
    assert "**Wrong:** color triangle" in text


def test_a_partial_run_prints_and_does_not_write(run):
    result, text = run(3, "--only", "tri*")
    assert "verified (1 of 1)" in result.stdout
    assert text == BLANK


def test_saved_runs_are_reused(run, tmp_path):
    rows = []
    for _ in range(2):
        result, _ = run(3, "--keep", str(tmp_path / "kept"))
        rows.append((tmp_path / "results/coloring.tsv").read_text())
    assert rows[0] == rows[1] and "color triangle" not in result.stderr


def test_without_the_corpus_the_suite_is_skipped(run):
    result, text = run(3, corpus=None)
    assert (result.exit_code, text) == (0, BLANK)
    assert "Skipped coloring" in result.stderr


def test_the_page_has_a_block_for_each_suite():
    text = page.PAGE.read_text("utf-8")
    assert all(text.count(f"<!-- {side} {suite} -->") == 1 for suite in SUITES for side in ("begin", "end"))


def test_every_miss_is_named_even_when_the_target_is_met():
    report = Report("none")
    report.target_each("all", {"a": "", "b": "slow"})
    report.target_each("one", {"a": "", "b": "slow"}, needed=1)
    assert report.paragraphs() == ["- **Missed:** all (1 of 2; not b: slow).\n- **Met:** one (1 of 2; not b: slow)."]
