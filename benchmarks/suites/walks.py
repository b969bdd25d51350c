"""Graphs that one walk certificate settles."""

import subprocess
import sys
from dataclasses import dataclass

import networkx as nx

from benchmarks import graphs
from benchmarks.bench import ROOT, Bench
from benchmarks.graphs import Instance
from benchmarks.product import HEADINGS, Outcome, Question, solve
from benchmarks.report import Report, size

NEEDS_CORPUS = True
CAP, LARGE_CAP = 60, 120
WALK = ("--method", "walk")
SHOWN = "johnson8-4-4", "gen200_p0.9_44", "gen400_p0.9_55", "johnson32-2-4"


@dataclass
class Row:
    instance: Instance
    walk: Outcome
    no: Outcome
    yes: Outcome


def run(bench: Bench) -> Report:
    report = Report(f"{CAP} s to produce and to check, {LARGE_CAP} s for generated graphs")
    rows = [_measure(bench, instance) for instance in bench.listed("clique/*.clq") if instance.one_certificate]
    generated = {q.instance: (q.k, solve(bench, q, LARGE_CAP)) for q in generated_questions(bench)}
    walks = {row.instance: row.walk for row in rows} | {instance: walk for instance, (_, walk) in generated.items()}

    faults = {
        f"{row.instance.name} {label}": outcome.fault(each=5 if row.instance.n <= 200 else 40, memory=1e9)
        for row in rows
        for label, outcome in (("walk NO", row.walk), ("default NO", row.no), ("YES", row.yes))
    }
    report.target_each("NO at ω+1 by both methods and YES at ω, each step in 5 s (40 s above n = 200) and 1 GB", faults)
    for words, faults in {
        "walk certificates up to n = 500 in 10 s + 10 s": {i: w.fault(each=10) for i, w in walks.items() if i.n <= 500},
        "hamming10-4 in 120 s + 120 s": {i: w.fault(each=120) for i, w in walks.items() if i.name == "hamming10-4"},
    }.items():
        report.target_each(words, {instance.name: fault for instance, fault in faults.items()})
    for row in rows:
        if row.instance.name == "gen200_p0.9_44":
            small = not row.walk.unsettled and row.walk.size < 1e5
            report.target("gen200_p0.9_44's certificate under 100 kB", small, row.walk.unsettled or size(row.walk.size))

    shown = [(row.instance, row.walk) for row in rows if row.instance.name in SHOWN]
    shown += [(instance, walk) for instance, (_, walk) in generated.items()]
    report.table(["Graph", "n", *HEADINGS], ([instance.name, instance.n, *walk.cells] for instance, walk in shown))
    return report


def _measure(bench: Bench, instance: Instance) -> Row:
    omega = instance.omega or 0
    walk = solve(bench, Question("decide", instance, omega + 1, WALK), CAP)
    no, yes = (solve(bench, Question("decide", instance, k), CAP) for k in (omega + 1, omega))
    return Row(instance, walk, no, yes)


def generated_questions(bench: Bench) -> list[Question]:
    questions = []
    if bench.wants("random500"):
        # The corpus's graphs of this size are highly regular. ϑ of a random one is a little above √500 = 22.4.
        edges = nx.gnp_random_graph(500, 0.5, seed=1).edges
        questions.append(Question("decide", graphs.write_dimacs(bench.folder / "random500.clq", 500, edges), 24, WALK))
    if bench.wants("hamming10-4"):
        path = bench.folder / "hamming10-4.clq"
        path.write_bytes(subprocess.check_output([sys.executable, ROOT / "examples" / "hamming.py", "10", "4"]))
        # ϑ is 51.2, so no walk certificate exists below 52.
        questions.append(Question("decide", Instance(path, 1024, omega=40), 52, WALK))
    return questions
