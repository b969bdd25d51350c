"""Searches as generators that count their own work, so that several can share a core without consulting the clock."""

from __future__ import annotations

from collections.abc import Generator, Sequence
from enum import Enum
from typing import NamedTuple


class Failure(Enum):
    IMPOSSIBLE = "there is no colouring with so few colours"
    GAVE_UP = "the method does not suit this graph"


Outcome = list[int] | Failure
"""The classes of a colouring, or why there are none."""

Search = Generator[int, None, Outcome]
"""Yields the work that it has done since it last yielded, in units of about a microsecond."""


class Entrant(NamedTuple):
    search: Search
    share: int
    handicap: int = 0
    """The work that it counts as having done already, which delays its start."""


def race(entrants: Sequence[Entrant]) -> Search:
    """Run searches in turn, each for its share of the work, until one settles the matter."""
    spent = {entrant: entrant.handicap for entrant in entrants if entrant.share}
    while spent:
        entrant = min(spent, key=lambda entrant: spent[entrant] // entrant.share)
        try:
            work = next(entrant.search)
        except StopIteration as end:
            outcome: Outcome = end.value
            if outcome is not Failure.GAVE_UP:
                return outcome
            del spent[entrant]
        else:
            spent[entrant] += work
            yield work
    return Failure.GAVE_UP


def row_work(rows: int, width: int) -> int:
    """The work of a few mask operations on each of `rows` rows of `width` bits."""
    return 1 + rows * (1000 + width) // 4000
