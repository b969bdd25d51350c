"""`--method paper`: Algorithms 1 and 3 over Algorithm 5, with a budget, notices and a trace."""

from __future__ import annotations

from collections.abc import Callable
from functools import partial
from typing import IO

from exactwalk._budget import Budget, Stopped
from exactwalk._graph import Masks
from exactwalk._proofs.values import Walk
from exactwalk._walks.refutation import refute_by_vector
from exactwalk.paper import _reductions, _trace
from exactwalk.paper._decision import Round, instance, rounds
from exactwalk.paper._errors import SizeLimitError
from exactwalk.paper._oracle import WalkOracle

# A colouring takes dozens of runs, and most end at once. Only the first is announced, and any that lasts this long.
_ROUNDS_UNANNOUNCED = 10_000


class PaperMethod:
    """The paper's algorithms on a dyadic grid. With `all_rounds`, no run of Algorithm 5 stops early.

    Each method raises `Stopped` when the budget ends or a graph is too large. The trace is then complete up to that
    point, and worth keeping.
    """

    def __init__(
        self,
        budget: Budget,
        trace: IO[bytes] | None = None,
        notice: Callable[[str], None] | None = None,
        *,
        all_rounds: bool = False,
    ) -> None:
        self._budget = budget
        self._trace = trace
        self._notice = notice
        self._runs = 0
        self._oracle = WalkOracle(self._run, all_rounds=all_rounds)
        self._version = 1 if all_rounds else 2
        self._record(_trace.header_line, self._version)

    def decide(self, masks: Masks, k: int) -> Walk | list[int] | None:
        """For 2 ≤ k ≤ n: the walk proof of NO, a k-clique, or None for YES by exhaustion, which needs χ = ω."""
        last = self._oracle.decide(masks, k)
        if not isinstance(last, Round):
            return last
        proof = refute_by_vector(masks, k, last.p[0], last.p[1:])
        if proof is None:
            raise Stopped(f"Algorithm 5 said NO in round {last.t:,}, but its certificate is past the checker's limits")
        return proof

    def max_clique(self, masks: Masks) -> list[int]:
        """Algorithm 1. Raises `NotPerfectError` rather than return anything but a maximum clique."""
        return self._oracle.drive(partial(_reductions.max_clique, masks))

    def color(self, masks: Masks) -> list[list[int]]:
        """Algorithm 3: the classes of a colouring with ω colours. Otherwise raises `NotPerfectError`."""
        return self._oracle.drive(partial(_reductions.color, masks))

    def _run(self, masks: Masks, k: int, early_stop: bool) -> Round:
        self._budget.check()
        try:
            given = instance(masks, k)
        except SizeLimitError as error:
            raise Stopped(str(error)) from None
        self._runs += 1
        stage = f"Algorithm 5 with n = {given.n}, k = {given.k}"
        announce_after = _ROUNDS_UNANNOUNCED if early_stop and self._runs > 1 else 0

        def report(done: int) -> None:
            if self._notice is not None and done == announce_after:
                allowed = f"{given.t:,} rounds" if given.t > 1 else "1 round"
                outlook = "Either answer may come early" if early_stop else "NO may come early; YES needs every round"
                self._notice(f"{stage}: the paper allows {allowed}. {outlook}.")
            self._budget.report(stage, done, given.t)

        self._record(_trace.run_line, self._runs, given, early_stop, self._version)
        last = None
        try:
            report(0)
            for last in rounds(given, early_stop=early_stop, check=self._budget.check):
                self._record(_trace.round_line, last)
                if _trace.ending(given, last) == "stopped":
                    # A run that has its answer keeps it, even if the time is up.
                    report(last.t)
        finally:
            self._record(_trace.end_line, given, last)
        assert last is not None
        return last

    def _record(self, line: Callable[..., bytes], *about: object) -> None:
        if self._trace is not None:
            self._trace.write(line(*about))
