"""The figures that the report keeps of each run on the grid."""

from __future__ import annotations

from typing import Any

from exactwalk._audit.cases import Case
from exactwalk._audit.checks.decision import decrease, promised_decrease
from exactwalk._audit.claim import decimal
from exactwalk._audit.exact import mean_ln_ratio
from exactwalk._audit.runs import Run
from exactwalk._proofs.encoding import integer

_POINTS = 50


def summary(case: Case, run: Run) -> dict[str, Any]:
    given = run.given
    sizes = {"n": given.n, "k": given.k, "omega": case.omega, "T_hat": integer(given.t_hat), "T": integer(given.t)}
    return case.identity | sizes | {"rounds": len(run.steps), "answer": run.answer}


def curve(case: Case, run: Run) -> dict[str, Any]:
    """Evenly spaced rounds of a run, with the Lyapunov function where a colouring defines one."""
    k, count = run.given.k, len(run.steps)
    points = []
    for place in sorted({(count - 1) * i // _POINTS for i in range(_POINTS + 1)}):
        step = run.steps[place]
        one = step.round
        point = {"round": one.t, "beta": decimal(one.beta, 15), "threshold": decimal(one.threshold, 15)}
        if k > case.chi:
            p_star = case.p_star(k)
            point["lyapunov"] = decimal(mean_ln_ratio(p_star, p_star, one.p)[0], 15)
            if not one.refutes:
                point["decrease"] = decimal(decrease(p_star, one.p, step.next_p) / promised_decrease(case.n, k))
        points.append(point)
    return case.identity | {"k": k, "rounds": count, "points": points}
