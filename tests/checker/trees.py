"""Section 6.2 over again, on sets and lists. One search both reads a tree and writes one."""

import random
from collections.abc import Callable, Iterator

from .builder import Graph, packed, unpacked

Classes = list[set[int]]  # a spare is a negative number
Source = Callable[[Graph, int, Classes], Iterator[int]]  # the numbers for a vertex that is left over


class Fault(Exception):
    pass


def charged(H: Graph, P: list[int], k: int) -> tuple[Classes, list[int]]:
    """Step 1: the classes and the vertices left over."""
    debt, budget, classes = {v: H.weight([v]) for v in P}, k - 1, []
    while True:
        taken: set[int] = set()
        for v in P:
            if 0 < debt[v] <= budget and not any(H.adjacent(u, v) for u in taken):
                taken.add(v)
        if not taken:
            return classes, [v for v in P if debt[v]]
        charge = min(debt[v] for v in taken)
        debt |= {v: debt[v] - charge for v in taken}
        budget -= charge
        classes.append(taken)


def in_x(H: Graph, members: set[int], chosen: list[int]) -> list[int]:
    """The members in X, once v and the hints' single members have been chosen."""
    return [x for x in members if x not in chosen and (x < 0 or all(u < 0 or H.adjacent(u, x) for u in chosen))]


def search(H: Graph, P: list[int], k: int, source: Source, hints_allowed: bool) -> list[int]:
    """The numbers that the goal used."""
    classes, left = charged(H, P, k)
    used, branches = [], []
    for v in left:
        numbers = source(H, v, classes)
        if (hint := next(numbers, -1)) == 0:
            used.append(0)
            branches.append(v)
            continue
        named, chosen = [], [v]
        while True:
            if not hints_allowed or not 1 <= hint <= len(classes) or hint in named:
                raise Fault("tree")
            named.append(hint)
            if len(found := in_x(H, classes[-hint], chosen)) > 1:
                raise Fault("tree")
            if not found:
                break
            chosen += found
            hint = next(numbers, -1)
        for hint in named:
            classes[-hint].add(-1 - v)
        classes.append({v, -1 - v})
        used += named
    if any(k <= H.weight([v]) for v in branches):
        raise Fault("goal")
    for i, v in enumerate(branches):
        Q = [u for u in P if u not in branches[i + 1 :] and H.adjacent(u, v)]
        used += search(H, Q, k - H.weight([v]), source, hints_allowed)
    return used


def tree_fault(H: Graph, P: list[int], k: int, step: str) -> str | None:
    before, after = step[1:].split("=")
    listed, numbers = [int(v) for v in before.split(",") if v], iter(unpacked(after))
    if not listed or sorted(listed) != sorted(P):
        return "tree"
    try:
        search(H, listed, k, lambda *_: numbers, H.weight(P) == len(P))
    except Fault as fault:
        return str(fault)
    return "tree" if list(numbers) else None


def propagate(H: Graph, v: int, classes: Classes) -> Iterator[int]:
    """Hints that absorb v, or else 0."""
    hints, chosen = [], [v]
    while True:
        rests = [(len(x := in_x(H, classes[-h], chosen)), h, x) for h in range(1, len(classes) + 1) if h not in hints]
        size, hint, found = min(rests, default=(2, 0, []))
        if size != 1:
            return iter([*hints, hint] if size == 0 else [0])
        hints.append(hint)
        chosen += found


def tree(H: Graph, P: list[int], k: int, rng: random.Random, absorbing: float = 1) -> str:
    """A tree step that closes the true goal (P, k), in a random order. It absorbs that share of what it could."""
    listed, plain = rng.sample(P, len(P)), H.weight(P) == len(P)
    numbers = search(H, listed, k, lambda *a: propagate(*a) if plain and rng.random() < absorbing else iter([0]), plain)
    return f"@{','.join(map(str, listed))}={packed(numbers)}"
