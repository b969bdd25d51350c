"""Graphs of codes, Keller graphs and Paley graphs, with their vertices shuffled."""

from collections.abc import Callable, Sequence
from dataclasses import replace
from functools import partial
from itertools import combinations, product
from typing import Any

import networkx as nx

from benchmarks import graphs
from benchmarks.bench import Bench
from benchmarks.product import HEADINGS, Question, solve
from benchmarks.report import Report

NEEDS_CORPUS = False
CAP = 60


def related(vertices: Sequence[Any], adjacent: Callable[[Any, Any], bool]) -> nx.Graph:
    graph = nx.empty_graph(vertices)
    graph.add_edges_from(pair for pair in combinations(vertices, 2) if adjacent(*pair))
    return graph


def code(length: int, distance: int, weight: int | None = None) -> nx.Graph:
    words = [word for word in range(2**length) if weight in (None, word.bit_count())]
    return related(words, lambda u, v: (u ^ v).bit_count() >= distance)


def keller(dimension: int) -> nx.Graph:
    def adjacent(u: Sequence[int], v: Sequence[int]) -> bool:
        gaps = [(a - b) % 4 for a, b in zip(u, v, strict=True) if a != b]
        return len(gaps) >= 2 and 2 in gaps

    return related(list(product(range(4), repeat=dimension)), adjacent)


def keller5() -> nx.Graph:
    """The DIMACS graph of that name is the neighbourhood of one vertex."""
    whole = keller(5)
    return whole.subgraph(whole[(0,) * 5])


def paley(prime: int) -> nx.Graph:
    squares = {x * x % prime for x in range(1, prime)}
    return related(range(prime), lambda u, v: (u - v) % prime in squares)


CASES = {
    "Keller, dimension 4": (partial(keller, 4), 12),
    "A(8, 3)": (partial(code, 8, 3), 20),
    "A(9, 4)": (partial(code, 9, 4), 20),
    "A(12, 6, 6)": (partial(code, 12, 6, 6), 22),
    "A(11, 5)": (partial(code, 11, 5), 24),
    "Paley 1009": (partial(paley, 1009), 11),
    "Paley 2017": (partial(paley, 2017), 13),
    "keller5, shuffled": (keller5, 27),
}


def run(bench: Bench) -> Report:
    report = Report(f"{CAP} s to produce and to check")
    outcomes = {}
    for name, (build, omega) in CASES.items():
        if bench.wants(name):
            instance = replace(graphs.write_shuffled(bench.folder, name, build()), omega=omega)
            outcomes[instance] = solve(bench, Question("clique", instance), CAP)
    report.table(["Graph", "n", "ω", *HEADINGS], ([i.name, i.n, o.result, *o.cells] for i, o in outcomes.items()))
    report.target_each("every graph verified", {i.name: outcome.fault(each=CAP) for i, outcome in outcomes.items()})
    return report
