"""`--method walk`: the paper's reductions over the walk search, with no SAT solver and no branching."""

from __future__ import annotations

from exactwalk import _limits
from exactwalk._budget import Stopped
from exactwalk._cliques.bounds import Bounds
from exactwalk._cliques.one_certificate import Walker
from exactwalk._run.context import Run
from exactwalk._run.turns import drive
from exactwalk._walks.refutation import within_reach
from exactwalk._walks.search import WalkSearch


class NoWeights(Stopped):
    """ϑ⁺ is at least the wanted weight, so no p exists. The last step of `search` shows that."""

    def __init__(self, reason: str, search: WalkSearch) -> None:
        super().__init__(reason)
        self.search = search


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
    walker = Walker(piece, bounds, run)
    for stage in walker.pursue, walker.tighten, walker.pursue, walker.extract, walker.pursue:
        with run.threads(piece.n):
            drive(stage(), run.budget)
    if not bounds.settled:
        scaled = "" if bounds.problem.weights is None else " in whole units of weight"
        rest = f"{scaled}, and no clique that large was found; the default method goes on by splitting"
        if bounds.floor >= bounds.wanted:
            raise NoWeights(f"no p exists, as ϑ⁺ ≥ {bounds.wanted}{rest}", walker.search)
        raise Stopped(f"the search found no p{rest}")
