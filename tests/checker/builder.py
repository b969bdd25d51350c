"""Builds small certificates in the most naive way, from the format page."""

import json
import random
import re
from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from functools import cache
from itertools import combinations
from string import ascii_letters, ascii_lowercase, ascii_uppercase, digits
from typing import Any, TypeAlias

import networkx as nx
from gmpy2 import mpq

from proofs_check import check

from . import arithmetic

Json: TypeAlias = dict[str, Any]

BASE64 = ascii_uppercase + ascii_lowercase + digits + "+/"


@dataclass(frozen=True)
class Graph:
    n: int
    edges: frozenset[tuple[int, int]]  # each with its smaller vertex first
    weights: tuple[Any, ...] | None = None

    def adjacent(self, u: int, v: int) -> bool:
        return (min(u, v), max(u, v)) in self.edges

    def complement(self) -> "Graph":
        return replace(self, edges=frozenset(combinations(range(self.n), 2)) - self.edges)

    def weighted(self, *weights: Any) -> "Graph":
        return replace(self, weights=weights)

    def weight(self, vertices: Iterable[int]) -> Any:
        return sum(1 if self.weights is None else self.weights[v] for v in vertices)

    def is_clique(self, vertices: Iterable[int]) -> bool:
        return all(self.adjacent(u, v) for u, v in combinations(vertices, 2))

    def is_stable(self, vertices: Iterable[int]) -> bool:
        return not any(self.adjacent(u, v) for u, v in combinations(vertices, 2))

    def heaviest_clique(self) -> list[int]:
        return max(filter(self.is_clique, subsets(range(self.n))), key=self.weight)


def subsets(items: Sequence[int]) -> Iterator[list[int]]:
    return (list(subset) for size in range(len(items) + 1) for subset in combinations(items, size))


def graph(n: int, edges: Iterable[tuple[int, int]] = ()) -> Graph:
    return Graph(n, frozenset((min(edge), max(edge)) for edge in edges))


def cycle(n: int) -> Graph:
    return graph(n, [(v, (v + 1) % n) for v in range(n)])


@cache
def atlas(most: int = 7) -> list[Graph]:
    """Every graph of up to `most` ≤ 7 vertices, one of each isomorphism class."""
    return [graph(len(G), G.edges) for G in nx.graph_atlas_g() if len(G) <= most]


def random_graph(n: int, rng: random.Random) -> Graph:
    return graph(n, [pair for pair in combinations(range(n), 2) if rng.random() < 0.5])


def graph6(G: Graph) -> str:
    size = [G.n] if G.n < 63 else [63, G.n >> 12, G.n >> 6 & 63, G.n & 63]
    bits = "".join("01"[G.adjacent(u, v)] for v in range(G.n) for u in range(v))
    return "".join(chr(63 + x) for x in size + [int(bits[i : i + 6].ljust(6, "0"), 2) for i in range(0, len(bits), 6)])


def rows(G: Graph) -> str:
    gaps: list[list[str]] = [[] for _ in range(G.n)]
    last = list(range(G.n))
    for u, v in sorted(G.edges):
        gaps[u].append(str(v - last[u]))
        last[u] = v
    return "".join(",".join(row) + ";" for row in gaps)


def certificate(G: Graph, kind: str, proof: Any, *, sparse: bool = False, version: int = 1, **claim: Any) -> Json:
    stored: Json = {"n": G.n, "first": 0} | ({"rows": rows(G)} if sparse else {"graph6": graph6(G)})
    if G.weights is not None:
        stored["weights"] = list(map(str, G.weights))
    head = {"format": "exactwalk-certificate", "version": version}
    return head | {"claim": {"type": kind} | claim, "graph": stored, "proof": proof}


def refuting(H: Graph, k: int, refutation: Any, complement: bool = False, version: int = 1) -> Json:
    """A certificate that holds exactly if `refutation` refutes (V, k) in H, whose weights are positive integers."""
    G = H.complement() if complement else H
    if H.weights is None:
        return certificate(G, "no-clique", refutation, k=k, complement=complement, version=version)
    proof = {"rule": "bounds", "set": [], "refutation": refutation}
    kind = "stable-weight" if complement else "clique-weight"
    return certificate(G, kind, proof, lower="0", upper=str(k - 1), version=version)


def encoded(value: Any) -> bytes:
    return json.dumps(value).encode()


