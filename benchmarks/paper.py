"""The paper's algorithms on reference instances, as a Markdown table. Exits with 1 if a row misses its target.

python benchmarks/paper.py [--unrounded]
"""

from __future__ import annotations

import json
import sys
import tempfile
import time
from collections.abc import Callable, Iterator
from functools import partial
from itertools import islice
from pathlib import Path

import click
import networkx as nx
from click.testing import CliRunner
from gmpy2 import mpq

import exactwalk
import proofs_check
from exactwalk._audit import graphs
from exactwalk._audit.reference import as_graph, is_perfect
from exactwalk._budget import Budget
from exactwalk._cli.audit import audit
from exactwalk._proofs.certificate import no_clique
from exactwalk._proofs.values import Walk
from exactwalk.paper import _counting, _decision
from exactwalk.paper._method import PaperMethod
from exactwalk.paper._parameters import published_parameters

Outcome = tuple[str, bool]
"""What was found, and whether it is what was expected."""

Row = tuple[str, Callable[[], Outcome], float | None]
"""A name, a measurement, and the seconds that it may take."""


def digits(x: mpq) -> str:
    whole, part = divmod(int(x * 10**14), 10**14)
    return f"{whole}.{part:014}"


def parameters(n: int, k: int, expected: tuple[int, int]) -> Outcome:
    """T is for the graph with no edge, where it is largest."""
    given = published_parameters(n, tuple(nx.complete_graph(n).edges), k)
    found = f"ε̂ = 1/{int(1 / given.epsilon_hat):,}, T̂ = {given.t_hat:,}, T ≤ {given.t:,}, {given.grid_bits} grid bits"
    return found, (1 / given.epsilon_hat, given.t_hat) == expected


def figure_1(k: int, t: int, rounded: bool, expected: tuple[str, str]) -> Outcome:
    rounds = list(islice(_decision.rounds(_decision.instance(graphs.figure_1(), k), rounded=rounded), t))
    beta, threshold = digits(rounds[-1].beta), str(rounds[0].threshold)
    return f"β = {beta}… in round {t}; threshold {threshold} in round 1", (beta, threshold) == expected


def unrounded_growth() -> Outcome:
    given = _decision.instance(graphs.figure_1(), 3)
    first, second = islice(_decision.rounds(given, rounded=False, size_limit=2**29), 2)
    third = _decision.normalized(_decision.updated(second.w, second.x, given))
    matrices = [_decision.weighted_adjacency(5, given.nonedges, p) for p in (first.p, second.p, third)]
    bits = [_counting.cleared(a)[1].bit_length() for a in matrices]
    found = f"β = {digits(second.beta)}… in round 2; denominator bits: {' → '.join(f'{b:,}' for b in bits)}"
    return found, (digits(second.beta), bits) == ("1.69537064511948", [3, 6879, 17178403])


def decide(masks: list[int], k: int, expected: str) -> Outcome:
    reported: list[int] = []
    budget = Budget(progress=lambda stage, done, total: reported.append(done))
    proof = PaperMethod(budget, all_rounds=True).decide(masks, k)
    # Progress is reported before each round, with the number of rounds done.
    rounds = f"round {reported[-1] + 1:,} of {_decision.instance(masks, k).t:,}"
    if not isinstance(proof, Walk):
        return f"YES after {rounds}", expected == "yes"
    verdict = proofs_check.check(no_clique(as_graph(masks), k, proof).to_bytes())
    return f"NO in {rounds}; certificate {verdict.status}", expected == "no" and verdict.verified


def colour(given: list[nx.Graph], each: float, needed: int) -> Outcome:
    """`color --method paper` with `each` seconds for a graph. Only a verified optimum counts."""
    times = []
    for graph in given:
        start = time.perf_counter()
        result = exactwalk.color(graph, method="paper", time_limit=each)
        if result.status == "optimal" and result.certificate and proofs_check.check(result.certificate.to_bytes()):
            times.append(time.perf_counter() - start)
    found = f"{len(times)} of {len(given)} verified optimal in {each} s each"
    return found + (f"; the slowest took {max(times):.1f} s" if len(times) > 1 else ""), len(times) >= needed


