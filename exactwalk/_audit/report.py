"""Running every check, and gathering what audit.json holds."""

from __future__ import annotations

import platform
import time
from collections import defaultdict
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from importlib.metadata import version
from typing import Any

from exactwalk._audit.cases import Case, Instance
from exactwalk._audit.checks import SECTIONS
from exactwalk._audit.checks.walks import figure_1_matrix
from exactwalk._audit.claim import Example, GraphClaim, Tally
from exactwalk._audit.curves import curve, summary
from exactwalk._audit.growth import bit_growth_of
from exactwalk._audit.subject import Subject
from exactwalk._budget import Budget
from exactwalk._version import __version__

FORMAT, VERSION = "exactwalk-audit", 1
SCOPE = "This audit tests instances and proves no theorem. A claim that holds here has only survived these trials."

_CURVES = 4
_LIBRARIES = ("gmpy2", "networkx", "numpy", "python-flint")


def run_audit(
    instances: Sequence[Instance], description: str, seed: int, subject: Subject, budget: Budget
) -> dict[str, Any]:
    """The report. Only its `timings` depend on anything but the arguments and the versions that it names."""
    tallies = [(section, Tally(claim)) for section, claims in SECTIONS.items() for claim in claims]
    seconds: defaultdict[str, float] = defaultdict(float)
    runs: list[dict[str, Any]] = []
    curves: list[dict[str, Any]] = []

    @contextmanager
    def timed(name: str) -> Iterator[None]:
        budget.check()
        start = time.process_time()
        yield
        seconds[name] += time.process_time() - start

    for done, instance in enumerate(instances):
        budget.report("auditing graphs", done, len(instances))
        case = Case(instance, subject, seed)
        with timed("runs"):
            on_grid = [run for run in case.runs if run.rounded]
            runs += (summary(case, run) for run in on_grid)
            curves += (curve(case, run) for run in on_grid if run.given.k > case.omega and len(run.steps) > 1)
            curves = sorted(curves, key=lambda one: ("lyapunov" not in one["points"][0], -one["rounds"]))[:_CURVES]
        for _, tally in tallies:
            if isinstance(tally.claim, GraphClaim):
                with timed(tally.claim.id):
                    tally.add(tally.claim.check(case), case)
    for _, tally in tallies:
        if isinstance(tally.claim, Example):
            with timed(tally.claim.id):
                tally.add(tally.claim.check(subject))

    claims = [{"section": section} | tally.as_json() for section, tally in tallies]
    return {
        "format": FORMAT,
        "version": VERSION,
        "scope": SCOPE,
        "verdict": "fails" if any(claim["verdict"] == "fails" for claim in claims) else "holds",
        "seed": seed,
        "versions": {"exactwalk": __version__, "python": platform.python_version()}
        | {name: version(name) for name in _LIBRARIES},
        "instances": {"graphs": len(instances), "description": description},
        "claims": claims,
        "figure_1": [list(map(str, row)) for row in figure_1_matrix(subject)],
        "runs": runs,
        "curves": curves,
        "bit_lengths": [
            {"run": growth.name, "unrounded": growth.unrounded, "rounded": growth.rounded}
            for growth in bit_growth_of(subject)
        ],
        "timings": {name: round(spent, 3) for name, spent in seconds.items()},
    }
