"""The checker that is extracted from Coq, beside the Python one. `make formal-test` builds it first."""

import gzip
import json
import math
import random
import re
from itertools import combinations, pairwise

import networkx as nx
import numpy as np
import pytest
from gmpy2 import mpq

import exactwalk
import proofs_check
from tests.checker import builder
from tests.checker.builder import changed, encoded
from tests.checker.duals import even_words, signed
from tests.checker.oracle import claim_is_true
from tests.checker.trees import tree

from .side_by_side import PROVED, ROOT, accepted_by_coq, compare, run

pytestmark = pytest.mark.skipif(not PROVED.exists(), reason="the proved checker is not built; run `make formal`")

EXAMPLES = sorted((ROOT / "certificates").glob("*.json"))
REJECTED = sorted((ROOT / "certificates" / "rejected").glob("*.json"))
PENTAGON = builder.examples()["clique"]
WEIGHTED = builder.examples()["clique-weight"]
EDGES = "e 1 2\ne 2 3\ne 3 4\ne 4 5\ne 5 1\n"
WEIGHTS = "n 1 0.5\nn 3 0\nn 4 3/2\n"


def code(certificate):
    return run("-", text=certificate if isinstance(certificate, bytes) else encoded(certificate)).returncode


@pytest.mark.parametrize("path", EXAMPLES, ids=lambda path: path.stem)
def test_examples_get_the_same_verdict_line(path):
    verdict, done = proofs_check.check(path), run(path)
    assert verdict.verified
    assert (done.returncode, done.stdout.decode()) == (0, f"{verdict}\n")


@pytest.mark.parametrize("path", REJECTED, ids=lambda path: path.stem)
def test_rejected_examples_pass_only_with_a_true_claim(path):
    assert not proofs_check.check(path)
    done = run(path)
    if done.returncode == 0:
        assert claim_is_true(json.loads(path.read_bytes()))
    else:
        assert done.returncode == 1
        assert done.stdout.startswith(b"REJECTED: not proved that ")


def test_alterations():
    tally, faults = compare(600, seed=0)
    assert not faults
    assert sum(number for (_, _, true), number in tally.items() if true is False) > 50
    assert tally["verified", True, True] > 20


@pytest.mark.parametrize("weighted", [False, True])
def test_walks_with_no_margin_to_spare(weighted):
    """ε̂ is as large as the eigenvalue allows, and T̂ as small as ε̂ allows. With k one less, the counts must fail."""
    rng, tight, hopeless = random.Random(0), [], []
    while len(tight) < 60:
        H = builder.random_graph(rng.randint(2, 9), rng)
        H = H.weighted(*(rng.randint(1, 9) for _ in range(H.n))) if weighted else H
        numbers = {pair: rng.randint(-1, 0 if H.adjacent(*pair) else 9) for pair in combinations(range(H.n), 2)}
        p = signed(H, rng.randint(1, 5), numbers)
        p0, roots = float(p[1].p0), np.sqrt(p[1].sizes)
        largest = np.linalg.eigvalsh(np.eye(H.n) + np.outer(roots, roots) * (p0 - np.array(p[1].p, float)))[-1]
        k = math.floor((largest - 1) / p0 + 1e-6) + 1
        if 2 <= k <= sum(p[1].sizes):
            walk = builder.walk(p, k, epsilon=mpq(0.999 * (1 - largest / (p0 * k + 1))))
            tight.append(builder.refuting(H, k, walk, version=2))
            hopeless.append(builder.refuting(H, k - 1, walk, version=2))
    assert {builder.outcome(certificate) for certificate in tight} == {"verified"}
    assert accepted_by_coq(tight + hopeless) == [True] * len(tight) + [False] * len(hopeless)


@pytest.mark.parametrize(("distances", "values"), [([4, 6], [6, 6, 8]), ([2], [4, mpq(16, 3), mpq(16, 3)])])
def test_a_proof_for_one_theta_does_not_pass_for_another(distances, values):
    G, value = nx.empty_graph(32), dict(zip(["schrijver", "lovasz", "szegedy"], values, strict=True))
    G.add_edges_from(even_words(*distances).edges)
    for variant in value:
        certificate = json.loads(exactwalk.theta(G, variant=variant).certificate.to_bytes())
        others = [other for other in value if value[other] != value[variant]]
        renamed = [changed(certificate, "claim.variant", name) for name in [variant, *others]]
        assert accepted_by_coq(renamed) == [True] + [False] * len(others)


def test_trees_on_graphs_wider_than_a_machine_word():
    rng = random.Random(0)
    H = builder.random_graph(70, rng)
    step = tree(H, list(range(70)), 11, rng)
    proofs = [builder.refuting(H, k, builder.split([step]), version=2) for k in (11, 7)]
    assert accepted_by_coq(proofs) == [True, False]


@pytest.mark.parametrize(
    ("path", "value"),
    [
        ("version", 3),
        ("format", "other"),
        ("extra", 1),
        ("claim.k", 2),
        ("claim.complement", 1),
        ("claim.upper", "02"),
        ("claim.upper", 2.0),
        ("claim.upper", None),
        ("claim.type", "theta"),
        ("graph.n", 4),
        ("graph.graph6", "Dhd"),
        ("graph.graph6", "Dhc?"),
        ("graph.rows", "1,3;1;1;1;;"),
        ("graph.names", list("abcde")),
        ("graph.weights", ["1"] * 5),
        ("proof.refutation.steps", "-0,1 ."),
    ],
)
def test_malformed(path, value):
    assert builder.outcome(changed(PENTAGON, path, value)) == "malformed"
    assert code(changed(PENTAGON, path, value)) == 2


