"""Run a solving command, check its certificate against the graph file, and compare its answer with the known one."""

import hashlib
import json
import re
import tempfile
from collections.abc import Sequence
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

from benchmarks.bench import Bench, say
from benchmarks.graphs import Instance, read_edges, write_dimacs
from benchmarks.measure import Run, installed, measure
from benchmarks.report import seconds, size

Answer = dict[str, Any]

HEADINGS = "Produce (s)", "Check (s)", "Memory", "Certificate"
# After its own time limit, the product gets this long to save its bounds.
_GRACE_SECONDS = 15
ONE_JOB = ("--jobs", "1")
_QUANTITIES = {
    "clique": "clique number",
    "stable": "stability number",
    "color": "chromatic number",
    "cover": "clique cover number",
}


@dataclass(frozen=True)
class Question:
    command: str
    instance: Instance
    k: int | None = None
    options: tuple[str, ...] = ()
    released: bool = False
    """Whether it is put to the earlier release."""

    @property
    def arguments(self) -> list[str]:
        return ([] if self.k is None else [str(self.k)]) + list(self.options)

    def __str__(self) -> str:
        return " ".join([self.command, self.instance.name, *self.arguments])


@dataclass
class Outcome:
    """`failure` is empty if every graph got an answer that is not wrong, and every certificate was verified."""

    produce: Run
    check: Run | None = None
    answers: list[Answer] = field(default_factory=list)
    size: int = 0
    digest: str = ""
    rules: tuple[str, ...] = ()
    version: int = 0
    failure: str = ""

    @property
    def check_seconds(self) -> float:
        return self.check.seconds if self.check else 0.0

    @property
    def seconds(self) -> float:
        return self.produce.seconds + self.check_seconds

    @property
    def peak(self) -> int:
        return max(self.produce.peak, self.check.peak if self.check else 0)

    @property
    def unsettled(self) -> str:
        """Why there is no complete, verified answer, or empty if there is one."""
        left = sum(answer["status"] == "undecided" for answer in self.answers)
        if self.failure or not left:
            return self.failure
        return f"{left} undecided" if len(self.answers) > 1 else self.result

    @property
    def value(self) -> int | None:
        return None if self.unsettled else int(self.answers[0]["lower"])

    @property
    def result(self) -> str:
        if self.failure or len(self.answers) > 1:
            return self.unsettled or f"{len(self.answers):,} answered"
        answer = self.answers[0]
        if answer["status"] == "undecided" and "upper" in answer:
            return f"bounds {answer['lower']} to {answer['upper']}"
        return str(answer["lower" if answer["status"] == "optimal" else "status"])

    def fault(self, *, each: float | None = None, together: float | None = None, memory: float | None = None) -> str:
        """How it misses limits on the seconds of each step, of both, and on memory; empty if it does not."""
        if self.unsettled:
            return self.unsettled
        if (each and max(self.produce.seconds, self.check_seconds) > each) or (together and self.seconds > together):
            return f"{self.times} s"
        return size(self.peak) if memory and self.peak > memory else ""

    @property
    def times(self) -> str:
        return " + ".join(seconds(run.seconds) for run in (self.produce, self.check) if run)

    @property
    def brief(self) -> str:
        return self.times + (f" ({self.unsettled})" if self.unsettled else "")

    @property
    def cells(self) -> list[str]:
        """The cells under `HEADINGS`."""
        check, certificate = (seconds(self.check.seconds), size(self.size)) if self.check else ("", "")
        return [seconds(self.produce.seconds), check, size(self.peak), certificate]


def solve(bench: Bench, question: Question, cap: float, also: Sequence[int] = ()) -> Outcome:
    """The outcome of `question`, measured at most once in an invocation."""
    solver = "the earlier release" if question.released else "exactwalk"
    # A cluster's address changes from run to run.
    words = re.sub(r"tcp://\S+", "ADDRESS", str(question))
    outcome = bench.once(f"{solver} {words} {bench.cap(cap)}", lambda: solve_afresh(bench, question, cap, also))
    figures = outcome.produce.seconds, outcome.check_seconds, outcome.peak, outcome.size
    bench.record(solver, words, outcome.result, *figures, f"{bench.cap(cap):g}")
    return outcome


