"""What the suites of one invocation share."""

import hashlib
import pickle
import shutil
import sys
from collections.abc import Callable, Iterable
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass, field
from fnmatch import fnmatchcase
from importlib.util import find_spec
from pathlib import Path
from typing import Any, TypeVar

from benchmarks import corpus
from benchmarks.graphs import Instance

ROOT = Path(__file__).resolve().parent.parent
COLUMNS = "solver", "question", "result", "seconds", "check_seconds", "peak_bytes", "proof_bytes", "cap_seconds"

Case, Value = TypeVar("Case"), TypeVar("Value")


@dataclass
class Bench:
    """`errors` are wrong answers and crashes; `notices` say what was skipped; `solved` keeps a run from repeating.

    Each run is saved in the folder `saved` as it ends, and its row is added to the file `rows`.
    """

    folder: Path
    corpus: Path | None = None
    only: str | None = None
    most_seconds: float | None = None
    errors: list[str] = field(default_factory=list)
    notices: list[str] = field(default_factory=list)
    solved: dict[object, Any] = field(default_factory=dict)
    saved: Path | None = None
    rows: Path | None = None
    baseline: Path | None = None
    """The folder with the commands of an earlier release."""

    def once(self, key: str, run: Callable[[], Value]) -> Value:
        """What `run` gives, unless this invocation has it already, or an earlier one saved it."""
        path = self.saved and self.saved / hashlib.sha256(key.encode()).hexdigest()
        if key not in self.solved and path and path.exists():
            self.solved[key] = pickle.loads(path.read_bytes())
        if key not in self.solved:
            errors = len(self.errors)
            self.solved[key] = run()
            if path and len(self.errors) == errors:
                path.write_bytes(pickle.dumps(self.solved[key]))
        value: Value = self.solved[key]
        return value

    def record(self, *cells: object) -> None:
        """Add a row of `COLUMNS` to the suite's data file."""
        if self.rows:
            with self.rows.open("a", encoding="utf-8") as file:
                file.write("\t".join(f"{cell:.3f}" if isinstance(cell, float) else str(cell) for cell in cells) + "\n")

    def in_pairs(self, run: Callable[[Case], Value], cases: Iterable[Case]) -> dict[Case, Value]:
        """Two at a time, for runs that use one core each."""
        with ThreadPoolExecutor(2) as pool:
            return dict(zip(listed := list(cases), pool.map(run, listed), strict=True))

    def wants(self, name: str) -> bool:
        return self.only is None or fnmatchcase(name, self.only)

    def cap(self, seconds: float) -> float:
        return min(seconds, self.most_seconds or seconds)

    def listed(self, pattern: str) -> list[Instance]:
        return self._wanted(corpus.listed(self.corpus, pattern) if self.corpus else [])

    def bounded(self, part: str) -> list[Instance]:
        return self._wanted(corpus.bounded(self.corpus, part) if self.corpus else [])

    def perfect_families(self) -> list[Instance]:
        return self._wanted(corpus.perfect_families(self.corpus) if self.corpus else [])

    def _wanted(self, instances: list[Instance]) -> list[Instance]:
        return [instance for instance in instances if self.wants(instance.name)]

    def has(self, name: str, *, module: bool = False) -> bool:
        """Whether a command or a module is installed. If not, leave a notice."""
        if find_spec(name) if module else shutil.which(name):
            return True
        if (notice := f"Skipped, as it is not installed: {name}.") not in self.notices:
            self.notices.append(notice)
            say(notice)
        return False

    def require(self, holds: bool, error: str) -> bool:
        if not holds:
            self.errors.append(error)
            say(f"WRONG: {error}")
        return holds


def say(line: str) -> None:
    print(line, file=sys.stderr, flush=True)
