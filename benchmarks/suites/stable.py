"""The stability number of graphs of codes, and of sparse networks."""

from benchmarks.bench import Bench
from benchmarks.product import HEADINGS, ONE_JOB, Question, solve
from benchmarks.report import Report

NEEDS_CORPUS = True
CAP, BOUND_CAP = 120, 60
# The bounds that a run cut short must hold. They are a little above ϑ⁺.
BOUNDS = {"1dc.512": 53, "1et.1024": 190}


def run(bench: Bench) -> Report:
    report = Report(f"{CAP} s to produce and to check, on one core")
    rows = []
    for part, needed in ("codes", 22), ("sparse", 6):
        ours = bench.in_pairs(lambda i: solve(bench, Question("stable", i, options=ONE_JOB), CAP), bench.bounded(part))
        faults = {instance.name: outcome.fault(each=CAP) for instance, outcome in ours.items()}
        report.target_each(f"α of {needed} graphs of `{part}`, verified", faults, needed)
        rows += [[i.name, i.n, outcome.result, *outcome.cells] for i, outcome in ours.items() if part == "sparse"]
        for instance, outcome in ours.items():
            if most := BOUNDS.get(instance.name):
                if bench.cap(CAP) > BOUND_CAP:
                    outcome = solve(bench, Question("stable", instance), BOUND_CAP)
                met = not outcome.failure and outcome.answers[0]["upper"] <= most
                report.target(f"{instance.name} at most {most} within {BOUND_CAP} s", met, outcome.result)
    report.table(["Network", "n", "α", *HEADINGS], rows)
    return report
