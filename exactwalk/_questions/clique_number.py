"""Answering `decide`, `clique` and `stable`."""

from __future__ import annotations

from math import lcm

from gmpy2 import mpq, mpz

from exactwalk import _limits
from exactwalk._budget import Stopped
from exactwalk._cliques.bounds import Bounds
from exactwalk._cliques.provers import settle
from exactwalk._cliques.restating import restate
from exactwalk._colorings import dsatur
from exactwalk._errors import InputError
from exactwalk._graph import Graph
from exactwalk._proofs.certificate import Certificate
from exactwalk._proofs.values import Bracket, Claim, Coloring, ThetaEnclosure, Witness
from exactwalk._questions.asked import Asked
from exactwalk._result import Result
from exactwalk._run.context import Run
from exactwalk._run.turns import drive


def answer_cliques(asked: Asked, run: Run) -> Result:
    graph, k = asked.graph, asked.question.k
    vertices, weights, scale = _integer_weights(graph) if asked.question.weighted else (range(graph.n), None, 1)
    bounds = Bounds(asked.problem(weights), vertices, k)
    reason = obstacle = None
    try:
        if run.method == "paper":
            from exactwalk._questions import paper_method

            if not paper_method.solve(bounds, run):
                summary = f"{asked.subject} has a clique of size {k}, by the paper's test"
                reason = "all T rounds passed without a NO; this is valid only when χ = ω, and has no certificate"
                return asked.result(None, None, status="yes", summary=summary, reason=reason)
        elif run.method == "walk":
            reason, obstacle = _by_walks(bounds, run)
        else:
            restate(bounds, run, drive(settle(bounds, run), run.budget))
    except Stopped as stop:
        reason = str(stop)
    if k is not None and bounds.settled:
        size = f"clique of size {mpz(k)}"
        if bounds.refuted:
            claim = Claim("no-clique", k)
            return asked.result(claim, bounds.refutation, status="no", summary=f"{asked.subject} has no {size}")
        found, summary = bounds.clique[:k], f"{asked.subject} has a {size}"
        return asked.result(Claim("clique", k), Witness(found), status="yes", summary=summary, **asked.witness(found))
    lower, upper = bounds.lower, bounds.upper
    if asked.question.weighted:
        lower, upper = mpq(lower, scale), mpq(upper, scale)
    proof = Bracket(bounds.clique, bounds.refutation)
    return asked.bounded(lower, upper, proof, reason, obstacle=obstacle, **asked.witness(bounds.clique))


def _by_walks(bounds: Bounds, run: Run) -> tuple[str | None, Certificate | None]:
    """`--method walk`. Where no p exists, returns that reason and, without weights, a lower bound on ϑ⁺ to prove it."""
    from exactwalk._cliques import walk_method
    from exactwalk._theta.dual import szegedy_dual

    problem = bounds.problem
    try:
        walk_method.solve(bounds, run)
    except walk_method.NoWeights as stop:
        if problem.weights is not None or len(bounds.vertices) < problem.graph.n:
            return str(stop), None
        dual, value = szegedy_dual(stop.search, wanted := bounds.wanted)
        if value < wanted:
            return str(stop), None
        colors = dsatur(problem.piece(bounds.vertices).masks)
        claim = Claim("theta", None, mpq(wanted), mpq(max(colors) + 1), "szegedy", not problem.complement)
        return str(stop), Certificate(problem.graph, claim, ThetaEnclosure(dual, Coloring(colors)))
    return None, None


def _integer_weights(graph: Graph) -> tuple[list[int], list[int] | None, int]:
    """The vertices of positive weight, the weights times their common denominator, and that denominator."""
    given = graph.weights or [mpq(1)] * graph.n
    scale = 1
    for denominator in {int(weight.denominator) for weight in given}:
        scale = lcm(scale, denominator)
        if scale.bit_length() > _limits.DENOMINATOR_BITS:
            break
    if max(scale, int(max(given, default=0) * scale)).bit_length() > _limits.DENOMINATOR_BITS:
        raise InputError(f"over a common denominator, the weights have more than {_limits.DENOMINATOR_BITS:,} bits")
    weights = [int(weight * scale) for weight in given]
    return [v for v, weight in enumerate(weights) if weight], weights if max(weights, default=1) > 1 else None, scale
