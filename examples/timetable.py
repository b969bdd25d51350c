"""The fewest evenings for 14 social events, if nobody is to miss one that she went to.

The attendance is real: Davis, Gardner and Gardner recorded it for 18 women in *Deep South* (1941), and networkx ships
their table. The question is ours. Two events clash when one woman went to both, and a timetable is a colouring.
"""

import networkx as nx

import exactwalk

attendance = nx.davis_southern_women_graph()
clashes = nx.bipartite.projected_graph(attendance, attendance.graph["bottom"])

result = exactwalk.color(clashes)
for evening, events in enumerate(result.coloring, 1):
    print(f"evening {evening}:", *events)
print(result.certificate.check(clashes))
