"""ϑ(C₅) = √5, to six digits. This is how Lovász found the Shannon capacity of the pentagon.

The capacity is at most ϑ. It is at least √5, since the strong product of two pentagons has a stable set of size 5.
"""

import networkx as nx

import exactwalk

pentagon = nx.cycle_graph(5)
square = nx.strong_product(pentagon, pentagon)

theta = exactwalk.theta(pentagon, tolerance=1e-6)
print(theta.certificate.check(pentagon))
print("√5 lies between the bounds:", theta.lower**2 <= 5 <= theta.upper**2)
print(exactwalk.max_stable_set(square).certificate.check(square))
