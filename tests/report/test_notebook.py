"""Results as fragments of HTML."""

from itertools import chain

import networkx as nx
import pytest

import exactwalk
import proofs_check
from tests.report.support import ringed, words


@pytest.mark.parametrize(
    ("solve", "sentence"),
    [
        (exactwalk.max_clique, "OPTIMAL: the clique number is 2"),
        (exactwalk.max_stable_set, "stable set: "),
        (exactwalk.color, "colour 3: "),
        (exactwalk.clique_cover, "clique 3: "),
        (exactwalk.is_perfect, "odd hole: "),
        (lambda G: exactwalk.decide(G, 3), "NO: the graph has no clique of size 3"),
    ],
)
def test_a_result_is_shown_without_a_verdict(solve, sentence: str, monkeypatch: pytest.MonkeyPatch) -> None:
    result = solve(nx.cycle_graph([("a", 1), "b", 3, 4.5, b"e"]))
    monkeypatch.delattr(proofs_check, "check")
    html = result._repr_html_()
    assert sentence in words(html) and "not checked" in html and "verified" not in html.lower()
    # A pentagon is its own critical subgraph.
    marked = [*chain(*result.coloring or result.cover or ())] or result.clique or result.stable_set or result.odd_hole
    assert ringed(html) == set(map(str, marked or ()))
    assert not any(mark in html for mark in ("<style", "<script", "<link", " id="))


def test_an_answer_with_no_certificate_gives_its_reason() -> None:
    result = exactwalk.is_perfect(nx.path_graph(4))
    assert result.reason in words(result._repr_html_()) and ".check()" not in result._repr_html_()


def test_the_empty_graph() -> None:
    assert "n = 0, m = 0 clique: empty" in words(exactwalk.max_clique(nx.Graph())._repr_html_())


def test_a_large_result_stays_compact() -> None:
    html = exactwalk.color(nx.path_graph(3000))._repr_html_()
    assert len(html) < 30_000 and "60 vertices are drawn" in html and "and 1,480 more" in html
