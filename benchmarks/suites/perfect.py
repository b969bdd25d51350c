"""Perfect graphs through every command."""

from dataclasses import replace

import networkx as nx

from benchmarks import graphs
from benchmarks.bench import Bench
from benchmarks.graphs import Instance
from benchmarks.product import Outcome, Question, solve
from benchmarks.report import Report
from benchmarks.suites import streams

NEEDS_CORPUS = True
CAP, WALK_CAP, RECOGNITION_CAP = 40, 120, 10
COMMANDS = "clique", "stable", "color", "cover"
WALK = ("--method", "walk")
PERFECT_ON_7_VERTICES = 906


def run(bench: Bench) -> Report:
    report = Report(
        f"{CAP} s to produce and to check, {WALK_CAP} s for the walk method, {streams.CAP} s for a list, "
        f"{RECOGNITION_CAP} s for `perfect`"
    )
    _families(bench, report)
    _lists(bench, report)
    return report


def _families(bench: Bench, report: Report) -> None:
    faults, walk_faults, rows, unrecognised = {}, {}, [], []
    for instance in bench.perfect_families():
        name, outcomes = instance.name, _optimise(bench, instance)
        for command, outcome in outcomes.items():
            faults[f"{command} {name}"] = outcome.fault(together=5 if instance.n <= 200 else 30)
        chi = outcomes["color"].value
        if outcomes["color"].version > 1:
            faults[f"color {name}"] = "version 2"
        if instance.n <= 100:
            walk = solve(bench, Question("color", replace(instance, chi=chi), options=WALK), WALK_CAP)
            walk_faults[name] = walk.fault(together=10 if instance.n <= 48 else 120)
        recognised = solve(bench, Question("perfect", instance), RECOGNITION_CAP)
        bench.require(recognised.result != "no", f"perfect {name}: a perfect graph was called imperfect")
        if recognised.result != "yes":
            unrecognised.append(name)
        rows.append((instance.n, outcomes))

    report.target_each(
        "ω, α, χ and the clique cover optimal and verified in 5 s (30 s at n = 500), χ in version 1", faults
    )
    report.target_each("`color --method walk` verified in 10 s at n = 48 and 120 s at n = 100", walk_faults)
    if rows:
        rest = f"; it does not settle {', '.join(unrecognised)}" if unrecognised else ""
        report.parts.append(f"`perfect` says yes to {len(rows) - len(unrecognised)} of {len(rows)}{rest}.")
    slowest = [
        [
            n,
            *(
                max((o[command] for size, o in rows if size == n), key=lambda o: o.seconds).brief
                for command in COMMANDS
            ),
        ]
        for n in sorted({n for n, _ in rows})
    ]
    report.table(["About n", *(f"Slowest `{command}` (s)" for command in COMMANDS)], slowest)


def _optimise(bench: Bench, instance: Instance) -> dict[str, Outcome]:
    outcomes = {command: solve(bench, Question(command, instance), CAP) for command in COMMANDS}
    for first, second in ("clique", "color"), ("stable", "cover"):
        values = {outcomes[first].value, outcomes[second].value} - {None}
        bench.require(len(values) <= 1, f"{instance.name}: {first} and {second} differ on a perfect graph")
    return outcomes


def _lists(bench: Bench, report: Report) -> None:
    lists = bench.listed("graph6/perfect?.g6")
    questions = [Question("color", instance, options=streams.TWO_JOBS) for instance in lists]
    questions += [Question("color", i, options=streams.TWO_JOBS + WALK) for i in lists if i.name <= "perfect7"]
    outcomes = {str(question): solve(bench, question, streams.CAP) for question in questions}
    faults = {label: outcome.fault() for label, outcome in outcomes.items()}
    report.target_each("McKay's lists coloured optimally, up to 7 vertices also by the walk method", faults)
    if bench.wants("atlas7"):
        atlas = graphs.write_graph6(bench.folder / "atlas7.g6", (g for g in nx.graph_atlas_g() if len(g) == 7))
        outcome = outcomes["perfect atlas7"] = solve(bench, Question("perfect", atlas), streams.CAP)
        yes = sum(answer["status"] == "yes" for answer in outcome.answers)
        met = not outcome.unsettled and bench.require(yes == PERFECT_ON_7_VERTICES, f"perfect atlas7: {yes} say yes")
        words = f"exactly {PERFECT_ON_7_VERTICES} perfect graphs among the {atlas.graphs:,} on 7 vertices"
        report.target(words, met, outcome.unsettled or str(yes))
