"""Easy graphs, at sizes on both sides of the points where the solver changes its ways."""

import random
from collections import defaultdict
from math import isqrt

import networkx as nx

from benchmarks import graphs
from benchmarks.bench import Bench
from benchmarks.product import Outcome, Question, solve
from benchmarks.report import Report

NEEDS_CORPUS = False
CAP, QUICK = 5, 3
SIZES = 250, 1000, 1024, 1025, 1600, 5000


def weighted(graph: nx.Graph) -> nx.Graph:
    rng = random.Random(1)
    nx.set_node_attributes(graph, {v: rng.randint(1, 100) for v in graph}, "weight")
    return graph


def grid(n: int) -> nx.Graph:
    return nx.grid_2d_graph(isqrt(n), isqrt(n))


FAMILIES = {
    "clique of a weighted path": lambda n: weighted(nx.path_graph(n)),
    "stable of a weighted path": lambda n: weighted(nx.path_graph(n)),
    "clique of a geometric graph": lambda n: nx.random_geometric_graph(n, 0.2 * min(1, 1000 / n) ** 0.5, seed=1),
    "stable of a weighted grid": lambda n: weighted(grid(n)),
    "stable of a star": nx.star_graph,
    "stable of a grid": grid,
}
SINGLES = {
    "clique of Mycielski's tenth graph": lambda _: nx.mycielski_graph(10),
    "clique of a 40-regular graph": lambda n: nx.random_regular_graph(40, n, seed=1),
}


def run(bench: Bench) -> Report:
    report = Report(f"{CAP} s to produce and to check")
    cases = [(words, build, n) for words, build in FAMILIES.items() for n in SIZES]
    cases += [(words, build, n) for (words, build), n in zip(SINGLES.items(), (767, 900), strict=True)]
    outcomes: dict[str, dict[int, Outcome]] = defaultdict(dict)
    for words, build, n in cases:
        command, _, kind = words.partition(" of ")
        if bench.wants(name := f"{kind}, n = {n}"):
            instance = graphs.write_shuffled(bench.folder, name, build(n))
            options = ("--weighted",) * ("weighted" in words)
            outcomes[words][n] = solve(bench, Question(command, instance, options=options), CAP)
    slowest = {words: max(by_size.items(), key=lambda pair: pair[1].seconds) for words, by_size in outcomes.items()}
    rows = [["`{}` of {}".format(*words.split(" of ")), n, outcome.brief] for words, (n, outcome) in slowest.items()]
    report.table(["Question", "Slowest at n", "Seconds"], rows)
    for group, most, words in (FAMILIES, CAP, f"at each of {len(SIZES)} sizes"), (SINGLES, QUICK, "the last two"):
        faults = {f"{w}, n = {n}": o.fault(each=most) for w in group for n, o in outcomes.get(w, {}).items()}
        report.target_each(f"{words}, solved in {most} s and checked in {most} s", faults)
    return report
