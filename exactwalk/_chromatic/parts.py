"""Colouring a graph part by part. A union needs the colours of its neediest part, and a join those of all together."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Sequence
from contextlib import closing

from exactwalk._chromatic.color_bounds import ColorBounds, support
from exactwalk._proofs.values import CliqueStep, JoinStep
from exactwalk._run.turns import Entrant, Prover, in_turns

Settle = Callable[[ColorBounds], Prover]

# So many parts take turns at a time. There may be very many, and each may hold solvers and an open file.
_AT_ONCE = 8
# Putting the parts' bounds together takes about two units a vertex, so it waits for ten times that.
_WAIT_FOR_A_VERTEX = 20


class _Parts:
    def __init__(self, whole: ColorBounds) -> None:
        self.whole = whole
        self.parts: list[ColorBounds] = []
        self._behind = True

    def settle(self, settle: Settle) -> Prover:
        """Work on all parts. The whole learns what they have proved now and then, and when this ends in any way."""
        waited = 0
        try:
            with closing(self._each(settle)) as prover:
                for work in prover:
                    yield work
                    waited += work
                    if self._behind and waited > _WAIT_FOR_A_VERTEX * self.whole.n:
                        waited, self._behind = 0, False
                        self._gather()
                    if self.whole.settled:
                        return
        finally:
            self._gather()

    def _each(self, settle: Settle) -> Prover:
        waiting = iter(self.parts)

        def lane() -> Prover:
            for part in waiting:
                if not part.settled:
                    yield from settle(part)

        return in_turns([Entrant(lane()) for _ in self.parts[:_AT_ONCE]], lambda: False)

    def _changed(self, part: ColorBounds) -> None:
        self._behind = True
        self.whole.offer_obstruction(part.obstruction)

    def _gather(self) -> None:
        raise NotImplementedError


class Union(_Parts):
    """Parts with no edge between them. `extend` colours the whole from theirs, by place, adding none above the goal."""

    def __init__(
        self, whole: ColorBounds, parts: Iterable[Sequence[int]], extend: Callable[[dict[int, int]], Sequence[int]]
    ) -> None:
        super().__init__(whole)
        self.parts = [whole.part(vertices, lambda: whole.goal, self._changed) for vertices in parts]
        self._extend = extend

    def _changed(self, part: ColorBounds) -> None:
        super()._changed(part)
        self.whole.offer_clique(part.clique)
        self.whole.offer_steps(part.lower, part.steps)

    def _gather(self) -> None:
        if max((part.upper for part in self.parts), default=0) < self.whole.upper:
            place = self.whole.place
            given = {place[v]: c for part in self.parts for v, c in zip(part.vertices, part.colors, strict=True)}
            self.whole.offer_coloring(self._extend(given))


class Join(_Parts):
    """Parts with all edges between them. The other vertices make up `classes`, and `clique` is joined to each part."""

    def __init__(
        self,
        whole: ColorBounds,
        parts: Iterable[Sequence[int]],
        clique: Sequence[int] = (),
        classes: Sequence[Sequence[int]] = (),
    ) -> None:
        super().__init__(whole)
        self.parts = [whole.part(vertices, int, self._changed) for vertices in parts]
        self._clique, self._classes = clique, classes

    def _gather(self) -> None:
        whole, parts = self.whole, self.parts
        if len(self._classes) + sum(part.upper for part in parts) < whole.upper:
            classes = [*self._classes, *(group for part in parts for group in part.classes())]
            color = {v: number for number, group in enumerate(classes) for v in group}
            whole.offer_coloring([color[v] for v in whole.vertices])
        whole.offer_clique([*self._clique, *(v for part in parts for v in part.clique)])
        if (lower := len(self._clique) + sum(part.lower for part in parts)) > whole.lower:
            easy = sorted(
                [*self._clique, *(v for part in parts if len(part.clique) == part.lower for v in part.clique)]
            )
            proofs = [(part.lower, part.steps) for part in parts if len(part.clique) < part.lower]
            proofs += [(len(easy), [CliqueStep(easy)])] if easy else []
            join = JoinStep([support(steps) for _, steps in proofs], [need for need, _ in proofs])
            whole.offer_steps(lower, [join] * (len(proofs) > 1) + [step for _, steps in proofs for step in steps])
