"""Graphs to colour, and what every answer about them must satisfy."""

import random
from itertools import combinations

import networkx as nx

from exactwalk._formats import as_graph
from exactwalk._questions.answers import answer
from exactwalk._questions.asked import Question
from exactwalk._run.context import Run
from tests.solve.support import verified


def shuffled(graph, seed=0):
    order = list(graph)
    random.Random(seed).shuffle(order)
    place = {v: i for i, v in enumerate(order)}
    result = nx.empty_graph(len(order))
    result.add_edges_from((place[u], place[v]) for u, v in graph.edges())
    return result


def queens(side):
    graph = nx.empty_graph([(row, column) for row in range(side) for column in range(side)])
    for (a, b), (c, d) in combinations(graph, 2):
        if a == c or b == d or abs(a - c) == abs(b - d):
            graph.add_edge((a, b), (c, d))
    return shuffled(graph)


def paley(q):
    return shuffled(nx.paley_graph(q).to_undirected())


def imperfect_graphs(count, least, most):
    """Seeded random graphs of all densities."""
    rng = random.Random(count)
    while count:
        graph = nx.gnp_random_graph(rng.randint(least, most), rng.uniform(0.2, 0.8), seed=rng.getrandbits(30))
        if any(len(cycle) > 3 and len(cycle) % 2 for cycle in nx.chordless_cycles(graph)):
            count -= 1
            yield graph


def ask(graph, kind="color", k=None, **run):
    return answer(as_graph(graph), Question(kind, k), Run(**run))


def rules(result, graph):
    """The rules that prove the result's lower bound, once its classes and its certificate have been checked."""
    classes = result.coloring or result.cover or []
    if result.status != "no":
        assert sorted(v for group in classes for v in group) == sorted(graph) and len(classes) == result.upper
        pairs = [graph.has_edge(u, v) for group in classes for u, v in combinations(group, 2)]
        assert all(pairs) if result.cover else not any(pairs)
    certificate = verified(result, graph)
    assert (certificate["claim"]["lower"], certificate["claim"]["upper"]) == (result.lower, result.upper)
    assert certificate["version"] == 1 + ("steps" in certificate["proof"])
    return [step["rule"] for step in certificate["proof"].get("steps", [])]
