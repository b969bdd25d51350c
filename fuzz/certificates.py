"""Fuzz targets for the three readers of certificates."""

import gzip
import json
import random
from contextlib import suppress
from pathlib import Path

import exactwalk
from proofs_check import check
from tests.checker.builder import Json, changed, encoded, examples, outcome, paths, prove, random_graph, refuting, split
from tests.checker.colourings import at_least, clause_step, colouring_fault
from tests.checker.gallery import FOLDER, accepted
from tests.checker.oracle import chromatic_number, claim_is_true, first_fault
from tests.checker.reductions import heaviest, prove_by_reductions
from tests.checker.trees import tree

from .common import LIMITS, RELEASED, Target, proved_code, sampled

BRUTE_FORCE_VERTICES = 11  # as many as the largest example has


def _judge(data: bytes, folder: Path) -> None:
    """Any bytes get a verdict of one line. What is verified is true, opens, and passes the proved checker too."""
    verdict, opens = check(data, limits=LIMITS), False
    if not str(verdict).isprintable():
        raise AssertionError(f"the verdict is not one printable line: {verdict!r}")
    if verdict.status == "limit":  # the other two readers have higher limits, and may be slow
        return
    (path := folder / "input").write_bytes(data)
    with suppress(exactwalk.InputError):
        opens = bool([(each.claim, each.walk and each.walk.p) for each in exactwalk.load_all(path)])
    code = proved_code(data) if verdict.status != "malformed" or sampled(data) else None
    if verdict and (code or not opens):
        raise AssertionError(f"{verdict}, but the proved checker gives {code}, and exactwalk opens it: {opens}")
    if not verdict and code != 0:
        return
    try:
        value = json.loads(data)
    except ValueError:  # gzipped, or a stream
        return
    if int(value["graph"]["n"]) <= BRUTE_FORCE_VERTICES and not claim_is_true(value):
        raise AssertionError(f"a false claim passes: the proved checker gives {code}, and the other {verdict}")


def _short_examples() -> list[Json]:
    """The examples with short ratios, whose digits would otherwise draw most of the mutations."""
    found = examples() | accepted()
    found["walk"] = changed(found["walk"], "proof.walk_ratios", [["1", "4/3"]])
    found["clique"] = changed(found["clique"], "proof.refutation.walks.0.walk_ratios", [["1", "3/2"]])
    return list(found.values())


def certificate(folder: Path) -> Target:
    """The input is a certificate file."""
    seeds = list(map(encoded, _short_examples()))
    seeds += [path.read_bytes() for path in sorted(FOLDER.rglob("*.json"))]
    seeds += [path.read_bytes() for path in sorted(RELEASED.glob("*.json*"))]
    seeds += [b"\n".join(seeds[:3]), gzip.compress(seeds[0], mtime=0), seeds[0].replace(b" ", b"\n")]
    return lambda data: _judge(data, folder), seeds


def structure(folder: Path) -> Target:
    """The input's first byte picks an example, and each of its lines is one value of it, so the JSON stays whole."""
    originals = _short_examples()
    leaves = [[(path, old) for path, old in paths(value) if not isinstance(old, dict | list)] for value in originals]

    def run(data: bytes) -> None:
        index = data[0] % len(originals) if data else 0
        value = originals[index]
        for (path, old), text in zip(leaves[index][2:], data[1:].decode("latin-1").split("\n"), strict=False):
            if text != str(old):
                new = text == "True" if isinstance(old, bool) else text
                value = changed(value, path, int(text) if type(old) is int and text.isdecimal() else new)
        _judge(encoded(value), folder)

    return run, [bytes([i]) + "\n".join(str(old) for _, old in found[2:]).encode() for i, found in enumerate(leaves)]


def steps(folder: Path) -> Target:
    """The input's first three bytes pick a graph, k and a claim, and the rest is split steps or lemmas.

    What the checker verifies must hold by the tests' own transcription of the format page, and by brute force.
    """
    rng = random.Random(1)
    graphs = [random_graph(n, rng) for n in (5, 6, 7, 8, 9) for _ in range(3)]
    graphs += [H.weighted(*(rng.randint(1, 3) for _ in range(H.n))) for H in graphs[::3]]

    def run(data: bytes) -> None:
        (index, k, mode), text = data[:3].ljust(3), data[3:].decode("latin-1")
        H, k, complement = graphs[index % len(graphs)], k % 16, bool(mode & 1)
        if mode & 2 and H.weights is None:
            step = {"rule": "clauses", "set": list(range(H.n)), "clique": mode >> 2 & 1, "lemmas": text}
            found = outcome(at_least(H, k, [step], complement), limits=LIMITS)
            holds = found == "verified" and colouring_fault(H, k - 1, [step]) == found and chromatic_number(H) >= k
        else:
            found = outcome(refuting(H, k, split(text), complement, version=2), limits=LIMITS)
            holds = found == "verified" and first_fault(H, k, text.split()) == found and heaviest(H, [*range(H.n)]) < k
        if found == "verified" and not holds:
            raise AssertionError("the checker verifies what the page or brute force does not")

    seeds = []
    for index, H in enumerate(graphs):
        P = list(range(H.n))
        k, chi = heaviest(H, P) + 1, chromatic_number(H)
        for proof in prove(H, P, k, rng), prove_by_reductions(H, P, k, rng), [tree(H, P, k, rng, 0.7)]:
            seeds.append(bytes([index, k, index % 2]) + " ".join(proof).encode())
        if H.weights is None:
            seeds.append(bytes([index, chi, 2 + index % 2]) + clause_step(H, P, chi - 1, 0)["lemmas"].encode())
    return run, seeds
