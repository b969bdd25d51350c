"""A graph with no triangle can need many colours: Mycielski's graph on 47 vertices needs 6."""

import networkx as nx

import exactwalk

graph = nx.mycielski_graph(6)

print(exactwalk.decide(graph, 3).certificate.check(graph))
print(exactwalk.color(graph).certificate.check(graph))
