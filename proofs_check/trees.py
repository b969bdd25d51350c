"""Section 6.2: the tree step.

A set of the n listed vertices is an integer mask. The last listed is the lowest bit, and a vertex goes by the bit
length of its own mask, so the first vertex of a set P is `P.bit_length()`. The spares are the n bits above them.
A subset is removed by `-`, and a disjoint set added by `+`, where speed counts: CPython is slower at `^` and `|`.
"""

from collections.abc import Iterator
from functools import partial
from typing import TypeAlias

from .leaves import check_goal
from .masks import Adjacency
from .refusals import Rejected
from .settings import Settings
from .work import BYTE, MEMBER, STEP

Masks: TypeAlias = list[int]  # one for each vertex or spare, after an unused entry 0


def check_tree(adjacency: Adjacency, listed: list[int], k: int, numbers: Iterator[int], settings: Settings) -> None:
    """Return only if every clique among the distinct listed vertices weighs less than k."""
    H, n = adjacency.H, len(listed)
    settings.spend(n * STEP + n * n * BYTE)
    bit = [0, *(1 << i for i in range(2 * n))]
    neighbours = [0, *adjacency.masks(listed[::-1], settings)]
    apart = [(2**n - 1) ^ mask ^ own for mask, own in zip(neighbours, bit, strict=False)]
    weights = [0, *map(H.weight_of, reversed(listed))]
    if H.weight(listed) == n:
        both, spares = 4**n - 1, 4**n - 2**n
        leaves = [mask | spares for mask in neighbours] + [both ^ spare for spare in bit[n + 1 :]]  # of X
        branch_vertices = partial(_by_colours, apart, leaves, bit, n, numbers, settings)
    else:
        branch_vertices = partial(_by_charges, weights, apart, bit, numbers, settings)
    goals = [(2**n - 1, k)]
    while goals:
        P, k = goals.pop()
        for v in reversed(branch_vertices(P, k)):
            check_goal(k - weights[v])
            goals.append((P & neighbours[v], k - weights[v]))
            P ^= bit[v]
    if next(numbers, None) is not None:
        raise Rejected("the tree ends before its numbers do", "tree")


def _by_colours(
    apart: Masks, leaves: Masks, bit: Masks, n: int, numbers: Iterator[int], settings: Settings, P: int, k: int
) -> list[int]:
    """Steps 1 and 2 when all weights are 1. Returns the branch vertices in order."""
    settings.spend(STEP + P.bit_count() * (2 * MEMBER + n // 8))
    classes = []
    for _ in range(k - 1):
        before = open_to = P
        while open_to:
            v = open_to.bit_length()
            P -= bit[v]
            open_to &= apart[v]
        if not P:
            return []
        classes.append(before - P)
    classes.append(bit[-1])
    classes.reverse()  # so hint h names classes[h], and a hint of 0 fails like one that names a class twice

    branches, spare = [], n + 1
    while P:
        v = P.bit_length()
        P -= bit[v]
        z, X = bit[spare], leaves[v]
        try:
            if not (hint := next(numbers)):
                branches.append(v)
                continue
            while True:
                members = classes[hint]
                if members >= z:  # which is the highest spare so far
                    raise Rejected("a hint is 0, or names a class a second time", "tree")
                classes[hint] = members + z
                if not (members := members & X):
                    break
                u = members.bit_length()
                if members != bit[u]:
                    raise Rejected(f"a hint names a class with {members.bit_count()} members in X", "tree")
                X &= leaves[u]
                hint = next(numbers)
        except (StopIteration, IndexError):
            raise Rejected("the numbers run out, or a hint names no class", "tree") from None
        classes.insert(1, bit[v] + z)
        spare += 1
    return branches


def _by_charges(
    weights: list[int], apart: Masks, bit: Masks, numbers: Iterator[int], settings: Settings, P: int, k: int
) -> list[int]:
    """Steps 1 and 2 under any weights, where nothing is absorbed. Returns the branch vertices in order."""
    debt, budget, branches, turn = weights.copy(), k - 1, [], 4 * MEMBER + len(weights) // 4
    settings.spend(STEP + BYTE * len(debt) + turn * P.bit_count())
    while open_to := P:
        members = []
        while open_to:
            v = open_to.bit_length()
            if debt[v] <= budget:
                members.append(v)
                open_to &= apart[v]
            else:  # it is never taken again, since the budget only falls
                branches.append(v)
                open_to ^= bit[v]
                P ^= bit[v]
        charge = min(map(debt.__getitem__, members), default=0)
        budget -= charge
        for v in members:
            debt[v] -= charge
            if not debt[v]:
                P ^= bit[v]
        settings.spend(turn * (len(members) + 2))
    for _ in branches:
        if next(numbers, None) != 0:
            raise Rejected("the numbers run out, or there is a hint in a tree with weights", "tree")
    return sorted(branches, reverse=True)
