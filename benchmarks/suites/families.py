"""The chromatic number of small named and random graphs, with their vertices shuffled, and of a unit-distance graph."""

from dataclasses import replace

import networkx as nx

from benchmarks import graphs
from benchmarks.bench import Bench
from benchmarks.product import HEADINGS, Question, solve
from benchmarks.report import Report
from benchmarks.suites.symmetric import paley

NEEDS_CORPUS = False
CAP, PLANE_CAP = 20, 900
INSTANT = "C5", "Petersen"


def cases() -> dict[str, dict[str, tuple[nx.Graph, int | None]]]:
    """Each family's graphs, with χ where a theorem gives it."""
    return {
        "Odd holes": {f"C{n}": (nx.cycle_graph(n), 3) for n in (5, 21, 1001)},
        "Odd antiholes": {f"co-C{n}": (nx.complement(nx.cycle_graph(n)), n // 2 + 1) for n in (7, 31, 101)},
        "Named graphs": {
            "Petersen": (nx.petersen_graph(), 3),
            "Chvatal": (nx.chvatal_graph(), 4),
            "Grotzsch": (nx.mycielski_graph(4), 4),
        },
        "Kneser graphs": {
            f"K({n}, {k})": (nx.kneser_graph(n, k), n - 2 * k + 2)
            for n, k in [(7, 2), (8, 2), (9, 2), (8, 3), (9, 3), (9, 4)]
        },
        "Paley graphs": {f"Paley {q}": (paley(q), None) for q in (13, 17, 29, 37, 41, 53, 61)},
        "Line graphs of odd complete graphs": {
            f"L(K{n})": (nx.line_graph(nx.complete_graph(n)), n) for n in (5, 7, 9, 11, 13)
        },
        "Random graphs": {
            f"G({n}, {p}), seed {seed}": (nx.gnp_random_graph(n, p, seed=seed), None)
            for n, p in [(60, 0.5), (100, 0.2), (70, 0.9)]
            for seed in (1, 2, 3)
        },
    }


def run(bench: Bench) -> Report:
    report = Report(f"{CAP} s to produce and to check, {PLANE_CAP} s for the unit-distance graph")
    rows, outcomes = [], {}
    for family, members in cases().items():
        found = {
            name: solve(
                bench, Question("color", replace(graphs.write_shuffled(bench.folder, name, graph), chi=chi)), CAP
            )
            for name, (graph, chi) in members.items()
            if bench.wants(name)
        }
        if found:
            slowest = max(found, key=lambda name: found[name].seconds)
            rows.append([family, slowest, found[slowest].result, *found[slowest].cells])
        outcomes |= found
    report.target_each(
        f"each in {CAP} s, check included", {name: o.fault(together=CAP) for name, o in outcomes.items()}
    )
    instant = {name: outcomes[name].fault(together=1) for name in INSTANT if name in outcomes}
    report.target_each("the pentagon and Petersen's graph in 1 s", instant)
    for instance in bench.bounded("udg"):
        if instance.name == "510":
            outcome = solve(bench, Question("color", replace(instance, chi=5)), PLANE_CAP)
            rows.append(["Unit distances", "510 vertices", outcome.result, *outcome.cells])
            report.target_each("five colours for the unit-distance graph", {"510": outcome.fault(each=PLANE_CAP)})
    report.table(["Family", "Its slowest graph", "χ", *HEADINGS], rows)
    return report
