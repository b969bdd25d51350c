"""Large sparse graphs: a real network, and two power-law models at two sizes."""

import random
from collections.abc import Iterable
from itertools import accumulate

import networkx as nx

from benchmarks import graphs
from benchmarks.bench import Bench
from benchmarks.product import HEADINGS, Outcome, Question, solve
from benchmarks.report import Report

NEEDS_CORPUS = True
CAP = 90
SMALL, LARGE, EDGES_A_VERTEX = 20_000, 200_000, 5
# What still counts as about linear, for a graph ten times the size.
MOST_GROWTH = 15


def chung_lu(n: int, exponent: float = 2.3) -> Iterable[tuple[int, int]]:
    """Exactly 5n edges, whose ends are drawn with power-law weights. The heaviest vertices form a dense core."""
    rng = random.Random(1)
    weights = list(accumulate(rank ** (-1 / (exponent - 1)) for rank in range(1, n + 1)))
    names = rng.sample(range(n), n)
    edges: set[tuple[int, int]] = set()
    while len(edges) < EDGES_A_VERTEX * n:
        u, v = sorted(rng.choices(names, cum_weights=weights, k=2))
        if u != v:
            edges.add((u, v))
    return sorted(edges)


def barabasi_albert(n: int) -> Iterable[tuple[int, int]]:
    return list(nx.barabasi_albert_graph(n, EDGES_A_VERTEX, seed=1).edges)


MODELS = {"chung-lu": chung_lu, "barabasi-albert": barabasi_albert}


def power_laws(bench: Bench) -> list[graphs.Instance]:
    cases = [(f"{model}-{n}", n, edges) for model, edges in MODELS.items() for n in (SMALL, LARGE)]
    return [
        graphs.write_dimacs(bench.folder / f"{name}.clq", n, edges(n)) for name, n, edges in cases if bench.wants(name)
    ]


def run(bench: Bench) -> Report:
    report = Report(f"{CAP} s to produce and to check")
    real = {instance.name: solve(bench, Question("clique", instance), CAP) for instance in bench.listed("snap/as*.txt")}
    report.target_each("as20000102 verified in 5 s", {name: found.fault(together=5) for name, found in real.items()})
    generated = {instance.name: solve(bench, Question("clique", instance), CAP) for instance in power_laws(bench)}
    for model in MODELS:
        if (small := generated.get(f"{model}-{SMALL}")) and (large := generated.get(f"{model}-{LARGE}")):
            report.target(f"{model} growing at most {MOST_GROWTH}× for 10× the size", *_growth(small, large))
    report.target_each("power-law graphs in 60 s + 60 s", {name: o.fault(each=60) for name, o in generated.items()})
    rows = [[name, found.result, *found.cells] for name, found in (real | generated).items()]
    report.table(["Graph", "ω", *HEADINGS], rows)
    return report


def _growth(small: Outcome, large: Outcome) -> tuple[bool, str]:
    if unsettled := small.unsettled or large.unsettled:
        return False, unsettled
    ratios = {
        "produce": large.produce.seconds / small.produce.seconds,
        "check": large.check_seconds / small.check_seconds,
        "memory": large.peak / small.peak,
    }
    return max(ratios.values()) <= MOST_GROWTH, ", ".join(f"{what} {ratio:.1f}×" for what, ratio in ratios.items())
