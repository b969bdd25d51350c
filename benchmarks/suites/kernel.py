"""Start-up time, and where the walk search spends its time."""

import cProfile
import pstats
import time
import timeit
from pathlib import Path
from typing import Any
from unittest import mock

import networkx as nx
import numpy as np
from threadpoolctl import threadpool_limits

from benchmarks import graphs
from benchmarks.bench import Bench, say
from benchmarks.measure import installed, measure
from benchmarks.product import Question, solve_afresh
from benchmarks.report import Report, seconds
from exactwalk._walks.search import WalkSearch
from exactwalk._walks.weighted import nonadjacency

NEEDS_CORPUS = False
CAP, REPEATS = 10, 7
# k is just above ϑ of a random graph of this size, so the search has work for every step.
N, K, STEPS = 500, 23, 40


def run(bench: Bench) -> Report:
    report = Report(f"{CAP} s for each of the {REPEATS} start-ups, of which the best counts")
    if bench.wants("start-up"):
        _start_up(bench, report)
    if bench.wants("products"):
        with threadpool_limits(1, user_api="blas"):
            _products(report)
    return report


def new_search(graph: nx.Graph, k: int) -> WalkSearch:
    masks = [sum(1 << v for v in graph[u]) for u in range(len(graph))]
    return WalkSearch(nonadjacency(masks), [1] * len(graph), k)


def _start_up(bench: Bench, report: Report) -> None:
    helps = [measure([installed("exactwalk"), "--help"], bench.cap(CAP), bench.folder) for _ in range(REPEATS)]
    works = bench.require(all(run.code == 0 or run.stopped for run in helps), "exactwalk --help fails")
    best = min(run.seconds for run in helps)
    say(f"--help: {seconds(best)} s")
    report.target("`exactwalk --help` in 0.2 s", works and best <= 0.2, f"{seconds(best)} s")
    # The Petersen graph has no triangle but needs three colours, so this takes a real proof.
    petersen = graphs.write_dimacs(bench.folder / "petersen.clq", 10, nx.petersen_graph().edges)
    outcomes = [solve_afresh(bench, Question("decide", petersen, 3), CAP) for _ in range(REPEATS)]
    fastest = min(outcomes, key=lambda outcome: outcome.produce.seconds)
    met = fastest.result == "no" and fastest.produce.seconds <= 0.5
    figure = fastest.unsettled or f"{seconds(fastest.produce.seconds)} s"
    report.target("`decide` on the Petersen graph with k = 3 in 0.5 s", met, figure)


def _products(report: Report) -> None:
    search = new_search(nx.gnp_random_graph(N, 0.5, seed=1), K)
    matmul, products = np.matmul, []

    def timed_matmul(*arguments: Any, **options: Any) -> Any:
        start = time.perf_counter()
        result = matmul(*arguments, **options)
        products.append(time.perf_counter() - start)
        return result

    with mock.patch.object(np, "matmul", timed_matmul), cProfile.Profile() as profile:
        start = time.perf_counter()
        for _ in range(STEPS):
            search.step()
        total = time.perf_counter() - start
    left, right, out = np.random.default_rng(1).random((3, N, N))
    dgemm = 2 * N**3 / min(timeit.repeat(lambda: matmul(left, right, out=out), number=1, repeat=50))
    share, flops = sum(products) / total, len(products) * N**3
    say(f"products: {share:.1%} of {seconds(total)} s")
    report.target(f"70% of the search's time in matrix products at n = {N}", share >= 0.7, f"{share:.1%}")
    report.parts.append(
        f"On one BLAS thread, {STEPS} steps take {seconds(total)} s and make {len(products)} symmetric products of n³ "
        f"operations each. The products run at {flops / sum(products) / 1e9:.1f} GFLOP/s and the whole search at "
        f"{flops / total / 1e9:.1f}; this machine's `dgemm` reaches {dgemm / 1e9:.1f} at the same size."
    )
    functions = pstats.Stats(profile).get_stats_profile().func_profiles
    functions.pop(timed_matmul.__name__)
    rest = sorted(functions.items(), key=lambda item: -item[1].tottime)[:6]
    rows = [[f"`{_label(name, entry.file_name)}`", f"{entry.tottime / total:.1%}"] for name, entry in rest]
    report.table(["Outside the products", "Share of the search, without callees"], rows)


def _label(function: str, file: str) -> str:
    return function.strip("<>") if file == "~" else f"{Path(file).stem}.{function}"
