"""Section 6.1 over again, as the page words it, and a prover that uses its steps wherever it can."""

import random
from dataclasses import replace
from itertools import combinations, islice, product
from typing import TypeAlias

import networkx as nx

from .builder import Graph

Goal: TypeAlias = tuple[Graph, list[int], int]


def rivals(H: Graph, P: list[int], v: int) -> set[int]:
    return {u for u in P if u != v and not H.adjacent(u, v)}


def after_orbit(H: Graph, P: list[int], k: int, listed: list[int], cycles: list[list[list[int]]]) -> list[Goal] | None:
    """The goals left, in the order that they are proved, or None if the condition fails."""
    maps = []
    for permutation in cycles:
        moved = [v for cycle in permutation for v in cycle]
        if len(set(moved) & set(P)) != len(moved):
            return None
        image = {v: v for v in P} | {c[i - 1]: c[i] for c in permutation for i in range(len(c))}
        if any(H.adjacent(u, v) != H.adjacent(image[u], image[v]) for u, v in combinations(P, 2)):
            return None
        if any(H.weight([v]) != H.weight([image[v]]) for v in P):
            return None
        maps.append(image)
    goals = []
    for v in listed:
        if v not in P:
            return None
        goals.append((H, [u for u in P if H.adjacent(u, v)], k - H.weight([v])))
        orbit = {v}
        for _ in P:
            orbit |= {image[u] for u in orbit for image in maps}
        P = [u for u in P if u not in orbit]
    return [*goals, (H, P, k)]


def after_drop(H: Graph, P: list[int], k: int, listed: list[int]) -> list[Goal] | None:
    if len(listed) < 2 or not set(listed) <= set(P):
        return None
    T = {listed[0]}
    for i, v in enumerate(listed[1:], 1):
        inside = rivals(H, P, v) & T
        if v in T or len(inside) != 1 or H.weight([v]) < H.weight(inside):
            return None
        X = rivals(H, P, v) - T - {x for t in T for x in rivals(H, P, t)}
        if len(X) != (i < len(listed) - 1):
            return None
        T |= X
    return [(H, [v for v in P if v != listed[0]], k)]


def after_fold(H: Graph, P: list[int], k: int, listed: list[int]) -> list[Goal] | None:
    if len(listed) != 2 or not set(listed) <= set(P):
        return None
    v, u = listed
    of_v, of_u = rivals(H, P, v), rivals(H, P, u)
    if u not in of_v or not H.is_stable(of_v - {u}):
        return None
    rest = [x for x in P if x not in (u, v) and x not in of_v & of_u]
    cut = {(min(pair), max(pair)) for pair in product(of_v & set(rest), of_u & set(rest))}
    return [(replace(H, edges=H.edges - cut), rest, k - max(H.weight([x]) for x in of_v | {v}))]


def after(step: str, H: Graph, P: list[int], k: int) -> list[Goal] | None:
    def numbers(text: str) -> list[int]:
        return [int(number) for number in text.split(",")]

    if step[0] != "~":
        return (after_drop if step[0] == "-" else after_fold)(H, P, k, numbers(step[1:]))
    listed, permutations = step[1:].split("=")
    return after_orbit(H, P, k, numbers(listed), [list(map(numbers, p.split("/"))) for p in permutations.split(";")])


def in_cycles(image: dict[int, int]) -> str:
    cycles, seen = [], set()
    for v in image:
        cycle = []
        while v not in seen:
            seen.add(v)
            cycle.append(str(v))
            v = image[v]
        if len(cycle) > 1:
            cycles.append(",".join(cycle))
    return "/".join(cycles)


def symmetries(H: Graph, P: list[int], most: int = 12) -> list[dict[int, int]]:
    G = nx.Graph(pair for pair in combinations(P, 2) if H.adjacent(*pair))
    G.add_nodes_from((v, {"weight": H.weight([v])}) for v in P)
    found = nx.isomorphism.GraphMatcher(G, G, lambda a, b: a == b).isomorphisms_iter()
    return [image for image in islice(found, most) if in_cycles(image)]


def heaviest(H: Graph, P: list[int]) -> int:
    if not P:
        return 0
    v, *rest = P
    return max(heaviest(H, rest), H.weight([v]) + heaviest(H, [u for u in rest if H.adjacent(u, v)]))


def prove_by_reductions(H: Graph, P: list[int], k: int, rng: random.Random) -> list[str]:
    """Steps that refute the true goal (P, k), with as few plain branches as chance allows."""
    if H.weight(P) < k:
        return ["."]
    tries = [f"-{','.join(map(str, rng.choices(P, k=rng.choice([2, 3, 3, 4]))))}" for _ in range(6)]
    tries += [f"^{rng.choice(P)},{rng.choice(P)}" for _ in range(3)]
    if rng.random() < 0.5 and (images := symmetries(H, P)):
        chosen = ";".join(map(in_cycles, rng.sample(images, min(2, len(images)))))
        tries[:0] = [f"~{','.join(map(str, rng.sample(P, r)))}={chosen}" for r in (2, 1)]
    for step in tries:
        if (goals := after(step, H, P, k)) and all(heaviest(G, Q) < j for G, Q, j in goals):
            break
    else:
        step = str(v := rng.choice(P))
        goals = [(H, [u for u in P if H.adjacent(u, v)], k - H.weight([v])), (H, [u for u in P if u != v], k)]
    return [step, *(later for goal in goals for later in prove_by_reductions(*goal, rng))]
