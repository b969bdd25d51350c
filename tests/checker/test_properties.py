"""Seeded properties: no alteration makes a false claim verify, and enclosures hold."""

import random
import re
from itertools import combinations
from typing import Any

from hypothesis import given, settings
from hypothesis import strategies as st

from proofs_check import check
from proofs_check.ratios import ratios_enclosed

from . import arithmetic
from .builder import Graph, Json, certificate, changed, encoded, examples, graph, paths, prove, split
from .gallery import accepted
from .oracle import claim_is_true
from .test_walk import SETTINGS, as_blocks, random_weights

seeded = settings(derandomize=True, database=None, deadline=None, max_examples=300)
EXAMPLES = list((examples() | accepted()).values())
KINDS = sorted({example["claim"]["type"] for example in EXAMPLES})


@st.composite
def optima(draw: st.DrawFn) -> Json:
    """A certificate of the exact clique or stability number of a graph, weighted or not."""
    n = draw(st.integers(1, 6))
    H = graph(n, [pair for pair in combinations(range(n), 2) if draw(st.booleans())])
    weighted, stable, complement = draw(st.booleans()), draw(st.booleans()), draw(st.booleans())
    if weighted:
        H = H.weighted(*(draw(st.integers(1, 4)) for _ in range(n)))
    best = H.heaviest_clique()
    walks: list[Json] = []
    steps = prove(H, list(range(n)), H.weight(best) + 1, random.Random(draw(st.integers(0, 99))), walks)
    kind = [["clique-number", "stability-number"], ["clique-weight", "stable-weight"]][weighted][stable]
    G: Graph = H.complement() if stable != complement else H
    proof, value = {"rule": "bounds", "set": best, "refutation": split(steps, walks)}, str(H.weight(best))
    return certificate(G, kind, proof, lower=value, upper=value, complement=complement, sparse=draw(st.booleans()))


def nearby(path: str, value: Any, rng: random.Random) -> Any:
    """A value that is likely to be well formed still."""
    if path == "claim.type":
        return rng.choice(KINDS)
    if isinstance(value, bool):
        return not value
    if isinstance(value, int):
        return value + rng.choice([-1, 1])
    if isinstance(value, list):
        return rng.sample(value, max(0, len(value) - rng.randrange(2)))
    if numbers := list(re.finditer("[0-9]{1,9}", value)):
        match = rng.choice(numbers)
        return value[: match.start()] + str(int(match[0]) + rng.choice([-1, 1])) + value[match.end() :]
    i = rng.randrange(len(value) + 1)
    return value[:i] + "".join(chr(ord(c) ^ 1 << rng.randrange(6)) for c in value[i : i + 1]) + value[i + 1 :]


@seeded
@given(optima() | st.sampled_from(EXAMPLES), st.integers(0, 10**6))
def test_an_altered_certificate_is_refused_or_still_true(original: Json, seed: int) -> None:
    assert check(encoded(original))
    rng = random.Random(seed)
    for _ in range(10):
        value = original
        for part in rng.choices(["claim.", "graph.", "proof."], k=rng.randint(1, 3)):
            leaves = [(path, old) for path, old in paths(value) if path.startswith(part) and not isinstance(old, dict)]
            path, old = rng.choice(leaves)
            value = changed(value, path, nearby(path, old, rng))
        assert not check(encoded(value)) or claim_is_true(value)


@seeded
@given(st.sampled_from(EXAMPLES), st.integers(0, 10**6), st.integers(0, 3), st.binary(max_size=3))
def test_altered_bytes_get_a_verdict_of_one_line(original: Json, start: int, length: int, insert: bytes) -> None:
    data = encoded(original)
    start %= len(data)
    verdict = check(data[:start] + insert + data[start + length :])
    assert str(verdict).isprintable()
    assert verdict.verified != bool(verdict.message)


@seeded
@given(st.integers(0, 10**6), st.integers(0, 6), st.integers(8, 40))
def test_enclosures_contain_the_exact_ratios(seed: int, t: int, spare: int) -> None:
    weights = random_weights(random.Random(seed))
    intervals = ratios_enclosed(as_blocks(weights), t, t + spare + t, SETTINGS)
    for (lo, hi, _), ratio in zip(intervals, arithmetic.exact_ratios(weights, 2**t), strict=True):
        assert lo <= ratio <= hi
