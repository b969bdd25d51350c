"""A(8, 3) = 20: a binary code of length 8 that corrects one error has at most 20 words, and some code has 20.

Such a code is a clique in the graph that joins two words when they differ in at least three places.
"""

from itertools import combinations

import networkx as nx

import exactwalk

graph = nx.Graph((u, v) for u, v in combinations(range(2**8), 2) if (u ^ v).bit_count() >= 3)

result = exactwalk.max_clique(graph)
print(*(f"{word:08b}" for word in sorted(result.clique)))
print(result.certificate.check(graph))
