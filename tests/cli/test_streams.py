import os
import subprocess
from pathlib import Path

import networkx as nx
import pytest

import proofs_check
from tests.cli.support import save, start

ATLAS = nx.graph_atlas_g()


def test_answers_come_in_input_order(run):
    graphs = ATLAS[1:120]
    ran = run("clique", save("all.g6", *graphs), "--json", "-o", "all.jsonl")
    assert ran.code == 0
    assert [o["upper"] for o in ran.objects] == [max(map(len, nx.find_cliques(graph))) for graph in graphs]
    assert proofs_check.check("all.jsonl", "all.g6")


def test_906_graphs_on_seven_vertices_are_perfect(run):
    ran = run("perfect", save("seven.g6", *(g for g in ATLAS if len(g) == 7)), "--json", "--jobs", 1, "-o", "no.jsonl")
    statuses = [o["status"] for o in ran.objects]
    assert (ran.code, statuses.count("yes"), statuses.count("no")) == (0, 906, 138)
    assert "138" in proofs_check.check("no.jsonl").claim and proofs_check.check("no.jsonl")


def test_a_bad_graph_loses_no_others(run):
    Path("some.g6").write_text("Bw\nD?\nDhc\n")
    ran = run("clique", "some.g6", "missing.g6", save("one.g6", nx.path_graph(4)), "--json")
    assert ran.code == 2 and "line 2" in ran.err and "missing.g6" in ran.err
    assert [(o["source"], o["upper"]) for o in ran.objects] == [
        ("some.g6, line 1", 3),
        ("some.g6, line 3", 2),
        ("one.g6", 2),
    ]
    assert proofs_check.check("graphs.clique.jsonl")


def test_a_run_with_nothing_to_show_keeps_the_earlier_stream(run):
    Path("all.jsonl").write_text("earlier")
    assert run("color", "missing.g6", "absent.g6", "-o", "all.jsonl").code == 2
    assert Path("all.jsonl").read_text() == "earlier"


def test_a_stream_cut_short_goes_beside_the_earlier_one(run):
    assert run("clique", save("two.g6", nx.cycle_graph(4), nx.cycle_graph(5)), "-o", "all.jsonl").code == 0
    settled = Path("all.jsonl").read_bytes()
    assert "all.partial.jsonl" in run("clique", "two.g6", "--time-limit", 0, "-o", "all.jsonl").err
    assert Path("all.jsonl").read_bytes() == settled and proofs_check.check("all.partial.jsonl", "two.g6")


def test_a_graph_that_workers_hand_back_gets_the_same_answer(run, monkeypatch):
    assert run("clique", save("some.g6", *ATLAS[40:60]), "--jobs", 1, "-o", "alone.jsonl").code == 0
    monkeypatch.setattr("exactwalk._questions.streams._SECONDS_ALONE", 0)
    monkeypatch.setattr("exactwalk._questions.streams._SECONDS_AWAY", 0)
    assert run("clique", "some.g6", "--jobs", 2, "-o", "back.jsonl").code == 0
    assert Path("back.jsonl").read_bytes() == Path("alone.jsonl").read_bytes()


def test_terminating_a_stream_keeps_its_finished_certificates(run):
    with start("color", "-", "--jobs", "1", "-o", "all.jsonl", stdin=subprocess.PIPE) as process:
        process.stdin.write("Bw\n" * 3000)
        process.stdin.flush()
        assert all(process.stdout.readline() for _ in range(10))
        process.terminate()
        process.stdout.read()
        assert process.wait() == 3
    assert os.listdir() == ["all.jsonl"] and proofs_check.check("all.jsonl")


def test_one_undecided_graph_shows_in_the_exit_code(run):
    ran = run("color", save("two.g6", nx.cycle_graph(4), nx.chvatal_graph()), "--method", "walk")
    assert ran.code == 3 and ["OPTIMAL" in line for line in ran.out.splitlines()] == [True, False]


@pytest.mark.parametrize("jobs", ["1", "2"])
def test_a_closed_pipe_ends_quietly(run, jobs):
    with start("color", save("many.g6", *ATLAS[1:] * 8), "--json", "-q", "--jobs", jobs) as process:
        for _ in range(3000):
            assert process.stdout.readline()
        process.stdout.close()
        assert (process.stderr.read(), process.wait()) == ("", 141)
    assert sorted(os.listdir()) == ["many.color.jsonl", "many.g6"] and proofs_check.check("many.color.jsonl")
