"""Runs that are stopped, resumed and repeated."""

import networkx as nx
import pytest

import exactwalk
from exactwalk._budget import Budget, Stopped
from exactwalk._chromatic.clauses import clauses
from exactwalk._run.journal import Journal
from tests.chromatic.examples import ask, queens, rules, shuffled


class Checks(Budget):
    """A budget that ends at a fixed point of the work, whatever the clock says."""

    def __init__(self, allowed):
        super().__init__()
        self.allowed = allowed

    def check(self):
        self.allowed -= 1
        if self.allowed < 0:
            raise Stopped("interrupted")


@pytest.mark.parametrize("kind", ["color", "cover"])
def test_the_bounds_hold_wherever_a_run_is_stopped(kind):
    graph = shuffled(nx.disjoint_union_all([nx.mycielski_graph(6), nx.chvatal_graph(), nx.cycle_graph(9)]))
    graph = nx.complement(graph) if kind == "cover" else graph
    seen = set()
    for allowed in (step**2 for step in range(10**3)):
        result = ask(graph, kind, budget=Checks(allowed))
        rules(result, graph)
        seen.add((result.lower, result.upper))
        if result.status == "optimal":
            break
        assert result.reason == "interrupted"
    assert len(seen) >= 3 and result.status == "optimal"


@pytest.mark.parametrize("method", ["auto", "walk", "paper"])
@pytest.mark.parametrize("solve", [exactwalk.color, exactwalk.clique_cover])
def test_no_time_and_no_vertices(solve, method):
    graph = nx.gnp_random_graph(50, 0.5, seed=2)
    for colors in None, 5:
        result = solve(graph, colors=colors, method=method, time_limit=0)
        assert result.status == "undecided" and result.reason == "the time limit passed"
        rules(result, graph)
    empty = solve(nx.Graph(), method=method)
    assert empty.status == "optimal" and empty.upper == 0 and not rules(empty, nx.Graph())
    assert solve(nx.Graph(), colors=0, method=method).status == "yes"


def test_a_resumed_run_starts_from_the_saved_bounds(tmp_path):
    graph, path = shuffled(nx.gnp_random_graph(90, 0.5, seed=1)), tmp_path / "parts"
    cut = ask(graph, k=9, journal=Journal(path))
    assert cut.status == "no" and cut.lower < cut.upper and rules(cut, graph)
    resumed = ask(graph, budget=Checks(0), journal=Journal(path, resume=True))
    assert resumed.certificate.to_bytes() == cut.certificate.to_bytes()

    for kind, other in ("cover", graph), ("color", shuffled(graph, 1)):
        journal = Journal(path, resume=True)
        assert ask(other, kind, budget=Checks(0), journal=journal).lower == 1 and not journal.reused


def test_the_bytes_do_not_depend_on_the_jobs():
    graph = queens(8)
    one, two = (exactwalk.color(graph, seed=3, jobs=jobs) for jobs in (1, 2))
    assert one.lower == one.upper == 9 and rules(one, graph)
    assert one.certificate.to_bytes() == two.certificate.to_bytes()


def test_the_solver_leaves_ctrl_c_to_the_program(alone, monkeypatch):
    from pysat.solvers import pysolvers

    alone(clauses)
    takes_over, solve = [], pysolvers.cadical195_solve_lim
    monkeypatch.setattr(pysolvers, "cadical195_solve_lim", lambda *given: takes_over.append(given[2]) or solve(*given))
    assert ask(nx.chvatal_graph()).lower == 4
    assert takes_over and not any(takes_over)
