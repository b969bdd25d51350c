import json
import os
import subprocess
import sys
from fractions import Fraction
from pathlib import Path

import networkx as nx
import pytest

import proofs_check
from exactwalk._cli.main import expanded
from exactwalk._questions.answers import answer
from tests.cli.support import COMMAND, save


def test_no_writes_a_certificate_and_says_where(run):
    ran = run("decide", save("c5.g6", nx.cycle_graph(5)), 3)
    assert ran.code == 0
    assert ran.out == "NO: the graph has no clique of size 3\ncertificate: c5.decide3.json\n"
    assert ran.err == "c5.g6: graph6, n = 5, m = 5\n"
    assert run("check", "c5.decide3.json", "c5.g6").out.startswith("VERIFIED")
    assert sorted(os.listdir()) == ["c5.decide3.json", "c5.g6"]


@pytest.mark.parametrize(
    ("command", "fields"),
    [
        ("clique", {"status": "optimal", "lower": 3, "upper": 3, "clique": [1, 2, 3]}),
        ("stable", {"status": "optimal", "lower": 3, "upper": 3}),
        ("color", {"status": "optimal", "lower": 3, "upper": 3, "clique": [1, 2, 3]}),
        ("cover", {"status": "optimal", "lower": 3, "upper": 3}),
    ],
)
def test_json_keeps_the_names_of_the_file(run, command, fields):
    Path("g.clq").write_text("p edge 5 4\ne 1 2\ne 2 3\ne 1 3\ne 3 4\n")
    ran = run(command, "g.clq", "--json", "--quiet", "-o", "g.json.gz")
    assert (ran.code, ran.err) == (0, "")
    assert ran.objects[0].items() >= (fields | {"n": 5, "m": 4, "certificate": "g.json.gz"}).items()
    assert proofs_check.check("g.json.gz", "g.clq")


@pytest.mark.parametrize("command", [["decide", 3], ["clique"], ["stable"], ["color"], ["cover"], ["perfect"]])
def test_the_complement_is_asked_about_and_the_file_is_certified(run, command):
    graph = nx.disjoint_union(nx.cycle_graph(7), nx.path_graph(2))
    files = save("g.g6", graph), save("co.g6", nx.complement(graph))
    asked = run(command[0], files[0], *command[1:], "--complement", "--json", "-o", "c.json").objects[0]
    direct = run(command[0], files[1], *command[1:], "--json").objects[0]
    assert asked.keys() == direct.keys() and all(asked.get(key) == direct.get(key) for key in ("status", "upper"))
    assert "complement" in proofs_check.check("c.json", "g.g6").claim and proofs_check.check("c.json", "g.g6")


def test_theta_gives_rational_strings_and_a_file_for_each_variant(run):
    ran = run("theta", save("c5.g6", nx.cycle_graph(5)), "--tolerance", "1e-6", "--json", "--check")
    (found,) = ran.objects
    lower, upper = Fraction(found["lower"]), Fraction(found["upper"])
    assert (ran.code, found["status"], found["certificate"]) == (0, "optimal", "c5.theta.json")
    assert lower**2 < 5 < upper**2 and upper - lower < 3e-6 and found["verdict"].startswith("VERIFIED")
    (found,) = run("theta", save("p.g6", nx.path_graph(5)), "--variant", "szegedy", "--complement", "--json").objects
    assert (found["lower"], found["upper"], found["certificate"]) == ("2", "2", "p.complement-szegedy-theta.json")


def test_all_rounds_reaches_the_run_of_one_graph_and_of_a_stream(run, monkeypatch):
    seen = []
    for module in "_cli.running", "_questions.streams":
        monkeypatch.setattr(
            f"exactwalk.{module}.answer", lambda *given: seen.append(given[2].all_rounds) or answer(*given)
        )
    for graphs in [nx.cycle_graph(4)], [nx.cycle_graph(4)] * 2:
        assert run("decide", save("g.g6", *graphs), 3, "--method", "paper", "--all-rounds", "--jobs", 1).code == 0
    assert seen == [True] * 3


@pytest.mark.parametrize("command", ["color", "cover"])
def test_colors_asks_for_a_yes_or_a_no(run, command):
    graph = save("c5.g6", nx.cycle_graph(5))
    (no,), (yes,) = (run(command, graph, "--colors", k, "--json").objects for k in (2, 3))
    assert (no["status"], no["lower"], no["certificate"]) == ("no", 3, f"c5.{command}2.json")
    assert (yes["status"], len(yes.get("coloring") or yes["cover"])) == ("yes", 3)
    assert run("check", no["certificate"], yes["certificate"], graph).code == 0


