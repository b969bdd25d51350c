"""`--method paper`: Algorithms 1 and 3 over Algorithm 5, with a budget, notices and a trace."""

from __future__ import annotations

from collections.abc import Callable
from typing import IO

from exactwalk._budget import Budget, Stopped
from exactwalk._graph import Masks
from exactwalk._proofs.values import Walk
from exactwalk._walks.refutation import refute_by_vector
from exactwalk.paper import _reductions, _trace
from exactwalk.paper._decision import Round, instance, rounds
from exactwalk.paper._errors import SizeLimitError
from exactwalk.paper._parameters import Parameters


class PaperMethod:
    """The paper's algorithms on a dyadic grid. No question is put to Algorithm 5 twice.

    Each method raises `Stopped` when the budget ends or a graph is too large. The trace is then complete up to that
    point, and worth keeping.
    """

    def __init__(
        self, budget: Budget, trace: IO[bytes] | None = None, notice: Callable[[str], None] | None = None
    ) -> None:
        self._budget = budget
        self._trace = trace
        self._notice = notice
        self._runs = 0
        self._refuting: dict[tuple[tuple[int, ...], int], Round | None] = {}
        self._record(_trace.header_line)

    def decide(self, masks: Masks, k: int) -> Walk | None:
        """For 2 ≤ k ≤ n: the walk proof of NO, or None for YES by exhaustion, which is valid only when χ = ω."""
        last = self._refuting_round(masks, k)
        if last is None:
            return None
        proof = refute_by_vector(masks, k, last.p[0], last.p[1:])
        if proof is None:
            raise Stopped(f"Algorithm 5 said NO in round {last.t:,}, but its certificate is past the checker's limits")
        return proof

    def max_clique(self, masks: Masks) -> list[int]:
        """Algorithm 1. Raises `NotPerfectError` rather than return anything but a maximum clique."""
        return _reductions.max_clique(masks, self._has_clique)

    def color(self, masks: Masks) -> tuple[list[list[int]], list[int]]:
        """Algorithm 3: the classes, and a clique with as many vertices. Otherwise raises `NotPerfectError`."""
        return _reductions.color(masks, self._has_clique), self.max_clique(masks)

    def _has_clique(self, masks: Masks, k: int) -> bool:
        return self._refuting_round(masks, k) is None

    def _refuting_round(self, masks: Masks, k: int) -> Round | None:
        question = tuple(masks), k
        if question not in self._refuting:
            self._budget.check()
            try:
                given = instance(masks, k)
            except SizeLimitError as error:
                raise Stopped(str(error)) from None
            last = self._run(given)
            self._refuting[question] = last if last is not None and last.refutes else None
        return self._refuting[question]

    def _run(self, given: Parameters) -> Round | None:
        self._runs += 1
        stage = f"Algorithm 5 with n = {given.n}, k = {given.k}"
        if self._notice is not None:
            allowed = f"{given.t:,} rounds" if given.t > 1 else "1 round"
            self._notice(f"{stage}: the paper allows {allowed}. NO may come early; YES needs every round.")
        self._record(_trace.run_line, self._runs, given)
        last = None
        try:
            self._budget.report(stage, 0, given.t)
            for last in rounds(given, check=self._budget.check):
                self._record(_trace.round_line, last)
                if _trace.ending(given, last) == "stopped":
                    # A run that has its answer keeps it, even if the time is up.
                    self._budget.report(stage, last.t, given.t)
        finally:
            self._record(_trace.end_line, given, last)
        return last

    def _record(self, line: Callable[..., bytes], *about: object) -> None:
        if self._trace is not None:
            self._trace.write(line(*about))
