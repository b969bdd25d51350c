"""R(4, 4) > 17: the Paley graph on 17 vertices has no clique of size 4, and nor has its complement."""

import networkx as nx

import exactwalk

squares = {x * x % 17 for x in range(1, 17)}
paley = nx.circulant_graph(17, squares)

for graph in paley, nx.complement(paley):
    print(exactwalk.decide(graph, 4).certificate.check(graph))
