"""What one run is allowed to use."""

from __future__ import annotations

from collections.abc import Callable
from contextlib import AbstractContextManager
from dataclasses import dataclass, field
from random import Random
from typing import IO, Any

from exactwalk import _limits
from exactwalk._budget import Budget
from exactwalk._run.blas import blas_threads
from exactwalk._run.journal import Journal
from exactwalk._run.workers import Workers

# Below this size a second thread costs a matrix product more than it saves.
_THREADED_SIZE = 400


@dataclass
class Run:
    budget: Budget = field(default_factory=Budget)
    method: str = "auto"
    seed: int = 0
    workers: Workers = field(default_factory=Workers)
    journal: Journal = field(default_factory=Journal)
    max_bytes: int = _limits.CERTIFICATE_BYTES
    trace: IO[bytes] | None = None
    notice: Callable[[str], None] | None = None
    all_rounds: bool = False
    """Whether a YES of the paper's Algorithm 5 waits for all T rounds, as published."""
    compiled: bool = False
    """Whether this run has loaded Numba, so that later provers need not wait before they use a kernel."""

    def rng(self, stage: int = 0) -> Random:
        """A fresh generator. No stage depends on how much an earlier one drew, so a resumed run may skip stages."""
        return Random(f"{self.seed} {stage}")

    def threads(self, size: int) -> AbstractContextManager[Any]:
        """The context for products of matrices of this size."""
        return blas_threads(self.workers.jobs if size >= _THREADED_SIZE else 1)
