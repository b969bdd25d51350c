"""Where tasks run: in local processes, or on a Dask cluster."""

from __future__ import annotations

import os
import signal
import threading
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from importlib import import_module
from typing import TYPE_CHECKING, Any, TypeVar

from exactwalk._budget import Stopped
from exactwalk._errors import InputError

if TYPE_CHECKING:
    from concurrent.futures import Future

Value = TypeVar("Value")

_CONNECT_SECONDS = 10
_ONE_THREAD = dict.fromkeys(["OPENBLAS_NUM_THREADS", "OMP_NUM_THREADS", "MKL_NUM_THREADS"], "1")


def cores() -> int:
    return len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1


class Workers:
    """Local processes start with the first task, so a run that needs none pays nothing."""

    def __init__(self, jobs: int = 1, scheduler: str | None = None) -> None:
        self.jobs = jobs
        self._client = None if scheduler is None else _connect(scheduler)
        self._executor: Any = self._client and self._client.get_executor(pure=False)

    @property
    def remote(self) -> bool:
        return self._client is not None

    @property
    def width(self) -> int:
        """How many tasks can run at once."""
        return self.jobs if self._client is None else max(self.jobs, self._client.scheduler_info()["total_threads"])

    def submit(self, function: Callable[..., Value], *arguments: object) -> Future[Value]:
        if self._executor is None:
            import loky

            if os.name == "posix":
                # Starting this helper unblocks Ctrl-C, so it must not be left to the first worker.
                import_module("multiprocessing.resource_tracker").ensure_running()
                import_module("loky.backend.resource_tracker").ensure_running()

            self._executor = loky.ProcessPoolExecutor(
                self.jobs, initializer=_follow, initargs=(os.getpid(),), env=_ONE_THREAD
            )
        # A worker inherits the mask, so that Ctrl-C cannot reach it while it starts.
        before = _block({signal.SIGINT})
        try:
            future: Future[Value] = self._executor.submit(function, *arguments)
        finally:
            _block(before)
        return future

    @contextmanager
    def failures(self) -> Iterator[None]:
        """Turn the loss of a process or a cluster into `Stopped`, so that finished work is kept."""
        from concurrent.futures import BrokenExecutor, CancelledError

        try:
            yield
        except Exception as error:
            from_dask = type(error).__module__.startswith("distributed")
            if from_dask or isinstance(error, BrokenExecutor | CancelledError | OSError | MemoryError):
                raise Stopped(f"the workers were lost ({type(error).__name__})") from error
            raise

    def __enter__(self) -> Workers:
        return self

    def __exit__(self, *_: object) -> None:
        if self._client is not None:
            self._client.close()
        elif self._executor is not None:
            self._executor.shutdown(kill_workers=True)


def _block(signals: set[Any]) -> set[Any]:
    return signal.pthread_sigmask(signal.SIG_SETMASK, signals) if hasattr(signal, "pthread_sigmask") else set()


def _follow(parent: int) -> None:
    """Leave Ctrl-C to the parent, and end when the parent does, even if it is killed."""
    signal.signal(signal.SIGINT, signal.SIG_IGN)

    def watch() -> None:
        while os.getppid() == parent:
            time.sleep(0.5)
        os._exit(1)

    threading.Thread(target=watch, daemon=True).start()


def _connect(address: str) -> Any:
    try:
        from distributed import Client
    except ImportError:
        raise InputError("a scheduler needs Dask: install exactwalk with the extra `cluster`") from None
    try:
        return Client(address, timeout=_CONNECT_SECONDS, set_as_default=False)  # type: ignore[no-untyped-call]
    except (OSError, ValueError, TimeoutError) as error:
        raise InputError(f"cannot reach a Dask scheduler at {address}: {str(error).splitlines()[0]}") from None
