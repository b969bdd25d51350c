"""How many threads FLINT and BLAS may use. The setting is one for the whole process, so it is only borrowed."""

import os
from collections.abc import Iterator
from contextlib import contextmanager
from threading import Lock

import numpy  # noqa: F401  (which loads the BLAS that threadpoolctl looks for)
from flint import ctx
from threadpoolctl import threadpool_limits

BORROWED = Lock()


@contextmanager
def threads(jobs: int) -> Iterator[None]:
    if not BORROWED.acquire(blocking=False):  # by a check in another thread, which will give it back
        yield
        return
    before, count = ctx.threads, min(jobs, os.cpu_count() or 1)
    try:
        ctx.threads = count
        with threadpool_limits(count, "blas"):
            yield
    finally:
        ctx.threads = before
        BORROWED.release()
