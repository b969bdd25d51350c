"""Agreement with Cliquer, networkx and CSDP on graphs from nauty."""

import math
import shutil
import subprocess
from collections import defaultdict
from dataclasses import dataclass

import networkx as nx
from threadpoolctl import threadpool_limits

from benchmarks import graphs, peers
from benchmarks.bench import Bench, say
from benchmarks.product import Question, solve
from benchmarks.report import Report
from benchmarks.suites.kernel import new_search

NEEDS_CORPUS = False
CAP = 60
# Each family's generator, and the stride of the graphs that also go to CSDP.
FAMILIES = {
    "all-7": ("geng -q 7", 4),
    "random-12": ("genrang -q -g -S1 -P1/2 12 60", 1),
    "random-20": ("genrang -q -g -S2 -P3/10 20 30", 1),
    "random-30": ("genrang -q -g -S3 -P7/10 30 20", 1),
    "random-45": ("genrang -q -g -S4 -P1/2 45 8", 1),
}
# The slack for CSDP's value and for our floating-point estimate, and the distance from k that counts as a tie.
ROUNDING, TIE = 1e-4, 0.02
STEPS = 60

Faults = dict[str, dict[str, str]]


@dataclass
class Bounds:
    graph: nx.Graph
    theta: float
    theta_plus: float


def run(bench: Bench) -> Report:
    report = Report(f"{CAP} s for each run")
    faults: Faults = defaultdict(dict)
    cases = {}
    for family, (generator, stride) in FAMILIES.items():
        if bench.wants(family) and (found := _generate(bench, family, generator)):
            _clique_numbers(bench, family, found, faults)
            cases |= _bounds(bench, dict(list(found.items())[::stride]), faults)
            say(f"{family}: compared {len(found)} graphs")
    _decisions(bench, cases, faults)
    for words, by_case in faults.items():
        report.target_each(words, by_case)
    return report


def _generate(bench: Bench, family: str, generator: str) -> dict[str, nx.Graph]:
    tool, *arguments = generator.split()
    if not shutil.which(tool) and not bench.has(tool := f"nauty-{tool}"):
        return {}
    lines = subprocess.check_output([tool, *arguments]).split()
    return {f"{family} #{number}": nx.from_graph6_bytes(line) for number, line in enumerate(lines, 1)}


def _agree(bench: Bench, holds: bool, name: str, fault: str) -> str:
    return "" if bench.require(holds, f"{name}: {fault}") else fault


def _clique_numbers(bench: Bench, family: str, found: dict[str, nx.Graph], faults: Faults) -> None:
    outcome = solve(bench, Question("clique", graphs.write_graph6(bench.folder / f"{family}.g6", found.values())), CAP)
    if outcome.unsettled:
        faults["ω equals networkx's"][family] = outcome.unsettled
        return
    for (name, graph), answer in zip(found.items(), outcome.answers, strict=True):
        theirs = {"networkx": nx.max_weight_clique(graph, weight=None)[1]}
        if cliquer := peers.cliquer(bench, graph, CAP):
            theirs["Cliquer"] = cliquer.value
        for peer, value in theirs.items():
            fault = f"ω is {answer['lower']}, but {peer} gives {value}"
            faults[f"ω equals {peer}'s"][name] = _agree(bench, value == answer["lower"], name, fault)


def _bounds(bench: Bench, found: dict[str, nx.Graph], faults: Faults) -> dict[str, Bounds]:
    cases = {}
    for name, graph in found.items():
        theta, plus = (peer(bench, nx.complement(graph), CAP) for peer in (peers.theta, peers.theta_variant))
        if not theta or not plus:
            break
        sandwich = "CSDP's ϑ⁺ lies between the search's two bounds"
        if theta.value is None or plus.value is None:
            faults[sandwich][name] = "CSDP gave no value"
            continue
        cases[name] = Bounds(graph, theta.value, plus.value)
        lower, upper = search_bounds(graph, math.floor(plus.value + TIE) + 1)
        fault = f"ϑ = {theta.value}, ϑ⁺ = {plus.value}, but the search gives {lower} to {upper}"
        slack = ROUNDING * upper
        faults[sandwich][name] = _agree(bench, lower - slack <= plus.value <= upper + slack, name, fault)
        faults["CSDP's ϑ is at most the upper bound"][name] = _agree(bench, theta.value <= upper + slack, name, fault)
    return cases


def search_bounds(graph: nx.Graph, k: int) -> tuple[float, float]:
    """The best lower and upper bounds on ϑ⁺ that the search passes through, on its way to k and beyond."""
    search, lower, upper = new_search(graph, k), 0.0, math.inf
    with threadpool_limits(1, user_api="blas"):
        while search.steps < STEPS and not search.spent:
            search.step()
            lower, upper = max(lower, float(search.lower_bound())), min(upper, search.estimate)
    return lower, upper


def _decisions(bench: Bench, cases: dict[str, Bounds], faults: Faults) -> None:
    """Ask at the whole numbers on either side of ϑ⁺, with one stream for each k."""
    by_k = defaultdict(list)
    for name, case in cases.items():
        below = math.floor(case.theta_plus + ROUNDING)
        by_k[below].append(name)
        by_k[below + 1].append(name)
    exactly = f"the walk method says NO exactly when ϑ⁺ < k, more than {TIE} from a tie"
    for k, names in sorted(by_k.items()):
        stream = graphs.write_graph6(bench.folder / f"around-{k}.g6", (cases[name].graph for name in names))
        outcome = solve(bench, Question("decide", stream, k, ("--method", "walk")), CAP)
        if outcome.failure:
            faults[exactly][f"k = {k}"] = outcome.failure
            continue
        for name, answer in zip(names, outcome.answers, strict=True):
            case, label, no = cases[name], f"{name} at k = {k}", answer["status"] == "no"
            fault = f"{answer['status']} with ϑ = {case.theta}, ϑ⁺ = {case.theta_plus}"
            if k <= case.theta + ROUNDING:
                faults["no certified NO at k ≤ ϑ"][label] = _agree(bench, not no, label, fault)
            if abs(k - case.theta_plus) > TIE:
                faults[exactly][label] = _agree(bench, no == (case.theta_plus < k), label, fault)