@pytest.mark.parametrize("rows", ["1,4;1;1;1;;", "1,0;1;1;1;;", "1,3;1;1;1;", "1,-1;1;1;1;;", "1,3;1;1;1;;1"])
def test_malformed_rows(rows):
    assert code(changed(builder.examples()["antihole"], "graph.rows", rows)) == 2


def test_malformed_text():
    text = encoded(PENTAGON)
    repeated = text.replace(b'"upper": 2', b'"upper": 2, "upper": 1')
    for other in b"", text[:-1], text + b"x", repeated, gzip.compress(text)[:-9]:
        assert code(other) == 2


def test_an_unknown_rule_is_named():
    done = run("-", text=encoded(changed(PENTAGON, "proof.refutation.rule", "oracle")))
    assert (done.returncode, done.stdout) == (2, b"")
    assert b'"oracle"' in done.stderr


def test_limits_and_usage():
    assert code(changed(PENTAGON, "graph.n", 10**6)) == 3
    assert run().returncode == run("no such file").returncode == 2


def test_files_and_streams():
    text, false = encoded(PENTAGON), encoded(changed(PENTAGON, "claim.upper", 1))
    assert code(gzip.compress(text)) == code(b"\xef\xbb\xbf" + json.dumps(PENTAGON, indent=1).encode()) == 0
    assert code(text + b"\r\n\n" + text) == 0
    assert code(text + b"\n{") == 2
    done = run("-", text=false + b"\n" + text)
    assert done.returncode == 1
    assert re.findall(rb"^[A-Z]+", done.stdout, re.MULTILINE) == [b"REJECTED", b"VERIFIED", b"REJECTED"]


@pytest.mark.parametrize(
    ("certificate", "first", "text", "expected"),
    [
        (PENTAGON, 0, ">>graph6<<Dhc\n", 0),
        (PENTAGON, 0, "Dhs\n", 1),
        (PENTAGON, 1, "Dhc\n", 1),
        (PENTAGON, 0, "Dhc\nDhc\n", 1),
        (PENTAGON, 1, "c a pentagon\r\nP edge 5 5\r" + EDGES, 0),
        (PENTAGON, 1, "p edge 5 7\ne 2 1\ne 3 3\n" + EDGES, 0),
        (PENTAGON, 0, "p edge 5 5\n" + EDGES, 1),
        (PENTAGON, 1, "p edge 6 5\n" + EDGES, 1),
        (PENTAGON, 1, "p edge 5 6\ne 1 3\n" + EDGES, 1),
        (PENTAGON, 1, "p edge 5 6\n" + EDGES, 2),
        (PENTAGON, 1, "p edge 5 5\n" + EDGES + "a 1 3\n", 2),
        (PENTAGON, 1, "p edge 5 6\n" + EDGES + "e 1 6\n", 2),
        (PENTAGON, 1, "", 2),
        (WEIGHTED, 1, "p edge 5 5\n" + WEIGHTS + EDGES, 0),
        (WEIGHTED, 1, "p edge 5 5\n" + EDGES, 1),
    ],
)
def test_graph_files(certificate, first, text, expected, tmp_path):
    (path := tmp_path / "graph").write_text(text)
    stored = encoded(changed(certificate, "graph.first", first))
    assert run("-", path, text=stored).returncode == proofs_check.check(stored, path).exit_code == expected


def test_vertices_are_matched_by_name(tmp_path):
    (path := tmp_path / "graph").write_text("p edge 5 5\n" + EDGES)
    unnamed = changed(PENTAGON, "graph.first", ...)
    for names, expected in ("23451", 0), ("21345", 1):
        assert run("-", path, text=encoded(changed(unnamed, "graph.names", list(names)))).returncode == expected


@pytest.mark.parametrize("complement", [False, True])
def test_one_edge_more_or_less_in_a_graph_whose_rows_are_not_kept(complement):
    """Above 4,096 vertices, small sets are tested pair by pair, and wide masks are put together from halves."""
    rng, n = random.Random(0), 5000
    order = rng.sample(range(n), n)
    G = nx.empty_graph(n)
    G.add_edges_from(zip(order[::2], order[1::2], strict=True))
    G.add_edges_from((order[0], v) for v in order[3:201:2])
    colour = {v: f"{i // 2}a" if complement else "ab"[i % 2] for i, v in enumerate(order)}
    witness = order[1::2] if complement else order[:2]

    def certificate(G):
        rows = [sorted(v for v in G[u] if v > u) for u in range(n)]
        gaps = ";".join(",".join(str(b - a) for a, b in pairwise([u, *row])) for u, row in enumerate(rows))
        claim = {"type": "clique-number", "complement": complement, "lower": len(witness), "upper": len(witness)}
        refutation = builder.split([":" + "".join(map(colour.get, range(n)))])
        proof = {"rule": "bounds", "set": sorted(witness), "refutation": refutation}
        return PENTAGON | {"graph": {"n": n, "first": 0, "rows": gaps + ";"}, "claim": claim, "proof": proof}

    cases = [G]
    for i, j in [(0, 1), (4998, 4999), *([(1, 3), (2001, 4999)] if complement else [(0, 2), (2001, 4999)])]:
        cases.append(nx.symmetric_difference(G, nx.compose(nx.empty_graph(n), nx.Graph([(order[i], order[j])]))))
    expected = [True, False, not complement, False, False]
    certificates = list(map(certificate, cases))
    assert [builder.outcome(each) == "verified" for each in certificates] == accepted_by_coq(certificates) == expected