def outcome(value: Any, given: Any = None, **options: Any) -> str:
    """In a word: "verified", "malformed", the name of the condition that failed, or "limit" and the limit's name."""
    verdict = check(value if isinstance(value, bytes) else encoded(value), given, **options)
    if verdict.status == "limit":
        return f"limit {verdict.condition}"
    return str(verdict.condition) if verdict.status == "rejected" else verdict.status


def changed(value: Any, path: str, new: Any) -> Any:
    """A copy with the value at a dotted path replaced, or removed if `new` is `...`."""
    parent = copy = json.loads(json.dumps(value))
    *steps, last = [int(key) if key.isdigit() else key for key in path.split(".")]
    for step in steps:
        parent = parent[step]
    if new is ...:
        del parent[last]
    else:
        parent[last] = new
    return copy


def paths(value: Any, prefix: str = "") -> Iterator[tuple[str, Any]]:
    """Every value inside `value`, with its dotted path."""
    if isinstance(value, dict | list):
        for key, inner in value.items() if isinstance(value, dict) else enumerate(value):
            yield f"{prefix}{key}", inner
            yield from paths(inner, f"{prefix}{key}.")


def greedy_colours(H: Graph, P: Sequence[int]) -> list[int]:
    colours: list[int] = []
    for v in P:
        taken = {colour for u, colour in zip(P, colours, strict=False) if H.adjacent(u, v)}
        colours.append(min(set(range(len(P))) - taken))
    return colours


def colour_string(colours: Iterable[int]) -> str:
    return "".join(f"{colour // 52 or ''}{ascii_letters[colour % 52]}" for colour in colours)


