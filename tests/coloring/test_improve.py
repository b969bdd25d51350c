import subprocess
import sys
from dataclasses import dataclass, field
from pathlib import Path
from random import Random

import networkx as nx
import pytest

from exactwalk._colorings import dsatur, improve, improve_sparse, portfolio
from exactwalk._graph import members
from exactwalk._run.turns import at_most
from tests.coloring.oracle import chromatic_number, count_colors, maximum_clique, planted, queens
from tests.families import PERFECT_FAMILIES
from tests.holes.oracle import borderline, graph_of


@dataclass
class Strict:
    """A palette that fails on any offer that is not a proper and better colouring."""

    masks: list
    colors: list
    goal: int
    clique: list = field(default_factory=list)

    def offer(self, colors):
        assert count_colors(self.masks, colors) < len(set(self.colors))
        self.colors = colors


def improved(masks, goal, work, clique=(), start=None, seed=0):
    palette = Strict(masks, dsatur(masks) if start is None else start, goal, list(clique))
    sum(at_most(work, improve(masks, palette, seed)))
    return len(set(palette.colors))


def test_small_graphs_get_their_chromatic_number():
    graphs = [*map(graph_of, nx.graph_atlas_g()[:210]), *borderline(100, seed=2, largest=11)]
    graphs += (graph_of(nx.gnp_random_graph(12, 0.5, seed)) for seed in range(50))
    for masks in (graph.masks() for graph in graphs):
        chi, clique, worst = chromatic_number(masks), maximum_clique(masks), list(range(len(masks)))
        assert improved(masks, chi, 100_000, clique, worst) == chi
        assert improved(masks, 0, 5000, [], worst) == chi


@pytest.mark.parametrize("name", PERFECT_FAMILIES)
def test_perfect_graphs_are_coloured_optimally(name):
    for seed in range(2):
        masks = graph_of(PERFECT_FAMILIES[name](56, seed)).masks()
        clique = maximum_clique(masks)
        assert improved(masks, len(clique), 200_000, clique) == len(clique)


def test_a_graded_order_is_split_into_as_many_chains_as_it_is_wide():
    assert improved(graph_of(PERFECT_FAMILIES["co-layered"](196, 1)).masks(), 14, 3 * 10**6) == 14


@pytest.mark.parametrize(("side", "chi"), [(5, 5), (6, 7), (7, 7), (8, 9), (9, 10), (11, 11)])
def test_queen_graphs(side, chi):
    assert improved(queens(side), chi, 10**7) == chi


def test_a_goal_out_of_reach_does_not_hold_up_the_descent():
    assert improved(queens(10), 10, 1_500_000) == 11


def test_planted_classes_are_found_without_a_goal():
    palette = Strict(masks := planted(240, 16, 0.5, seed=1), dsatur(masks), 0)
    for _ in at_most(10**7, improve(masks, palette, 0)):
        if len(set(palette.colors)) == 16:
            break
    assert len(set(palette.colors)) == 16


def test_others_may_raise_the_goal_and_improve_the_colouring():
    masks = queens(7)
    palette = Strict(masks, list(range(49)), 3)
    prover = improve(masks, palette, 0)
    next(prover)
    palette.colors = [5 * color for color in dsatur(masks)]
    for _ in range(20):
        next(prover)
    palette.goal = 7
    assert sum(at_most(10**7, prover)) < 10**6
    assert count_colors(masks, palette.colors) == 7


def test_the_seed_decides_the_result():
    masks = planted(200, 12, 0.5, seed=2)
    runs = []
    for seed in (1, 1, 2):
        palette = Strict(masks, dsatur(masks), 0)
        runs.append((list(at_most(900_000, improve(masks, palette, seed))), palette.colors))
    assert runs[0] == runs[1] != runs[2]


def test_more_than_1024_colours():
    pentagon = graph_of(nx.cycle_graph(5)).masks()
    everyone = (1 << 1750) - 1
    masks = [everyone ^ (31 ^ row) << shift for shift in range(0, 1750, 5) for row in pentagon]
    assert improved(masks, 1050, 10**7, start=list(range(1750))) == 1050


@pytest.mark.parametrize("table", [0, 10**6])
def test_sparse_graphs_are_coloured_with_or_without_tables(monkeypatch, table):
    monkeypatch.setattr(portfolio, "MAX_TABLE_ENTRIES", table)
    rng = Random(0)
    pairs = [(rng.randrange(3000), rng.randrange(3000)) for _ in range(40_000)]
    graph = nx.empty_graph(3000)
    graph.add_edges_from((u, v) for u, v in pairs if (u - v) % 4)
    masks = graph_of(graph).masks()
    palette = Strict(masks, list(range(3000)), 4)
    sum(at_most(10**7, improve_sparse([members(row) for row in masks], palette, 0)))
    assert len(set(palette.colors)) == 4


def test_sparse_graphs_without_edges_or_vertices():
    for n in (0, 1, 3):
        palette = Strict([0] * n, list(range(n)), 0)
        sum(improve_sparse([()] * n, palette, 0))
        assert palette.colors == [0] * n


def test_a_graph_too_large_for_lists_is_left_to_plain_python(monkeypatch):
    monkeypatch.setattr(portfolio, "MAX_LIST_ENTRIES", 0)
    monkeypatch.delattr(portfolio, "_compiled")
    assert improved(queens(6), 6, 700_000) == 7


def test_the_first_turns_load_no_compiler_and_no_solver():
    source = f"""
import sys, types
from exactwalk._colorings import dsatur, improve
from exactwalk._kernels import KERNEL_DELAY
from exactwalk._run.turns import at_most
masks = {queens(6)}
palette = types.SimpleNamespace(colors=dsatur(masks), goal=6, clique=[])
palette.offer = lambda colors: setattr(palette, "colors", colors)
sum(at_most(KERNEL_DELAY, improve(masks, palette, 0)))
print(len(set(palette.colors)), [name for name in ("numba", "pysat", "igraph") if name in sys.modules])
"""
    done = subprocess.run([sys.executable, "-c", source], cwd=Path(__file__).parents[2], capture_output=True, text=True)
    assert done.stdout == "7 []\n"
