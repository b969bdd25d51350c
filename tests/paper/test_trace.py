"""Traces and `exactwalk replay`.

golden.trace was written by release 0.1.0, and early.trace is of version 2. Both must replay in every later release, so
they are never written again.
"""

from __future__ import annotations

import gzip
import io
import json
from contextlib import suppress
from pathlib import Path

import networkx as nx
import pytest
from click.testing import CliRunner, Result

from exactwalk._audit import graphs
from exactwalk._budget import Budget, Stopped
from exactwalk._cli.replay import replay
from exactwalk._errors import InputError
from exactwalk.paper._method import PaperMethod
from tests.paper.test_method import C6, stopping_after

GOLDEN, EARLY = Path(__file__).with_name("golden.trace"), Path(__file__).with_name("early.trace")


def recorded() -> bytes:
    """NO at once, NO in round 25, YES, and two runs cut short, the second on a grid of more than 64 bits."""
    runs = [
        (graphs.figure_1(), 4, 99),
        (C6, 3, 99),
        (graphs.masks_of(nx.complete_graph(3)), 3, 99),
        (graphs.figure_1(), 3, 3),
        (graphs.masks_of(nx.complete_multipartite_graph(3, *[1] * 42)), 43, 2),
    ]
    trace = io.BytesIO()
    method = PaperMethod(stopping_after(0), trace, all_rounds=True)
    for masks, k, most in runs:
        method._budget = stopping_after(most)
        with suppress(Stopped):
            method.decide(masks, k)
    return trace.getvalue()


def recorded_early() -> bytes:
    """An early stop, the runs that find its clique, and a run that may not stop early."""
    trace = io.BytesIO()
    method = PaperMethod(Budget(), trace)
    method.decide(graphs.figure_1(), 3)
    method._run(graphs.masks_of(nx.complete_graph(3)), 3, False)
    return trace.getvalue()


def replayed(data: bytes, *options: str) -> Result:
    return CliRunner().invoke(replay, ["-", *options], input=data)


def lines() -> list[bytes]:
    return GOLDEN.read_bytes().splitlines(keepends=True)


def test_the_golden_trace_replays() -> None:
    result = CliRunner().invoke(replay, [str(GOLDEN)])
    assert result.exit_code == 0
    assert result.stdout.splitlines() == [
        "run 1: n = 5, k = 4: NO in round 1",
        "run 2: n = 6, k = 3: NO in round 25",
        "run 3: n = 3, k = 3: YES after round 1, the last (valid only when χ = ω)",
        "run 4: n = 5, k = 3: undecided, cut short after round 3",
        "run 5: n = 45, k = 43: undecided, cut short after round 2",
        "IDENTICAL: every byte was reproduced (runs: 5, rounds: 32)",
    ]


def test_this_release_writes_the_golden_trace() -> None:
    assert recorded() == GOLDEN.read_bytes()
    assert json.loads(lines()[-4])["grid_bits"] > 64


def test_a_trace_with_early_stops_replays_and_is_written_alike() -> None:
    assert recorded_early() == EARLY.read_bytes()
    first, *_, last, verdict = replayed(EARLY.read_bytes()).stdout.splitlines()
    assert first == "run 1: n = 5, k = 3: k − 1 colours are too few, by round 1 (YES when χ = ω)"
    assert last.endswith("n = 3, k = 3: YES after round 1, the last (valid only when χ = ω)")
    assert verdict.startswith("IDENTICAL")


@pytest.mark.parametrize(
    ("old", "new", "message"),
    [
        (b'"early_stop":true', b'"early_stop":false', "run 1 differs after round 1: `end`"),
        (b'"early_stop":false', b'"early_stop":true', "differs after round 1: `end`"),
        (b'"early_stop":true', b'"early_stop":"yes"', "run 1 differs before round 1: `early_stop`"),
        (b'"version":2', b'"version":1', "run 1 differs before round 1"),
    ],
)
def test_a_stop_cannot_be_forged_or_dropped(old: bytes, new: bytes, message: str) -> None:
    result = replayed(EARLY.read_bytes().replace(old, new), "-q")
    assert result.exit_code == 1
    assert message in result.stdout


def test_a_gzipped_trace_replays() -> None:
    result = replayed(gzip.compress(b"".join(lines()[:4])), "-q")
    assert (result.exit_code, result.stdout) == (0, "IDENTICAL: every byte was reproduced (runs: 1, rounds: 1)\n")


@pytest.mark.parametrize("field", ["round", "w", "beta", "x", "threshold"])
@pytest.mark.parametrize("t", [1, 13, 25])
def test_the_first_round_that_differs_is_named(field: str, t: int) -> None:
    changed = lines()
    for place in 4 + t, 4 + 25:
        fields = json.loads(changed[place])
        fields[field] += {int: 1, str: "1", list: ["1"]}[type(fields[field])]
        changed[place] = json.dumps(fields, separators=(",", ":")).encode() + b"\n"
    result = replayed(b"".join(changed), "-q")
    assert result.exit_code == 1
    assert result.stdout == f"DIFFERS: run 2 differs in round {t}: `{field}` is not what Algorithm 5 gives\n"


@pytest.mark.parametrize(
    ("old", "new", "message"),
    [
        (b'"T":"618668"', b'"T":"1"', "run 1 differs before round 1: `T`"),
        (b'"end":"no","rounds":1}', b'"end":"yes","rounds":1}', "run 1 differs after round 1: `end`"),
        (b'"end":"stopped","rounds":3', b'"end":"yes","rounds":3', "run 4 differs after round 3: `end`"),
        (b'"round":2,', b'"round": 2,', "run 2 differs in round 2: the values agree"),
        (b"\n", b"\r\n", "the first line differs"),
    ],
)
def test_other_changes_are_placed(old: bytes, new: bytes, message: str) -> None:
    result = replayed(GOLDEN.read_bytes().replace(old, new), "-q")
    assert result.exit_code == 1
    assert message in result.stdout


def test_a_trace_that_breaks_off_differs() -> None:
    result = replayed(b"".join(lines()[:10]), "-q")
    assert (result.exit_code, result.stdout) == (1, "DIFFERS: run 2 differs in round 6: the trace breaks off\n")


HEADER = b'{"format":"exactwalk-trace","version":1}\n'


@pytest.mark.parametrize(
    ("data", "message"),
    [
        (b"", "not a trace"),
        (b"\xff\xfe\x00", "not a trace"),
        (b"[" * 10**5, "not a trace"),
        (HEADER.replace(b"1", b"3"), "version 3"),
        (HEADER + b'{"n":1000000,"k":2,"nonedges":[]}\n', "2 ≤ k ≤ n ≤ 512"),
        (HEADER + b'{"n":3,"k":2,"nonedges":[[0,3]]}\n', "not pairs"),
        (gzip.compress(HEADER)[:-9], "Compressed file ended"),
    ],
    ids=["empty", "binary", "nested", "version", "huge", "pair", "gzip"],
)
def test_what_is_not_a_trace_is_bad_input(data: bytes, message: str) -> None:
    error = replayed(data).exception
    assert isinstance(error, InputError)
    assert message in str(error)
