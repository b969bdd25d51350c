"""The Keller graph of dimension 4 has clique number 12. A clique of size 2⁴ = 16 would refute Keller's conjecture.

Its vertices are the 4-tuples over 0, 1, 2, 3. Two are adjacent when they differ in at least two places, and by exactly
2 in at least one.
"""

from itertools import combinations, product

import networkx as nx

import exactwalk


def adjacent(u: tuple[int, ...], v: tuple[int, ...]) -> bool:
    gaps = [abs(a - b) for a, b in zip(u, v, strict=True) if a != b]
    return len(gaps) >= 2 and 2 in gaps


graph = nx.Graph(pair for pair in combinations(product(range(4), repeat=4), 2) if adjacent(*pair))

print(exactwalk.max_clique(graph).certificate.check(graph))
