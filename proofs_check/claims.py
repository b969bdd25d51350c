"""Section 3: what a certificate claims, and the proof that each claim takes."""

from collections.abc import Iterable
from dataclasses import dataclass, replace
from itertools import compress
from math import lcm

from gmpy2 import mpq

from . import values
from .chromatic import refute_colourings
from .graph import Graph, StoredGraph, read_graph
from .refusals import Malformed, Rational, Rejected, decimal, show
from .refutations import refute
from .settings import Settings
from .theta import VARIANTS, check_enclosure
from .work import MEMBER, STEP, Work, earned_by, graph_work, objects_in

QUANTITIES = {
    "clique-number": "clique number",
    "stability-number": "stability number",
    "clique-weight": "maximum clique weight",
    "stable-weight": "maximum stable set weight",
    "chromatic-number": "chromatic number",
    "clique-cover-number": "clique cover number",
}
NUMBERS = {"no-clique": ["k"], "clique": ["k"], "not-perfect": []} | {
    kind: ["lower", "upper"] for kind in [*QUANTITIES, "theta"]
}
WEIGHTED = ("clique-weight", "stable-weight")
PARTITIONS = ("chromatic-number", "clique-cover-number")
IN_THE_COMPLEMENT = ("stability-number", "stable-weight", "clique-cover-number", "theta")


@dataclass(frozen=True)
class Certificate:
    version: int
    kind: str
    variant: str  # of theta, or empty
    complement: bool
    numbers: dict[str, Rational]  # k, or lower and upper
    stored: StoredGraph
    proof: object


def read_certificate(value: object, settings: Settings) -> Certificate:
    values.tag(value, "certificate", "format", ["exactwalk-certificate"])
    top = values.fields(value, "certificate", ["format", "version", "claim", "graph", "proof"])
    if (version := values.integer(top["version"], "version", settings)) not in (1, 2):
        raise Malformed(f"version is {show(version)}, and this checker reads versions 1 and 2")
    kind = values.tag(top["claim"], "claim", "type", NUMBERS)
    variant = values.tag(top["claim"], "claim", "variant", VARIANTS) if kind == "theta" else ""
    required = ["type", *NUMBERS[kind], *(["variant"] if variant else [])]
    claim = values.fields(top["claim"], "claim", required, ["complement"])
    complement = claim.get("complement", False)
    if not isinstance(complement, bool):
        raise Malformed("claim.complement must be true or false")
    number = values.rational if kind in (*WEIGHTED, "theta") else values.integer
    numbers = {key: number(claim[key], f"claim.{key}", settings) for key in NUMBERS[kind]}
    stored = read_graph(top["graph"], kind in WEIGHTED, replace(settings, work=Work()))
    return Certificate(version, kind, variant, complement, numbers, stored, top["proof"])


def in_words(certificate: Certificate) -> str:
    kind = certificate.kind
    subject = f"the graph (n = {certificate.stored.n}, m = {certificate.stored.m})"
    if certificate.complement:
        subject = f"the complement of {subject}"
    text = {key: str(mpq(number)) for key, number in certificate.numbers.items()}
    if kind == "not-perfect":
        return f"{subject} is not perfect"
    if kind == "theta":
        return f"{subject} has {VARIANTS[certificate.variant]} {_between(**certificate.numbers)}"
    if kind not in QUANTITIES:
        return f"{subject} has {'a' if kind == 'clique' else 'no'} clique of size {text['k']}"
    if text["lower"] == text["upper"]:
        words = f"{subject} has {QUANTITIES[kind]} {text['lower']}"
    else:
        words = f"{subject} has {QUANTITIES[kind]} at least {text['lower']} and at most {text['upper']} (bounds only)"
    if kind in PARTITIONS and isinstance(certificate.proof, dict) and "obstruction" in certificate.proof:
        words += " and is not perfect"
    return words


