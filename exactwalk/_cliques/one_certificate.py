"""Provers that look for one Theorem 1 certificate on a whole piece."""

from __future__ import annotations

from collections import Counter

from gmpy2 import mpq

from exactwalk._cliques.bounds import Bounds
from exactwalk._cliques.extraction import Reduction
from exactwalk._cliques.rounding import rounded_clique
from exactwalk._piece import Piece
from exactwalk._run.context import Run
from exactwalk._run.turns import Prover
from exactwalk._walks.costs import enclosure_work, step_work
from exactwalk._walks.proposal import proof_from, start_search
from exactwalk._walks.search import WalkSearch

# Steps spent on rounding alone once the bound is found, in case a clique as large as the bound allows is still hidden.
_ROUNDING_STEPS = 25
# After this many steps with λ_max or its lower bound all but equal to k, ϑ⁺ is taken to be k itself.
_CLOSE_CALLS = 80
# A search this long certifies the bound that it has reached on the way, and does so again each time its steps double.
_LONG_SEARCH = 128


class Walker:
    """One walk search, which its provers share. Cliques that its counts point to are offered along the way."""

    def __init__(self, piece: Piece, bounds: Bounds, run: Run) -> None:
        self._piece, self._bounds, self._run = piece, bounds, run
        self.search: WalkSearch = start_search(piece, bounds.wanted)
        self._started_for = bounds.wanted
        self._rng = run.rng()
        self._close_calls: Counter[int] = Counter()
        self.reached = mpq(0)
        """About the best lower bound on ϑ⁺ so far."""

    @property
    def hopeful(self) -> bool:
        """Whether one certificate may still settle the question."""
        bounds = self._bounds
        return not (bounds.settled or bounds.floor >= bounds.wanted or self._stuck(bounds.wanted))

    def pursue(self) -> Prover:
        """Search until the question is settled, or no p can exist, or ϑ⁺ is too close to call."""
        while self.hopeful:
            yield from self.step(self._bounds.wanted)

    def tighten(self) -> Prover:
        """Go on to the least weight that one certificate rules out. The counts then point at the largest cliques."""
        bounds = self._bounds
        k, extra = 0, 0
        while not (bounds.settled or self.search.spent or extra == _ROUNDING_STEPS):
            # A bound within a thousandth of ϑ⁺ is as good as the least, and far easier to reach.
            k = max(k + self._stuck(k), bounds.wanted, int(self.reached * mpq(1001, 1000)) + 1)
            extra += k > bounds.upper
            yield from self.step(k)

    def extract(self) -> Prover:
        """Algorithm 1, for a clique that meets the bound. In a perfect graph there is one."""
        bounds = self._bounds
        if not bounds.settled:
            found = yield from Reduction(self._rng, self._run.budget).clique(self._piece, bounds.enough)
            bounds.offer_clique(found or [])

    def step(self, k: int) -> Prover:
        """One step towards ruling out the weight k."""
        piece, bounds, run = self._piece, self._bounds, self._run
        yield step_work(piece.n)
        if 2 * k > 3 * self._started_for:
            # A search sets the length of its walks by its first k, and far too long ones make slow progress.
            self.search, self._started_for = start_search(piece, k), k
        search = self.search
        run.budget.report("searching for weights", search.steps)
        unit = float(min(search.unit, 2**900))
        if search.steps >= _LONG_SEARCH and search.steps.bit_count() == 1:
            k = max(k, int(search.estimate * unit * 1.004) + 1)
        search.k = k
        with run.threads(piece.n):
            search.step()
            if search.reachable >= search.target > bounds.floor / search.unit:
                bounds.floor = max(bounds.floor, int(search.lower_bound()))
            ready = search.reachable < search.target and k <= bounds.upper and search.is_below(search.margin())
        self.reached = max(self.reached, mpq(search.reachable) * search.unit)
        self._close_calls[k] += search.estimate * unit < k + 0.1 or search.reachable * unit > k - 0.002
        bounds.offer_clique(piece.outer(rounded_clique(piece, search, bounds.enough, self._rng, run.budget)))
        if ready and not bounds.settled:
            steps = search.steps
            yield enclosure_work(piece.n)
            if bounds.wanted <= k <= bounds.upper and search.steps == steps:
                with run.threads(piece.n):
                    if proof := proof_from(search, run.budget):
                        bounds.offer_refutation(k, proof)

    def _stuck(self, k: int) -> bool:
        return self.search.spent or self._close_calls[k] >= _CLOSE_CALLS
