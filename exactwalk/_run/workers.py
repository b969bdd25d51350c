"""Where tasks run: in local threads or processes, or on a Dask cluster."""

from __future__ import annotations

import os
import signal
import sys
import threading
import time
from collections.abc import Callable, Iterator
from contextlib import ExitStack, contextmanager, suppress
from functools import cached_property
from importlib import import_module
from importlib.util import find_spec
from typing import TYPE_CHECKING, Any, TypeVar

from exactwalk._budget import Stopped
from exactwalk._errors import InputError

if TYPE_CHECKING:
    from concurrent.futures import Executor, Future

Value = TypeVar("Value")

_CONNECT_SECONDS = 10
_ONE_THREAD = dict.fromkeys(["OPENBLAS_NUM_THREADS", "OMP_NUM_THREADS", "MKL_NUM_THREADS"], "1")
_NOT_INSTALLED = "the cluster lacks exactwalk: install this version of it on the scheduler and on every worker"


def cores() -> int:
    return len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1


class Workers:
    """Local threads and processes start with their first task, so a run that needs none pays nothing."""

    def __init__(self, jobs: int = 1, scheduler: str | None = None) -> None:
        self.jobs = jobs
        self._started = ExitStack()
        self._client = None if scheduler is None else self._started.enter_context(_connected(scheduler))

    @property
    def remote(self) -> bool:
        return self._client is not None

    @cached_property
    def width(self) -> int:
        """How many tasks can run at once."""
        with self.failures():
            return self.jobs if self._client is None else max(self.jobs, sum(self._client.nthreads().values()))

    def submit(self, function: Callable[..., Value], *arguments: object) -> Future[Value]:
        """Start a task of plain Python, which needs a process of its own."""
        if self.remote:
            return self._cluster.submit(function, *arguments)
        with _signals_kept():
            processes = self._processes
        # A worker inherits the mask, so that Ctrl-C cannot reach it while it starts.
        with _signals_kept(signal.SIGINT):
            return processes.submit(function, *arguments)

    def submit_compiled(self, function: Callable[..., Value], *arguments: object) -> Future[Value]:
        """Start a task that spends its time in kernels. They release the interpreter's lock, so a thread will do."""
        return (self._cluster if self.remote else self._threads).submit(function, *arguments)

    @contextmanager
    def failures(self) -> Iterator[None]:
        """Turn the loss of a process or a cluster into `Stopped`, so that finished work is kept."""
        from concurrent.futures import BrokenExecutor, CancelledError

        try:
            yield
        except Exception as error:
            if self.remote and isinstance(error, ModuleNotFoundError):
                raise InputError(_NOT_INSTALLED) from error
            from_dask = type(error).__module__.startswith("distributed")
            gone = self._client is not None and self._client.status != "running"
            if from_dask or gone or isinstance(error, BrokenExecutor | CancelledError | OSError | MemoryError):
                raise Stopped(f"the workers were lost ({type(error).__name__})") from error
            raise

    @cached_property
    def _cluster(self) -> Executor:
        assert self._client is not None
        executor: Executor = self._client.get_executor(pure=False)
        return executor

    @cached_property
    def _threads(self) -> Executor:
        from concurrent.futures import ThreadPoolExecutor

        executor = ThreadPoolExecutor(self.jobs)
        self._started.callback(executor.shutdown, cancel_futures=True)
        return executor

    @cached_property
    def _processes(self) -> Executor:
        import multiprocessing

        if multiprocessing.current_process().daemon:  # which may have no children
            return self._threads
        import loky

        if os.name == "posix":
            # Starting these helpers unblocks Ctrl-C, so it must not be left to the first worker.
            import_module("multiprocessing.resource_tracker").ensure_running()
            import_module("loky.backend.resource_tracker").ensure_running()
        executor: Any = loky.ProcessPoolExecutor(
            self.jobs, initializer=_follow, initargs=(os.getpid(),), env=_ONE_THREAD
        )
        self._started.callback(executor.shutdown, kill_workers=True)
        started: Executor = executor
        return started

    def __enter__(self) -> Workers:
        return self

    def __exit__(self, *_: object) -> None:
        self._started.close()


@contextmanager
def _signals_kept(*blocked: signal.Signals) -> Iterator[None]:
    """Block some more signals for a while, and then put the thread's mask back as it was."""
    if not hasattr(signal, "pthread_sigmask"):
        yield
        return
    before = signal.pthread_sigmask(signal.SIG_BLOCK, blocked)
    try:
        yield
    finally:
        signal.pthread_sigmask(signal.SIG_SETMASK, before)


def _follow(parent: int) -> None:
    """Leave Ctrl-C to the parent, and end when the parent does, even if it is killed."""
    signal.signal(signal.SIGINT, signal.SIG_IGN)

    def watch() -> None:
        if sys.platform == "win32":
            # There an orphan keeps its parent's number, so wait on the process itself.
            import _winapi

            _winapi.WaitForSingleObject(_winapi.OpenProcess(_winapi.SYNCHRONIZE, False, parent), _winapi.INFINITE)
        else:
            while os.getppid() == parent:
                time.sleep(0.5)
        os._exit(1)

    threading.Thread(target=watch, daemon=True).start()


@contextmanager
def _connected(address: str) -> Iterator[Any]:
    try:
        distributed = import_module("distributed")
    except ImportError:
        raise InputError("a scheduler needs Dask: install exactwalk with the extra `cluster`") from None
    import logging

    # Dask would log a lost scheduler with a traceback. The run says so itself, in one line.
    logger = logging.getLogger("distributed")
    with ExitStack() as stack:
        stack.callback(logger.setLevel, logger.level)
        logger.setLevel(logging.CRITICAL + 1)
        try:
            client = distributed.Client(address, timeout=_CONNECT_SECONDS, set_as_default=False)
        except (OSError, ValueError, TimeoutError) as error:
            raise InputError(f"cannot reach a Dask scheduler at {address}: {str(error).splitlines()[0]}") from None
        stack.callback(_disconnect, client)
        found = []
        # A cluster that is lost already is noticed at the first task, when there are bounds to save.
        with suppress(OSError):
            found = [client.run_on_scheduler(find_spec, "exactwalk"), *client.run(find_spec, "exactwalk").values()]
        if None in found:
            raise InputError(_NOT_INSTALLED)
        yield client


def _disconnect(client: Any) -> None:
    with suppress(OSError, TimeoutError):
        client.close(timeout=_CONNECT_SECONDS)
