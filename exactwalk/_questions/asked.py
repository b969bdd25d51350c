"""A question about a graph, and how its answer is put in its terms: its names, its claim, its words."""

from __future__ import annotations

from collections.abc import Hashable, Iterable, Sequence
from dataclasses import dataclass, replace
from decimal import Context, Decimal, Inexact
from typing import Any

from gmpy2 import mpq

from exactwalk._cliques.bounds import Problem
from exactwalk._graph import Graph
from exactwalk._holes import Obstruction
from exactwalk._proofs.certificate import Certificate
from exactwalk._proofs.values import Claim, OddCycle, Proof
from exactwalk._result import Result

_CLAIMS = {
    ("clique", False): ("clique-number", "the clique number"),
    ("stable", False): ("stability-number", "the stability number"),
    ("clique", True): ("clique-weight", "the weight of a heaviest clique"),
    ("stable", True): ("stable-weight", "the weight of a heaviest stable set"),
    ("color", False): ("chromatic-number", "the chromatic number"),
    ("cover", False): ("clique-cover-number", "the clique cover number"),
}


# A fraction with a larger denominator is not taken in at a glance.
_PLAIN_DENOMINATOR = 12
_FIGURES = 12


def with_decimal(number: int | mpq) -> str:
    """The number, with a decimal beside it if it is a long fraction."""
    number = mpq(number)
    if number.denominator == 1 or (number.denominator <= _PLAIN_DENOMINATOR and number < 100):
        return str(number)
    context = Context(prec=_FIGURES)
    decimal = context.divide(Decimal(int(number.numerator)), Decimal(int(number.denominator)))
    return f"{number} ({'about' if context.flags[Inexact] else 'that is,'} {decimal.normalize(context):f})"


@dataclass(frozen=True)
class Question:
    """`kind` is the name of a solving command. With `complement` it is asked of the graph's complement."""

    kind: str
    k: int | None = None
    """The size of a clique for `decide`, and a number of colours for `color` and `cover`."""
    complement: bool = False
    weighted: bool = False
    variant: str = "lovasz"
    tolerance: float = 1e-4
    """For `theta`: which number, and the relative width to reach."""


class Asked:
    def __init__(self, graph: Graph, question: Question) -> None:
        self.graph, self.question = graph, question
        self.stable = question.kind in ("stable", "cover")
        self.subject = "the complement" if question.complement else "the graph"

    def problem(self, weights: Sequence[int] | None = None) -> Problem:
        return Problem(self.graph, self.stable != self.question.complement, weights)

    def names(self, vertices: Iterable[int]) -> list[Hashable]:
        return [self.graph.names[v] for v in vertices]

    def witness(self, vertices: Iterable[int]) -> dict[str, Any]:
        return {"stable_set" if self.stable else "clique": self.names(vertices)}

    def obstruction(self, found: Obstruction) -> tuple[OddCycle, dict[str, Any]]:
        """As a proof, and as the field of a result."""
        proof = OddCycle(found.cycle, found.antihole != self.question.complement)
        return proof, {"odd_antihole" if proof.antihole else "odd_hole": self.names(found.cycle)}

    def result(self, claim: Claim | None, proof: Proof | None, **fields: Any) -> Result:
        if claim is not None and proof is not None:
            fields["certificate"] = Certificate(self.graph, replace(claim, complement=self.question.complement), proof)
        return Result(n=self.graph.n, m=self.graph.m, **fields)

    def bounded(self, lower: Any, upper: Any, proof: Proof, reason: str | None, **fields: Any) -> Result:
        kind, weighted = self.question.kind, self.question.weighted
        claimed, words = _CLAIMS["clique" if kind == "decide" else kind, weighted]
        words += " of the complement" if self.question.complement else ""
        claim = Claim(claimed, lower=lower, upper=upper)
        if lower == upper:
            fields |= {"status": "optimal", "summary": f"{words} is {with_decimal(lower)}"}
        else:
            summary = f"{words} is from {with_decimal(lower)} to {with_decimal(upper)}"
            fields |= {"status": "undecided", "summary": summary, "reason": reason}
        return self.result(claim, proof, lower=lower, upper=upper, **fields)
