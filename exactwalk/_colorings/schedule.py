"""Which numbers of colours are attempted, and for how long."""

from __future__ import annotations

from collections.abc import Generator
from random import Random

from exactwalk._budget import Budget
from exactwalk._colorings.attempt import Plan, attempt
from exactwalk._colorings.greedy import regreedy
from exactwalk._colorings.turns import Failure, Outcome, Search, row_work
from exactwalk._graph import Masks

# Iterated greedy gains most of what it ever will in its first few dozen rounds.
GREEDY_ROUNDS = 40
# Aiming straight at the goal finds colourings that a descent, one colour at a time, stalls far above. So the aim
# gets this many units of work for each one of the descent, which is there for graphs that need more colours.
AIM_SHARE = 3
# Once the goal is known to be out of reach no colouring can be proved optimal, and this fraction of the work is enough.
CONSOLATION = 5
# A unit is about a microsecond, so the budget hears from a search some fifty times a second.
REPORT_EVERY = 20_000


def better_colorings(
    masks: Masks, clique: int, classes: list[int], goal: int, rng: Random, plan: Plan, budget: Budget
) -> Generator[list[int], None, bool]:
    """Yield ever fewer classes, until there are `goal`, or no fewer are possible, or the plan's work is done.

    Returns whether `goal` proved to be out of reach.
    """
    spent = 0
    for _ in range(GREEDY_ROUNDS):
        if len(classes) <= goal or spent > plan.work // 4:
            break
        budget.check()
        count, classes = len(classes), regreedy(masks, classes, rng)
        spent += row_work(20 + len(masks) + count * count // 4, len(masks))
        if len(classes) < count:
            yield classes

    limit, floor = plan.work, goal
    attempts: dict[int, Search] = {}
    lead = 0
    while len(classes) > floor and spent < limit:
        budget.report("looking for a better colouring", spent, limit)
        aiming = floor == goal and lead <= 0
        k = goal if aiming else len(classes) - 1
        if k not in attempts:
            attempts[k] = attempt(masks, clique, classes, k, rng, plan)
        work, outcome = _advance(attempts[k], min(REPORT_EVERY, plan.work // 8))
        spent += work
        lead += work if aiming else -AIM_SHARE * work
        if isinstance(outcome, list):
            del attempts[k]
            classes = outcome
            yield classes
        elif outcome is Failure.IMPOSSIBLE:
            del attempts[k]
            floor = k + 1
            limit = min(limit, spent + plan.work // CONSOLATION)
    return floor > goal


def _advance(search: Search, allowance: int) -> tuple[int, Outcome | None]:
    """Run a search for a little over `allowance`. Returns the work done, and the outcome if it has ended."""
    work = 0
    try:
        while work <= allowance:
            work += next(search)
    except StopIteration as end:
        return work, end.value
    return work, None
