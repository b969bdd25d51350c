"""Recording runs of Algorithm 5, and replaying a record. docs/trace-format.md defines the bytes."""

from __future__ import annotations

import json
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from typing import IO, Any

from exactwalk._budget import Budget
from exactwalk._errors import InputError
from exactwalk._proofs.encoding import json_line
from exactwalk.paper._decision import MAX_VERTICES, Round, rounds
from exactwalk.paper._parameters import Parameters, published_parameters

FORMAT = "exactwalk-trace"
VERSIONS = (1, 2)

# A round on MAX_VERTICES vertices with no edge takes under 6 MB.
_LONGEST_LINE = 2**24


class TraceDiffers(Exception):
    """A trace is not what Algorithm 5 produces. The message names the first place."""


@dataclass(frozen=True)
class Replayed:
    """One run that a replay reproduced. `end` is `no`, `yes`, `early` or `stopped`."""

    given: Parameters
    rounds: int
    end: str


def header_line(version: int) -> bytes:
    return json_line({"format": FORMAT, "version": version})


def run_line(number: int, given: Parameters, early_stop: bool, version: int) -> bytes:
    return json_line(
        {
            "run": number,
            "n": given.n,
            "k": given.k,
            "nonedges": given.nonedges,
            "epsilon": str(given.epsilon),
            "epsilon_hat": str(given.epsilon_hat),
            "T": str(given.t),
            "T_hat": str(given.t_hat),
            "grid_bits": given.grid_bits,
        }
        | ({"early_stop": early_stop} if version > 1 else {})
    )


def round_line(step: Round) -> bytes:
    return json_line(
        {
            "round": step.t,
            "w": list(map(str, step.w)),
            "beta": str(step.beta),
            "x": list(map(str, step.x)),
            "threshold": str(step.threshold),
        }
    )


def ending(given: Parameters, last: Round | None) -> str:
    """How a run ends if `last` is its last round."""
    if last is not None and last.refutes:
        return "no"
    if last is not None and last.needs_k_colors:
        return "early"
    return "yes" if last is not None and last.t == given.t else "stopped"


def end_line(given: Parameters, last: Round | None) -> bytes:
    return json_line({"end": ending(given, last), "rounds": 0 if last is None else last.t})


def replay(trace: IO[bytes], budget: Budget) -> Iterator[Replayed]:
    """Compute each run again from its graph, its k and whether it may stop early, and compare the bytes.

    Raises `TraceDiffers` at the first line that differs, and `InputError` if this is not a trace.
    """

    def read() -> bytes:
        return trace.readline(_LONGEST_LINE)

    version = _version_in(read())
    for number, line in enumerate(iter(read, b""), 1):
        given = _parameters_in(line, number)
        early_stop = version > 1 and _fields(line).get("early_stop") is True
        _compare(line, run_line(number, given, early_stop, version), f"run {number} differs before round 1")
        yield _replay_run(number, given, early_stop, read, budget)


def _replay_run(
    number: int, given: Parameters, early_stop: bool, read: Callable[[], bytes], budget: Budget
) -> Replayed:
    computed = rounds(given, early_stop=early_stop, check=budget.check)
    last = None
    while True:
        done = 0 if last is None else last.t
        budget.report(f"replaying run {number}", done, given.t)
        line = read()
        end = ending(given, last)
        if end != "stopped" or line.startswith(b'{"end"'):
            _compare(line, end_line(given, last), f"run {number} differs after round {done}")
            return Replayed(given, done, end)
        last = next(computed)
        _compare(line, round_line(last), f"run {number} differs in round {last.t}")


def _fields(line: bytes) -> dict[str, Any]:
    """The JSON object on a line, or an empty one."""
    try:
        value = json.loads(line)
    except (ValueError, RecursionError):
        return {}
    return value if isinstance(value, dict) else {}


def _version_in(line: bytes) -> int:
    fields = _fields(line)
    if fields.get("format") != FORMAT:
        raise InputError(f"not a trace: the first line does not name the format {FORMAT}")
    if fields.get("version") not in VERSIONS:
        raise InputError(f"the trace has version {str(fields.get('version'))[:20]}; this release reads 1 and 2")
    version = int(fields["version"])
    _compare(line, header_line(version), "the first line differs")
    return version


def _parameters_in(line: bytes, number: int) -> Parameters:
    fields = _fields(line)
    n, k, pairs = fields.get("n"), fields.get("k"), fields.get("nonedges")
    if not (type(n) is int and type(k) is int and 2 <= k <= n <= MAX_VERTICES):
        raise InputError(f"run {number} does not start with integers 2 ≤ k ≤ n ≤ {MAX_VERTICES}")
    if not isinstance(pairs, list) or not all(_is_pair(pair, n) for pair in pairs):
        raise InputError(f"the non-edges of run {number} are not pairs i < j of vertices")
    return published_parameters(n, tuple(sorted({(i, j) for i, j in pairs})), k)


def _is_pair(pair: object, n: int) -> bool:
    return isinstance(pair, list) and list(map(type, pair)) == [int, int] and 0 <= pair[0] < pair[1] < n


def _compare(found: bytes, expected: bytes, place: str) -> None:
    if found == expected:
        return
    if not found.endswith(b"\n"):
        raise TraceDiffers(f"{place}: the trace breaks off")
    recorded, computed = _fields(found), _fields(expected)
    for name, value in computed.items():
        if recorded.get(name) != value:
            raise TraceDiffers(f"{place}: `{name}` is not what Algorithm 5 gives")
    raise TraceDiffers(f"{place}: the values agree, but the line is written differently")
