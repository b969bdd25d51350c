"""Runs the shares of one check in separate processes."""

import os
import signal
import sys
from collections.abc import Callable
from dataclasses import replace
from functools import partial
from typing import Any, TypeVar

from .refusals import Refusal
from .settings import Settings
from .work import Work

Result = TypeVar("Result")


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


def share_out(task: Callable[[Share, Settings], None], large: bool, settings: Settings) -> None:
    """Run all the shares of a task, in several processes if it is large. The busiest one's work is counted."""
    results = in_processes(partial(_one_share, task, settings), settings.jobs if large else 1)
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
        task(share, replace(settings, progress=None) if index else settings)
    except Refusal as refusal:
        share.refusal = refusal
    return share, settings.work


def in_processes(work: Callable[[int, int], Result], jobs: int) -> list[Result]:
    """work(share, shares) for every share, in order. Raises RuntimeError unless every process hands back a result."""
    if jobs <= 1:
        return [work(0, 1)]
    import multiprocessing  # only now, as it is slow to import

    if multiprocessing.current_process().daemon:  # which may have no children
        return [work(0, 1)]
    shares = min(jobs, max(2, os.cpu_count() or 1))
    context: Any = multiprocessing.get_context("fork" if sys.platform == "linux" else "spawn")
    processes, pipes, results = [], [], []
    try:
        for share in range(shares):
            reader, writer = context.Pipe(duplex=False)
            pipes.append(reader)
            process = context.Process(target=_run, args=(work, share, shares, writer), daemon=True)
            process.start()
            processes.append(process)
            writer.close()
        for pipe in pipes:
            if isinstance(result := pipe.recv(), Exception):
                raise result
            results.append(result)
        return results
    except (EOFError, OSError) as error:
        raise RuntimeError("a worker process was lost, so the proof is unchecked; try --jobs 1") from error
    finally:
        for process in processes:
            process.kill()
            process.join()
        for pipe in pipes:
            pipe.close()


def _run(work: Callable[[int, int], object], share: int, shares: int, pipe: Any) -> None:
    signal.signal(signal.SIGINT, signal.SIG_IGN)  # the parent hears Ctrl-C, and ends this process
    try:
        result = work(share, shares)
    except Exception as error:
        result = error
    pipe.send(result)
