"""The scheduler. Provers take turns by counted work, never by the clock, so that a run can be repeated exactly."""

from __future__ import annotations

from collections.abc import Callable, Generator, Iterable
from contextlib import ExitStack, closing
from typing import NamedTuple

from exactwalk._budget import Budget

Prover = Generator[int, None, None]
"""Offers what it proves to shared bounds, and yields its work since it last yielded, in rough microseconds.

It yields several times a second, and returns when it has nothing more to try. Before a long stretch that cannot be
divided it yields that work in advance, so that the others get their share first. It may be closed at any yield.
"""

# A slice is this fraction of all that a prover has had, so none gets far ahead, and long runs switch seldom.
_GROWTH = 8


class Entrant(NamedTuple):
    prover: Prover
    share: int = 1
    """Its part of the work, in proportion to the shares of the others that are running."""
    delay: int = 0
    """It starts once the others have done this much work, or have all returned."""


def in_turns(entrants: Iterable[Entrant], done: Callable[[], bool]) -> Prover:
    """Give the provers growing slices until `done()` or until all have returned. This is itself a prover."""
    waiting = sorted(entrants, key=lambda entrant: entrant.delay)
    # The work of each running prover, divided by its share. Ties go to the one that was listed first.
    clocks: dict[Entrant, float] = {}
    total = 0
    with ExitStack() as started:
        while (waiting or clocks) and not done():
            while waiting and (waiting[0].delay <= total or not clocks):
                entrant = waiting.pop(0)
                total = max(total, entrant.delay)
                started.enter_context(closing(entrant.prover))
                clocks[entrant] = min(clocks.values(), default=0.0)
            entrant = min(clocks, key=clocks.__getitem__)
            end = clocks[entrant] * (1 + 1 / _GROWTH)
            for work in entrant.prover:
                total += work
                clocks[entrant] += work / entrant.share
                yield work
                if clocks[entrant] > end or done():
                    break
            else:
                del clocks[entrant]


def at_most(allowance: int, prover: Prover) -> Prover:
    """The prover, closed once its work passes `allowance`. Work that it announced in advance is then never done."""
    with closing(prover):
        for work in prover:
            if (allowance := allowance - work) < 0:
                return
            yield work


def drive(prover: Prover, budget: Budget) -> int:
    """Run a prover to its end, and return its work. Raises `Stopped` when the budget ends first."""
    total = 0
    with closing(prover):
        for work in prover:
            total += work
            budget.check()
    return total
