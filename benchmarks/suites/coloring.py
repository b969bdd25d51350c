"""The chromatic number of the DIMACS and COLOR02 graphs, beside CaDiCaL and gcol."""

from benchmarks.bench import Bench
from benchmarks.product import ONE_JOB, Question, solve
from benchmarks.race import race
from benchmarks.report import Report

NEEDS_CORPUS = True
CAP, PEER_CAP = 60, 3
NEEDED, GOAL = 88, 100


def run(bench: Bench) -> Report:
    report = Report(f"{CAP} s to produce and to check, on one core; {PEER_CAP} s for each peer")
    ours = bench.in_pairs(lambda i: solve(bench, Question("color", i, options=ONE_JOB), CAP), bench.bounded("color"))
    faults = {instance.name: outcome.fault(each=CAP) for instance, outcome in ours.items()}
    for count in NEEDED, GOAL:
        report.target_each(f"χ of {count} graphs, verified", faults, count)
    race(bench, report, "coloring", ours, CAP, dict.fromkeys(["CaDiCaL", "gcol"], PEER_CAP))
    if rest := [f"{name} {fault.removeprefix('bounds ')}" for name, fault in faults.items() if fault]:
        report.parts.append(f"The verified bounds on the rest: {'; '.join(rest)}.")
    return report
