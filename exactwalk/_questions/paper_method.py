"""`--method paper`: the published algorithms, with their answers recorded as bounds."""

from __future__ import annotations

from exactwalk import _limits
from exactwalk._budget import Stopped
from exactwalk._chromatic.color_bounds import ColorBounds
from exactwalk._cliques.bounds import Bounds, Problem, colors_from
from exactwalk._graph import Masks
from exactwalk._run.context import Run
from exactwalk.paper import NotPerfectError
from exactwalk.paper._method import PaperMethod


def solve(bounds: Bounds, run: Run) -> bool:
    """Settle `bounds`, or return False for the paper's YES by exhaustion, which proves nothing."""
    method = PaperMethod(run.budget, run.trace, run.notice, all_rounds=run.all_rounds)
    if bounds.settled:
        return True
    masks = _masks(bounds.problem)
    if bounds.k is None:
        try:
            bounds.offer_clique(method.max_clique(masks))
        except NotPerfectError as error:
            raise Stopped(str(error)) from None
    if not bounds.settled and (proof := method.decide(masks, bounds.wanted)):
        if isinstance(proof, list):
            bounds.offer_clique(proof)
        else:
            bounds.offer_refutation(bounds.wanted, proof)
    if bounds.k is None and not bounds.settled:
        raise Stopped("Algorithm 5 did not rule out a larger clique")
    return bounds.settled


def color(best: ColorBounds, run: Run) -> None:
    method = PaperMethod(run.budget, run.trace, run.notice, all_rounds=run.all_rounds)
    masks = _masks(best.problem)
    try:
        # Algorithm 3 starts with the same clique, so it costs nothing, and a run that is cut short keeps it.
        best.offer_clique(method.max_clique(masks))
        classes = method.color(masks)
    except NotPerfectError as error:
        raise Stopped(str(error)) from None
    best.offer_coloring(colors_from(classes, best.vertices))


def _masks(problem: Problem) -> Masks:
    if problem.graph.n > _limits.BLOCKS:
        raise Stopped(f"the paper's method takes at most {_limits.BLOCKS:,} vertices")
    return problem.graph.masks(complement=problem.complement)
