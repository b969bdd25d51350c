"""Section 9 over again, on sets and lists, and a prover for colouring goals."""

import random
from dataclasses import replace
from itertools import combinations
from typing import Any

import networkx as nx

from .builder import Graph, Json, certificate, colour_string, packed, prove, split, unpacked
from .duals import dual_value, marking, matrix_of
from .oracle import best_colouring, first_fault
from .reductions import heaviest, prove_by_reductions

Lemma = tuple[list[int], list[int]]  # literals and hints


def lemma_text(lemmas: list[Lemma]) -> str:
    return " ".join(f"{packed(literals)}:{packed(hints)}" for literals, hints in lemmas)


class Clauses:
    """The state of section 9.4."""

    def __init__(self, H: Graph, s: list[int], c: int, q: int) -> None:
        self.H, self.s, self.c, m = H, s, c, len(s)
        self.numbered = {i: {2 * (i * c + j) for j in range(c)} for i in range(m)}
        for i in range(m):
            for j in range(q + 1, c):
                self.numbered[m + i * c + j] = {2 * (i * c + j) + 1} | {2 * (h * c + j - 1) for h in range(i)}
        self.next = m + m * c
        self.false: set[int] = set()
        for i in range(q):
            self.false |= self.falsified(2 * (i * c + i))

    def falsified(self, literal: int) -> set[int]:
        if literal % 2:
            return {literal - 1}
        i, j = divmod(literal // 2, self.c)
        others = {2 * (i * self.c + other) for other in range(self.c) if other != j}
        beside = {2 * (h * self.c + j) for h, v in enumerate(self.s) if self.H.adjacent(v, self.s[i])}
        return {literal + 1} | others | beside

    def denying(self, literals: list[int]) -> set[int]:
        return self.false.union(*(self.falsified(literal ^ 1) for literal in literals))

    def add(self, literals: list[int]) -> None:
        self.numbered[self.next] = set(literals)
        self.next += 1
        if len(literals) == 1:
            self.false |= self.falsified(literals[0])

    def follows(self, literals: list[int], hints: list[int]) -> bool:
        if not hints or not set(hints) <= set(self.numbered) or any(x >= 2 * len(self.s) * self.c for x in literals):
            return False
        false = self.denying(literals)
        for hint in hints[:-1]:
            if len(rest := self.numbered[hint] - false) != 1:
                return False
            false |= self.falsified(*rest)
        return self.numbered[hints[-1]] <= false

    def hints_for(self, literals: list[int]) -> tuple[list[int] | None, set[int]]:
        """Propagate to a conflict, if there is one. Returns the hints, and the literals that are then false."""
        false, hints = self.denying(literals), []
        while True:
            rests = [(len(rest := clause - false), number, rest) for number, clause in self.numbered.items()]
            useful = [
                (size, n, rest) for size, n, rest in rests if size == 0 or (size == 1 and min(rest) ^ 1 not in false)
            ]
            if not useful:
                return None, false
            size, number, rest = min(useful)
            hints.append(number)
            if size == 0:
                return hints, false
            false |= self.falsified(*rest)


def lemmas_for(H: Graph, s: list[int], c: int, q: int) -> list[Lemma]:
    """A clause proof of a true goal, by plain backtracking."""
    state, lemmas = Clauses(H, s, c, q), []

    def derive(literals: list[int]) -> None:
        while (found := state.hints_for(literals))[0] is None:
            derive([*literals, next(x + 1 for x in range(0, 2 * len(s) * c, 2) if not {x, x + 1} & found[1])])
        lemmas.append((literals, found[0]))
        state.add(literals)

    derive([])
    return lemmas


def zykov(H: Graph, P: list[int], c: int, u: int, v: int) -> list[tuple[Graph, list[int], int]]:
    merged = H.edges | {(min(u, x), max(u, x)) for x in P if H.adjacent(v, x)}
    joined = H.edges | {(min(u, v), max(u, v))}
    return [(replace(H, edges=merged), [x for x in P if x != v], c), (replace(H, edges=joined), P, c)]


def renumbered(H: Graph, members: list[int], weights: list[int]) -> Graph:
    weight = dict(zip(members, weights, strict=True))
    return H.complement().weighted(*(weight.get(v, 0) for v in range(H.n)))


def colouring_fault(H: Graph, c: int, steps: list[Json]) -> str:
    """A condition that well-formed steps fail on the goal (V, c), or "verified". Refutations must have no walk."""
    stack = [(H, list(range(H.n)), c)]
    for step in steps:
        if not stack:
            return "steps"
        G, P, c = stack.pop()
        rule, S = step["rule"], step.get("set", [v for part in step.get("sets", []) for v in part])
        if c < 0:
            return "goal"
        if len(set(S) & set(P)) != len(S):
            return "subgraph"
        if rule == "zykov":
            if len(set(step["pair"]) & set(P)) != 2 or len(step["pair"]) != 2 or G.adjacent(*step["pair"]):
                return "pair"
            stack += reversed(zykov(G, P, c, *step["pair"]))
        elif rule == "join":
            sets, needs = step["sets"], step["needs"]
            joined = all(G.adjacent(u, v) for A, B in combinations(sets, 2) for u in A for v in B)
            if len(needs) != len(sets) or sum(needs) <= c or not joined:
                return "join"
            stack += reversed([(G, part, need - 1) for part, need in zip(sets, needs, strict=True)])
        elif rule == "mycielski":
            if not is_mycielski(G, P, S, step["apex"], step["shadows"]):
                return "shadow"
            stack.append((G, S, c - 1))
        elif (fault := _leaf_fault(G, S, c, step)) != "verified":
            return fault
    return "steps" if stack else "verified"


def is_mycielski(G: Graph, P: list[int], S: list[int], apex: int, shadows: list[int]) -> bool:
    if len(shadows) != len(S) or not {apex, *shadows} <= set(P):
        return False
    pairs = zip(S, shadows, strict=True)
    return all(G.adjacent(s, apex) and all(G.adjacent(s, u) for u in S if G.adjacent(u, v)) for v, s in pairs)


def _leaf_fault(G: Graph, S: list[int], c: int, step: Json) -> str:
    if step["rule"] == "clique":
        return "clique" if not G.is_clique(S) else "set-size" if len(S) <= c else "verified"
    if step["rule"] == "dual":
        R = matrix_of(step, len(S))
        return "verified" if R and any(map(any, R)) and dual_value(G, S, "szegedy", R) > c else "dual"
    if step["rule"] == "weights":
        weights, k = step["weights"], step["k"]
        if not S or len(weights) != len(S) or min(weights) <= 0 or c * (k - 1) >= sum(weights):
            return "weights"
        return first_fault(renumbered(G, S, weights), k, step["refutation"]["steps"].split(), sorted(S))
    if not 0 <= (q := step["clique"]) <= min(len(S), c) or not G.is_clique(S[:q]):
        return "clique"
    lemmas = [[unpacked(part) for part in lemma.split(":")] for lemma in step["lemmas"].split()]
    if not lemmas or lemmas[-1][0]:
        return "empty-clause"
    state = Clauses(G, S, c, q)
    for literals, hints in lemmas:
        if not state.follows(literals, hints):
            return "hint"
        state.add(literals)
    return "verified"


def clause_step(H: Graph, s: list[int], c: int, q: int) -> Json:
    return {"rule": "clauses", "set": s, "clique": q, "lemmas": lemma_text(lemmas_for(H, s, c, q))}


def prove_colouring(H: Graph, P: list[int], c: int, rng: random.Random) -> list[Json]:
    """Steps of every kind that refute the true colouring goal (P, c)."""
    S = rng.sample(P, len(P))
    clique: list[int] = []
    for v in S:
        clique += [v] * H.is_clique([*clique, v])
    apart = [pair for pair in combinations(S, 2) if not H.adjacent(*pair)]
    choice = rng.choice(["zykov", "zykov", "weights", "mycielski", "mycielski", "clique", "dual", "clauses", "join"])
    if choice == "zykov" and apart:
        goals = zykov(H, P, c, *apart[0])
        return [{"rule": "zykov", "pair": list(apart[0])}, *(s for goal in goals for s in prove_colouring(*goal, rng))]
    if choice == "weights":
        weights = [rng.choice([2, 2, 3]) for _ in S]
        G = renumbered(H, S, weights)
        if c * ((k := heaviest(G, S) + 1) - 1) < sum(weights):
            steps = rng.choice([prove, prove_by_reductions])(G, sorted(S), k, rng)
            return [{"rule": "weights", "set": S, "weights": weights, "k": k, "refutation": split(steps)}]
    if choice == "join":
        apart_graph = nx.Graph(apart)
        apart_graph.add_nodes_from(S)
        sets = list(map(sorted, nx.connected_components(apart_graph)))
        needs = [len(set(best_colouring(H, part))) for part in sets]
        later = [s for part, need in zip(sets, needs, strict=True) for s in prove_colouring(H, part, need - 1, rng)]
        return [{"rule": "join", "sets": sets, "needs": needs}, *later]
    if choice == "mycielski" and c > 0:
        apex, rest = S[0], S[1:]
        inner = [v for v in rest if any(H.adjacent(apex, s) and (s == v or not H.adjacent(s, v)) for s in rest)]
        inner = inner if rng.random() < 0.5 else [v for v in inner if H.adjacent(apex, v)]
        found = [next((s for s in rest if is_shadow(H, inner, apex, v, s)), apex) for v in inner]
        if apex not in found and len(set(best_colouring(H, inner))) > c - 1:
            step = {"rule": "mycielski", "set": inner, "apex": apex, "shadows": found}
            return [step, *prove_colouring(H, inner, c - 1, rng)]
    if len(clique) > c:
        return [
            {"rule": "dual", "set": S} | marking(clique, S) if choice == "dual" else {"rule": "clique", "set": clique}
        ]
    return [clause_step(H, clique + [v for v in S if v not in clique], c, rng.randint(0, len(clique)))]


def is_shadow(H: Graph, S: list[int], apex: int, v: int, s: int) -> bool:
    return H.adjacent(s, apex) and all(H.adjacent(s, u) for u in S if H.adjacent(u, v))


def at_least(H: Graph, lower: int, steps: Any, complement: bool = False, colours: list[int] | None = None) -> Json:
    """A certificate that holds exactly if `steps` refute the colouring goal (V, lower − 1) in H."""
    colours = list(range(H.n)) if colours is None else colours
    proof = {"rule": "partition", "steps": steps, "classes": colour_string(colours)}
    G, kind = (H.complement(), "clique-cover-number") if complement else (H, "chromatic-number")
    return certificate(G, kind, proof, lower=lower, upper=len(set(colours)), version=2)
