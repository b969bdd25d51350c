"""Run one command under caps, and measure its wall time and the peak memory of its process tree."""

import os
import resource
import signal
import subprocess
import sys
import tempfile
import threading
import time
from collections.abc import Sequence
from contextlib import suppress
from dataclasses import dataclass
from itertools import count
from pathlib import Path

import psutil

MEMORY_CAP = 2 * 10**9
# Listing descendants reads the whole process table, so it is done at every tenth sample only.
_SAMPLE_SECONDS, _SAMPLES_A_LISTING = 0.02, 10

Command = Sequence[str | int | float | Path]


@dataclass(frozen=True)
class Run:
    """`stopped` names the cap that ended the run: "time", "memory", or "" if it ended by itself."""

    seconds: float
    peak: int
    code: int
    stdout: str
    stderr: str
    stopped: str


def installed(name: str, folder: Path | None = None) -> Path:
    """A command in `folder`, which by default is that of the environment that runs the benchmarks."""
    return (folder or Path(sys.executable).parent) / name


def kill_group(leader: int) -> None:
    with suppress(ProcessLookupError, PermissionError):
        os.killpg(leader, signal.SIGKILL)


def measure(command: Command, cap: float, folder: Path, *, memory: int = MEMORY_CAP, also: Sequence[int] = ()) -> Run:
    """Run `command` in `folder`. The memory of the processes `also` counts as the command's."""
    with tempfile.TemporaryFile("w+", errors="replace") as out, tempfile.TemporaryFile("w+", errors="replace") as err:
        start = time.perf_counter()
        process = subprocess.Popen(
            list(map(str, command)), stdin=subprocess.DEVNULL, stdout=out, stderr=err, cwd=folder, process_group=0
        )
        watch = _Watch(process.pid, also, start + cap, memory)
        try:
            watch.start()
            _, status, usage = os.wait4(process.pid, 0)
            seconds = time.perf_counter() - start
            process.returncode = os.waitstatus_to_exitcode(status)
        finally:
            watch.over.set()
            kill_group(process.pid)
        watch.join()
        # The kernel's high-water mark sees between samples, but a child inherits ours, so only a higher one is its own.
        if usage.ru_maxrss > resource.getrusage(resource.RUSAGE_SELF).ru_maxrss:
            watch.peak = max(watch.peak, usage.ru_maxrss * (1 if sys.platform == "darwin" else 1024))
        out.seek(0)
        err.seek(0)
        return Run(seconds, watch.peak, process.returncode, out.read(), err.read(), watch.stopped)


class _Watch(threading.Thread):
    def __init__(self, leader: int, also: Sequence[int], deadline: float, memory: int) -> None:
        super().__init__(daemon=True)
        self.leader, self.deadline, self.memory = leader, deadline, memory
        self.roots = [psutil.Process(pid) for pid in (leader, *also)]
        self.over = threading.Event()
        self.peak, self.stopped = 0, ""

    def run(self) -> None:
        tree = self.roots
        for sample in count(1):
            if sample % _SAMPLES_A_LISTING == 0:
                with suppress(psutil.Error):
                    tree = self.roots + self.roots[0].children(recursive=True)
            self.peak = max(self.peak, sum(map(_resident, tree)))
            if self.peak > self.memory or time.perf_counter() > self.deadline:
                self.stopped = "memory" if self.peak > self.memory else "time"
                kill_group(self.leader)
                return
            if self.over.wait(_SAMPLE_SECONDS):
                return


def _resident(process: psutil.Process) -> int:
    try:
        return int(process.memory_info().rss)
    except psutil.Error:
        return 0
