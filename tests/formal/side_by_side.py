"""Runs both checkers and brute force on seeded alterations: `python -m tests.formal.side_by_side COUNT [SEED]`."""

import json
import random
import re
import subprocess
import sys
from collections import Counter
from fractions import Fraction
from itertools import combinations
from pathlib import Path

import networkx as nx

import exactwalk
from tests.checker import builder
from tests.checker.builder import changed, encoded, paths
from tests.checker.colourings import at_least, prove_colouring
from tests.checker.oracle import chromatic_number, claim_is_true, stored_graph
from tests.checker.reductions import prove_by_reductions
from tests.checker.trees import tree

ROOT = Path(__file__).parent.parent.parent
PROVED = ROOT / "build" / "formal" / "exactwalk-verified"
# Brute force looks at every set of vertices.
MOST_VERTICES = 11
ALTERATIONS_OF_EACH = 10


def run(*arguments, text=b""):
    return subprocess.run([PROVED, *map(str, arguments)], input=text, capture_output=True, timeout=600, check=False)


def accepted_by_coq(certificates):
    """For each of two or more certificates, whether the proved checker accepts it. They go through as one stream."""
    done = run("-", text=b"\n".join(map(encoded, certificates)))
    assert done.returncode in (0, 1, 2, 3), done.stderr
    lines = {int(line) for line in re.findall(rb"^VERIFIED.* \(-:(\d+)\)$", done.stdout, re.MULTILINE)}
    return [line in lines for line in range(1, len(certificates) + 1)]


def produced(H, rng):
    """What exactwalk writes for one of its questions."""
    G = nx.empty_graph(H.n)
    G.add_edges_from(H.edges)
    nx.set_node_attributes(G, {v: Fraction(rng.randint(0, 6), rng.choice([1, 1, 2])) for v in G}, "w")
    method, weight = rng.choice(["auto", "walk"]), rng.choice([None, "w"])
    questions = [
        lambda: exactwalk.decide(G, len(H.heaviest_clique()) + rng.choice([0, 1, 1, 1])),
        lambda: exactwalk.max_clique(G, weight=weight),
        lambda: exactwalk.max_stable_set(G, weight=weight),
        lambda: exactwalk.max_clique(G, method=method, time_limit=2),
        lambda: exactwalk.color(G),
        lambda: exactwalk.clique_cover(G),
        lambda: exactwalk.is_perfect(G),
        lambda: exactwalk.theta(G, variant=rng.choice(["lovasz", "schrijver", "szegedy"])),
    ]
    certificate = rng.choice(questions)().certificate
    return certificate and json.loads(certificate.to_bytes())


def built(H, rng):
    """A proof with steps that exactwalk keeps for larger graphs."""
    everyone, kind = list(range(H.n)), rng.choice(["colours", "colours", "split", "reductions", "tree"])
    if kind == "colours":
        lower = chromatic_number(H)
        return at_least(H, lower, prove_colouring(H, everyone, lower - 1, rng), rng.random() < 0.5)
    if rng.random() < 0.4:
        H = H.weighted(*(rng.randint(1, 4) for _ in everyone))
    k, walks = H.weight(H.heaviest_clique()) + 1, []
    if kind == "split":
        steps = builder.prove(H, everyone, k, rng, walks)
    else:
        steps = [tree(H, everyone, k, rng)] if kind == "tree" else prove_by_reductions(H, everyone, k, rng)
    return builder.refuting(H, k, builder.split(steps, walks), rng.random() < 0.5, version=2)


def originals(rng):
    """Valid certificates without end."""
    examples = [json.loads(path.read_bytes()) for path in sorted((ROOT / "certificates").glob("*.json"))]
    examples = [example for example in examples if example["graph"]["n"] <= MOST_VERTICES]
    while True:
        source = rng.choice([produced, built, lambda *_: rng.choice(examples)])
        if certificate := source(builder.random_graph(rng.randint(1, 9), rng), rng):
            yield certificate


def with_a_pair_flipped(certificate, rng):
    G = stored_graph(certificate["graph"])
    G = builder.graph(G.n, G.edges ^ set(rng.sample(list(combinations(range(G.n), 2)), G.n > 1)))
    key, write = ("rows", builder.rows) if "rows" in certificate["graph"] else ("graph6", builder.graph6)
    return changed(certificate, f"graph.{key}", write(G))


def nearby(value, rng):
    if isinstance(value, bool):
        return not value
    if isinstance(value, int):
        return rng.choice([value - 1, value + 1, value // 2, rng.randint(-1, 9)])
    if isinstance(value, str) and re.fullmatch(r"-?\d{1,999}(/[1-9]\d{0,999})?", value):
        x = Fraction(value)
        return str(rng.choice([x - 1, x + 1, -x, x / 2, x * Fraction(rng.randint(90, 110), 100)]))
    if isinstance(value, dict) or not value:
        return ...
    by_words = isinstance(value, str) and " " in value and rng.random() < 0.5
    items = value.split(" ") if by_words else list(value)
    at = rng.randrange(len(items))
    items[at : at + 1] = rng.choice([[], [rng.choice(items)], [rng.choice(items)], [items[at]] * 2])
    return items if isinstance(value, list) else " "[:by_words].join(items)


def altered(certificate, rng):
    """One to three changes. Half of them go to the graph or the claim, which makes many claims false."""
    if rng.random() < 0.3:
        certificate = with_a_pair_flipped(certificate, rng)
        if rng.random() < 0.6:
            return certificate
    for _ in range(rng.choice([1, 1, 2])):
        part = rng.choice(["claim.", "proof.", "proof.", "proof.", "graph.weights."])
        places = [(path, value) for path, value in paths(certificate) if path.startswith(part)]
        places = [(path, value) for path, value in places if not path.endswith(("rule", "type"))]
        path, value = rng.choice(places or [("claim.complement", False)])
        certificate = changed(certificate, path, nearby(value, rng))
    return certificate


def compare(count, seed):
    """A tally of (Python's outcome, whether Coq accepts, whether the claim is true), and the faults found."""
    rng, certificates = random.Random(seed), []
    for original, _ in zip(originals(rng), range(count // ALTERATIONS_OF_EACH), strict=False):
        certificates.append(original)
        for _ in range(ALTERATIONS_OF_EACH):
            while (other := altered(original, rng)) == original:
                pass
            certificates.append(other)
    tally, faults = Counter(), []
    for index, (certificate, coq) in enumerate(zip(certificates, accepted_by_coq(certificates), strict=True)):
        python, is_original = builder.outcome(certificate), index % (ALTERATIONS_OF_EACH + 1) == 0
        true = claim_is_true(certificate) if coq or python != "malformed" else None
        if (coq and not true) or (python == "verified" and not coq) or (is_original and python != "verified"):
            faults.append(certificate)
        if not is_original:
            tally[python, coq, true] += 1
    return tally, faults


def main(count, seed="1"):
    tally, faults = compare(int(count), int(seed))
    both = sum(number for (python, coq, _), number in tally.items() if coq and python == "verified")
    lenient = Counter({key[0]: number for key, number in tally.items() if key[1] and key[0] != "verified"})
    false = sum(number for (_, _, true), number in tally.items() if true is False)
    print(f"{tally.total()} alterations, {false} with a false claim; both checkers accept {both}")
    print(f"only Coq accepts {lenient.total()}, which Python refuses for: {dict(lenient.most_common())}")
    print(f"{len(faults)} faults", *map(json.dumps, faults), sep="\n")
    return bool(faults)


if __name__ == "__main__":
    sys.exit(main(*sys.argv[1:]))
