"""The peers, each as a whole process on a file in its own format. Writing that file is not timed."""

import re
import sys
import tempfile
from dataclasses import dataclass, replace
from itertools import combinations
from pathlib import Path

import networkx as nx

from benchmarks.bench import Bench, say
from benchmarks.graphs import Instance, read_edges, write_dimacs
from benchmarks.measure import Command, Run, measure
from benchmarks.report import seconds, size

_SCRIPT = [sys.executable, "-P", str(Path(__file__).with_name("python_peers.py"))]
# What must be installed, the command, to which the name of a DIMACS file is added, and the pattern of its answer.
_ON_DIMACS = {
    "Cliquer": ("cliquer", ["cliquer", "--unweighted", "-q", "-q"], r"size=(\d+)"),
    "MoMC": ("momc", ["momc"], r"Max_CLQ (\d+)"),
    "Glasgow": ("glasgow_clique_solver", ["glasgow_clique_solver", "--format", "dimacs"], r"omega = (\d+)"),
    "Glasgow, with a proof": (
        "glasgow_clique_solver",
        ["glasgow_clique_solver", "--format", "dimacs", "--prove", "proof"],
        r"omega = (\d+)",
    ),
    "CaDiCaL": ("pysat", [*_SCRIPT, "cadical"], r"value (\d+)"),
    "gcol": ("gcol", [*_SCRIPT, "gcol"], r"value (\d+)"),
}


@dataclass(frozen=True)
class PeerRun:
    """`value` is None if the peer gave no answer."""

    run: Run
    value: float | None
    proof: int = 0

    @property
    def cell(self) -> str:
        if self.value is None:
            return f"{self.run.stopped} cap" if self.run.stopped else _failure(self.run)
        return seconds(self.run.seconds)


def cells(peer: PeerRun | None) -> list[str]:
    """Seconds and peak memory. A very short run gives too few samples of its memory."""
    return [peer.cell, size(peer.run.peak) if peer.run.seconds > 0.1 else ""] if peer else ["", ""]


def announce(bench: Bench, label: str, peer: PeerRun | None, low: float | None, high: float | None) -> PeerRun | None:
    """Print the line of progress, and require that an answer lies within the bounds that are known."""
    if peer:
        say(f"{label}: {peer.cell if peer.value is None else f'{peer.value:g}'}, {seconds(peer.run.seconds)} s")
        if peer.value is not None and low is not None and high is not None:
            bench.require(low <= peer.value <= high, f"{label}: {peer.value:g} is not from {low:g} to {high:g}")
    return peer


def on_file(bench: Bench, peer: str, instance: Instance, cap: float) -> PeerRun | None:
    """A peer's answer on a graph file, compared with the published bounds."""
    program, command, pattern = _ON_DIMACS[peer]
    if not bench.has(program, module=command[0] == sys.executable):
        return None

    def run() -> PeerRun:
        with tempfile.TemporaryDirectory(dir=bench.folder) as name:
            path = write_dimacs(Path(name) / "graph.clq", *read_edges(instance.path)).path
            ran = measure([*command, path], bench.cap(cap), path.parent)
            # MoMC exits with 1 when it succeeds, so only the answer counts.
            found = None if ran.stopped else re.search(pattern, ran.stdout)
            proof = sum(file.stat().st_size for file in path.parent.glob("proof.pbp"))
            return PeerRun(replace(ran, stdout=ran.stdout[-1000:]), float(found[1]) if found else None, proof)

    found = bench.once(f"{peer} {instance.name} {bench.cap(cap)}", run)
    result = found.cell if found.value is None else f"{found.value:g}"
    bench.record(peer, instance.name, result, found.run.seconds, "", found.run.peak, found.proof, f"{bench.cap(cap):g}")
    return announce(bench, f"{peer} {instance.name}", found, *(instance.published or (None,) * 3)[1:])


def cliquer(bench: Bench, graph: nx.Graph, cap: float) -> PeerRun | None:
    program, command, pattern = _ON_DIMACS["Cliquer"]
    if not bench.has(program):
        return None
    path = write_dimacs(bench.folder / "peer.clq", len(graph), graph.edges).path
    return _run([*command, path], bench.cap(cap), bench.folder, pattern)


def theta(bench: Bench, graph: nx.Graph, cap: float, tolerance: float = 1e-8) -> PeerRun | None:
    """Lovász's bound on the stable sets, by CSDP's own programme for it."""
    if not bench.has("csdp-theta"):
        return None
    edges = "".join(f"{u + 1} {v + 1}\n" for u, v in sorted(map(sorted, graph.edges)))
    with tempfile.TemporaryDirectory(dir=bench.folder) as name:
        Path(name, "param.csdp").write_text("".join(f"{key}tol={tolerance}\n" for key in ("ax", "aty", "obj")))
        Path(name, "graph").write_text(f"{len(graph)}\n{graph.number_of_edges()}\n{edges}")
        return _run(["csdp-theta", "graph"], bench.cap(cap), Path(name), r"Theta Number is (\S+)")


def theta_variant(bench: Bench, graph: nx.Graph, cap: float, variant: str = "szegedy") -> PeerRun | None:
    """A variant's programme in SDPA format: matrix 0 is the objective, 1 the trace, and block 2 holds the slacks."""
    if not bench.has("csdp"):
        return None
    n, vertices = len(graph), range(1, len(graph) + 1)
    # X_uv + sign · slack = 0 on each pair that has a sign.
    on_edges, elsewhere = {"lovasz": (0, None), "schrijver": (0, -1), "szegedy": (1, None)}[variant]
    signs = {(u, v): on_edges if graph.has_edge(u - 1, v - 1) else elsewhere for u, v in combinations(vertices, 2)}
    entries = [[0, 1, u, v, 1] for u in vertices for v in vertices if u <= v] + [[1, 1, u, u, 1] for u in vertices]
    constraints, slacks = 1, 0
    for (u, v), sign in signs.items():
        if sign is not None:
            constraints, slacks = constraints + 1, slacks + abs(sign)
            entries += [[constraints, 1, u, v, 1]] + [[constraints, 2, slacks, slacks, sign]] * abs(sign)
    blocks = [n, -slacks] if slacks else [n]
    rows = [[constraints], [len(blocks)], blocks, [1] + [0] * (constraints - 1), *entries]
    (path := bench.folder / "peer.dat-s").write_text("".join(" ".join(map(str, row)) + "\n" for row in rows))
    return _run(["csdp", path], bench.cap(cap), bench.folder, r"Primal objective value: (\S+)")


def _run(command: Command, cap: float, folder: Path, pattern: str) -> PeerRun:
    run = measure(command, cap, folder)
    found = None if run.code else re.search(pattern, run.stdout)
    return PeerRun(run, float(found[1]) if found else None)


def _failure(run: Run) -> str:
    return "out of memory" if "allocation failed" in run.stdout.lower() else f"failed (exit {run.code})"
