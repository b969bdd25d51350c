"""Answering `theta`."""

from __future__ import annotations

from fractions import Fraction

from gmpy2 import mpq

from exactwalk._budget import Stopped
from exactwalk._cliques.bounds import Problem
from exactwalk._errors import InputError
from exactwalk._proofs.values import Claim
from exactwalk._questions.asked import Asked
from exactwalk._result import Result
from exactwalk._run.context import Run
from exactwalk._theta.enclosure import ThetaBounds, in_decimals
from exactwalk._theta.provers import enclose

_NAMES = {"lovasz": "Lovász's", "schrijver": "Schrijver's", "szegedy": "Szegedy's"}


def answer_theta(asked: Asked, run: Run) -> Result:
    graph, question = asked.graph, asked.question
    if run.method == "paper":
        raise InputError("the paper's method decides cliques and does not compute theta; use the method auto or walk")
    # The tolerance is the decimal that was written, and not the double that is nearest to it.
    bounds = ThetaBounds(graph.n, question.variant, mpq(Fraction(str(question.tolerance))))
    reason = None
    try:
        # Theta of a graph lies between the clique and chromatic numbers of its complement.
        enclose(Problem(graph, not question.complement), bounds, run)
    except Stopped as stop:
        reason = str(stop)
    lower, upper = bounds.lower, bounds.upper
    value = in_decimals(lower) if lower == upper else f"from {in_decimals(lower)} to {in_decimals(upper)}"
    return asked.result(
        Claim("theta", lower=lower, upper=upper, variant=question.variant),
        bounds.proof,
        status="optimal" if bounds.settled else "undecided",
        summary=f"{_NAMES[question.variant]} theta{' of the complement' if question.complement else ''} is {value}",
        lower=lower,
        upper=upper,
        reason=None if bounds.settled else reason,
    )