def test_weights_from_a_file(run):
    Path("w.clq").write_text("p edge 3 2\nn 1 1/2\nn 2 2\nn 3 0.25\ne 1 2\ne 2 3\n")
    assert run("clique", "w.clq", "--weighted", "--json", "-o", "w.json").objects[0]["upper"] == "5/2"
    assert run("stable", "w.clq", "--weighted", "--json").objects[0]["upper"] == 2
    assert run("check", "w.json", "w.clq").code == 0
    Path("w.clq").write_text("p edge 3 2\nn 1 1/2\nn 2 3\nn 3 0.25\ne 1 2\ne 2 3\n")
    assert run("check", "w.json", "w.clq").code == 1


def test_unreadable_weights_matter_only_to_claims_about_weights(run):
    Path("plain.clq").write_text("p edge 2 1\ne 1 2\n")
    Path("odd.clq").write_text("p edge 2 1\nn 1 -4\ne 1 2\n")
    run("clique", "plain.clq", "-o", "size.json")
    assert "no vertex weights" in run("clique", "plain.clq", "--weighted", "-o", "weight.json").err
    assert run("check", "size.json", "odd.clq").code == 0
    assert run("check", "weight.json", "odd.clq").code in (1, 2)


def test_check_compares_by_name(run):
    Path("a.csv").write_text('source,target\nAndré,"b, c"\n"b, c",d\n', encoding="utf-8")
    Path("b.csv").write_text('source,target\nd,"b, c"\nAndré,"b, c"\n', encoding="utf-8")
    Path("c.csv").write_text('source,target\nd,André\nAndré,"b, c"\n', encoding="utf-8")
    assert '"b, c"' in run("clique", "a.csv", "-o", "a.json").out
    assert run("check", "a.json", "b.csv").code == 0
    assert run("check", "a.json", "c.csv").out.startswith("REJECTED")


def test_names_cannot_steer_the_terminal(run):
    Path("g.csv").write_text("source,target\na\u202e,b\x9b31m\n", encoding="utf-8")
    ran = run("color", "g.csv")
    assert ran.code == 0 and all(line.isprintable() for line in ran.out.splitlines())


@pytest.mark.parametrize(
    ("words", "cause"),
    [
        (["decide", "g.g6"], "Missing argument"),
        (["decide", "g.g6", "x"], "'x'"),
        (["decide", "g.g6", "-12"], "K is the size of a clique, so it must be 0 or more, not -12"),
        (["color", "g.g6", "--colors", "-1"], "--colors"),
        (["clique", "g.g6", "--all-rounds"], "--method paper"),
        (["clique", "none.g6"], "none.g6"),
        (["clique", "short.clq"], "short.clq"),
        (["clique", "g.g6", "-o", "g.g6"], "graph file"),
        (["clique", "g.g6", "-o", "no/where.json"], "no such folder"),
        (["clique", "g.g6", "-o", "."], "folder"),
        (["clique", "g.g6", "--time-limit", "nan"], "--time-limit"),
        (["clique", "g.g6", "--trace", "t"], "--method paper"),
        (["clique", "g.g6", "--max-bytes", "10"], "--max-bytes"),
        (["clique", "g.g6", "g.g6", "--resume"], "single graph"),
        (["theta", "g.g6", "--tolerance", "nan"], "--tolerance"),
        (["theta", "g.g6", "--method", "paper"], "does not compute theta"),
        (["colour"], "colour"),
    ],
)
def test_bad_usage_is_one_line_and_loses_nothing(run, words, cause):
    save("g.g6", nx.path_graph(3))
    Path("short.clq").write_text("p edge 3 2\ne 1 2\n")
    before = {path: path.read_bytes() for path in Path().iterdir()}
    ran = run(*words, "-q")
    assert (ran.code, ran.out) == (2, "") and cause in ran.err and ran.err.count("\n") == 1
    assert {path: path.read_bytes() for path in Path().iterdir()} == before


