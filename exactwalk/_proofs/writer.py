"""From typed claims, graphs and proofs to the JSON values of a certificate."""

from __future__ import annotations

from itertools import pairwise
from typing import Any

from exactwalk._graph import Graph
from exactwalk._proofs import values
from exactwalk._proofs.encoding import color_string, integer
from exactwalk._proofs.steps import need_version_2

FORMAT = "exactwalk-certificate"
RATIONAL_CLAIMS = ("clique-weight", "stable-weight", "theta")

Fields = dict[str, Any]


def certificate_fields(graph: Graph, claim: values.Claim, proof: values.Proof) -> Fields:
    return {
        "format": FORMAT,
        "version": version_of(proof),
        "claim": claim_fields(claim),
        "graph": _graph_fields(graph, weighted=claim.type.endswith("-weight")),
        "proof": proof_fields(proof),
    }


def version_of(proof: values.Proof) -> int:
    """The earliest version of the format that has all the rules of the proof."""
    match proof:
        case values.Walk(p=values.ByNonedges() as p) if p.offset is not None or p.edges is not None:
            return 2
        case values.Walk():
            return 2 if proof.large_epsilon else 1
        case values.Split():
            return 2 if need_version_2(proof.steps) else max(map(version_of, proof.walks), default=1)
        case values.Bracket():
            return version_of(proof.refutation)
        case values.Partition():
            return 1 if isinstance(proof.lower, values.Witness) else 2
    return 2 if isinstance(proof, values.ThetaEnclosure) else 1


def claim_fields(claim: values.Claim) -> Fields:
    number = str if claim.type in RATIONAL_CLAIMS else integer
    given = {"k": claim.k, "lower": claim.lower, "upper": claim.upper}
    numbers = {name: number(value) for name, value in given.items() if value is not None}
    return _present(type=claim.type, variant=claim.variant, **numbers, complement=claim.complement or None)


def proof_fields(proof: values.Proof | values.Dual | values.Coloring) -> Fields:
    match proof:
        case values.Size():
            return {"rule": "size"}
        case values.Walk():
            return _walk_fields(proof)
        case values.Split():
            return {"rule": "split", "steps": proof.steps, "walks": list(map(_walk_fields, proof.walks))}
        case values.Witness():
            return {"rule": "witness", "set": list(proof.vertices)}
        case values.Bracket():
            return {"rule": "bounds", "set": list(proof.vertices), "refutation": proof_fields(proof.refutation)}
        case values.OddCycle():
            return {"rule": "odd-antihole" if proof.antihole else "odd-hole", "cycle": list(proof.cycle)}
        case values.Dual():
            return {"rule": "dual", "digits": proof.digits, "entries": proof.entries}
        case values.Coloring():
            return {"rule": "colouring", "classes": color_string(proof.colors)}
        case values.ThetaEnclosure():
            return {"rule": "enclosure", "lower": proof_fields(proof.lower), "upper": proof_fields(proof.upper)}
        case values.Partition(lower=lower):
            return _present(
                rule="partition",
                set=list(lower.vertices) if isinstance(lower, values.Witness) else None,
                classes=color_string(proof.colors),
                steps=None if isinstance(lower, values.Witness) else list(map(color_step_fields, lower)),
                obstruction=proof.obstruction and proof_fields(proof.obstruction),
            )


def color_step_fields(step: values.ColorStep) -> Fields:
    if isinstance(step, values.ZykovStep):
        return {"rule": "zykov", "pair": list(step.pair)}
    if isinstance(step, values.JoinStep):
        return {"rule": "join", "sets": list(map(list, step.sets)), "needs": list(step.needs)}
    vertices = list(step.vertices)
    match step:
        case values.CliqueStep():
            return {"rule": "clique", "set": vertices}
        case values.WeightsStep():
            weights, k, proof = list(map(integer, step.weights)), integer(step.k), proof_fields(step.refutation)
            return {"rule": "weights", "set": vertices, "weights": weights, "k": k, "refutation": proof}
        case values.MycielskiStep():
            return {"rule": "mycielski", "set": vertices, "apex": step.apex, "shadows": list(step.shadows)}
        case values.ClausesStep():
            return {"rule": "clauses", "set": vertices, "clique": step.clique, "lemmas": step.lemmas}
        case values.DualStep():
            return proof_fields(step.dual) | {"set": vertices}


def _walk_fields(walk: values.Walk) -> Fields:
    p: Fields = {"p0": str(walk.p.p0), "unit": str(walk.p.unit)}
    if isinstance(walk.p, values.ByColors):
        p["classes"] = color_string(walk.p.colors)
    else:
        offset = None if walk.p.offset is None else integer(walk.p.offset)
        p |= _present(digits=walk.p.digits, nonedges=walk.p.nonedges, offset=offset, edges=walk.p.edges)
    return _present(
        rule="walk",
        epsilon_hat=str(walk.epsilon_hat),
        T_hat=integer(walk.t_hat),
        p=p,
        precision=walk.precision,
        walk_ratios=[list(map(str, ratio)) if isinstance(ratio, tuple) else str(ratio) for ratio in walk.ratios],
    )


def _present(**fields: object) -> Fields:
    return {name: value for name, value in fields.items() if value is not None}


def _graph_fields(graph: Graph, *, weighted: bool) -> Fields:
    n, names = graph.n, graph.names
    stored: Fields = {"n": n}
    first = names[0] if n else 0
    if type(first) is int and all(type(name) is int and name == v for v, name in enumerate(names, first)):
        stored["first"] = integer(first)
    else:
        stored["names"] = graph.labels()
    # graph6 takes a character for six pairs; rows take one a vertex and about three an edge.
    if n * (n - 1) // 12 <= n + 3 * graph.m:
        stored["graph6"] = _graph6(graph)
    else:
        stored["rows"] = "".join(_row(v, row) for v, row in enumerate(graph.neighbors))
    if weighted:
        stored["weights"] = [str(weight) for weight in graph.weights or [1] * n]
    return stored


def _row(v: int, neighbors: tuple[int, ...]) -> str:
    return ",".join(str(b - a) for a, b in pairwise([v, *(u for u in neighbors if u > v)])) + ";"


def _graph6(graph: Graph) -> str:
    n = graph.n
    size = [n] if n <= 62 else [63, n >> 12, n >> 6 & 63, n & 63]
    sixes = bytearray((n * (n - 1) // 2 + 5) // 6)
    for u, v in graph.edges():
        place, bit = divmod(v * (v - 1) // 2 + u, 6)
        sixes[place] |= 32 >> bit
    return bytes(63 + six for six in (*size, *sixes)).decode()
