"""The checker inside other people's programs."""

import os
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import pytest
from flint import ctx

from proofs_check import workers

from .builder import by_colours, changed, cycle, encoded, outcome, refuting, split, walk

ROOT = Path(__file__).parents[2]
UNGUARDED = """
import sys
import proofs_check

print("started")
sys.platform = "darwin"
print(proofs_check.check(sys.argv[1], jobs=2).status, proofs_check.check(sys.argv[2], jobs=2).condition)
"""


def test_a_script_with_no_main_guard_gets_its_answer_where_there_is_no_fork(tmp_path: Path) -> None:
    long = "1" * 600_000 + "a"  # long enough to be shared, and to fill a pipe
    for name, last in ("good", "b"), ("bad", "c"):
        (tmp_path / name).write_bytes(encoded(refuting(cycle(5), 3, split(f"0 :{long}{long} :aba{last}"))))
    (tmp_path / "script.py").write_text(UNGUARDED)
    command, environment = [sys.executable, "script.py", "good", "bad"], os.environ | {"PYTHONPATH": str(ROOT)}
    output = subprocess.check_output(command, cwd=tmp_path, env=environment, text=True, timeout=120)
    assert output == "started\nverified colour-count\n"


@pytest.mark.parametrize("program", ["raise SystemExit", "print('not a result')"])
def test_a_new_interpreter_that_hands_back_nothing_is_an_error(program: str, monkeypatch: pytest.MonkeyPatch) -> None:
    monkeypatch.setattr("sys.platform", "darwin")
    assert workers.in_processes(divmod, 2) == [(0, 0), (0, 1)]
    monkeypatch.setattr(workers, "SERVE", program)
    with pytest.raises(RuntimeError, match="lost"):
        workers.in_processes(divmod, 2)


@pytest.mark.parametrize("jobs", [1, 2])
def test_the_callers_thread_count_is_left_alone(jobs: int, monkeypatch: pytest.MonkeyPatch) -> None:
    monkeypatch.setattr("proofs_check.walk.PARALLEL_FROM", 0)
    good = refuting(cycle(4), 3, walk(by_colours([0, 1, 0, 1]), 3))
    bad = changed(good, "proof.walk_ratios", ["1"])
    monkeypatch.setattr(ctx, "threads", 3)
    assert [outcome(good, jobs=jobs), outcome(bad, jobs=jobs)] == ["verified", "ratio"]
    assert ctx.threads == 3


def test_checks_may_run_in_several_threads() -> None:
    good = refuting(cycle(4), 3, walk(by_colours([0, 1, 0, 1]), 3))
    bad = changed(good, "proof.walk_ratios", ["1"])
    with ThreadPoolExecutor(4) as pool:
        assert list(pool.map(outcome, [good, bad] * 8)) == ["verified", "ratio"] * 8
