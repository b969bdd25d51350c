"""Certified theta beside CSDP: times at equal accuracy, and agreement on small graphs for each variant."""

import json
import random
from fractions import Fraction
from pathlib import Path

import networkx as nx

from benchmarks import graphs, peers
from benchmarks.bench import Bench, say
from benchmarks.graphs import Instance
from benchmarks.measure import MEMORY_CAP, Command, installed, measure
from benchmarks.product import HEADINGS, Outcome
from benchmarks.report import Report

NEEDS_CORPUS = False
CAP, TOLERANCE = 120, 1e-4
# A graph of the clique benchmarks is complemented, and a graph of codes is not.
REFERENCE = [
    "clique/brock200_1",
    "clique/keller4",
    "clique/C250.9",
    "codes/1zc.512",
    "clique/p_hat300-1",
    "codes/1dc.256",
]
# CSDP's time grows with the cube of the edges, and ours with that of the vertices. These have from 702 to 11,460 edges.
LARGER = ["clique/MANN_a27", "codes/1tc.512", "clique/gen400_p0.9_55", "clique/p_hat300-3"]
SMALL_GRAPHS, SMALL_TOLERANCE = 300, 1e-6
# CSDP's own relative error with its default parameters is about 10⁻⁸, and it prints eight digits.
CSDP_ERROR = 3e-7


def run(bench: Bench) -> Report:
    report = Report(f"{CAP} s to produce, to check, and for CSDP")
    _race(bench, report)
    if bench.wants("small") and bench.has("csdp"):
        for variant in "lovasz", "schrijver", "szegedy":
            report.target_each(
                f"{variant}: a verified enclosure to 10⁻⁶ holds CSDP's value", _agreement(bench, variant)
            )
    return report


def _race(bench: Bench, report: Report) -> None:
    rows, reached, faster = [], {}, {}
    for place in REFERENCE + LARGER:
        name = Path(place).name
        if not (bench.corpus and bench.wants(name)):
            continue
        graph = graphs.read(min(bench.corpus.glob(f"{place}.*")))
        graph = nx.complement(graph) if place.startswith("clique") else graph
        instance = graphs.write_dimacs(bench.folder / f"{name}.clq", len(graph), graph.edges)
        ours = _enclose(bench, instance, "lovasz", TOLERANCE)
        # CSDP divides its gap by the sum of the two ends, so half our tolerance is the same accuracy.
        peer = peers.announce(bench, f"CSDP {name}", peers.theta(bench, graph, CAP, TOLERANCE / 2), None, None)
        ends = "" if ours.failure else " to ".join(f"{float(end):.10g}" for end in _ends(ours.answers[0]))
        ratio = ""
        if peer and not ours.unsettled:
            if peer.value is not None:
                bench.require(_holds(ours.answers[0], peer.value, 2 * TOLERANCE), f"{name}: CSDP gives {peer.value}")
            # A run that met the memory cap says nothing about time.
            timed = peer.value is not None or peer.run.stopped == "time"
            ratio = ("" if peer.value else "over ") + f"{peer.run.seconds / ours.seconds:.2g}" if timed else ""
            if timed and len(graph) >= 300:
                faster[name] = "" if peer.run.seconds >= 3 * ours.seconds else f"{ratio} times"
        if place in REFERENCE:
            reached[name] = ours.fault(each=CAP, memory=MEMORY_CAP)
        sizes = len(graph), f"{graph.number_of_edges():,}"
        rows.append([name, *sizes, ends or ours.failure, *ours.cells, peer.cell if peer else "", ratio])
    report.table(["Graph", "n", "Edges", "ϑ, to 10⁻⁴", *HEADINGS, "CSDP (s)", "CSDP's time over ours"], rows)
    report.target_each("the six reference graphs are verified to 10⁻⁴", reached)
    report.target_each("from 300 vertices up, 3 times CSDP's speed, checking included", faster)


def _agreement(bench: Bench, variant: str) -> dict[str, str]:
    rng = random.Random(variant)
    small = [nx.gnp_random_graph(rng.randint(8, 26), rng.uniform(0.15, 0.85), rng) for _ in range(SMALL_GRAPHS)]
    outcome = _enclose(bench, graphs.write_graph6(bench.folder / f"{variant}.g6", small), variant, SMALL_TOLERANCE)
    if outcome.failure:
        return {"the stream": outcome.failure}
    faults = {}
    for number, (graph, answer) in enumerate(zip(small, outcome.answers, strict=True), 1):
        peer, name = peers.theta_variant(bench, graph, CAP, variant), f"#{number}"
        value = peer.value if peer else None
        if value is None or answer["status"] != "optimal":
            faults[name] = "CSDP gave no value" if value is None else "undecided"
        else:
            fault = f"CSDP gives {value}, and the enclosure is {answer['lower']} to {answer['upper']}"
            faults[name] = (
                "" if bench.require(_holds(answer, value, CSDP_ERROR), f"{variant} {name}: {fault}") else fault
            )
    return faults


def _ends(answer: dict[str, str]) -> tuple[Fraction, Fraction]:
    return Fraction(answer["lower"]), Fraction(answer["upper"])


def _holds(answer: dict[str, str], value: float, error: float) -> bool:
    lower, upper = _ends(answer)
    return lower * (1 - error) <= value <= upper * (1 + error)


def _enclose(bench: Bench, instance: Instance, variant: str, tolerance: float) -> Outcome:
    """Produce and check. The checker reads the graph file too, and must confirm the very bounds that were printed."""
    cap, certificate = bench.cap(CAP), bench.folder / "theta.json"
    options = ["--variant", variant, "--tolerance", str(tolerance), "--time-limit", str(cap), "--json", "--quiet"]
    command: Command = [installed("exactwalk"), "theta", instance.path, *options, "--output", certificate]
    outcome = Outcome(measure(command, 1.25 * cap, bench.folder))
    if outcome.produce.code in (0, 3):
        outcome.answers = [json.loads(line) for line in outcome.produce.stdout.splitlines()]
        outcome.size = certificate.stat().st_size
        outcome.check = measure([installed("exactwalk-check"), certificate, instance.path], cap, bench.folder)
    last = outcome.check or outcome.produce
    if last.stopped:
        outcome.failure = f"{last.stopped} cap"
    else:
        claims = [json.loads(line)["claim"] for line in certificate.read_text().splitlines()] if outcome.check else []
        same = [(variant, _ends(answer)) for answer in outcome.answers] == [(c["variant"], _ends(c)) for c in claims]
        if not bench.require(same and not last.code, f"theta {instance.name}: {(last.stderr or last.stdout)[-200:]}"):
            outcome.failure = "WRONG"
    figures = outcome.produce.seconds, outcome.check_seconds, outcome.peak, outcome.size
    bench.record("exactwalk", f"theta {instance.name}", outcome.unsettled or "verified", *figures, f"{cap:g}")
    say(f"theta {instance.name}: {outcome.unsettled or 'verified'}, {outcome.times} s")
    return outcome
