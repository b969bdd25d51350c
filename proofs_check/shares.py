"""Divides the tests of one proof among processes, and makes sure that none is left out."""

import sys
from collections.abc import Callable
from dataclasses import replace
from functools import partial

from .refusals import Refusal
from .settings import Settings
from .work import Work
from .workers import in_processes


class Share:
    """One process's part of the tests. Every process meets every test, which goes to the one that has least so far."""

    def __init__(self, index: int, shares: int) -> None:
        self.index, self.loads = index, [0] * shares
        self.met = self.taken = 0
        self.mine = False  # whether it took the last test that it met
        self.refusal: Refusal | None = None

    def takes(self, size: int) -> bool:
        least = self.loads.index(min(self.loads))
        self.loads[least] += size
        self.mine = least == self.index
        self.met += 1
        self.taken += self.mine
        return self.mine


def share_out(
    task: Callable[[Share, Settings], None], large: bool, settings: Settings, most: int = sys.maxsize
) -> None:
    """Run all the shares of a task, in several processes if it is large. The busiest one's work is counted."""
    if settings.estimating:
        return task(Share(-1, 1), settings)  # which takes no test
    results = in_processes(partial(_one_share, task, settings), min(settings.jobs, most) if large else 1)
    shares = sorted((share for share, _ in results), key=lambda share: (share.met, not share.mine))
    for share in shares:
        if share.refusal is not None:
            raise share.refusal  # the earliest, as in one process
    if {share.met for share in shares} != {sum(share.taken for share in shares)}:
        raise RuntimeError("the processes did not check every leaf between them")
    settings.work.spent = max(work.spent for _, work in results)
    settings.work.free_walk = max(work.free_walk for _, work in results)


def _one_share(
    task: Callable[[Share, Settings], None], settings: Settings, index: int, shares: int
) -> tuple[Share, Work]:
    share = Share(index, shares)
    try:
        task(
            share, settings if shares == 1 else replace(settings, jobs=1, progress=None if index else settings.progress)
        )
    except Refusal as refusal:
        share.refusal = refusal
    return share, settings.work
