"""Brute force: whether a small certificate's claim is true, and whether split steps hold."""

import re
from fractions import Fraction
from itertools import accumulate, combinations

import networkx as nx

from .builder import Graph, Json, graph, subsets
from .reductions import after
from .trees import tree_fault


def stored_graph(stored: Json) -> Graph:
    if "graph6" in stored:
        edges = list(nx.from_graph6_bytes(stored["graph6"].encode()).edges)
    else:
        rows = [[int(gap) for gap in row.split(",") if gap] for row in stored["rows"].split(";")]
        edges = [(v, v + offset) for v, row in enumerate(rows) for offset in accumulate(row)]
    G = graph(int(stored["n"]), edges)
    return G.weighted(*map(Fraction, stored["weights"])) if "weights" in stored else G


def best_colouring(G: Graph, P: list[int]) -> list[int]:
    def extend(colours: list[int], count: int) -> list[int] | None:
        if len(colours) == len(P):
            return colours
        taken = {colour for u, colour in zip(P, colours, strict=False) if G.adjacent(u, P[len(colours)])}
        choices = set(range(min(count, max(colours, default=-1) + 2))) - taken
        return next(filter(None, (extend([*colours, colour], count) for colour in choices)), None)

    return next(found for count in range(len(P) + 1) if (found := extend([], count)) is not None)


def chromatic_number(G: Graph) -> int:
    return len(set(best_colouring(G, list(range(G.n)))))


def has_odd_hole(G: Graph) -> bool:
    return any(len(hole) >= 5 and len(hole) % 2 for hole in nx.chordless_cycles(nx.Graph(list(G.edges))))


def claim_is_true(certificate: Json) -> bool:
    claim, G = certificate["claim"], stored_graph(certificate["graph"])
    kind = claim["type"]
    if claim.get("complement", False) != (
        kind in ("stability-number", "stable-weight", "clique-cover-number", "theta")
    ):
        G = G.complement()
    imperfect = has_odd_hole(G) or has_odd_hole(G.complement())
    if kind == "not-perfect" or ("obstruction" in certificate["proof"] and not imperfect):
        return imperfect
    if kind in ("clique", "no-clique"):
        found = any(len(S) == int(claim["k"]) and G.is_clique(S) for S in subsets(range(G.n)))
        return found if kind == "clique" else not found
    if kind == "theta":  # up to 7 vertices the variants agree, and all that brute force knows is the sandwich
        return Fraction(claim["lower"]) <= chromatic_number(G) and len(G.heaviest_clique()) <= Fraction(claim["upper"])
    partition = kind in ("chromatic-number", "clique-cover-number")
    value = chromatic_number(G) if partition else G.weight(G.heaviest_clique())
    return bool(Fraction(claim["lower"]) <= value <= Fraction(claim["upper"]))


def first_fault(H: Graph, k: int, steps: list[str], start: list[int] | None = None) -> str:
    """The first condition that well-formed steps without walks fail on the goal (V, k), or "verified"."""
    stack = [(H, list(range(H.n)) if start is None else start, k)]
    for step in steps:
        if any(k <= 0 for _, _, k in stack):
            return "goal"
        if not stack:
            return "steps"
        H, P, k = stack.pop()
        if step == ".":
            fault = "size" if H.weight(P) >= k else None
        elif step[0] == ":":
            fault = _colouring_fault(H, P, k, re.findall("[0-9]*[A-Za-z]", step))
        elif step[0] == "+":
            fault = _cover_fault(H, P, k, [list(map(int, text.split(","))) for text in step[1:].split(";") if text])
        elif step[0] == "/":
            a, *R = map(int, re.findall("[0-9]+", step))
            fault = None if R and len(set(R) & set(P)) == len(R) else "part"
            stack += [(H, [v for v in P if v not in R], k - a), (H, sorted(R), a + 1)]
        elif step[0] == "@":
            fault = tree_fault(H, P, k, step)
        elif step[0] in "~-^":
            goals = after(step, H, P, k)
            fault = None if goals else {"~": "orbit", "-": "drop", "^": "fold"}[step[0]]
            stack += reversed(goals or [])
        elif (v := int(step)) in P:
            fault = None
            stack += [(H, [u for u in P if u != v], k), (H, [u for u in P if H.adjacent(u, v)], k - H.weight([v]))]
        else:
            fault = "branch"
        if fault:
            return fault
    return "goal" if any(k <= 0 for _, _, k in stack) else "steps" if stack else "verified"


def _colouring_fault(H: Graph, P: list[int], k: int, colours: list[str]) -> str | None:
    if len(colours) != len(P):
        return "colour-length"
    colour = dict(zip(P, colours, strict=True))
    if any(colour[u] == colour[v] and H.adjacent(u, v) for u, v in combinations(P, 2)):
        return "stable"
    total = sum(max(H.weight([v]) for v in P if colour[v] == name) for name in set(colours))
    return "colour-count" if total >= k else None


def _cover_fault(H: Graph, P: list[int], k: int, sets: list[list[int]]) -> str | None:
    debt, total = {v: H.weight([v]) for v in P}, 0
    for members in sets:
        if len(set(members)) < len(members) or not all(debt.get(v) for v in members):
            return "cover"
        if not H.is_stable(members):
            return "stable"
        charge = min(debt[v] for v in members)
        debt |= {v: debt[v] - charge for v in members}
        total += charge
    return "cover" if any(debt.values()) or total >= k else None
