import signal
import subprocess
import sys
from itertools import pairwise, product
from pathlib import Path

import networkx as nx
import pytest

from exactwalk._budget import Budget, Stopped
from exactwalk._colorings import dsatur, improve_coloring, quick_coloring
from exactwalk._graph import Masks
from tests.coloring.oracle import chromatic_number, count_colors, maximum_clique
from tests.families import PERFECT_FAMILIES, related
from tests.holes.oracle import borderline, graph_of


def queens(side: int) -> Masks:
    squares = list(product(range(side), repeat=2))
    board = related(squares, lambda p, q: p[0] == q[0] or p[1] == q[1] or abs(p[0] - q[0]) == abs(p[1] - q[1]))
    return graph_of(board).masks()


def improved(masks: Masks, clique: list[int], start: list[int], effort: int) -> int:
    counts = [count_colors(masks, c) for c in [start, *improve_coloring(masks, clique, start, 0, Budget(), effort)]]
    assert all(before > after for before, after in pairwise(counts))
    return counts[-1]


@pytest.mark.parametrize("effort", [1, 2])
def test_small_graphs_get_their_chromatic_number(effort: int) -> None:
    graphs = [*map(graph_of, nx.graph_atlas_g()[:210]), *borderline(100, seed=2, largest=11)]
    graphs += (graph_of(nx.gnp_random_graph(12, 0.5, seed)) for seed in range(100))
    for masks in (graph.masks() for graph in graphs):
        chi, clique, worst = chromatic_number(masks), maximum_clique(masks), list(range(len(masks)))
        assert improved(masks, clique, worst, effort) == chi
        assert improved(masks, clique[1:], worst, effort) == chi
        assert chi <= count_colors(masks, quick_coloring(masks, 0, 0, Budget())) <= count_colors(masks, dsatur(masks))


@pytest.mark.parametrize("name", PERFECT_FAMILIES)
def test_perfect_graphs_are_coloured_optimally(name: str) -> None:
    for seed in range(2):
        masks = graph_of(PERFECT_FAMILIES[name](56, seed)).masks()
        clique = maximum_clique(masks)
        assert improved(masks, clique, dsatur(masks), 1) == len(clique)


def test_a_graded_order_is_split_into_as_many_chains_as_it_is_wide() -> None:
    masks = graph_of(PERFECT_FAMILIES["co-layered"](196, 1)).masks()
    assert improved(masks, maximum_clique(masks), dsatur(masks), 1) == 14


@pytest.mark.parametrize(("side", "chi"), [(5, 5), (6, 7), (7, 7), (8, 9), (11, 11)])
def test_queen_graphs(side: int, chi: int) -> None:
    assert improved(queens(side), list(range(side)), dsatur(queens(side)), 2) == chi


def test_a_refuted_goal_ends_the_effort_early() -> None:
    reports: list[tuple[int, int | None]] = []
    masks = graph_of(nx.mycielski_graph(4)).masks()
    budget = Budget(progress=lambda _, done, total: reports.append((done, total)))
    assert list(improve_coloring(masks, [0, 1], dsatur(masks), 0, budget, 2)) == []
    assert 10 * reports[-1][0] < (reports[0][1] or 0)


def test_the_seed_decides_the_result() -> None:
    masks = graph_of(PERFECT_FAMILIES["line-bipartite"](200, 1)).masks()
    first, again, other = (quick_coloring(masks, 12, seed, Budget()) for seed in (1, 1, 2))
    assert first == again != other
    assert count_colors(masks, first) == 12


def test_the_budget_stops_both_proposers() -> None:
    with pytest.raises(Stopped):
        quick_coloring(queens(9), 9, 0, Budget(0))
    with pytest.raises(Stopped):
        list(improve_coloring(queens(9), range(9), dsatur(queens(9)), 0, Budget(0), 2))


def run_python(source: str) -> str:
    root = Path(__file__).parents[2]
    return subprocess.run([sys.executable, "-c", source], cwd=root, capture_output=True, text=True, check=True).stdout


def test_the_quick_colouring_loads_no_solver() -> None:
    source = f"""
import sys
from exactwalk._budget import Budget
from exactwalk._colorings import quick_coloring
quick_coloring({queens(6)}, 6, 0, Budget())
print("pysat" in sys.modules)
"""
    assert run_python(source) == "False\n"


@pytest.mark.skipif(not hasattr(signal, "pthread_kill"), reason="needs POSIX signals")
def test_ctrl_c_reaches_the_programs_own_handler_while_the_solver_runs() -> None:
    source = f"""
import os, signal, subprocess
from exactwalk._colorings.sat import sat_search
heard = []
signal.signal(signal.SIGINT, lambda *_: heard.append(True))
search = sat_search({queens(11)}, range(11), 11, 10**6)
while next(search) < 10_000:
    pass
with subprocess.Popen(["sh", "-c", f"sleep 0.1; kill -INT {{os.getpid()}}"]):
    while not heard:
        next(search)
print(next(search) > 0)
"""
    assert run_python(source) == "True\n"