def solve_afresh(bench: Bench, question: Question, cap: float, also: Sequence[int] = ()) -> Outcome:
    cap = bench.cap(cap)
    with tempfile.TemporaryDirectory(dir=bench.folder) as name:
        certificate = Path(name) / "certificate.json"
        commands = bench.baseline if question.released else None
        command = [installed("exactwalk", commands), question.command, question.instance.path, *question.arguments]
        command += ["--json", "--quiet", "--time-limit", str(cap), "--output", certificate]
        outcome = Outcome(measure(command, cap + _GRACE_SECONDS, certificate.parent, also=also))
        if outcome.produce.stopped:
            outcome.failure = f"{outcome.produce.stopped} cap"
        elif error := _read_answers(question, outcome) or verify(question, outcome, certificate, cap, commands):
            bench.require(False, f"{question}: {error}")
            outcome.failure = "WRONG"
    say(f"{question}: {outcome.result}, {outcome.times} s, {size(outcome.peak)}")
    return outcome


def _read_answers(question: Question, outcome: Outcome) -> str:
    if outcome.produce.code not in (0, 3):
        return f"exit code {outcome.produce.code}: {_last_line(outcome.produce.stderr)}"
    outcome.answers = [json.loads(line) for line in outcome.produce.stdout.splitlines()]
    if len(outcome.answers) != question.instance.graphs:
        return f"{len(outcome.answers)} answers for {question.instance.graphs} graphs"
    return contradiction(question, outcome.answers[0])


def contradiction(question: Question, answer: Answer) -> str:
    """How `answer` contradicts what is known of the graph, or empty."""
    command, least, most = question.instance.published or ("", 0, 0)
    if command == question.command and (answer["upper"] < least or answer["lower"] > most):
        return f"the answer contradicts the published bounds {least} to {most:g}"
    known = {"decide": question.instance.omega, "clique": question.instance.omega, "color": question.instance.chi}
    if (value := known.get(question.command)) is None:
        return ""
    outside = not answer.get("lower", value) <= value <= answer.get("upper", value)
    opposite = question.k is not None and answer["status"] == ("no" if question.k <= value else "yes")
    return f"the answer contradicts the known value {value}" if outside or opposite else ""


def verify(question: Question, outcome: Outcome, certificate: Path, cap: float, commands: Path | None = None) -> str:
    """Run the checker and record it in `outcome`. Return what is wrong, unless it verifies the very answers given."""
    claims = [_claim(question, answer) for answer in outcome.answers]
    if not any(claims):
        return ""
    if not certificate.exists():
        return "no certificate"
    data = certificate.read_bytes()
    outcome.size, outcome.digest = len(data), hashlib.sha256(data).hexdigest()
    outcome.rules = tuple(sorted(rule.decode() for rule in set(re.findall(rb'"rule": ?"([\w-]+)"', data))))
    outcome.version = max(map(int, re.findall(rb'"version": ?(\d+)', data)))
    graphs = question.instance.path
    if question.instance.published and graphs.suffix in (".gz", ".b"):
        # The checker alone reads few formats. It gets the graph as the harness reads it, not as the product does.
        graphs = write_dimacs(certificate.with_name("graph.clq"), *read_edges(graphs)).path
    if not all(claims):
        # The checker pairs certificates with graphs in order, so leave out the graphs that have none.
        lines = graphs.read_text().split()
        graphs = certificate.with_name("certified.g6")
        graphs.write_text("".join(f"{line}\n" for line, claim in zip(lines, claims, strict=True) if claim))
    jobs = ONE_JOB if question.options[-2:] == ONE_JOB else ()
    command = [installed("exactwalk-check", commands), *jobs, certificate, graphs]
    check = outcome.check = measure(command, cap, certificate.parent)
    if check.stopped:
        outcome.failure = f"checker's {check.stopped} cap"
        return ""
    if check.code:
        return f"the checker's exit code is {check.code}: {_last_line(check.stderr or check.stdout)}"
    verdicts = iter(check.stdout.splitlines())
    for claim in filter(None, claims):
        if not re.match(rf"VERIFIED: the graph \([^)]*\) {claim}\b", verdict := next(verdicts, "")):
            return f"the answer is that the graph {claim}, but the checker says {verdict!r}"
    return ""


def _claim(question: Question, answer: Answer) -> str:
    """The words in which the checker must confirm `answer`, or empty for an answer that has no certificate."""
    if question.command == "perfect":
        return "is not perfect" if answer["status"] == "no" else ""
    if answer["status"] in ("yes", "no"):
        return f"has {'a' if answer['status'] == 'yes' else 'no'} clique of size {question.k}"
    if answer["status"] == "undecided" and "certificate" not in answer:
        return ""
    quantity, lower, upper = _QUANTITIES.get(question.command, "clique number"), answer["lower"], answer["upper"]
    if "--weighted" in question.options:
        quantity = {"clique": "maximum clique weight", "stable": "maximum stable set weight"}[question.command]
    if answer["status"] == "optimal" or lower == upper:
        return f"has {quantity} {lower}"
    return f"has {quantity} at least {lower} and at most {upper}"


def _last_line(output: str) -> str:
    return output.strip().rpartition("\n")[2]
