"""The rules and claims of version 2 on the page."""

import json
import random
import re
from itertools import combinations
from pathlib import Path

import networkx as nx
import numpy as np
import pytest

import exactwalk
from exactwalk._report import split
from exactwalk._report.contents import read_contents
from exactwalk._report.descent import goal_at
from exactwalk._report.page import Origin, report_html
from proofs_check import check
from tests.checker import builder, reductions
from tests.report.support import cells, element, page_of, presents_nothing_as_proved, ringed, words

FOLDER = Path(__file__).parents[2] / "certificates"
SENTENCES = {
    "grotzsch-clauses": "Colouring 11 vertices with 3 colours leads to a contradiction",
    "grotzsch-mycielski": "Mycielski's argument, used",
    "heptagon-fold": "fold2Removes a vertex",
    "pentagon-drop": "drop3Removes a vertex",
    "pentagon-dual": "puts Szegedy's number above 2",
    "pentagon-orbit": "orbit1Takes one vertex",
    "pentagon-schrijver": "Schrijver's number ϑ′",
    "pentagon-theta": "At least11/5 ≈ 2.2 At most9/4 ≈ 2.25 Width0.05",
    "pentagon-weights": "no colour takes more than 2, so 2 colours cannot cover them",
    "pentagon-zykov": "That gives 2 cases, and none can be finished with 2 colours",
    "wheel-join": "Together they need 1 + 3 colours",
    "square-theta": "The cover above has 2 cliques",
}


def example(name):
    return json.loads((FOLDER / f"{name}.json").read_bytes())


@pytest.mark.parametrize("path", sorted(FOLDER.glob("*.json")), ids=lambda path: path.stem)
def test_every_example_is_shown_whole(path):
    html = page_of(path.read_bytes())
    assert "VERIFIED" in html and 'class="note"' not in html and SENTENCES.get(path.stem, "") in words(html)


@pytest.mark.parametrize("name", SENTENCES)
def test_an_unchecked_proof_may_hold_anything(name):
    certificate = example(name)
    rejection = check(builder.encoded(certificate), [])
    junk = [..., None, [[]], "", "0", "-1/3", "*", "~9=1 ^0 * .", 10**400, -1, 0, []]
    places = [place for place, _ in builder.paths(certificate) if re.fullmatch(r"proof\.[^2-9]*", place)]
    for number, place in enumerate(places):
        for value in junk[number % 4 :: 4]:
            html = report_html(builder.encoded(builder.changed(certificate, place, value)), rejection, Origin("c.json"))
            assert "REJECTED" in html and presents_nothing_as_proved(html), (place, value)


def test_a_damaged_end_leaves_the_other_on_the_page():
    html = page_of(builder.changed(example("pentagon-theta"), "proof.lower.entries", "A"))
    assert "The lower bound's proof cannot be shown" in words(html) and 'id="heat"' in html


def test_the_critical_subgraph_is_ringed_and_drawn_alone():
    certificate = example("pentagon-weights")
    certificate["graph"] = {"n": 7, "first": 0, "rows": "1,3;1;1;1;1;1;;"}
    certificate["proof"]["classes"] += "ab"
    html = page_of(certificate)
    assert "VERIFIED" in html and ringed(html) == set("01234")
    assert re.findall("<title>(.) ", element(html, "critical")) == list("01234")
    assert "Why no stable set of the subgraph has size 3" in words(html)


def test_a_tree_step_closes_its_goal():
    html = page_of(builder.refuting(builder.cycle(5), 4, builder.split("0 @1,4= @1,2,3,4="), version=2))
    assert "VERIFIED" in html and 'class="note"' not in html
    assert "tree2Closes a case" in words(html) and "take 14 bytes" in words(html)


def test_signed_weights_keep_their_order_in_the_heat_map():
    G, p = nx.path_graph(4), {(0, 1): -2, (0, 2): 61, (0, 3): -1, (1, 3): 40}
    html = page_of(exactwalk.WalkGraph(G, 40, p, normalize=True).certify(4).certificate.to_bytes())
    expected = np.full((4, 4), 3) - 3 * np.eye(4, dtype=int)
    for (u, v), weight in p.items():
        expected[u, v] = expected[v, u] = weight + 3
    assert (cells(html, "heat") == expected).all()


@pytest.mark.parametrize("seed", range(30))
def test_goals_after_orbits_drops_and_folds_are_the_pages(seed):
    rng = random.Random(seed)
    H = rng.choice(builder.atlas()[200:]) if seed % 2 else builder.cycle(rng.randint(6, 9)).complement()
    H = H.weighted(*(rng.randint(1, 2) for _ in range(H.n))) if seed % 5 == 0 else H
    everyone = list(range(H.n))
    k = reductions.heaviest(H, everyone) + 1
    texts = reductions.prove_by_reductions(H, everyone, k, rng)
    contents = read_contents(builder.encoded(builder.refuting(H, k, builder.split(texts), seed % 3 == 0, version=2)))
    steps, stack = split.read_steps(" ".join(texts), []), [(H, everyone, k)]
    for i, text in enumerate(texts):
        G, P, j = stack.pop()
        changed, goal = goal_at(contents, steps, i, contents.goal())
        assert (list(goal.vertices), goal.k, steps.depths[i]) == (P, j, len(stack))
        adjacent = changed.adjacency(everyone) != contents.flipped
        assert all(adjacent[u, v] == G.adjacent(u, v) for u, v in combinations(P, 2))
        if text.isdigit():
            v = int(text)
            stack += [(G, [u for u in P if u != v], j), (G, [u for u in P if G.adjacent(u, v)], j - G.weight([v]))]
        elif text != ".":
            stack += reversed(reductions.after(text, G, P, j))
