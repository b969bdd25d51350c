from dataclasses import dataclass, field

import networkx as nx
import pytest

from exactwalk._colorings import dsatur, improve
from exactwalk._run.turns import at_most
from tests.coloring.oracle import chromatic_number, count_colors, maximum_clique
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
        assert improved(masks, 0, 10_000, [], worst) == chi


@pytest.mark.parametrize("name", PERFECT_FAMILIES)
def test_perfect_graphs_are_coloured_optimally(name):
    for seed in range(2):
        masks = graph_of(PERFECT_FAMILIES[name](56, seed)).masks()
        clique = maximum_clique(masks)
        assert improved(masks, len(clique), 200_000, clique) == len(clique)
