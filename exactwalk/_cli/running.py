"""Carrying out a solving command: read, answer, save, print."""

from __future__ import annotations

import os
import sys
from collections import Counter
from collections.abc import Iterable, Iterator
from contextlib import ExitStack, closing, contextmanager
from functools import partial
from itertools import chain, islice
from pathlib import Path
from tempfile import TemporaryDirectory

import click

from exactwalk._budget import Budget, Progress, Stopped
from exactwalk._cli import printing
from exactwalk._cli.earlier import beside, is_about_the_same, numbered, unfinished
from exactwalk._cli.interrupts import stopping, terminable
from exactwalk._cli.progress import clear_bars, progress_bar
from exactwalk._cli.reading import describe
from exactwalk._cli.request import Request
from exactwalk._cli.saving import Add, Output, is_file
from exactwalk._cli.verifying import INTERNAL_ERROR, Checked, check_saved
from exactwalk._errors import InputError
from exactwalk._files import atomic_write
from exactwalk._formats import Loaded, printable, read_graphs
from exactwalk._formats.messages import counted
from exactwalk._proofs.certificate import within
from exactwalk._questions.answers import answer
from exactwalk._questions.streams import Settings, answer_all
from exactwalk._result import Result
from exactwalk._run.context import Run
from exactwalk._run.journal import Journal
from exactwalk._run.workers import Workers, cores

ANSWERED, BAD_INPUT, UNDECIDED = 0, 2, 3


def run_request(request: Request) -> int:
    request.validate()
    items = _read(request)
    first = list(islice(items, 2))
    if len(first) == 1 and isinstance(first[0], InputError):
        raise first[0]
    workers = Workers(request.jobs or cores(), request.scheduler)
    if len(first) != 1 and (request.resume or request.trace):
        raise click.UsageError("--resume and --trace take a single graph")
    output = Output(request.destination(stream=len(first) != 1))
    with terminable(), workers, progress_bar(request.quiet) as progress, ExitStack() as scratch:
        if request.check and not is_file(output.path):
            output.copy = os.path.join(scratch.enter_context(TemporaryDirectory()), "certificate.jsonl")
        if len(first) == 1 and isinstance(first[0], Loaded):
            return _one_graph(request, first[0], output, workers, progress)
        graph_format = first[0].format if first and isinstance(first[0], Loaded) else None
        return _many_graphs(request, chain(first, items), output, workers, progress, graph_format)


def _read(request: Request) -> Iterator[Loaded | InputError]:
    """Every graph of every file, with errors in their place. A long stream is described by its first graph."""
    for path in request.graphs:
        try:
            for count, item in enumerate(read_graphs(path, weights=request.question.weighted, **request.reading)):
                if isinstance(item, Loaded) and (not count or item.notices):
                    unweighted = request.question.weighted and item.graph.weights is None
                    _notice(request, describe(item) + "; no vertex weights, so each is 1" * unweighted)
                yield item
        except InputError as error:
            yield error


def _one_graph(request: Request, loaded: Loaded, output: Output, workers: Workers, progress: Progress | None) -> int:
    journal = Journal(Path(f"{output.path}.resume") if is_file(output.path) else None, resume=request.resume)
    if request.resume:
        _notice(request, f"resuming with {len(journal):,} saved parts" if journal else "nothing saved; starting afresh")
    budget = Budget(request.time_limit, progress)
    with stopping(budget), ExitStack() as files:
        trace = None if request.trace is None else files.enter_context(atomic_write(request.trace))
        run = Run(budget, request.method, request.seed, workers, journal, request.max_bytes, trace)
        run.notice, run.all_rounds = partial(_notice, request), request.all_rounds
        result = answer(loaded.graph, request.question, run)
        _save(request, result, output, cut_short=budget.spent or not _may_end_open(request))
        with _obstacles(output, result.obstacle is not None) as (obstacles, add):
            add(b"" if result.obstacle is None else result.obstacle.to_bytes())
    if result.status != "undecided":
        journal.discard()
    elif journal.path is not None and journal.path.exists():
        _notice(request, f"the finished parts are in {printable(str(journal.path))}; add --resume to carry on")
    saved = {"certificate": output.saved, "obstacle": obstacles.saved}
    if not request.as_json:
        _print(printing.as_lines(result, **saved), err=output.path == "-")
    checked = _check(request, output, obstacles, loaded.format)
    if request.as_json:
        _print(printing.as_json(result, loaded.place, request.question.kind, **saved, verdict=checked.verdict or None))
    return checked.code or (UNDECIDED if result.status == "undecided" else ANSWERED)


