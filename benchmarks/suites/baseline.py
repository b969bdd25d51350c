"""The questions that the earlier release was measured on, put to both releases in turn."""

import sys
from dataclasses import replace
from statistics import geometric_mean

from benchmarks.bench import Bench
from benchmarks.measure import measure
from benchmarks.product import Question, solve
from benchmarks.report import Report, seconds
from benchmarks.suites import cliques, perfect, sparse, streams, walks

NEEDS_CORPUS = True
# The earlier release is stopped here. A question that it has not answered by then is left out.
CAP = 15
SLOWER = 1.5
_LOAD_NUMBA = "import numpy; from exactwalk._kernels import machine; machine.below(numpy.ones(1, numpy.uint64), 2)"


def _groups(bench: Bench) -> dict[str, list[tuple[Question, float]]]:
    """The questions, each with the cap of its own suite, whose run is then not repeated."""
    dimacs, colored = bench.listed("clique/*.clq"), bench.listed("color/*.col")
    single = [(instance, instance.omega or 0) for instance in dimacs if instance.one_certificate]
    networks = bench.listed("snap/as*.txt") + sparse.power_laws(bench)
    return {
        "ω of clique graphs": [(Question("clique", i), cliques.CAP) for i in dimacs],
        "ω of colouring graphs": [(Question("clique", i), CAP) for i in colored],
        "χ where it is ω": [(Question("color", i), CAP) for i in colored if i.chi == i.omega],
        "`decide`": [(Question("decide", i, k), walks.CAP) for i, omega in single for k in (omega, omega + 1)],
        "`decide --method walk`": [(Question("decide", i, omega + 1, walks.WALK), walks.CAP) for i, omega in single],
        "Perfect graphs": [(Question(c, i), perfect.CAP) for i in bench.perfect_families() for c in perfect.COMMANDS],
        "Large sparse graphs": [(Question("clique", i), sparse.CAP) for i in networks],
        "A stream": [
            (Question("color", i, options=streams.TWO_JOBS), streams.CAP) for i in bench.listed("graph6/perfect8.g6")
        ],
    }


def run(bench: Bench) -> Report:
    report = Report(f"{CAP} s for the earlier release")
    if bench.baseline is None:
        return report
    numba, bare = (
        min(measure([sys.executable, "-c", program], 60, bench.folder).seconds for _ in range(5))
        for program in (_LOAD_NUMBA, "pass")
    )
    rows, faults = [], {}
    for group, questions in _groups(bench).items():
        ratios = {}
        for question, cap in questions:
            old = solve(bench, replace(question, released=True), CAP)
            if not old.unsettled:
                new = solve(bench, question, cap)
                ratios[str(question)] = new.seconds / old.seconds
                slower = new.produce.seconds > SLOWER * old.produce.seconds + numba - bare
                slower |= new.seconds > SLOWER * old.seconds + numba - bare
                faults[str(question)] = new.unsettled or (f"{new.times} s against {old.times} s" if slower else "")
        if ratios:
            worst = max(ratios, key=ratios.__getitem__)
            rows.append(
                [group, len(ratios), f"{geometric_mean(ratios.values()):.2f}", f"{ratios[worst]:.2f}, `{worst}`"]
            )
    report.table(["Questions", "Answered before", "Time over the earlier time", "At worst"], rows)
    report.target_each(
        f"at most {SLOWER}× slower, beyond the {seconds(numba - bare)} s that loading Numba takes", faults
    )
    for question in walks.generated_questions(bench)[:1]:
        new, old = (solve(bench, replace(question, released=released), walks.LARGE_CAP) for released in (False, True))
        met = not new.unsettled and 2 * new.check_seconds <= old.check_seconds
        figure = f"{seconds(new.check_seconds)} s against {seconds(old.check_seconds)} s"
        report.target(f"the walk certificate of {question.instance.name} checked twice as fast", met, figure)
    return report
