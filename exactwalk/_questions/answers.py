"""From a question about a graph to its result and certificate."""

from __future__ import annotations

from exactwalk._budget import Stopped
from exactwalk._graph import Graph
from exactwalk._holes import find_obstruction
from exactwalk._proofs.values import Claim
from exactwalk._questions.asked import Asked, Question
from exactwalk._questions.chromatic_number import answer_colorings
from exactwalk._questions.clique_number import answer_cliques
from exactwalk._result import Result
from exactwalk._run.context import Run


def answer(graph: Graph, question: Question, run: Run) -> Result:
    """Never raises `Stopped`: a run that ends early is undecided, with the bounds proved so far."""
    asked = Asked(graph, question)
    if question.kind == "perfect":
        return _perfect(asked, run)
    if question.kind == "theta":
        from exactwalk._questions.theta_number import answer_theta  # only now, as it loads NumPy

        return answer_theta(asked, run)
    return answer_colorings(asked, run) if question.kind in ("color", "cover") else answer_cliques(asked, run)


def _perfect(asked: Asked, run: Run) -> Result:
    try:
        found = find_obstruction(asked.graph, run.budget)
    except Stopped as stop:
        summary = "no odd hole or antihole was found, but the search is not complete"
        return asked.result(None, None, status="undecided", summary=summary, reason=str(stop))
    if found is None:
        reason = "a complete search found no odd hole or antihole; this answer has no certificate"
        return asked.result(None, None, status="yes", summary=f"{asked.subject} is perfect", reason=reason)
    proof, shown = asked.obstruction(found)
    shape = "antihole" if proof.antihole else "hole"
    summary = f"{asked.subject} is not perfect: it has an odd {shape} of length {len(found.cycle)}"
    return asked.result(Claim("not-perfect"), proof, status="no", summary=summary, **shown)
