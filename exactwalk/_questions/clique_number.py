"""Answering `decide`, `clique` and `stable`."""

from __future__ import annotations

from math import lcm

from gmpy2 import mpq, mpz

from exactwalk import _limits
from exactwalk._budget import Stopped
from exactwalk._cliques import provers as cliques
from exactwalk._cliques.bounds import Bounds
from exactwalk._errors import InputError
from exactwalk._graph import Graph
from exactwalk._proofs.values import Bracket, Claim, Witness
from exactwalk._questions.asked import Asked
from exactwalk._result import Result
from exactwalk._run.context import Run


def answer_cliques(asked: Asked, run: Run) -> Result:
    graph, k = asked.graph, asked.question.k
    vertices, weights, scale = _integer_weights(graph) if asked.question.weighted else (range(graph.n), None, 1)
    bounds = Bounds(asked.problem(weights), vertices, k)
    reason = None
    try:
        if run.method == "paper":
            from exactwalk._questions import paper_method

            if not paper_method.solve(bounds, run):
                summary = f"{asked.subject} has a clique of size {k}, by the paper's test"
                reason = "all T rounds passed without a NO; this is valid only when χ = ω, and has no certificate"
                return asked.result(None, None, status="yes", summary=summary, reason=reason)
        elif run.method == "walk":
            from exactwalk._cliques import walk_method

            walk_method.solve(bounds, run)
        else:
            cliques.solve(bounds, run)
            if bounds.refuted and bounds.colors is not None:
                from exactwalk._cliques.single import restate_coloring

                restate_coloring(bounds, run)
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
    return asked.bounded(lower, upper, proof, reason, **asked.witness(bounds.clique))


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
