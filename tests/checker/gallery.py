"""A small certificate for each rule of version 2. `python -m tests.checker.gallery` writes them to certificates/."""

import json
from pathlib import Path
from random import Random

import networkx as nx
from gmpy2 import mpq

from .builder import Graph, Json, certificate, changed, cycle, graph, refuting, split, walk
from .colourings import at_least, clause_step
from .duals import dual, signed, theta
from .oracle import best_colouring
from .trees import tree

FOLDER = Path(__file__).parents[2] / "certificates"
C5 = cycle(5)
WHEEL = graph(6, C5.edges | {(v, 5) for v in range(5)})
GROTZSCH = graph(11, nx.mycielski_graph(4).edges)
# Nearly a square root of the pentagon's best dual matrix, whose value is √5, on the pentagon's own edges.
PENTAGON_DUAL = dual([[(28, 16, -3, -3, 16)[j - i] for j in range(5)] for i in range(5)])


def _optimum(G: Graph, kind: str, members: list[int], steps: str) -> Json:
    proof = {"rule": "bounds", "set": members, "refutation": split(steps)}
    return certificate(G, kind, proof, lower=len(members), upper=len(members), version=2)


def _chromatic(H: Graph, *steps: Json) -> Json:
    colours = best_colouring(H, list(range(H.n)))
    return at_least(H, len(set(colours)), list(steps), colours=colours)


def _short_walk(p: tuple, k: mpq, epsilon: mpq) -> Json:
    """One stored entry, from 1 to just below the threshold."""
    threshold = (1 - epsilon) * (p[1].p0 * k + 1)
    return walk(p, k, epsilon=epsilon) | {"walk_ratios": [["1", str(threshold - epsilon / 8)]]}


def accepted() -> dict[str, Json]:
    by_weights = {
        "rule": "weights",
        "set": [0, 1, 2, 3, 4],
        "weights": [1] * 5,
        "k": 3,
        "refutation": split("0 :aa :aabb"),
    }
    mycielski = {"rule": "mycielski", "set": [0, 1, 2, 3, 4], "apex": 10, "shadows": [5, 6, 7, 8, 9]}
    inner = clause_step(GROTZSCH, [0, 1, 2, 3, 4], 2, 2)
    zykov = [
        {"rule": "zykov", "pair": [0, 2]},
        {"rule": "clique", "set": [0, 3, 4]},
        {"rule": "clique", "set": [0, 1, 2]},
    ]
    star = C5.complement()
    plain = _short_walk(signed(star, 13, dict.fromkeys(C5.edges, 18)), mpq(9, 4), mpq(1, 4096))
    star_dual = dual([[(28, -3, 16, 16, -3)[j - i] for j in range(5)] for i in range(5)])
    both = dict.fromkeys(C5.edges, 18) | {(0, 2): -1}
    three = graph(3, [(0, 1)])
    path = _short_walk(signed(three, 9, {(0, 2): 10, (1, 2): -1}), mpq(3), mpq(1, 64))
    by_tree, heavy = tree(GROTZSCH.complement(), list(range(11)), 6, Random(3)), C5.weighted(3, 4, 3, 4, 3)
    join = {"rule": "join", "sets": [[5], [0, 1, 2, 3, 4]], "needs": [1, 3]}
    witness = {"rule": "witness", "set": [0, 2]}
    return {
        "pentagon-orbit": _optimum(C5, "clique-number", [0, 1], "~0=0,1,2,3,4 :aa ."),
        "pentagon-drop": _optimum(C5, "stability-number", [0, 2], "-0,1,3 -2,1 -4,3 ."),
        "heptagon-fold": _optimum(cycle(7), "stability-number", [0, 2, 4], "^0,1 ^2,3 :aaa"),
        "pentagon-tree": _optimum(C5, "clique-number", [0, 1], "@0,1,2,3,4=CB"),
        "grotzsch-tree": _optimum(GROTZSCH, "stability-number", [5, 6, 7, 8, 9], by_tree),
        "pentagon-weighted-tree": refuting(heavy, 8, split(tree(heavy, list(range(5)), 8, Random(1))), version=2),
        "wheel-join": _chromatic(WHEEL, join, {"rule": "clique", "set": [5]}, by_weights),
        "pentagon-weights": _chromatic(C5, by_weights),
        "pentagon-zykov": _chromatic(C5, *zykov),
        "pentagon-dual": _chromatic(C5, {"rule": "dual", "set": [0, 1, 2, 3, 4]} | PENTAGON_DUAL),
        "grotzsch-mycielski": _chromatic(GROTZSCH, mycielski, inner),
        "grotzsch-clauses": _chromatic(GROTZSCH, clause_step(GROTZSCH, list(range(11)), 3, 1)),
        "pentagon-theta": theta(C5, "lovasz", "11/5", "9/4", {"rule": "dual"} | star_dual, plain),
        "pentagon-schrijver": theta(
            C5, "schrijver", 2, "5/2", witness, _short_walk(signed(star, 13, both), mpq(5, 2), mpq(1, 1024))
        ),
        "square-theta": theta(cycle(4), "szegedy", 2, 2, witness, {"rule": "colouring", "classes": "aabb"}),
        "signed-walk": certificate(three, "no-clique", path, k=3, version=2),
    }


def rejected() -> dict[str, Json]:
    """For each condition that version 2 adds, a certificate that fails it."""
    good = accepted()
    lemmas = good["grotzsch-clauses"]["proof"]["steps"][0]["lemmas"].split()
    return {
        "orbit": changed(good["pentagon-orbit"], "proof.refutation.steps", "~0=0,1,2,4,3 :aa ."),
        "drop": changed(good["pentagon-drop"], "proof.refutation.steps", "-0,1 -2,1 -4,3 ."),
        "fold": changed(good["heptagon-fold"], "proof.refutation.steps", "^0,2 ^2,3 :aaa"),
        "tree": changed(good["pentagon-tree"], "proof.refutation.steps", "@0,1,2,3,4=CC"),
        "join": changed(good["wheel-join"], "proof.steps.0.sets", [[0], [1, 2, 3, 4, 5]]),
        "subgraph": changed(good["pentagon-zykov"], "proof.steps.1.set", [2, 3, 4]),
        "pair": changed(good["pentagon-zykov"], "proof.steps.0.pair", [0, 1]),
        "weights": changed(good["pentagon-weights"], "proof.steps.0.k", 4),
        "shadow": changed(good["grotzsch-mycielski"], "proof.steps.0.shadows", [6, 5, 7, 8, 9]),
        "hint": changed(good["grotzsch-clauses"], "proof.steps.0.lemmas", lemmas[-1]),
        "empty-clause": changed(good["grotzsch-clauses"], "proof.steps.0.lemmas", " ".join(lemmas[:-1])),
        "dual": changed(good["pentagon-theta"], "claim.lower", "56/25"),
        "variant": changed(good["pentagon-schrijver"], "claim.variant", "lovasz"),
    }


def files() -> dict[Path, str]:
    found = {FOLDER / f"{name}.json": value for name, value in accepted().items()}
    found |= {FOLDER / "rejected" / f"{name}.json": value for name, value in rejected().items()}
    return {
        path: "{\n" + ",\n".join(f'  "{key}": {json.dumps(field)}' for key, field in value.items()) + "\n}\n"
        for path, value in found.items()
    }


if __name__ == "__main__":
    for path, text in files().items():
        path.write_text(text, encoding="utf-8")
