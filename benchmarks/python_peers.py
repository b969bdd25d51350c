"""The peers for χ as commands: `python_peers.py cadical|gcol FILE` prints the chromatic number of a DIMACS graph."""

import sys
from itertools import count
from pathlib import Path

import networkx as nx


def by_cadical(graph: nx.Graph) -> int:
    """A variable for each vertex and colour, a greedy clique's colours fixed, and ever fewer colours from DSATUR's."""
    from pysat.solvers import Cadical195

    clique: list[int] = []
    for v in sorted(graph, key=graph.degree, reverse=True):
        if all(u in graph[v] for u in clique):
            clique.append(v)
    strategy = "DSATUR" if len(graph) <= 500 else "largest_first"
    for k in count(len(set(nx.greedy_color(graph, strategy).values())) - 1, -1):
        if k < len(clique):
            break
        with Cadical195() as solver:
            solver.append_formula([v * k + color + 1] for color, v in enumerate(clique))
            solver.append_formula([v * k + color + 1 for color in range(k)] for v in graph)
            solver.append_formula([-u * k - c - 1, -v * k - c - 1] for u, v in graph.edges for c in range(k))
            if not solver.solve():
                break
    return k + 1


def by_gcol(graph: nx.Graph) -> int:
    import gcol

    return len(set(gcol.node_coloring(graph, opt_alg=1).values()))


def main(peer: str, path: str) -> None:
    header, *edges = map(str.split, Path(path).read_text().splitlines())
    graph = nx.empty_graph(int(header[2]))
    graph.add_edges_from((int(u) - 1, int(v) - 1) for _, u, v in edges)
    print("value", {"cadical": by_cadical, "gcol": by_gcol}[peer](graph))


if __name__ == "__main__":
    main(*sys.argv[1:])
