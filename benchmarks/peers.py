"""The peers, each as a whole process on a file in its own format. Writing that file is not timed."""

import re
import sys
import tempfile
from dataclasses import dataclass, replace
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
    return _run(bench, [*command, _dimacs(bench, graph)], cap, pattern) if bench.has(program) else None


def theta(bench: Bench, graph: nx.Graph, cap: float) -> PeerRun | None:
    """Lovász's bound on ω. CSDP's programme bounds stable sets, so it gets the complement."""
    if not bench.has("csdp-theta"):
        return None
    path, apart = bench.folder / "peer.graph", sorted(map(sorted, nx.non_edges(graph)))
    path.write_text(f"{len(graph)}\n{len(apart)}\n" + "".join(f"{u + 1} {v + 1}\n" for u, v in apart))
    return _run(bench, ["csdp-theta", path], cap, r"Theta Number is (\S+)")


def theta_plus(bench: Bench, graph: nx.Graph, cap: float) -> PeerRun | None:
    """Szegedy's bound: the largest sum of the entries of a semidefinite X with trace 1 and X_uv ≤ 0 on non-edges."""
    if not bench.has("csdp"):
        return None
    n, apart = len(graph), sorted(map(sorted, nx.non_edges(graph)))
    # SDPA format. Matrix 0 is the objective and 1 the trace; each non-edge has a slack in a second, diagonal block.
    blocks = [n, -len(apart)] if apart else [n]
    rows = [[1 + len(apart)], [len(blocks)], blocks, [1] + [0] * len(apart)]
    rows += [[0, 1, u, v, 1] for u in range(1, n + 1) for v in range(u, n + 1)]
    rows += [[1, 1, u, u, 1] for u in range(1, n + 1)]
    for slack, (u, v) in enumerate(apart, 1):
        rows += [[slack + 1, 1, u + 1, v + 1, 1], [slack + 1, 2, slack, slack, 1]]
    path = bench.folder / "peer.dat-s"
    path.write_text("".join(" ".join(map(str, row)) + "\n" for row in rows))
    return _run(bench, ["csdp", path], cap, r"Primal objective value: (\S+)")


def _dimacs(bench: Bench, graph: nx.Graph) -> Path:
    return write_dimacs(bench.folder / "peer.clq", len(graph), graph.edges).path


def _run(bench: Bench, command: Command, cap: float, pattern: str) -> PeerRun:
    run = measure(command, bench.cap(cap), bench.folder)
    found = None if run.code else re.search(pattern, run.stdout)
    return PeerRun(run, float(found[1]) if found else None)


def _failure(run: Run) -> str:
    return "out of memory" if "allocation failed" in run.stdout.lower() else f"failed (exit {run.code})"
