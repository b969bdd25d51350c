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
    """It starts once the others have done this much work, or have nothing to do."""
    ready: Callable[[], bool] = lambda: True
    """It takes turns only while this holds. Its share is not kept for it in the meantime."""


def in_turns(entrants: Iterable[Entrant], done: Callable[[], bool]) -> Prover:
    """Give the provers growing slices until `done()`, or until none has anything to do. This is itself a prover."""
    # The work of each prover, divided by its share. Ties go to the one that was listed first.
    clocks = dict.fromkeys(entrants, 0.0)
    now, total = 0.0, 0
    with ExitStack() as stack:
        for entrant in clocks:
            stack.enter_context(closing(entrant.prover))
        while not done() and (ready := [entrant for entrant in clocks if entrant.ready()]):
            total = max(total, min(entrant.delay for entrant in ready))
            entrant = min((entrant for entrant in ready if entrant.delay <= total), key=clocks.__getitem__)
            now = clocks[entrant] = max(now, clocks[entrant])
            for work in entrant.prover:
                total += work
                clocks[entrant] += work / entrant.share
                yield work
                if clocks[entrant] > now * (1 + 1 / _GROWTH) or done() or not entrant.ready():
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
