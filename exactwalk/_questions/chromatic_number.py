"""Answering `color` and `cover`."""

from __future__ import annotations

from exactwalk._budget import Stopped
from exactwalk._chromatic import provers as colorings
from exactwalk._proofs.values import Partition, Witness
from exactwalk._questions.asked import Asked
from exactwalk._result import Result
from exactwalk._run.context import Run


def answer_colorings(asked: Asked, run: Run) -> Result:
    best = colorings.Coloring(asked.problem(), range(asked.graph.n))
    try:
        if run.method == "paper":
            from exactwalk._questions import paper_method

            paper_method.color(best, run)
        else:
            colorings.solve(best, run)
        reason = "the searches found nothing better" + (", and it is not perfect" if best.obstruction else "")
    except Stopped as stop:
        reason = str(stop)
    classes = colorings.classes_of(best)
    number = {best.colors[group[0]]: color for color, group in enumerate(classes)}
    obstruction = None
    fields = {"cover" if asked.stable else "coloring": list(map(asked.names, classes)), **asked.witness(best.clique)}
    if best.obstruction and not best.optimal:
        obstruction, shown = asked.obstruction(best.obstruction)
        fields |= shown
    proof = Partition([number[color] for color in best.colors], Witness(best.clique), obstruction)
    return asked.bounded(len(best.clique), best.count, proof, reason, **fields)
