"""The smallest certificates on which a slip in one rule would show. They are quick, so every mutant meets them all."""

import pytest
from gmpy2 import mpq

from proofs_check.clauses import Formula
from proofs_check.graph import Graph
from proofs_check.settings import DEFAULT_LIMITS, Settings

from .builder import certificate, changed, cycle, graph, outcome, packed, refuting, split
from .colourings import Clauses, at_least, clause_step, colouring_fault
from .duals import dual_value, marking
from .oracle import first_fault, stored_graph
from .test_theta import TINY, VARIANTS, below

EDGE = graph(2, [(0, 1)])
K4 = graph(4).complement()


def from_graph6(text):
    return stored_graph({"n": ord(text[0]) - 63, "graph6": text})


SPLITS = {
    "a drop in favour of a lighter rival": (graph(2).weighted(5, 1), 2, "-0,1 .", "drop"),
    "a fold of a vertex that has gone": (graph(2), 2, "-0,1 ^0,1 .", "fold"),
    "a fold with two adjacent rivals": (graph(4, [(2, 3)]), 2, "^0,1 .", "fold"),
    "a fold of a vertex heavier than its rivals": (graph(2).weighted(5, 1), 2, "^0,1 .", "goal"),
    "a tree on either side of a fold": (from_graph6("F}SSw"), 4, "0 ^2,6 @3,1= @1,3,5,2,4,6=BD", "verified"),
    "a cover that charges k": (EDGE.weighted(2, 3), 5, "+0;1", "cover"),
    "a cover that charges less": (EDGE.weighted(2, 3), 6, "+0;1", "verified"),
    "a part that leaves too little": (EDGE, 2, "/1=0 . .", "size"),
    "a part that leaves enough": (EDGE, 3, "/1=0 . .", "verified"),
    "an orbit that forks": (graph(5), 2, "~0=0,1;0,2;1,3;2,4 . .", "verified"),
    "a branch that reaches k": (graph(1), 1, "@0=A", "goal"),
    "branches that are adjacent": (cycle(3), 2, "@0,1,2=AAA", "goal"),
    "two branches": (from_graph6("Lj`IzGlud{wDTr"), 5, "@12,4,3,6,9,8,7,5,10,0,2,1,11=AABCDBC", "verified"),
    "a hint through a spare": (from_graph6("LfKNL~p|~wXzuZ"), 6, "@6,7,8,3,5,0,11,9,1,12,4,2,10=BCDBCEGH", "verified"),
    "the last vertex after a spare": (
        from_graph6(r"N~P~li]z~zpkdKE\zNw"),
        6,
        "@14,7,6,8,4,0,10,3,2,11,5,1,12,13,9=CFEBGBCFDE",
        "verified",
    ),
    "the order of weighted branches": (
        from_graph6("N|DL^v{mm~tuq]}uVEo").weighted(2, 4, 3, 2, 4, 1, 1, 3, 4, 4, 3, 1, 2, 2, 4),
        20,
        "@12,11,7,8,5,1,4,2,13,3,9,14,6,10,0=AAA",
        "verified",
    ),
}


@pytest.mark.parametrize(("H", "k", "steps", "expected"), SPLITS.values(), ids=SPLITS)
def test_splits(H, k, steps, expected):
    assert outcome(refuting(H, k, split(steps), version=2)) == first_fault(H, k, steps.split()) == expected


def clique(*vertices):
    return {"rule": "clique", "set": list(vertices)}


def zykov(*pair):
    return {"rule": "zykov", "pair": list(pair)}


def mycielski(apex, shadow):
    return {"rule": "mycielski", "set": [0], "apex": apex, "shadows": [shadow]}


def join(sets, needs):
    return {"rule": "join", "sets": sets, "needs": needs}


def dual(*vertices):
    return {"rule": "dual", "set": list(vertices), **marking(vertices, vertices)}


def weights(*numbers):
    return {"rule": "weights", "set": [0, 1], "weights": list(numbers), "k": 2, "refutation": split("0 . .")}


