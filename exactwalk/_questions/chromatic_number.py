"""Answering `color` and `cover`."""

from __future__ import annotations

from collections.abc import Callable
from contextlib import closing
from dataclasses import replace

from exactwalk._budget import Budget, Stopped
from exactwalk._chromatic.color_bounds import ColorBounds
from exactwalk._chromatic.provers import settle
from exactwalk._chromatic.saving import Saver
from exactwalk._formats.messages import counted
from exactwalk._proofs.values import Partition, Witness
from exactwalk._questions.asked import Asked
from exactwalk._result import Result
from exactwalk._run.context import Run
from exactwalk._run.journal import Journal
from exactwalk._run.turns import Prover

# In rough microseconds. A run that is killed outright loses at most what it proved in the second.
_REPORT_EVERY, _SAVE_EVERY = 50_000, 2_000_000


def answer_colorings(asked: Asked, run: Run) -> Result:
    k = asked.question.k
    bounds = ColorBounds(asked.problem(), range(asked.graph.n), lambda: k or 0)
    try:
        reason = _solve(bounds, k, run)
    except Stopped as stop:
        reason = str(stop)
    name = "cover" if asked.stable else "coloring"
    fields = {name: list(map(asked.names, bounds.classes())), **asked.witness(bounds.clique)}
    obstruction = None
    if bounds.obstruction and len(bounds.clique) < bounds.upper:
        obstruction, shown = asked.obstruction(bounds.obstruction)
        fields |= shown
    lower = Witness(bounds.clique) if len(bounds.clique) == bounds.lower else bounds.steps
    result = asked.bounded(bounds.lower, bounds.upper, Partition(bounds.colors, lower, obstruction), reason, **fields)
    if k is None or bounds.lower <= k < bounds.upper:
        return result
    task = f"be covered by {counted(k, 'clique')}" if asked.stable else f"be coloured with {counted(k, 'colour')}"
    if bounds.upper <= k:
        return replace(result, status="yes", summary=f"{asked.subject} can {task}", reason=None)
    return replace(
        result, status="no", summary=f"{asked.subject} cannot {task}", reason=None, coloring=None, cover=None
    )


def _solve(bounds: ColorBounds, k: int | None, run: Run) -> str:
    """Improve `bounds` until they answer the question. Returns the reason to give if they do not."""
    if run.method == "paper":
        from exactwalk._questions import paper_method

        paper_method.color(bounds, run)
        return "the paper's method found nothing better"
    saver = Saver(bounds, run.journal)
    # Only the bounds are kept, and not the parts of the many searches for cliques.
    inner = run if run.journal.path is None else replace(run, journal=Journal())
    try:
        if run.method == "auto":
            _drive(lambda: settle(bounds, inner), bounds, k, saver, run.budget)
            return "the graph, or any proof that was found, is past the limits on size"
        from exactwalk._chromatic.by_walks import by_walks_alone

        _drive(lambda: by_walks_alone(bounds, inner), bounds, k, saver, run.budget)
        return "the walk method found nothing better" + (", and it is not perfect" if bounds.obstruction else "")
    finally:
        saver.save()


def _drive(start: Callable[[], Prover], bounds: ColorBounds, k: int | None, saver: Saver, budget: Budget) -> None:
    def answered() -> bool:
        return bounds.settled or (k is not None and bounds.lower > k)

    if answered():
        return
    spent = reported = saved = 0
    with closing(start()) as prover:
        while not answered() and (work := next(prover, None)) is not None:
            spent += work
            if spent > saved + _SAVE_EVERY:
                saved = spent
                saver.save()
            if spent > reported + _REPORT_EVERY:
                reported = spent
                budget.report(f"between {bounds.lower} and {bounds.upper}", spent // _REPORT_EVERY)
            budget.check()