def _between(lower: Rational, upper: Rational) -> str:
    """Both ends exactly, and beside a fraction its decimals, rounded outwards."""

    def end(number: Rational, units: int) -> str:
        digits = decimal(mpq(units, 10**15)).rstrip("0").rstrip(".")
        return str(number) if number.denominator == 1 else f"{number} ({digits})"

    low = end(lower, lower.numerator * 10**15 // lower.denominator)
    high = end(upper, -(-upper.numerator * 10**15 // upper.denominator))
    return low if lower == upper else f"at least {low} and at most {high}"


def prove(certificate: Certificate, settings: Settings) -> None:
    """Return only if the proof proves the claim."""
    earned = earned_by(certificate.proof) + graph_work(certificate.stored.n, certificate.stored.m)
    settings = replace(settings, version=certificate.version)
    if sum("T_hat" in part for part in objects_in(certificate.proof)) > 1:  # one walk alone is priced before it starts
        estimate = replace(settings, work=Work(earned=earned), estimating=True, explain=None)
        _prove(certificate, estimate)
        estimate.spend(estimate.work.due)
    _prove(certificate, replace(settings, work=Work(earned=earned)))


def _prove(certificate: Certificate, settings: Settings) -> None:
    kind, numbers, proof, stored = certificate.kind, certificate.numbers, certificate.proof, certificate.stored
    settings.spend(3 * MEMBER * stored.n)
    G = stored.graph.complement() if certificate.complement else stored.graph
    H = G.complement() if kind in IN_THE_COMPLEMENT else G
    settings.say(f"the proof works in {'the complement of ' if H.complemented else ''}the stored graph")
    if kind == "no-clique":
        refute(H, set(range(stored.n)), numbers["k"], proof, "proof", settings)
    elif kind == "clique":
        _witness(H, numbers["k"], proof, settings)
    elif kind == "not-perfect":
        _odd_hole(G, proof, "proof", settings)
    elif kind == "theta":
        settings.require_version_2("a theta claim")
        check_enclosure(H, certificate.variant, numbers["lower"], numbers["upper"], proof, settings)
    elif kind in PARTITIONS:
        _partition(G, H, numbers["lower"], numbers["upper"], proof, settings)
    else:
        _bounds(H, stored, numbers["lower"], numbers["upper"], proof, settings)


def _clique(H: Graph, value: object, scale: int, claimed: Rational, settings: Settings) -> None:
    """`value` is a clique that weighs `claimed`, when each weight in H is divided by `scale`."""
    listed = values.vertices(value, "proof.set", len(H.stored))
    H.require_clique(listed, "proof.set", settings)
    measure = "size" if H.weights is None else "weight"
    weight = mpq(H.weight(listed), scale)
    if weight != claimed:
        raise Rejected(f"proof.set has {measure} {show(weight)}, not {show(claimed)}", "set-size")
    settings.say(f"clique: the {len(listed)} vertices of proof.set are pairwise adjacent; {measure} {show(weight)}")


def _witness(H: Graph, k: int, value: object, settings: Settings) -> None:
    values.tag(value, "proof", "rule", ["witness"])
    _clique(H, values.fields(value, "proof", ["rule", "set"])["set"], 1, k, settings)


def _bounds(H: Graph, stored: StoredGraph, lower: Rational, upper: Rational, value: object, settings: Settings) -> None:
    values.tag(value, "proof", "rule", ["bounds"])
    proof = values.fields(value, "proof", ["rule", "set", "refutation"])
    L = 1
    positive: Iterable[int] = range(stored.n)
    if stored.weights is not None:
        distinct = list(dict(zip(map(id, stored.weights), stored.weights, strict=True)).values())  # as objects
        for denominator in {weight.denominator for weight in distinct}:
            L = lcm(L, int(denominator))
            settings.limit("denominator-bits", L.bit_length(), "the bit length of the weights' common denominator")
        bits = int(L * max(distinct, default=0)).bit_length()
        settings.limit("denominator-bits", bits, "the bit length of a scaled weight")
        settings.work.slow_down(bits)
        settings.spend(3 * MEMBER * stored.n + (STEP + bits // 2) * len(distinct))
        scaled = {id(weight): int(L * weight) for weight in distinct}  # since hashing a rational is slow
        weights = list(map(scaled.__getitem__, map(id, stored.weights)))
        H, positive = replace(H, weights=weights), compress(positive, weights)
        settings.say(f"weights are multiplied by L = {show(L)}")
    _clique(H, proof["set"], L, lower, settings)
    k = int(L * upper.numerator // upper.denominator) + 1
    refute(H, set(positive), k, proof["refutation"], "proof.refutation", settings)


def _partition(G: Graph, H: Graph, lower: int, upper: int, value: object, settings: Settings) -> None:
    values.tag(value, "proof", "rule", ["partition"])
    by_steps = isinstance(value, dict) and "steps" in value
    proof = values.fields(value, "proof", ["rule", "steps" if by_steps else "set", "classes"], ["obstruction"])
    n = len(H.stored)
    colours = values.colours(values.string(proof["classes"], "proof.classes"), "proof.classes", n)
    count = len(H.stable_classes(range(n), colours, "proof.classes", settings))
    if count != upper:
        raise Rejected(f"proof.classes uses {count} colours, not {show(upper)}", "colour-count")
    settings.say(f"partition: {count} stable sets hold all {n} vertices")
    if "obstruction" in proof:
        _odd_hole(G, proof["obstruction"], "proof.obstruction", settings)
    if by_steps:
        settings.require_version_2("proof.steps")
        refute_colourings(H, lower - 1, proof["steps"], settings)
    else:
        _clique(H, proof["set"], 1, lower, settings)


def _odd_hole(G: Graph, value: object, place: str, settings: Settings) -> None:
    rule = values.tag(value, place, "rule", ["odd-hole", "odd-antihole"])
    graph = G if rule == "odd-hole" else G.complement()
    cycle = values.vertices(values.fields(value, place, ["rule", "cycle"])["cycle"], f"{place}.cycle", len(G.stored))
    members = set(cycle)
    if len(members) != len(cycle) or len(cycle) < 5 or len(cycle) % 2 == 0:
        counts = f"{len(cycle)} vertices, {len(members)} of them distinct"
        raise Rejected(f"{place}.cycle has {counts}; it takes an odd number, at least 5, all distinct", "hole")
    for index, v in enumerate(cycle):
        if not graph.adjacent(cycle[index - 1], v):
            raise Rejected(f"{place}.cycle: the {rule} is broken between {cycle[index - 1]} and {v}", "hole")
    for v in cycle:
        if graph.neighbours_among(v, members) != 2:
            raise Rejected(f"{place}.cycle: the {rule} has a chord at vertex {v}", "hole")
    settings.say(f"{rule}: the {len(cycle)} vertices of {place}.cycle form a cycle with no chord")
