import networkx as nx
import pytest

from benchmarks import graphs, peers
from benchmarks.bench import Bench
from benchmarks.measure import Run
from benchmarks.product import Outcome, Question, contradiction, verify
from benchmarks.python_peers import by_cadical
from exactwalk._cli.main import main
from tests.solve.support import chromatic_number


@pytest.mark.parametrize(
    ("command", "k", "answer", "wrong"),
    [
        ("decide", 4, {"status": "no"}, True),
        ("decide", 5, {"status": "no"}, False),
        ("decide", 4, {"status": "yes"}, False),
        ("decide", 5, {"status": "yes"}, True),
        ("clique", None, {"status": "undecided", "lower": 3, "upper": 6}, False),
        ("clique", None, {"status": "undecided", "lower": 2, "upper": 3}, True),
        ("color", None, {"status": "optimal", "lower": 4, "upper": 4}, True),
        ("color", None, {"status": "optimal", "lower": 5, "upper": 5}, False),
    ],
)
def test_answers_are_compared_with_known_values(tmp_path, command, k, answer, wrong):
    question = Question(command, graphs.Instance(tmp_path, omega=4, chi=5), k)
    assert bool(contradiction(question, answer)) == wrong


def test_a_certificate_must_prove_the_printed_answer_about_the_given_graph(tmp_path):
    path, star = (
        graphs.write_dimacs(tmp_path / f"{name}.clq", 4, graph.edges)
        for name, graph in (("path", nx.path_graph(4)), ("star", nx.star_graph(3)))
    )
    certificate = tmp_path / "path.json"
    assert main(["color", str(path.path), "-o", str(certificate)]) == 0

    def error(instance, colors):
        answer = {"status": "optimal", "lower": colors, "upper": colors}
        return verify(Question("color", instance), Outcome(Run(1, 1, 0, "", "", ""), None, [answer]), certificate, 600)

    assert error(path, 2) == ""
    assert "but the checker says" in error(path, 3)
    assert "REJECTED" in error(star, 2)


@pytest.mark.parametrize("seed", range(5))
def test_the_plain_sat_peer_finds_the_chromatic_number(seed):
    graph = nx.gnp_random_graph(10, 0.6, seed=seed)
    assert by_cadical(graph) == chromatic_number(graph)


def test_answers_are_compared_with_published_bounds(tmp_path):
    question = Question("stable", graphs.Instance(tmp_path, published=("stable", 4, 6)))
    wrong = [
        bool(contradiction(question, {"lower": low, "upper": high})) for low, high in [(2, 3), (3, 4), (6, 9), (7, 9)]
    ]
    assert wrong == [True, False, False, True]


def test_the_harness_reads_binary_dimacs(tmp_path):
    head = b"p edge 9 2\n"
    (tmp_path / "g.clq.b").write_bytes(b"%d\n" % len(head) + head + bytes([0, 128, 0, 0, 0, 0, 0, 0, 1, 0]))
    assert graphs.read_edges(tmp_path / "g.clq.b") == (9, [(0, 1), (7, 8)])


@pytest.mark.parametrize(("peer", "command"), [(peers.theta, "csdp-theta"), (peers.theta_variant, "csdp")])
def test_csdp_bounds_stable_sets_and_not_cliques(tmp_path, peer, command):
    bench = Bench(tmp_path)
    if not bench.has(command):
        pytest.skip(f"{command} is not installed")
    assert peer(bench, nx.petersen_graph(), 600).value == pytest.approx(4)


def test_an_absent_peer_leaves_a_notice(tmp_path, monkeypatch):
    monkeypatch.setenv("PATH", str(tmp_path))
    bench = Bench(tmp_path)
    assert peers.cliquer(bench, nx.path_graph(3), 600) is None
    assert "cliquer" in bench.notices[0]