def _save(request: Request, result: Result, output: Output, *, cut_short: bool) -> None:
    wanted = output.path
    if result.certificate is None:
        if is_file(wanted) and os.path.exists(wanted):
            _notice(request, f"this answer has no certificate, so {printable(wanted)} is an earlier run's")
        return
    data = within(result.certificate, request.max_bytes)
    names: Iterable[str] = numbered(wanted) if request.output is None else ()
    if result.status == "undecided" and (cut_short or request.output is None or is_about_the_same(data, wanted)):
        names = unfinished(wanted)
    with output.writing(names) as add:
        add(data)
    if output.path != wanted:
        _notice(request, f"{printable(wanted)} is kept as it was, and the new certificate goes beside it")


def _many_graphs(
    request: Request,
    items: Iterator[Loaded | InputError],
    output: Output,
    workers: Workers,
    progress: Progress | None,
    graph_format: str | None,
) -> int:
    settings = Settings(
        request.question, request.method, request.seed, request.time_limit, request.max_bytes, request.all_rounds
    )
    counts: Counter[str] = Counter()
    ending: BaseException | None = None

    def cut_short() -> bool:
        return bool(ending or (counts["undecided"] and (request.time_limit is not None or not _may_end_open(request))))

    chosen, wanted = request.output is not None, output.path
    writing = output.writing(unfinished(wanted), cut_short) if chosen else output.writing(numbered(wanted))
    answers = answer_all(items, settings, workers, progress, stopping)
    with writing as add, _obstacles(output, request.method == "walk") as (obstacles, add_obstacle), closing(answers):
        try:
            for item in answers:
                if isinstance(item, InputError):
                    counts["bad"] += 1
                    _print(f"exactwalk: {item}", err=True)
                    continue
                add(item.certificate)
                add_obstacle(item.obstacle)
                counts[item.result.status] += 1
                if request.as_json:
                    path = output.likely if item.certificate else None
                    _print(printing.as_json(item.result, item.place, request.question.kind, certificate=path))
                else:
                    _print(printing.as_line(item.result, item.place), err=wanted == "-")
        except (KeyboardInterrupt, Stopped, BrokenPipeError) as error:
            ending = error
    if isinstance(ending, BrokenPipeError):
        raise ending
    if ending is not None:
        _print(f"exactwalk: stopped before the end of the input: {str(ending) or 'interrupted'}", err=True)
    tally = ", ".join(f"{count:,} {status}" for status, count in counts.items())
    files = {"certificates": output.saved, "obstacles": obstacles.saved}
    saved = "".join(f"; {name}: {printable(path)}" for name, path in files.items() if path)
    _notice(request, f"{counted(counts.total(), 'graph')}: {tally}{saved}")
    if 0 < output.count < counts.total():
        _notice(request, f"only {output.count:,} have a certificate, so check that stream without the graph file")
    complete = output.count == counts.total() and ending is None
    checked = _check(request, output, obstacles, graph_format if complete else None)
    if checked.code == INTERNAL_ERROR:
        return INTERNAL_ERROR
    return BAD_INPUT if counts["bad"] else UNDECIDED if counts["undecided"] or ending else checked.code


def _may_end_open(request: Request) -> bool:
    """Whether open bounds are an ordinary end: of theta at a fine tolerance, and of the paper's ways of colouring."""
    kind = request.question.kind
    return kind == "theta" or (kind in ("color", "cover") and request.method != "auto")


@contextmanager
def _obstacles(output: Output, expected: bool) -> Iterator[tuple[Output, Add]]:
    """The file beside `output` for proofs that the method `walk` cannot succeed."""
    obstacles = Output(beside(output.path, "obstacle"))
    if expected and is_file(output.path):
        with obstacles.writing(numbered(obstacles.path)) as add:
            yield obstacles, add
    else:
        yield obstacles, lambda _: None


def _check(request: Request, output: Output, obstacles: Output, graph_format: str | None) -> Checked:
    """With --check, print the checker's verdict on each file. The result is the first failure, or the first verdict."""
    if not request.check:
        return Checked(ANSWERED, "")
    if not output.count:
        _notice(request, "there is no certificate to check")
        return Checked(ANSWERED, "")
    graph = request.graphs[0]
    if len(request.graphs) > 1 or not is_file(graph):
        graph_format = None
    if graph_format is None:
        _notice(request, "the check is of the graphs as the certificates hold them, and compares no graph file")
    results = [check_saved(request, output.copy or output.path, graph_format)]
    if obstacles.saved:
        results.append(check_saved(request, obstacles.saved, None))
    for checked in results:
        _print(checked.verdict, err=request.as_json or output.path == "-")
    worst = max(results, key=lambda checked: checked.code)
    if worst.code == INTERNAL_ERROR:
        kept = "; the file is kept" if is_file(output.path) else ""
        _print(f"exactwalk: internal error: the checker did not verify what this run wrote{kept}", err=True)
    return worst


def _notice(request: Request, line: str) -> None:
    if not request.quiet:
        _print(line, err=True)


def _print(text: str, *, err: bool = False) -> None:
    if err or sys.stdout.isatty():
        clear_bars()
    click.echo(text, err=err)