def test_an_internal_error_is_one_line(run, monkeypatch):
    monkeypatch.setattr("exactwalk._cli.running.answer", lambda *_: 1 // 0)
    ran = run("clique", save("g.g6", nx.path_graph(3)), "-q")
    assert ran.code == 70 and "internal error" in ran.err and ran.err.count("\n") == 1


def test_an_unfinished_run_never_replaces_a_better_certificate(run):
    graph = save("g.g6", nx.gnp_random_graph(50, 0.5, seed=1))
    assert run("clique", graph, "--time-limit", 0, "-o", "c.json").code == 3
    assert run("clique", graph, "--time-limit", 0, "-o", "c.json", "--json").objects[0]["certificate"] == "c.json"
    assert run("clique", graph, "-o", "c.json").code == 0
    settled = Path("c.json").read_bytes()
    ran = run("clique", graph, "--time-limit", 0, "-o", "c.json", "--json")
    assert ran.code == 3 and ran.objects[0]["certificate"] == "c.partial.json"
    assert Path("c.json").read_bytes() == settled and proofs_check.check("c.partial.json", graph)


def test_a_colouring_that_ends_open_gives_way_only_to_a_better_one_of_its_graph(run):
    assert run("color", save("path.g6", nx.path_graph(1100)), "-o", "c.json").code == 0
    assert run("color", "path.g6", "--method", "walk", "-o", "c.json").out.endswith("c.partial.json\n")
    ran = run("color", save("g.g6", nx.chvatal_graph()), "--method", "walk", "-o", "c.json", "--json")
    assert (ran.code, ran.objects[0]["certificate"]) == (3, "c.json")


def test_redirected_files_are_not_replaced(tmp_path):
    graph, log = Path(save(tmp_path / "g.g6", nx.path_graph(3))), tmp_path / "log"
    log.write_text("earlier\n")
    with graph.open() as source, log.open("a") as sink:
        assert subprocess.run([*COMMAND, "color", "-", "-o", graph], stdin=source).returncode == 2
        assert subprocess.run([*COMMAND, "color", graph, "-o", "/dev/stdout"], stdout=sink).returncode == 0
    earlier, certificate = log.read_bytes().splitlines()
    assert earlier == b"earlier" and proofs_check.check(certificate, graph)


def test_the_papers_method_announces_its_rounds_and_leaves_a_trace(run):
    ran = run("decide", save("c6.g6", nx.cycle_graph(6)), 3, "--method", "paper", "--trace", "t", "-o", "c.json")
    assert ran.code == 0 and "the paper allows" in ran.err and proofs_check.check("c.json", "c6.g6")
    assert "IDENTICAL" in run("replay", "t").out


def test_pipes_and_repeatable_bytes(tmp_path):
    graph = nx.to_graph6_bytes(nx.gnp_random_graph(40, 0.5, seed=4))
    outputs = {
        subprocess.run(
            [*COMMAND, "clique", "-", "-o", "-", "--method", "walk"],
            input=graph,
            capture_output=True,
            cwd=tmp_path,
            env=os.environ | {"PYTHONHASHSEED": seed},
        ).stdout
        for seed in "12"
    }
    (certificate,) = outputs
    assert json.loads(certificate)["claim"]["type"] == "clique-number" and proofs_check.check(certificate)
    assert not list(tmp_path.iterdir())


def test_a_long_fraction_has_a_decimal_beside_it(run):
    Path("w.clq").write_text("p edge 2 1\nn 1 0.1234567890123456\nn 2 0.25\ne 1 2\n")
    out = run("clique", "w.clq", "--weighted").out
    assert f"is {Fraction('0.3734567890123456')} (about 0.373456789012)\n" in out
    assert "is 1/4\n" in run("stable", "w.clq", "--weighted").out


def test_patterns_are_expanded_as_a_shell_would(run):
    for name in "b.g6", "a.g6", "[a].g6":
        save(name, nx.path_graph(2))
    assert expanded(["clique", "?.g6", "*.clq", "[a].g6"]) == ["clique", "a.g6", "b.g6", "*.clq", "[a].g6"]


def test_help_and_small_questions_load_no_compiler(tmp_path):
    graph = save(tmp_path / "g.g6", nx.petersen_graph())
    script = "import sys; from exactwalk._cli.main import main; main(); sys.exit('numba' in sys.modules)"
    for words in ["--help"], ["clique", graph], ["color", graph]:
        assert subprocess.run([sys.executable, "-c", script, *words], cwd=tmp_path, capture_output=True).returncode == 0


def test_help_names_every_command_and_each_loads(run):
    commands = [line.split()[0] for line in run("--help").out.split("Commands:\n")[1].split("\n\n")[0].splitlines()]
    assert {"decide", "check", "bundle"} <= set(commands)
    assert all(run(command, "--help").out.startswith(f"Usage: exactwalk {command}") for command in commands)
