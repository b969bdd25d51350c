"""`--method walk`: the paper's reductions over the walk search, with no SAT solver and no branching."""

from __future__ import annotations

from exactwalk import _limits
from exactwalk._budget import Stopped
from exactwalk._cliques.bounds import Bounds
from exactwalk._cliques.single import SingleCertificate
from exactwalk._run.context import Run
from exactwalk._walks.refutation import within_reach


def solve(bounds: Bounds, run: Run) -> None:
    """Settle `bounds` with one certificate or a clique, or raise `Stopped` with the reason."""
    if bounds.settled:
        return
    if len(bounds.vertices) > _limits.BLOCKS:
        raise Stopped(
            f"the walk method takes at most {_limits.BLOCKS:,} vertices; the default method has no such limit"
        )
    piece = bounds.problem.piece(bounds.vertices)
    if not within_reach(piece.sizes, bounds.wanted):
        raise Stopped("the weights are too large for a walk certificate; the default method has no such limit")
    single = SingleCertificate(piece, bounds, run)
    single.pursue()
    single.tighten()
    single.extract()
    if not bounds.settled:
        why = f"no p exists, as ϑ⁺ ≥ {bounds.wanted}" if single.impossible else "the search found no p"
        scaled = "" if bounds.problem.weights is None else " in whole units of weight"
        raise Stopped(f"{why}{scaled}, and no clique that large was found; the default method goes on by splitting")
