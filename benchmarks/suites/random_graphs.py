"""Random graphs that take Cliquer several seconds, beside Cliquer and MoMC."""

from dataclasses import replace
from statistics import geometric_mean

import networkx as nx

from benchmarks import graphs, peers
from benchmarks.bench import Bench
from benchmarks.product import HEADINGS, Question, solve
from benchmarks.report import Report

NEEDS_CORPUS = False
CAP = 30
SHAPES = (250, 0.7), (190, 0.8), (135, 0.9), (600, 0.5), (280, 0.7), (200, 0.8), (150, 0.9), (700, 0.5)
SLOW = 5


def run(bench: Bench) -> Report:
    report = Report(f"{CAP} s for each run")
    rows, faults = [], {}
    speeds: dict[str, list[float]] = {"Cliquer": [], "MoMC": []}
    for n, p in SHAPES:
        if not bench.wants(name := f"G({n}, {p})"):
            continue
        instance = graphs.write_shuffled(bench.folder, name, nx.gnp_random_graph(n, p, seed=n))
        ours = solve(bench, Question("clique", instance), CAP)
        known = replace(instance, published=("clique", ours.value, ours.value)) if ours.value else instance
        theirs = {peer: found for peer in speeds if (found := peers.on_file(bench, peer, known, CAP))}
        if "Cliquer" in theirs and theirs["Cliquer"].run.seconds > SLOW:
            for peer, found in theirs.items():
                speeds[peer].append(found.run.seconds / ours.produce.seconds)
        slow_check = ours.check_seconds > max(2, 3 * ours.produce.seconds)
        faults[name] = ours.unsettled or (f"{ours.times} s" if slow_check else "")
        rows.append([name, ours.result, *ours.cells, *(theirs[peer].cell if peer in theirs else "" for peer in speeds)])
    report.table(["Graph", "ω", *HEADINGS, *(f"{peer} (s)" for peer in speeds)], rows)
    for peer, goal in ("Cliquer", 4), ("MoMC", 1):
        if ratios := speeds[peer]:
            words = f"the proof written at {goal}× {peer}'s speed, on the {len(ratios)} that take Cliquer over {SLOW} s"
            report.target(words, (mean := geometric_mean(ratios)) >= goal, f"{mean:.2f}× in the geometric mean")
    report.target_each("checked in 3 times the time to produce, or in 2 s", faults)
    return report
