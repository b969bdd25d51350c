"""The provers around one walk search, and when each has something to do. NumPy is loaded at the first step."""

from __future__ import annotations

from typing import TYPE_CHECKING

from exactwalk import _limits
from exactwalk._cliques.bounds import Bounds
from exactwalk._graph import Graph, members
from exactwalk._piece import Piece
from exactwalk._run.context import Run
from exactwalk._run.turns import Prover

if TYPE_CHECKING:
    from exactwalk._cliques.one_certificate import Walker

# Beyond this weight a gap of one is finer than the walk search resolves.
_FINEST_WEIGHT = 20_000
# Walk leaves pay only where a few branches bring ϑ⁺ below k, so where it exceeds k by less than one part in this many.
_NEARLY = 12


class WalkProvers:
    def __init__(self, piece: Piece, bounds: Bounds, run: Run) -> None:
        self._piece, self._bounds, self._run = piece, bounds, run
        self._walker: Walker | None = None
        self._out_of_reach, self._tight = piece.n > _limits.BLOCKS, False

    def hopeful(self) -> bool:
        bounds = self._bounds
        if self._out_of_reach or bounds.settled or not bounds.floor < bounds.wanted <= _FINEST_WEIGHT:
            return False
        return self._walker is None or self._walker.hopeful

    def hopeless(self) -> bool:
        return not self._out_of_reach and not self.hopeful()

    def tight(self) -> bool:
        return self._tight and self.hopeless()

    def near(self) -> bool:
        wanted = self._bounds.wanted
        close = self._walker is not None and self._walker.reached * _NEARLY < wanted * (_NEARLY + 1)
        return self.tight() and close and wanted <= _FINEST_WEIGHT

    def pursue(self) -> Prover:
        """Aim at the wanted weight, whenever that is `hopeful`."""
        while walker := self._started():
            yield from walker.step(self._bounds.wanted)
            yield 0

    def tighten(self) -> Prover:
        if walker := self._started():
            yield from walker.tighten()
            self._tight = True

    def with_signs(self) -> Prover:
        """Schrijver's bound, which for codes is Delsarte's and may be far below ϑ⁺. Each better clique brings a try."""
        from exactwalk._walks.signed import signed_refutation

        bounds, k = self._bounds, 0
        while k < bounds.wanted <= _FINEST_WEIGHT:
            k = bounds.wanted
            if proof := (yield from signed_refutation(self._piece, k, self._run.budget)):
                bounds.offer_refutation(k, proof)

    def extract(self) -> Prover:
        """Algorithm 1, unless the piece is soon shown not to be perfect."""
        from exactwalk._holes import BRIEF_WORK, find_obstruction

        yield self._piece.n**2
        graph = Graph(range(self._piece.n), [tuple(members(row)) for row in self._piece.masks])
        if self._walker is not None and find_obstruction(graph, self._run.budget, BRIEF_WORK) is None:
            yield from self._walker.extract()

    def _started(self) -> Walker | None:
        if self._walker is None:
            from exactwalk._cliques.one_certificate import Walker
            from exactwalk._walks.refutation import within_reach

            self._out_of_reach = not within_reach(self._piece.sizes, self._bounds.wanted)
            self._walker = None if self._out_of_reach else Walker(self._piece, self._bounds, self._run)
        return self._walker
