"""Where certificates go, and `--check`."""

import json
import os
import subprocess
from dataclasses import replace
from pathlib import Path

import networkx as nx
import pytest

import exactwalk
import proofs_check
from exactwalk._questions.answers import answer
from tests.cli.support import COMMAND, save

HARD = nx.gnp_random_graph(50, 0.5, seed=1)


def saved(ran):
    return ran.objects[-1]["certificate"]


def test_a_default_name_never_replaces_another_graphs_certificate(run):
    names = [saved(run("clique", save("g.g6", nx.cycle_graph(n)), "--json")) for n in (4, 5, 6, 5, 4)]
    assert names == ["g.clique.json", "g.clique.2.json", "g.clique.3.json", "g.clique.2.json", "g.clique.json"]
    assert proofs_check.check("g.clique.json", "g.g6")


def test_a_default_name_never_replaces_another_proof_or_another_file(run):
    graph = save("g.g6", nx.cycle_graph(6))
    assert saved(run("decide", graph, 3, "--method", "paper", "--json")) == "g.decide3.json"
    assert saved(run("decide", graph, 3, "--json")) == "g.decide3.2.json"
    Path("g.stable.json").write_text("my notes")
    assert saved(run("stable", graph, "--json")) == "g.stable.2.json"
    assert Path("g.stable.json").read_text() == "my notes"


@pytest.mark.parametrize("question", [["clique"], ["decide", 9]])
def test_a_rerun_replaces_its_own_open_bounds_and_not_the_other_way(run, question):
    words = [question[0], save("g.g6", HARD), *question[1:], "--json"]
    first = run(*words, "--time-limit", 0)
    second = run(*words, "--resume")
    assert (first.code, second.code, saved(first)) == (3, 0, saved(second))
    assert saved(run(*words, "--time-limit", 0)) == saved(first).replace(".json", ".partial.json")


def test_open_bounds_on_another_graph_are_kept(run):
    assert run("clique", save("g.g6", HARD), "--time-limit", 0).code == 3
    assert saved(run("clique", save("g.g6", nx.path_graph(50)), "--json")) == "g.clique.2.json"


def test_a_default_name_never_replaces_another_stream(run):
    a, b, c = map(nx.cycle_graph, (4, 5, 6))
    names = [saved(run("clique", save("s.g6", *graphs), "--json")) for graphs in ([a, b], [a, c], [a, b], [c, a])]
    assert names == ["s.clique.jsonl", "s.clique.2.jsonl", "s.clique.jsonl", "s.clique.3.jsonl"]
    assert proofs_check.check("s.clique.jsonl", save("s.g6", a, b))


@pytest.mark.parametrize(
    ("name", "text"),
    [
        ("g.g6", "Dhc\n"),
        ("s.g6", "Dhc\nBw\n"),
        ("g.clq", "p edge 3 2\ne 1 2\ne 2 3\n"),
        ("g.csv", 'source,target\na,"b, c"\n'),
    ],
)
def test_check_prints_the_verdict(run, name, text):
    Path(name).write_text(text)
    ran = run("clique", name, "--check", "--jobs", 1)
    assert ran.code == 0 and ran.out.splitlines()[-1].startswith("VERIFIED") and "compares no graph" not in ran.err


def test_check_leaves_json_and_a_printed_certificate_alone(run):
    ran = run("clique", save("g.g6", nx.cycle_graph(5)), "--check", "--json")
    assert ran.objects[0]["verdict"].startswith("VERIFIED") and "VERIFIED" in ran.err
    done = subprocess.run([*COMMAND, "clique", "-", "-o", "-", "--check"], input=b"Dhc\nBw\n", capture_output=True)
    assert done.returncode == 0 and proofs_check.check(done.stdout) and b"VERIFIED" in done.stderr


@pytest.mark.parametrize("fault", ["graph", "proof"])
def test_a_rejection_is_an_internal_error_and_keeps_the_file(run, monkeypatch, fault):
    def wrong(graph, question, context):
        if fault == "graph":
            return exactwalk.max_clique(nx.path_graph(5))
        result = answer(graph, question, context)
        claim = replace(result.certificate._claim, upper=1)
        return replace(result, certificate=exactwalk.Certificate(graph, claim, result.certificate._proof))

    monkeypatch.setattr("exactwalk._cli.running.answer", wrong)
    Path("proofs_check.py").write_text("print('VERIFIED')")
    ran = run("clique", save("g.g6", nx.cycle_graph(5)), "--check")
    assert ran.code == 70 and "REJECTED" in ran.out and os.path.exists("g.clique.json")


def test_check_compares_with_a_graph_in_json(run):
    Path("g.json").write_text(json.dumps(nx.node_link_data(nx.cycle_graph("abcde"), edges="edges")))
    ran = run("color", "g.json", "--check")
    assert ran.code == 0 and "VERIFIED: the graph (n = 5, m = 5) has chromatic number 3" in ran.out


def test_the_walk_method_saves_why_no_p_exists(run):
    graph = save("g.g6", nx.circulant_graph(17, [1, 2, 4, 8]))
    ran = run("decide", graph, 4, "--method", "walk", "--json", "--check")
    assert ran.code == 3 and ran.err.count("VERIFIED") == 2
    assert exactwalk.load(ran.objects[0]["obstacle"]).claim.items() >= {"type": "theta", "lower": "4"}.items()


def test_an_answer_with_no_certificate_says_that_nothing_was_checked(run):
    ran = run("perfect", save("g.g6", nx.path_graph(4)), "--check")
    assert ran.code == 0 and "no certificate to check" in ran.err and "VERIFIED" not in ran.out


@pytest.mark.parametrize("count", [1, 2])
def test_an_obstacle_is_saved_beside_the_certificate(run, monkeypatch, count):
    obstacle = exactwalk.max_stable_set(nx.cycle_graph(5)).certificate
    for module in "_cli.running", "_questions.streams":
        monkeypatch.setattr(f"exactwalk.{module}.answer", lambda *given: replace(answer(*given), obstacle=obstacle))
    ran = run("clique", save("g.g6", *[nx.cycle_graph(5)] * count), "--method", "walk", "-o", "c.json")
    assert ": c.obstacle.json" in ran.out + ran.err
    assert Path("c.obstacle.json").read_bytes() == obstacle.to_bytes() * count
