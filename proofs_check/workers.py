"""Runs the shares of one check in separate processes."""

import os
import pickle
import signal
import sys
from collections.abc import Callable
from contextlib import ExitStack
from functools import partial
from typing import Any, TypeVar

Result = TypeVar("Result")

# Where forking is unsafe, a new interpreter runs this. multiprocessing's spawn would run the caller's script again.
SERVE = """
import pickle, sys
sys.path[:] = pickle.load(sys.stdin.buffer)
from proofs_check.workers import _run
_run(pickle.load(sys.stdin.buffer), lambda result: pickle.dump(result, sys.stdout.buffer))
"""


def in_processes(work: Callable[[int, int], Result], jobs: int) -> list[Result]:
    """work(share, shares) for every share, in order. Raises RuntimeError unless every process hands back a result."""
    if jobs <= 1:
        return [work(0, 1)]
    import multiprocessing  # only now, as it is slow to import

    if multiprocessing.current_process().daemon:  # which may have no children
        return [work(0, 1)]
    # A fork would inherit FLINT's pool without its threads, and wait for them for ever.
    pooled = "flint" in sys.modules and sys.modules["flint"].ctx.threads > 1
    shares, start = min(jobs, max(2, os.cpu_count() or 1)), _fork if sys.platform == "linux" and not pooled else _spawn
    results = []
    try:
        with ExitStack() as ending:
            for receive in [start(partial(work, share, shares), ending) for share in range(shares)]:
                if isinstance(result := receive(), Exception):
                    raise result
                results.append(result)
    except (EOFError, OSError, pickle.UnpicklingError) as error:
        raise RuntimeError("a worker process was lost, so the proof is unchecked; try --jobs 1") from error
    return results


def _fork(task: Callable[[], object], ending: ExitStack) -> Callable[[], Any]:
    """Start a process, which `ending` will stop, and return the function that waits for its result."""
    import multiprocessing

    context = multiprocessing.get_context("fork")
    reader, writer = context.Pipe(duplex=False)
    ending.callback(reader.close)
    with writer:
        process = context.Process(target=_run, args=(task, writer.send), daemon=True)
        process.start()
    ending.callback(process.join)
    ending.callback(process.kill)
    return reader.recv


def _spawn(task: Callable[[], object], ending: ExitStack) -> Callable[[], Any]:
    from subprocess import PIPE, Popen

    process: Any = ending.enter_context(Popen([sys.executable, "-P", "-c", SERVE], stdin=PIPE, stdout=PIPE))
    ending.callback(process.kill)
    with process.stdin:
        pickle.dump(sys.path, process.stdin)
        pickle.dump(task, process.stdin)
    return partial(pickle.load, process.stdout)


def _run(task: Callable[[], object], send: Callable[[object], None]) -> None:
    signal.signal(signal.SIGINT, signal.SIG_IGN)  # the parent hears Ctrl-C, and ends this process
    try:
        result = task()
    except Exception as error:
        result = error
    send(result)
