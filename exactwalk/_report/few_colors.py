"""The part of a page that says why fewer colours fail, where no clique shows it (docs/certificate-format.md, 9)."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from itertools import takewhile

from gmpy2 import mpq

from exactwalk._errors import InputError
from exactwalk._formats.messages import counted
from exactwalk._proofs import values
from exactwalk._proofs.statement import Goal
from exactwalk._report import parts
from exactwalk._report.contents import Contents
from exactwalk._report.refutation import RefutationPart, refutation_part
from exactwalk._report.text import exact

_RULES: dict[type, tuple[str, str]] = {
    values.ZykovStep: ("zykov", "Takes the colourings that give two vertices one colour, then the others"),
    values.JoinStep: ("join", "Adds up the colours of sets that are completely joined to one another"),
    values.MycielskiStep: ("mycielski", "Takes a colour away from a subgraph, by Mycielski's argument"),
    values.CliqueStep: ("clique", "Closes a case with a clique that has more vertices than there are colours"),
    values.WeightsStep: ("weights", "Closes a case with weights that the colours cannot hold between them"),
    values.ClausesStep: ("clauses", "Closes a case by ruling out its colourings, one lemma at a time"),
    values.DualStep: ("dual", "Closes a case with a matrix that puts Szegedy's number above the colours"),
}
_OPEN = values.ZykovStep | values.JoinStep | values.MycielskiStep
_NEEDS_LISTED = 8


@dataclass(frozen=True)
class FewColorsPart:
    colors: int
    """How many are too few."""
    sentences: Sequence[str]
    rows: Sequence[tuple[str, int, str]]
    """The name, the count and the meaning of each rule that is used."""
    refutation: RefutationPart | None
    """Where the proof ends in one `weights` step, why no colour weighs more."""


def few_colors_part(contents: Contents, steps: Sequence[values.ColorStep], notes: list[str]) -> FewColorsPart:
    if not steps:
        raise InputError("it has no steps")
    parts.critical_vertices(steps, contents.graph.n)
    counts = Counter(map(type, steps))
    rows = [(name, counts[rule], meaning) for rule, (name, meaning) in _RULES.items() if counts[rule]]
    colors, last, refutation = int(contents.claim.lower or 0) - 1, steps[-1], None
    lifts = len(list(takewhile(lambda step: isinstance(step, values.MycielskiStep), steps[:-1])))
    if lifts == len(steps) - 1 and isinstance(last, values.WeightsStep):
        refutation = parts.attempt(notes, "The bound on a colour's weight", lambda: _heaviest(contents, last, notes))
    return FewColorsPart(colors, list(_sentences(contents, steps, colors, lifts)), rows, refutation)


def _sentences(contents: Contents, steps: Sequence[values.ColorStep], colors: int, lifts: int) -> Iterator[str]:
    """The argument, in the words of colourings. `lifts` counts the Mycielski steps that it starts with."""
    if lifts and isinstance(lift := steps[lifts - 1], values.MycielskiStep):
        times = {1: "once", 2: "twice"}.get(lifts, f"{lifts:,} times")
        smaller = counted(len(lift.vertices), "vertex", "vertices")
        yield (
            f"Mycielski's argument, used {times}, turns any colouring with {_colors(colors)} into a colouring of "
            f"{smaller} with {_colors(colors - lifts)}."
        )
        colors -= lifts
    step = steps[lifts]
    size = counted(len(parts.named_by(step)), "vertex", "vertices")
    match step:
        case values.CliqueStep():
            yield f"A clique of {size} cannot have {_colors(colors)}, since no two of them share one."
        case values.WeightsStep():
            total, most = sum(step.weights), step.k - 1
            if set(step.weights) == {1}:
                yield f"Among {size} no colour takes more than {exact(most)}, so {_colors(colors)} cannot cover them."
            else:
                yield (
                    f"The proof gives {size} weights that sum to {exact(total)}. No colour holds more than "
                    f"{exact(most)} of that, so {_colors(colors)} can hold at most {exact(colors * most)}."
                )
        case values.ClausesStep() if colors == 2:
            yield f"There is an odd cycle among {size}, and two colours cannot alternate around it."
        case values.ClausesStep():
            yield (
                f"Colouring {size} with {_colors(colors)} leads to a contradiction, by a chain of "
                f"{counted(step.lemmas.count(':'), 'lemma')}. Each follows from the edges and the lemmas before it."
            )
        case values.DualStep():
            yield (
                f"A positive semidefinite matrix on {size} puts Szegedy's number above {exact(colors)}, and a "
                "colouring has at least that many colours."
            )
        case values.JoinStep():
            needs = " + ".join(map(exact, step.needs)) if len(step.needs) <= _NEEDS_LISTED else exact(sum(step.needs))
            yield (
                f"{size} fall into {counted(len(step.sets), 'set')} with every edge between them, so no two sets "
                f"share a colour. Together they need {needs} colours."
            )
        case values.ZykovStep(pair=(u, v)):
            cases = sum(not isinstance(each, _OPEN) for each in steps)
            yield (
                f"The proof asks whether two vertices share a colour, starting with {contents.name(u)} and "
                f"{contents.name(v)}. That gives {cases:,} cases, and none can be finished with {_colors(colors)}."
            )


def _colors(count: int) -> str:
    return "1 colour" if count == 1 else f"{exact(count)} colours"


def _heaviest(contents: Contents, step: values.WeightsStep, notes: list[str]) -> RefutationPart:
    if len(parts.vertices(step.vertices, contents.graph.n)) != len(step.weights):
        raise InputError("it does not have one weight for each vertex")
    weights = [0] * contents.graph.n
    for v, weight in zip(step.vertices, step.weights, strict=True):
        weights[v] = weight
    goal = Goal(sorted(step.vertices), mpq(step.k), None if set(step.weights) == {1} else weights)
    claim = replace(contents.claim, type="clique-number" if contents.stable else "stability-number")
    return refutation_part(replace(contents, claim=claim), step.refutation, goal, notes)