APART = graph(2)
LONELY = graph(5, [(3, 4)])
COLOURINGS = {
    "a shadow outside the goal": (EDGE, 2, [mycielski(1, 0), mycielski(0, 1), clique(0)], "shadow"),
    "a need with no set": (EDGE, 2, [join([[0]], [1, 2]), clique(0)], "join"),
    "no weights": (EDGE, 2, [{"rule": "weights", "set": [], "weights": [], "k": 0, "refutation": {}}], "weights"),
    "a weight too many": (EDGE, 2, [weights(1, 1, 1)], "weights"),
    "an apex outside the goal": (
        graph(3).complement(),
        3,
        [join([[0, 1], [2]], [3, 1]), mycielski(2, 1), clique(0), clique(2)],
        "shadow",
    ),
    "needs that only reach c": (EDGE, 2, [join([[0], [1]], [1, 1]), clique(0), clique(1)], "join"),
    "a join without its edge": (APART, 1, [join([[0], [1]], [1, 1]), clique(0), clique(1)], "join"),
    "a clique of only c vertices": (EDGE, 2, [clique(0, 1)], "set-size"),
    "a dual matrix that only reaches c": (EDGE, 2, [dual(0, 1)], "dual"),
    "a dual matrix that passes c": (EDGE, 1, [dual(0, 1)], "verified"),
    "fixed colours off a clique": (APART, 2, [{**clause_step(K4, [0, 1, 2], 2, 2), "set": [0, 1]}], "clique"),
    "a pair that is adjacent": (EDGE, 1, [zykov(0, 1), clique(0), clique(0)], "pair"),
    "a pair of one vertex": (EDGE, 1, [zykov(0, 0), clique(0), clique(0)], "pair"),
    "a pair of three vertices": (graph(3), 1, [zykov(0, 1, 2)], "pair"),
    "a pair outside the goal": (graph(3), 1, [zykov(0, 1), zykov(2, 1)], "pair"),
    "an edge between two isolated vertices": (LONELY, 1, [zykov(0, 1), clique(3, 4), clique(2, 0)], "clique"),
    "leaves a third isolated": (LONELY, 1, [zykov(0, 1), clique(3, 4), zykov(0, 2), *[clique(3, 4)] * 2], "verified"),
    "the clauses that order the colours": (K4, 3, [clause_step(K4, [0, 1, 2, 3], 3, 0)], "verified"),
}


@pytest.mark.parametrize(("H", "c", "steps", "expected"), COLOURINGS.values(), ids=COLOURINGS)
def test_colourings(H, c, steps, expected):
    assert outcome(at_least(H, c + 1, steps)) == colouring_fault(H, c, steps) == expected


@pytest.mark.parametrize("q", [0, 1])
def test_each_numbered_clause_has_the_literals_that_the_page_gives_it(q):
    listed = [0, 1, 2, 3]
    formula = Formula(Graph([set(listed) - {v} for v in listed]), listed, 4, q, Settings(DEFAULT_LIMITS))
    for number, literals in Clauses(K4, listed, 4, q).numbered.items():
        assert formula.clause(packed([number])) == sum(1 << literal for literal in literals)


@pytest.mark.parametrize("variant", VARIANTS)
def test_a_dual_matrix_with_entries_of_every_sign(variant):
    """RᵀR has 1, −1, and larger entries of both signs, on edges and on non-edges."""
    G, R = cycle(6), [[1, 1, -1, 1, -1, 0], [0, 0, 0, 0, 0, 0], [0, 0, 3, -2, 4, 5]]
    value = dual_value(G.complement(), list(range(6)), variant, R)
    assert (below(G, variant, value, R), below(G, variant, value + TINY, R)) == ("verified", "dual")
    assert below(graph(1), variant, mpq(1), [[1]]) == "verified"


@pytest.mark.parametrize(("n", "expected"), [(8, "hole"), (9, "verified")])
def test_a_hole_is_odd(n, expected):
    assert outcome(certificate(cycle(n), "not-perfect", {"rule": "odd-hole", "cycle": list(range(n))})) == expected


@pytest.mark.parametrize(
    ("path", "value"),
    [("version", 3), ("claim.complement", 1), ("graph.graph6", ""), ("graph.weights", [[]]), ("graph.weights", "1")],
)
def test_fields_of_the_wrong_form(path, value):
    good = refuting(graph(1).weighted(1) if "weights" in path else graph(0), 2, {"rule": "size"})
    assert (outcome(good), outcome(changed(good, path, value))) == ("verified", "malformed")
