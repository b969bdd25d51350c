"""python -m fuzz.mutate FOLDER [pytest's arguments]: run the tests against every mutant of the checker.

A mutant replaces one function's code in a fork of this process, and meets the tests that reach its line. mutmut's own
runner gives it all the tests that reach its function, in full, which takes many hours on this checker.
FOLDER keeps the outcomes, so a second run on the same source tries only the mutants that are not yet killed.
"""

import gc
import hashlib
import os
import pickle
import pkgutil
import resource
import signal
import sys
import time
from collections import Counter
from collections.abc import Callable, Iterator
from contextlib import suppress
from dataclasses import dataclass
from functools import partial
from importlib import import_module
from pathlib import Path
from types import CodeType, FunctionType
from typing import NoReturn, TypeVar

import coverage
import pytest
from _pytest.runner import runtestprotocol

import proofs_check

from .mutants import mutants_of

Value = TypeVar("Value")

PACKAGE = Path(proofs_check.__file__).parent
# A long test tries thousands of cases, and is stopped after this many CPU seconds. That can only add survivors.
SLICE = float(os.environ.get("MUTANT_SLICE", "0.05"))
MEMORY = 4 * 10**9


@dataclass
class Test:
    item: pytest.Item
    seconds: float
    lines: dict[str, set[int]]


def in_a_fork(run: Callable[[], Value]) -> Value | None:
    """What `run` returns, or None if its process dies."""
    reader, writer = os.pipe()
    if (child := os.fork()) == 0:
        try:
            with open(writer, "wb") as pipe:
                pickle.dump(run(), pipe)
        finally:
            os._exit(0)
    os.close(writer)
    with open(reader, "rb") as pipe:
        data = pipe.read()
    os.waitpid(child, 0)
    return pickle.loads(data) if data else None


def passes(item: pytest.Item) -> bool:
    return not any(report.failed for report in runtestprotocol(item, log=False))


def survey(items: list[pytest.Item]) -> list[tuple[float, dict[str, set[int]]] | None]:
    """Each test's time and the lines that it reaches, or None if it fails."""
    found = []
    meter = coverage.Coverage(data_file=None, include=f"{PACKAGE}/*")
    meter.set_option("run:disable_warnings", ["no-data-collected"])
    for item in items:
        meter.erase()
        start = time.process_time()
        with meter.collect():
            passed = passes(item)
        seconds, data = time.process_time() - start, meter.get_data()
        found.append(
            (seconds, {path: set(data.lines(path) or ()) for path in data.measured_files()}) if passed else None
        )
    return found


def nested(code: CodeType) -> Iterator[CodeType]:
    for inner in code.co_consts:
        if isinstance(inner, CodeType):
            yield inner
            yield from nested(inner)


def trial(function: FunctionType, code: CodeType, tests: list[Test]) -> tuple[str, int]:
    """The outcome, and the index of the test that decided it. This changes the process for good."""
    function.__code__ = code
    resource.setrlimit(resource.RLIMIT_AS, (MEMORY, MEMORY))
    stopped, index = [], 0

    def stop(*_: object) -> NoReturn:
        stopped.append(index)
        pytest.skip()

    signal.signal(signal.SIGPROF, stop)
    for index, test in enumerate(tests):
        brief = test.seconds < SLICE
        signal.alarm(20)  # which ends a process that is stuck inside a library, or waits for another
        with suppress(pytest.skip.Exception):
            signal.setitimer(signal.ITIMER_PROF, 5 * SLICE + 1 if brief else SLICE)
            passed = passes(test.item)
            signal.setitimer(signal.ITIMER_PROF, 0)
            if brief if index in stopped else not passed:
                if stopped and stopped[0] < index:  # which may have left something behind that fails this test
                    return "doubtful", index
                return "endless" if stopped else "killed", index
    return "survived", 0


def judged(function: FunctionType, code: CodeType, tests: list[Test]) -> tuple[str, str]:
    """The outcome, and the name of the test that decided it. A doubtful failure is tried again in a new fork."""
    outcome, index = "doubtful", 0
    while outcome == "doubtful":
        tests = tests[index:]
        outcome, index = in_a_fork(partial(trial, function, code, tests)) or ("died", 0)
    return outcome, tests[index].item.nodeid if outcome == "killed" else ""


@dataclass
class Runner:
    """A pytest plugin that takes over once the tests are collected."""

    folder: Path

    def pytest_runtestloop(self, session: pytest.Session) -> bool:
        for module in pkgutil.iter_modules([str(PACKAGE)]):
            import_module(f"proofs_check.{module.name}")
        surveyed = in_a_fork(partial(survey, session.items))
        if not surveyed or session.testsfailed:
            pytest.exit("the tests could not be run", 1)
        if failing := [item.nodeid for item, found in zip(session.items, surveyed, strict=True) if not found]:
            pytest.exit(f"these fail before anything is mutated: {' '.join(failing)}", 1)
        tests = [Test(item, *found) for item, found in zip(session.items, surveyed, strict=True) if found]
        live = (each for each in gc.get_objects() if type(each) is FunctionType)
        functions = {(each.__code__.co_filename, each.__code__.co_qualname): each for each in live}
        gc.freeze()
        self.folder.mkdir(parents=True, exist_ok=True)
        total: Counter[str] = Counter()
        for path in sorted(PACKAGE.glob(os.environ.get("MUTANT_FILES", "*.py"))):
            outcomes = self.run_file(path, tests, functions)
            print(
                *(f"survived\t{name}\n" for name, outcome in outcomes.items() if outcome == "survived"), sep="", end=""
            )
            print(f"{path.name}: {dict(Counter(outcomes.values()))}", flush=True)
            total.update(outcomes.values())
        print(f"In all {total.total()}: {dict(total)}")
        return True

    def run_file(self, path: Path, tests: list[Test], functions: dict[tuple[str, str], FunctionType]) -> dict[str, str]:
        journal = self.folder / f"{path.stem}-{hashlib.sha256(path.read_bytes()).hexdigest()[:12]}.tsv"
        journal.touch()
        earlier = dict(line.rsplit("\t", 1) for line in journal.read_text("utf-8").splitlines())
        outcomes = {}
        tests = [test for test in tests if test.lines.get(str(path))]
        kills: Counter[tuple[str, str]] = Counter()
        for mutant in mutants_of(path):
            name = str(mutant)
            outcomes[name] = earlier.get(name, "survived")
            if outcomes[name] != "survived":
                continue
            before, _, after = mutant.sources()
            try:
                module = compile(before + mutant.new + after, path, "exec")
            except SyntaxError:
                outcome = "not Python"
            else:
                code = next(code for code in nested(module) if code.co_qualname == mutant.function)
                # A line that only worker processes reach is not in the survey.
                reaching = [test for test in tests if not test.lines[str(path)].isdisjoint(mutant.lines)] or tests
                reaching.sort(key=lambda test: test.seconds / (1 + 10 * kills[mutant.function, test.item.nodeid]))
                outcome, killer = judged(functions[str(path), mutant.function], code, reaching)
                kills[mutant.function, killer] += 1
            outcomes[name] = outcome
            with journal.open("a", encoding="utf-8") as file:
                file.write(f"{name}\t{outcome}\n")
        return outcomes


if __name__ == "__main__":
    quiet = ["-q", "--tb=no", "--assert=plain", "-p", "no:cacheprovider", "-p", "no:xdist"]
    sys.exit(pytest.main([*quiet, *sys.argv[2:]], plugins=[Runner(Path(sys.argv[1]))]))
