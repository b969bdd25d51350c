"""Looking for an odd hole or antihole. Without one a clique is the best lower bound, so the other rules wait for it."""

from __future__ import annotations

from exactwalk._chromatic.color_bounds import ColorBounds
from exactwalk._holes import BRIEF_WORK, Obstruction
from exactwalk._holes.meter import Meter, OutOfWork
from exactwalk._holes.search import search_graph
from exactwalk._proofs import steps
from exactwalk._proofs.values import WeightsStep
from exactwalk._run.context import Run
from exactwalk._run.turns import Prover

# The search cannot be paused, so it starts again with this many times the work.
_GROWTH = 4


class Imperfection:
    def __init__(self, bounds: ColorBounds) -> None:
        self._bounds = bounds
        self.ended = self.perfect = False

    def search(self, run: Run) -> Prover:
        """Offer an obstruction, and the three colours that an odd cycle needs."""
        yield from self.obstruction(run)
        bounds, found = self._bounds, self._bounds.obstruction
        if found and bounds.lower < 3 and (found.antihole == bounds.problem.complement or len(found.cycle) == 5):
            cycle = found.cycle if found.antihole == bounds.problem.complement else (found.cycle * 2)[::2]
            bounds.offer_steps(3, [_odd_cycle(cycle)])

    def obstruction(self, run: Run) -> Prover:
        bounds = self._bounds
        graph = bounds.stored
        cap = 1000 + graph.n + graph.m
        while not self.ended:
            try:
                found = search_graph(graph, Meter(run.budget, cap))
            except OutOfWork:
                self.ended = cap * _GROWTH > BRIEF_WORK + 20 * graph.m
                yield cap
                cap *= _GROWTH
                continue
            self.ended, self.perfect = True, found is None
            if found:
                bounds.offer_obstruction(Obstruction(found.antihole, [bounds.vertices[v] for v in found.cycle]))


def _odd_cycle(cycle: list[int]) -> WeightsStep:
    """A stable set has less than half of the cycle. With or without the first vertex, edges cover what is left."""

    def edges(path: list[int]) -> str:
        return steps.coloring(place // 2 for place in sorted(range(len(path)), key=path.__getitem__))

    refutation = steps.joined([steps.branch(cycle[0]), edges(cycle[2:-1]), edges(cycle[1:])])
    return WeightsStep(cycle, [1] * len(cycle), len(cycle) // 2 + 1, refutation)