def packed(numbers: list[int]) -> str:
    def one(x: int, more: int = 0) -> str:
        return (one(x // 32, 32) if x >= 32 else "") + BASE64[x % 32 + more]

    return "".join(map(one, numbers))


def unpacked(text: str) -> list[int]:
    numbers = re.findall("[g-z0-9+/]*[A-Za-f]", text)
    return [sum(BASE64.index(digit) % 32 * 32**i for i, digit in enumerate(number[::-1])) for number in numbers]


def by_nonedges(
    H: Graph, P: Sequence[int], share: Any, numbers: Mapping[tuple[int, int], int], width: int = 1
) -> tuple[Json, arithmetic.Weights]:
    """p in proportion to `share` for p₀ and to `numbers` for the non-edges, which are 0 if missing."""
    sizes = [H.weight([v]) for v in P]
    unit = 1 / mpq(share + sum(x * H.weight([u]) * H.weight([v]) for (u, v), x in numbers.items()))
    listed = [numbers.get(pair, 0) for pair in combinations(P, 2) if not H.adjacent(*pair)]
    text = "".join(BASE64[x >> 6 * place & 63] for x in listed for place in reversed(range(width)))
    p = [[unit * numbers.get((min(u, v), max(u, v)), 0) for v in P] for u in P]
    field = {"p0": str(share * unit), "unit": str(unit), "digits": width, "nonedges": text}
    return field, arithmetic.Weights(sizes, share * unit, p)


def by_colours(colours: Sequence[int]) -> tuple[Json, arithmetic.Weights]:
    """The p that makes λ_max(A) = 1 + p₀ · (the number of colours)."""
    sizes = [colours.count(colour) for colour in dict.fromkeys(colours)]
    p0 = mpq(1, 1 + len(sizes) * sum(size * (size - 1) // 2 for size in sizes))
    unit = p0 * len(sizes)
    p = [[unit * (c == d and size > 1) for d in range(len(sizes))] for c, size in enumerate(sizes)]
    return {"p0": str(p0), "unit": str(unit), "classes": colour_string(colours)}, arithmetic.Weights(sizes, p0, p)


def walk(
    p: tuple[Json, arithmetic.Weights], k: int, *, exact: bool = False, epsilon: Any = None, T: int = 0, b: int = 0
) -> Json:
    """A walk refutation with the true ratios, whether or not they lie below the threshold."""
    field, weights = p
    n = sum(weights.sizes)
    epsilon = epsilon or mpq(1, (k + 1) * ((k - 1) * n * (n - 1) + 2))
    T = T or arithmetic.least_length(n, epsilon)
    head = {"rule": "walk", "epsilon_hat": str(epsilon), "p": field}
    if exact:
        return head | {"T_hat": T, "walk_ratios": list(map(str, arithmetic.exact_ratios(weights, T)))}
    t = (T - 1).bit_length()
    b = b or t + 40
    intervals = [[str(lo), str(hi)] for lo, hi in arithmetic.enclosures(weights, t, b)]
    return head | {"T_hat": str(2**t), "precision": b, "walk_ratios": intervals}


def pentagon_walk(**options: Any) -> Json:
    """The 5-cycle has no triangle."""
    numbers = dict.fromkeys(cycle(5).complement().edges, 3)
    return walk(by_nonedges(cycle(5), range(5), 2, numbers), 3, **options)


def split(steps: str | Sequence[str], walks: Sequence[Json] = ()) -> Json:
    return {"rule": "split", "steps": steps if isinstance(steps, str) else " ".join(steps), "walks": list(walks)}


def prove(H: Graph, P: list[int], k: int, rng: random.Random, walks: list[Json] | None = None) -> list[str]:
    """Steps of every kind that refute the true goal (P, k). Walk steps are used only if there is a list for them."""
    if H.weight(P) < k:
        return ["."]
    colours = greedy_colours(H, P)
    classes = [[v for v, other in zip(P, colours, strict=True) if other == colour] for colour in set(colours)]
    choice = rng.choice(["branch", "branch", "part", "colouring", "cover", "walk"])
    if choice == "walk" and walks is not None and H.weights is None and len(classes) < k:
        walks.append(walk(by_colours(colours), k))
        return ["*"]
    if choice == "colouring" and sum(max(H.weight([v]) for v in members) for members in classes) < k:
        return [":" + colour_string(colours)]
    if choice == "cover":
        debt, sets, total = {v: H.weight([v]) for v in P}, [], 0
        while owing := [v for v in P if debt[v]]:
            members = [v for v, colour in zip(owing, greedy_colours(H, owing), strict=True) if colour == 0]
            charge = min(debt[v] for v in members)
            debt |= {v: debt[v] - charge for v in members}
            sets.append(",".join(map(str, members)))
            total += charge
        if total < k:
            return ["+" + ";".join(sets)]
    if choice == "part" and len(P) > 1:
        R = sorted(rng.sample(P, len(P) // 2))
        rest = [v for v in P if v not in R]
        a, other = (max(H.weight(S) for S in subsets(side) if H.is_clique(S)) for side in (R, rest))
        if a + other < k:
            step = f"/{a}={','.join(map(str, R))}"
            return [step, *prove(H, R, a + 1, rng, walks), *prove(H, rest, k - a, rng, walks)]
    v = rng.choice(P)
    inside = prove(H, [u for u in P if H.adjacent(u, v)], k - H.weight([v]), rng, walks)
    return [str(v), *inside, *prove(H, [u for u in P if u != v], k, rng, walks)]


def examples() -> dict[str, Json]:
    """Valid certificates that use every claim, rule and step between them."""
    C5 = cycle(5)
    heavy = C5.weighted("1/2", "1", "0", "3/2", "1")
    hole = {"rule": "odd-hole", "cycle": [0, 1, 2, 3, 4]}
    antihole = {"rule": "odd-antihole", "cycle": [0, 2, 4, 1, 3]}
    leaf = walk(by_colours([0, 1, 0, 1]), 3)

    def bounds(members: list[int], refutation: Json) -> Json:
        return {"rule": "bounds", "set": members, "refutation": refutation}

    colouring = {"rule": "partition", "set": [0, 1], "classes": "ababc", "obstruction": hole}
    cover = {"rule": "partition", "set": [0, 2], "classes": "aabbc"}
    return {
        "size": certificate(C5, "no-clique", {"rule": "size"}, k=6),
        "walk": certificate(C5, "no-clique", pentagon_walk(), k=3),
        "witness": certificate(C5, "clique", {"rule": "witness", "set": [0, 2]}, k=2, complement=True),
        "clique": certificate(C5, "clique-number", bounds([0, 1], split("0 :aa *", [leaf])), lower=2, upper=2),
        "stable": certificate(C5, "stability-number", bounds([0, 2], split("0 :aa /1=1,2 :aa +3,4")), lower=2, upper=2),
        "clique-weight": certificate(heavy, "clique-weight", bounds([3, 4], split(":abab")), lower="5/2", upper="5/2"),
        "stable-weight": certificate(heavy, "stable-weight", bounds([1, 3], split(":aabb")), lower="5/2", upper="5/2"),
        "colouring": certificate(C5, "chromatic-number", colouring, lower=2, upper=3, sparse=True),
        "cover": certificate(C5, "clique-cover-number", cover, lower=2, upper=3),
        "antihole": certificate(C5, "not-perfect", antihole, sparse=True),
    }
