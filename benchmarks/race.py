"""How many graphs exactwalk and each peer solve in a given time, as a table and a plot."""

from collections.abc import Mapping
from functools import partial

from benchmarks import peers
from benchmarks.bench import Bench
from benchmarks.graphs import Instance
from benchmarks.plot import solved_against_time
from benchmarks.product import Outcome
from benchmarks.report import Report

Rivals = Mapping[Instance, peers.PeerRun]


def run_peer(bench: Bench, peer: str, instances: list[Instance], cap: float) -> Rivals:
    """Empty if the peer is not installed."""
    runs = bench.in_pairs(partial(peers.on_file, bench, peer, cap=cap), instances)
    return {instance: run for instance, run in runs.items() if run}


def race(
    bench: Bench, report: Report, name: str, ours: Mapping[Instance, Outcome], cap: float, caps: Mapping[str, float]
) -> dict[str, Rivals]:
    """Run the peers of `caps`, each under its cap, and add the comparison to the report."""
    theirs = {peer: run_peer(bench, peer, list(ours), seconds) for peer, seconds in caps.items()}
    settled = {instance: outcome for instance, outcome in ours.items() if not outcome.unsettled}
    produced = {instance: outcome.produce.seconds for instance, outcome in settled.items()}
    series = {
        "exactwalk, proof written": (produced, bench.cap(cap)),
        "exactwalk, proof checked": ({i: outcome.seconds for i, outcome in settled.items()}, 2 * bench.cap(cap)),
    }
    for peer, runs in theirs.items():
        if runs:
            series[peer] = {i: r.run.seconds for i, r in runs.items() if r.value is not None}, bench.cap(caps[peer])
    marks = sorted({1, bench.cap(10), bench.cap(cap), *map(bench.cap, caps.values())})
    rows = []
    for solver, (times, most) in series.items():
        counts = [sum(taken <= mark for taken in times.values()) if mark <= most else "" for mark in marks]
        wins = sum(taken < produced.get(instance, float("inf")) for instance, taken in times.items())
        rows.append([solver, *counts, wins if solver in caps else ""])
    if ours:
        report.table([f"Of {len(ours)} graphs", *(f"In {mark:g} s" for mark in marks), "Sooner than exactwalk"], rows)
    if ours and bench.has("matplotlib", module=True):
        lines = {solver: (list(times.values()), most) for solver, (times, most) in series.items()}
        solved_against_time(bench.folder / f"{name}.svg", f"{len(ours)} graphs", lines)
        report.parts.append(f"![Graphs solved against time](results/{name}.svg)")
    return theirs
