"""Walk counting stays in front: a settled answer becomes one Theorem 1 certificate wherever that is cheap."""

from __future__ import annotations

from collections import Counter
from contextlib import suppress

from exactwalk._budget import Stopped
from exactwalk._cliques.bounds import Bounds
from exactwalk._cliques.coloring import by_coloring
from exactwalk._cliques.readiness import WalkProvers
from exactwalk._proofs.values import Split
from exactwalk._run.context import Run
from exactwalk._run.turns import Entrant, at_most, drive, in_turns
from exactwalk._walks.costs import check_work, enclosure_work, step_work, weights_percent

# In rough microseconds: a certificate that takes no more than this to produce and check is always worth having.
_CHEAP = 2_000_000
# A branching proof takes about this many times as long to produce and check as to produce.
_WITH_ITS_CHECK = 3
# Hardly any search succeeds in fewer steps.
_FEWEST_STEPS = 10


def restate(bounds: Bounds, run: Run, spent: int) -> None:
    """Replace a split proof that took the work `spent`, if one certificate is cheap or costs no more than it did."""
    if not bounds.refuted or not isinstance(bounds.refutation, Split):
        return
    allowance, n = max(_CHEAP, _WITH_ITS_CHECK * spent), len(bounds.vertices)
    again = Bounds(bounds.problem, bounds.vertices, bounds.wanted)
    again.floor, again.colors = bounds.floor, bounds.colors if bounds.problem.weights is None else None
    percent = weights_percent(bounds.problem.weigh(bounds.vertices), bounds.wanted) if bounds.problem.weights else 100
    checking, counting = check_work(n) * percent // 100, enclosure_work(n) * percent // 100
    # The answer stands without this, so running out of time here loses nothing.
    with suppress(Stopped):
        if again.colors is None and checking + counting + _FEWEST_STEPS * step_work(n) < allowance:
            _search(again, run, allowance - checking)
        if again.colors is not None and (again.refuted or bounds.colors is not None):
            _from_colors(again, run, allowance)
        if again.refuted and not isinstance(again.refutation, Split):
            bounds.refutation = again.refutation


def _search(bounds: Bounds, run: Run, allowance: int) -> None:
    piece = bounds.problem.piece(bounds.vertices)
    walks = WalkProvers(piece, bounds, run)
    # A colouring gives by far the shorter certificate, so it has the first try.
    entrants = [Entrant(walks.pursue(), 4, delay=piece.n**2, ready=walks.hopeful)]
    if piece.weights is None:
        entrants.append(Entrant(by_coloring(piece, bounds, run.seed)))
    drive(at_most(allowance, in_turns(entrants, lambda: not walks.hopeful())), run.budget)


def _from_colors(bounds: Bounds, run: Run, allowance: int) -> None:
    from exactwalk._walks.refutation import refute, within_reach
    from exactwalk._walks.weighted import by_colors

    assert bounds.colors is not None
    sizes = list(Counter(bounds.colors).values())
    if enclosure_work(len(sizes)) + check_work(len(sizes)) < allowance and within_reach(sizes, bounds.wanted):
        with run.threads(len(sizes)):
            if proof := refute(by_colors(bounds.colors), bounds.wanted, run.budget):
                bounds.upper, bounds.refutation = bounds.wanted - 1, proof