def perfect_graphs(n: int) -> list[nx.Graph]:
    return [graph for graph in nx.graph_atlas_g() if len(graph) == n and is_perfect(graphs.masks_of(graph))]


def default_audit(folder: Path, earlier: Path | None = None) -> Outcome:
    passed = CliRunner().invoke(audit, ["-o", str(folder)], catch_exceptions=False).exit_code == 0
    if earlier is not None:
        same = untimed(folder) == untimed(earlier)
        return f"{'the same' if same else 'different'} bytes, apart from timings", passed and same
    claims = json.loads((folder / "audit.json").read_bytes())["claims"]
    held = sum(claim["verdict"] == "holds" for claim in claims)
    return f"{held} of {len(claims)} claims hold, in {sum(claim['instances'] for claim in claims):,} trials", passed


def untimed(folder: Path) -> tuple[bytes, bytes]:
    return (folder / "audit.json").read_bytes().partition(b'"timings"')[0], (folder / "index.html").read_bytes()


def rows(scratch: Path, unrounded: bool) -> Iterator[Row]:
    for n, k, expected in (5, 4, (310, 2493)), (10, 5, (2172, 23196)), (100, 11, (1188024, 22912373)):
        yield f"Parameters, n = {n}, k = {k}", partial(parameters, n, k, expected), None
    yield "Figure 1, k = 4, unrounded", partial(figure_1, 4, 1, False, ("1.69623886081840", "2781/1550")), None
    yield "Figure 1, k = 3, on the grid", partial(figure_1, 3, 2, True, ("1.69537064511948", "167/105")), None
    if unrounded:
        yield "Figure 1, k = 3, unrounded", unrounded_growth, None
    for name, masks, k, answer in (
        ("Figure 1", graphs.figure_1(), 4, "no"),
        ("C5", graphs.masks_of(nx.cycle_graph(5)), 3, "no"),
        ("C6", graphs.masks_of(nx.cycle_graph(6)), 3, "no"),
        ("the line graph of K3,3", graphs.rook(), 4, "no"),
        ("P3", graphs.masks_of(nx.path_graph(3)), 2, "yes"),
    ):
        yield f"Deciding {name}, k = {k}, with all rounds", partial(decide, masks, k, answer), 30
    figure = nx.from_dict_of_lists(dict(enumerate(as_graph(graphs.figure_1()).neighbors)))
    for name, graph in (
        ("Figure 1", figure),
        ("the bull", nx.bull_graph()),
        ("the house", nx.house_graph()),
        ("P6", nx.path_graph(6)),
    ):
        yield f"Colouring {name}", partial(colour, [graph], 30, 1), 30
    yield "Colouring the perfect graphs on 5 vertices", partial(colour, perfect_graphs(5), 30, 33), None
    yield "Colouring the perfect graphs on 6 vertices", partial(colour, perfect_graphs(6), 60, 0), None
    yield "The default audit", partial(default_audit, scratch / "first"), 60
    yield "The default audit again", partial(default_audit, scratch / "second", scratch / "first"), 60


@click.command(help=__doc__)
@click.option("--unrounded", is_flag=True, help="Also run Figure 1's second round in full, which takes minutes.")
def main(unrounded: bool) -> None:
    click.echo("| Instance | Result | CPU seconds | Elapsed seconds | Target |\n| --- | --- | ---: | ---: | --- |")
    missed = False
    with tempfile.TemporaryDirectory() as scratch:
        for name, measure, allowed in rows(Path(scratch), unrounded):
            cpu, clock = time.process_time(), time.perf_counter()
            found, right = measure()
            cpu, clock = time.process_time() - cpu, time.perf_counter() - clock
            met = right and (allowed is None or clock < allowed)
            missed |= not met
            target = ("met" if met else "MISSED") + (f" ({allowed} s)" if allowed else "")
            click.echo(f"| {name} | {found} | {cpu:.2f} | {clock:.2f} | {target} |")
    sys.exit(missed)


if __name__ == "__main__":
    main()
