from collections import Counter

import pytest

from exactwalk._budget import Budget, Stopped
from exactwalk._run.turns import Entrant, at_most, drive, in_turns


def working(log, name, steps=10**9, work=10):
    try:
        for _ in range(steps):
            log.append(name)
            yield work
    finally:
        log.append(f"{name} ended")


def test_work_is_shared_in_proportion():
    log = []
    entrants = [Entrant(working(log, "a"), 3), Entrant(working(log, "b", work=100))]
    total = drive(in_turns(entrants, lambda: len(log) > 5000), Budget())
    counts = Counter(log)
    assert total == 10 * counts["a"] + 100 * counts["b"]
    assert 2.5 < 10 * counts["a"] / (100 * counts["b"]) < 3.5
    assert counts["a ended"] == counts["b ended"] == 1


def test_a_late_prover_waits_and_then_does_not_catch_up():
    log = []
    entrants = [Entrant(working(log, "a")), Entrant(working(log, "b"), delay=10_000)]
    drive(in_turns(entrants, lambda: len(log) > 2000), Budget())
    assert 1000 <= log.index("b") < 1200 and log.count("b") < 650


def test_nobody_waits_for_provers_that_have_nothing_to_do():
    log = []
    entrants = [
        Entrant(working(log, "never"), ready=lambda: False),
        Entrant(working(log, "late", 1), delay=10**9),
        Entrant(working(log, "first", 2)),
    ]
    drive(in_turns(entrants, lambda: False), Budget())
    assert log == ["first", "first", "first ended", "late", "late ended"]


def test_work_announced_past_the_allowance_is_not_done():
    def costly(log):
        yield 100
        log.append("done")

    for allowance, expected in (99, []), (100, ["done"]):
        drive(at_most(allowance, costly(log := [])), Budget())
        assert log == expected


def test_a_stop_closes_every_prover():
    log = []
    with pytest.raises(Stopped):
        drive(in_turns([Entrant(working(log, "a"))], lambda: False), Budget(0))
    assert log == ["a", "a ended"]
