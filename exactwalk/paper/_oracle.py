"""Algorithm 5 as the oracle of Algorithms 1 to 3: fast where it can stop early, and with the published answers."""

from __future__ import annotations

from collections import deque
from collections.abc import Callable
from typing import TypeVar

from exactwalk._graph import Masks
from exactwalk.paper import _reductions
from exactwalk.paper._decision import Round, instance, rounds
from exactwalk.paper._errors import NotPerfectError

Answer = TypeVar("Answer")
Runner = Callable[[Masks, int, bool], Round]
"""The last round of Algorithm 5 on a graph and a k, with or without the early stop."""


def last_round(masks: Masks, k: int, early_stop: bool) -> Round:
    return deque(rounds(instance(masks, k), early_stop=early_stop), maxlen=1)[0]


class WalkOracle:
    """Answers for 2 ≤ k ≤ n. No run is made twice, and with `all_rounds` none stops early."""

    def __init__(self, run: Runner = last_round, *, all_rounds: bool = False) -> None:
        self._run, self._early_stop = run, not all_rounds
        self._ends: dict[tuple[tuple[int, ...], int, bool], Round] = {}

    def decide(self, masks: Masks, k: int) -> Round | list[int] | None:
        """The published answer on any graph: the round that says NO, or for YES a k-clique, or None after T rounds."""
        last = self._last(masks, k, self._early_stop)
        if last.needs_k_colors:
            try:
                return _reductions.clique_of_size(masks, k, self._hasty)
            except NotPerfectError:
                last = self._last(masks, k, False)
        return last if last.refutes else None

    def has_clique(self, masks: Masks, k: int) -> bool:
        return not isinstance(self.decide(masks, k), Round)

    def drive(self, algorithm: Callable[[_reductions.Oracle], Answer]) -> Answer:
        """Run one of Algorithms 1 to 3. They test their own results, so a stop needs its clique only if that fails."""
        try:
            return algorithm(self._hasty)
        except NotPerfectError:
            return algorithm(self.has_clique)

    def _hasty(self, masks: Masks, k: int) -> bool:
        """Takes an early stop for YES, which it is when χ = ω."""
        return not self._last(masks, k, self._early_stop).refutes

    def _last(self, masks: Masks, k: int, early_stop: bool) -> Round:
        if (question := (tuple(masks), k, early_stop)) not in self._ends:
            self._ends[question] = self._run(masks, k, early_stop)
        return self._ends[question]
