"""Each search on its own, against brute force."""

from itertools import combinations
from random import Random

import networkx as nx
import numpy as np
import pytest

from exactwalk._colorings import dsatur, tiling
from exactwalk._colorings.core import core_of
from exactwalk._colorings.ejection import ejection_search
from exactwalk._colorings.greedy import classes_of, colors_of, regreedy
from exactwalk._colorings.head import crossover, head_search, tabu_search
from exactwalk._colorings.kempe import kempe_search
from exactwalk._colorings.large_classes import large_classes
from exactwalk._colorings.lists import lists_of_masks, lists_of_neighbors
from exactwalk._colorings.palette import by_size
from exactwalk._colorings.partial import fast_ejection_search, probe, weighted_search
from exactwalk._graph import members
from tests.coloring.oracle import chromatic_number, count_colors, finish, maximum_clique, planted, queens
from tests.families import PERFECT_FAMILIES
from tests.holes.oracle import borderline, graph_of


@pytest.fixture(scope="module")
def cases():
    graphs = [*borderline(150, seed=1, largest=11), *(graph_of(nx.gnp_random_graph(11, 0.5, s)) for s in range(150))]
    return [(graph.masks(), chromatic_number(graph.masks())) for graph in graphs]


def counted(masks, colors):
    return count_colors(masks, by_size(colors).tolist())


def test_greedy_colourings_are_proper_and_never_get_worse(cases):
    for masks, _ in cases:
        colors = dsatur(masks)
        assert counted(masks, colors_of(regreedy(masks, classes_of(colors), Random(0)))) <= count_colors(masks, colors)


def test_dsatur_is_exact_on_bipartite_graphs():
    for seed in range(20):
        masks = graph_of(PERFECT_FAMILIES["bipartite"](40, seed)).masks()
        assert count_colors(masks, dsatur(masks)) == 2


@pytest.mark.parametrize("search", [kempe_search, ejection_search])
def test_searches_on_masks_reach_the_optimum(cases, search):
    for masks, chi in cases:
        assert counted(masks, finish(search(masks, [1 << v for v in range(len(masks))], chi, Random(0)))) == chi


@pytest.mark.parametrize("search", [fast_ejection_search, weighted_search, head_search])
def test_searches_on_lists_reach_the_optimum(cases, search):
    for masks, chi in [*cases, (queens(8), 9), (planted(150, 8, 0.5, seed=0), 8)]:
        start = np.arange(len(masks), dtype=np.uint32)
        assert counted(masks, finish(search(finish(lists_of_masks(masks)), start, chi, Random(0)))) == chi


def test_both_kinds_of_graph_give_the_same_lists():
    masks = planted(600, 5, 0.02, seed=0)
    rows = [members(row) for row in masks]
    for offsets, targets in (finish(lists_of_masks(masks)), finish(lists_of_neighbors(rows))):
        assert [targets[offsets[v] : offsets[v + 1]].tolist() for v in range(600)] == rows


def test_a_probe_with_too_few_colours_is_completed():
    masks = planted(240, 16, 0.5, seed=1)
    start = by_size(dsatur(masks))
    colors = finish(probe(finish(lists_of_masks(masks)), start, 15, Random(0), 10**5))
    assert counted(masks, colors) < counted(masks, start) - 10


def test_large_classes_are_proper_and_find_planted_ones(cases):
    def count(masks):
        return counted(masks, finish(large_classes(finish(lists_of_masks(masks)), None, 0, Random(0), 32)))

    assert all(count(masks) >= chi for masks, chi in cases)
    assert count(planted(400, 20, 0.5, seed=0)) == 20


@pytest.mark.parametrize("steps", [1, 7, 50_000])
def test_tabu_search_counts_its_conflicts(steps):
    masks = queens(7)
    colors, conflicts = finish(
        tabu_search(finish(lists_of_masks(masks)), np.full(49, 6, np.uint32), 6, steps, Random(0))
    )
    assert colors.max() < 6
    assert conflicts == sum(colors[u] == colors[v] for u, row in enumerate(masks) for v in members(row) if u < v) > 0


def test_the_parents_hand_down_their_largest_classes_in_turn():
    mother, father = np.array([0, 0, 0, 0, 1, 1, 1], np.uint32), np.array([1, 1, 0, 1, 0, 0, 1], np.uint32)
    assert crossover(mother, father, 2, Random(0)).tolist() == [0, 0, 0, 0, 1, 1, 2]


def test_the_kernel_lists_every_exact_cover(monkeypatch):
    monkeypatch.setattr(tiling, "SLICE", 1)
    rng, total = np.random.default_rng(0), 0
    for _ in range(60):
        # Each column stands for 14 items, so that a row takes two words.
        rows = np.unique(rng.random((10, 5)) < 0.3, axis=0).repeat(14, axis=1).astype(np.uint8)
        rows = rows[rows.any(axis=1)]
        packed = tiling._packed(rows)
        found = [sorted(row[row >= 0]) for _, batch in tiling._exact_covers(packed, packed, 70) for row in batch]
        subsets = (list(subset) for size in range(6) for subset in combinations(range(len(rows)), size))
        assert sorted(found) == sorted(subset for subset in subsets if (rows[subset].sum(axis=0) == 1).all())
        total += len(found)
    assert total > 20


def test_tiling_decides_when_few_maximum_cliques_cover_the_graph(cases):
    seen = set()
    for masks, chi in [*cases, (queens(6), 7), (queens(7), 7), (queens(12), 12)]:
        k = len(maximum_clique(masks))
        colors = finish(tiling.tiling_search(masks, k, Random(0)))
        cliques = [c for c in nx.find_cliques(nx.Graph(dict(enumerate(map(members, masks))))) if len(c) == k]
        if len(cliques) <= len(masks):
            covered = len(set().union(*cliques)) == len(masks)
            assert (colors is not None) == (covered and chi == k)
            seen.add((covered, chi == k))
        assert colors is None or counted(masks, colors) == k
    assert len(seen) == 4


def test_tiling_gives_up_when_tiles_abound(monkeypatch):
    monkeypatch.setattr(tiling, "MAX_ENTRIES", 1000)
    rooks = graph_of(nx.cartesian_product(nx.complete_graph(8), nx.complete_graph(8))).masks()
    assert finish(tiling.tiling_search(rooks, 8, Random(0))) is None


def test_a_colouring_of_the_core_extends_to_the_graph(cases):
    for masks, chi in cases:
        for k in (chi - 1, chi):
            core = finish(core_of(masks, k))
            assert sorted(core.vertices + core.peeled) == list(range(len(masks)))
            assert k == chi or chromatic_number(core.masks) == chi
            colors = dsatur(core.masks)
            assert count_colors(masks, core.extended(colors)) <= max(k, len(set(colors)))
