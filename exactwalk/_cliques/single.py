"""Settling a question with one Theorem 1 certificate."""

from __future__ import annotations

from collections import Counter

from gmpy2 import mpq

from exactwalk._cliques.bounds import Bounds
from exactwalk._cliques.extraction import Reduction
from exactwalk._cliques.rounding import rounded_clique
from exactwalk._piece import Piece
from exactwalk._run.context import Run
from exactwalk._walks.proposal import proof_from, start_search
from exactwalk._walks.refutation import refute, within_reach
from exactwalk._walks.weighted import by_colors

# Steps spent on rounding alone once the bound is found, in case a clique as large as the bound allows is still hidden.
_ROUNDING_STEPS = 25
# After this many steps with λ_max or its lower bound all but equal to k, ϑ⁺ is taken to be k itself.
_CLOSE_CALLS = 80


def restate_coloring(bounds: Bounds, run: Run) -> None:
    """Turn a colouring that settles the question into a Theorem 1 certificate, if the checker's limits admit it."""
    if bounds.colors is None or bounds.problem.weights is not None:
        return
    sizes = [0] * (max(bounds.colors) + 1)
    for color in bounds.colors:
        sizes[color] += 1
    if within_reach([size for size in sizes if size], bounds.wanted):
        with run.threads(len(sizes)):
            bounds.refutation = refute(by_colors(bounds.colors), bounds.wanted, run.budget) or bounds.refutation


class SingleCertificate:
    """The walk search on a whole piece. Cliques that its counts point to are offered along the way."""

    def __init__(self, piece: Piece, bounds: Bounds, run: Run) -> None:
        self._piece, self._bounds, self._run = piece, bounds, run
        self._search = start_search(piece, bounds.wanted)
        self._started_for = bounds.wanted
        self._rng = run.rng()
        self._reached = mpq(0)
        self._close_calls: Counter[int] = Counter()
        self.floor = 0
        """A proved lower bound on ϑ⁺, rounded down."""

    @property
    def impossible(self) -> bool:
        """Whether ϑ⁺ is proved to be at least the wanted weight, so that no p exists."""
        return self.floor >= self._bounds.wanted

    def pursue(self) -> None:
        """Search until the question is settled, or no p can exist, or ϑ⁺ is too close to call."""
        bounds = self._bounds
        with self._run.threads(self._piece.n):
            while not (bounds.settled or self.impossible or self._stuck(bounds.wanted)):
                self._step(bounds.wanted)

    def tighten(self) -> None:
        """Go on to the least weight that one certificate rules out. The counts then point at the largest cliques."""
        bounds = self._bounds
        k, extra = 0, 0
        with self._run.threads(self._piece.n):
            while not (bounds.settled or self._search.spent or extra == _ROUNDING_STEPS):
                # A bound within a thousandth of ϑ⁺ is as good as the least, and far easier to reach.
                k = max(k + self._stuck(k), bounds.wanted, int(self._reached * mpq(1001, 1000)) + 1)
                extra += k > bounds.upper
                self._step(k)
        self.pursue()

    def extract(self) -> None:
        """Algorithm 1, for a clique that meets the bound. In a perfect graph there is one."""
        bounds = self._bounds
        if not bounds.settled:
            with self._run.threads(self._piece.n):
                bounds.offer_clique(Reduction(self._rng, self._run.budget).clique(self._piece, bounds.enough) or [])
            self.pursue()

    def _stuck(self, k: int) -> bool:
        return self._search.spent or self._close_calls[k] >= _CLOSE_CALLS

    def _step(self, k: int) -> None:
        if 2 * k > 3 * self._started_for:
            # A search sets the length of its walks by its first k, and far too long ones make slow progress.
            self._search, self._started_for = start_search(self._piece, k), k
        bounds, search, budget = self._bounds, self._search, self._run.budget
        budget.report("searching for weights", search.steps)
        search.k = k
        search.step()
        unit = float(min(search.unit, 2**900))
        bounds.offer_clique(self._piece.outer(rounded_clique(self._piece, search, bounds.enough, self._rng, budget)))
        self._reached = max(self._reached, mpq(search.reachable) * search.unit)
        self._close_calls[k] += search.estimate * unit < k + 0.1 or search.reachable * unit > k - 0.002
        if search.reachable >= search.target:
            self.floor = max(self.floor, int(search.lower_bound()))
        elif not bounds.settled and bounds.wanted <= k <= bounds.upper and (proof := proof_from(search, budget)):
            bounds.offer_refutation(k, proof)
