"""The checker's reader and the package's either find the same graph in a text, or one of them refuses it."""

import os
from collections import Counter

from hypothesis import given, settings
from hypothesis import strategies as st

from exactwalk._formats import read_one
from proofs_check.graph_files import read_graphs
from proofs_check.refusals import Refusal
from proofs_check.settings import Settings, limits_with
from tests.formats.support import named, seeded, shape

EXAMPLES = 50 * int(os.environ.get("EXACTWALK_SEEDS", "12"))
NUMBERS = [str(v) for v in range(7)]
WORDS = ["a", "b", "c", "e", "p", "u", "v", "x", "ash", "elm", "source", "target", "id", "nodes", "edges", "A_", "é"]
ODD = [
    "0.5",
    "1.0",
    "01",
    "-1",
    "10",
    "a b",
    "0 1",
    "1-2",
    "a:b",
    "1:",
    "#a",
    "%",
    "a,b",
    '"a"',
    "-",
    "true",
    "{}",
    "//",
]
REMARKS = ["", "#", "# a", "# 1", "# nodes", "% 3 3", "# Nodes: 5 Edges: 3", "c x", "# some words here", "---", "#1 2"]
DIMACS = ["e 1 2", "e 2 1", "e 2 3", "e 1 3 5", "E 3 3", "n 1 2", "n 2 1/2", "v 1 4", "f 1 2", "c", "c e 1 2", "1 2"]
# What else the checker takes `--format edgelist` to say.
DECLARED = {"header": False, "delimiter": "space"}


@st.composite
def tables(draw):
    names = st.sampled_from(draw(st.sampled_from([NUMBERS, NUMBERS, NUMBERS[:3], WORDS, WORDS, NUMBERS + WORDS + ODD])))
    gap = draw(st.sampled_from([" ", " ", "\t", "  "]))
    further = draw(st.sampled_from([0, 0, 0, 1, 1, 2]))
    cells = st.tuples(names, names, *[st.sampled_from(["0.5", "2.5", "0.5", "1", "0", "3"])] * further)
    lines = draw(st.lists(cells.map(gap.join), min_size=1, max_size=7))
    for remark in draw(st.lists(st.sampled_from(REMARKS), max_size=2)):
        lines.insert(draw(st.integers(0, len(lines))), remark)
    return "\n".join(lines) + draw(st.sampled_from(["\n", "\n", ""]))


@st.composite
def dimacs_files(draw):
    lines = draw(st.lists(st.sampled_from(DIMACS), max_size=5))
    m = sum(line[0] in "eE" for line in lines) * draw(st.integers(1, 2))
    return "\n".join([f"p edge {draw(st.integers(2, 4))} {m}", *lines])


def test_they_agree_or_one_refuses(files):
    outcomes = Counter()

    @settings(seeded, max_examples=EXAMPLES)
    @given(
        text=st.one_of(tables(), tables(), tables(), dimacs_files(), st.text("?@ABC_o~\n", max_size=4)),
        suffix=st.sampled_from(["", "", ".txt", ".tsv", ".edgelist", ".csv", ".sif", ".tgf", ".lgl", ".mat", ".g6"]),
        format=st.sampled_from([None, None, None, "edgelist"]),
    )
    def compare(text, suffix, format):
        path = files.write(text, "graph" + suffix)
        try:
            (theirs,) = read_graphs(path, format, Settings(limits_with({})))
            ours = read_one(path, format, weights=True, **(DECLARED if format else {})).graph
        except (Refusal, ValueError):  # ValueError is also what several graphs give.
            outcomes["refused"] += 1
            return
        outcomes["read"] += 1
        names = theirs.names
        assert shape(ours) == named(names, ((names[u], names[v]) for u, v in theirs.edges if u != v))
        assert list(ours.weights or [1] * ours.n) == list(theirs.weights or [1] * ours.n)

    compare()
    assert outcomes["read"] > EXAMPLES // 10 < outcomes["refused"]
