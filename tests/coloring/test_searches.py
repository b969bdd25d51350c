"""Each search on its own, against brute force."""

from collections.abc import Callable, Sequence
from random import Random

import networkx as nx
import pytest

from exactwalk._colorings import dsatur
from exactwalk._colorings.attempt import Plan, attempt, peel
from exactwalk._colorings.ejection import ejection_search
from exactwalk._colorings.greedy import classes_of, colors_of, regreedy
from exactwalk._colorings.kempe import kempe_search
from exactwalk._colorings.sat import sat_search
from exactwalk._colorings.tiling import tiling_search
from exactwalk._colorings.turns import Failure, Outcome, Search
from exactwalk._graph import Masks, induced, members
from tests.coloring.oracle import chromatic_number, count_colors, finish, maximum_clique
from tests.families import PERFECT_FAMILIES
from tests.holes.oracle import borderline, graph_of

Cases = list[tuple[Masks, int]]


@pytest.fixture(scope="module")
def cases() -> Cases:
    graphs = [*borderline(150, seed=1, largest=11), *(graph_of(nx.gnp_random_graph(11, 0.5, s)) for s in range(150))]
    return [(graph.masks(), chromatic_number(graph.masks())) for graph in graphs]


def count_classes(masks: Masks, outcome: Outcome) -> int:
    assert isinstance(outcome, list)
    assert sorted(v for group in outcome for v in members(group)) == list(range(len(masks)))
    return count_colors(masks, colors_of(outcome))


def singletons(masks: Masks) -> list[int]:
    return [1 << v for v in range(len(masks))]


def test_greedy_colourings_are_proper_and_never_get_worse(cases: Cases) -> None:
    for masks, _ in cases:
        colors = dsatur(masks)
        assert count_classes(masks, regreedy(masks, classes_of(colors), Random(0))) <= count_colors(masks, colors)


def test_dsatur_is_exact_on_bipartite_graphs() -> None:
    for seed in range(20):
        masks = graph_of(PERFECT_FAMILIES["bipartite"](40, seed)).masks()
        assert count_colors(masks, dsatur(masks)) == 2


@pytest.mark.parametrize("search", [kempe_search, ejection_search])
def test_local_searches_reach_the_optimum(
    cases: Cases, search: Callable[[Masks, Sequence[int], int, Random], Search]
) -> None:
    for masks, chi in cases:
        assert count_classes(masks, finish(search(masks, singletons(masks), chi, Random(0)))) == chi


def test_sat_decides(cases: Cases) -> None:
    for masks, chi in cases:
        clique = maximum_clique(masks)[: chi - 1]
        assert count_classes(masks, finish(sat_search(masks, clique, chi, 10**6))) == chi
        assert finish(sat_search(masks, clique, chi - 1, 10**6)) is Failure.IMPOSSIBLE


def test_sat_resumes_between_slices_and_skips_a_large_encoding() -> None:
    masks = graph_of(nx.mycielski_graph(5)).masks()
    assert finish(sat_search(masks, [], 4, 10**6)) is Failure.IMPOSSIBLE
    assert finish(sat_search(masks, [], 4, 100)) is Failure.GAVE_UP


def test_tiling_decides_when_maximum_cliques_cover_the_graph(cases: Cases) -> None:
    seen = set()
    for masks, chi in cases:
        k = len(maximum_clique(masks))
        outcome = finish(tiling_search(masks, k))
        cliques = nx.find_cliques(nx.Graph(dict(enumerate(map(members, masks)))))
        if len({v for clique in cliques if len(clique) == k for v in clique}) < len(masks):
            assert outcome is Failure.GAVE_UP
        elif chi > k:
            assert outcome is Failure.IMPOSSIBLE
        else:
            assert count_classes(masks, outcome) == k
        seen.add(outcome if isinstance(outcome, Failure) else None)
    assert len(seen) == 3


def test_peeling_keeps_colourability(cases: Cases) -> None:
    for masks, chi in cases:
        core, peeled = finish(peel(masks, chi - 1))
        assert sorted(members(core) + peeled) == list(range(len(masks)))
        assert chromatic_number(induced(masks, members(core))) == chi


def test_an_attempt_decides_a_graph_of_several_components(cases: Cases) -> None:
    plan = Plan(10**5, kempe=1, ejection=1, sat=1, tiling=1)
    for (first, a), (second, b) in zip(cases, reversed(cases), strict=True):
        masks, chi = [*first, *(row << len(first) for row in second)], max(a, b)
        assert count_classes(masks, finish(attempt(masks, 1, singletons(masks), chi, Random(0), plan))) == chi
        assert finish(attempt(masks, 1, singletons(masks), chi - 1, Random(0), plan)) is Failure.IMPOSSIBLE
