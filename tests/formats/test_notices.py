"""Wherever a file's layout was worked out, the user is told how it was read."""

import exactwalk
from exactwalk._cli.main import main


def test_read_graph_logs_its_notices(tmp_path, caplog):
    (tmp_path / "g.csv").write_text("source,target\nann,bob\nbob,bob\n")
    (tmp_path / "g.clq").write_text("p edge 2 1\ne 1 2\n")
    assert len(exactwalk.read_graph(tmp_path / "g.clq")) == 2 and not caplog.text
    assert len(exactwalk.read_graph(tmp_path / "g.csv")) == 2
    assert "read as" in caplog.text and "loop" in caplog.text


def test_every_verdict_names_the_layout(tmp_path, monkeypatch, capsys):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "g.csv").write_text("source,target\nann,bob\nbob,cy\n")
    for words in "clique g.csv -o c.json --check", "check c.json g.csv", "report c.json g.csv":
        assert main([*words.split(), "--quiet"]) == 0
        [verdict] = [line for line in capsys.readouterr().out.splitlines() if line.startswith("VERIFIED")]
        assert "g.csv was read as" in verdict
