"""Carrying out a solving command: read, answer, save, print."""

from __future__ import annotations

import os
import sys
from collections import Counter
from collections.abc import Iterator
from contextlib import AbstractContextManager, ExitStack, closing, nullcontext
from itertools import chain, islice
from pathlib import Path
from typing import IO

import click

from exactwalk._budget import Budget, Progress, Stopped
from exactwalk._cli import printing
from exactwalk._cli.earlier import beside, place_for_bounds
from exactwalk._cli.interrupts import stopping, terminable
from exactwalk._cli.progress import clear_bars, progress_bar
from exactwalk._cli.reading import describe
from exactwalk._cli.request import Request
from exactwalk._errors import InputError
from exactwalk._files import atomic_write
from exactwalk._formats import Loaded, printable, read_graphs
from exactwalk._formats.messages import counted
from exactwalk._proofs.certificate import within
from exactwalk._questions.answers import answer
from exactwalk._questions.streams import Settings, answer_all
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
    with terminable(), workers, progress_bar(request.quiet) as progress:
        if len(first) == 1 and isinstance(first[0], Loaded):
            return _one_graph(request, first[0], workers, progress)
        if request.resume or request.trace:
            raise click.UsageError("--resume and --trace take a single graph")
        return _many_graphs(request, chain(first, items), workers, progress)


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


def _one_graph(request: Request, loaded: Loaded, workers: Workers, progress: Progress | None) -> int:
    path = request.destination(stream=False)
    is_file = path != "-" and (os.path.isfile(path) or not os.path.exists(path))
    journal = Journal(Path(f"{path}.resume") if is_file else None, resume=request.resume)
    if request.resume:
        _notice(request, f"resuming with {len(journal):,} saved parts" if journal else "nothing saved; starting afresh")
    budget = Budget(request.time_limit, progress)
    with stopping(budget), ExitStack() as files:
        trace = None if request.trace is None else files.enter_context(atomic_write(request.trace))
        run = Run(budget, request.method, request.seed, workers, journal, request.max_bytes, trace)
        run.notice = lambda line: _notice(request, line)
        result = answer(loaded.graph, request.question, run)
        if result.certificate is not None:
            data = within(result.certificate, request.max_bytes)
            if result.status == "undecided" and is_file:
                wanted, path = path, place_for_bounds(path, data, cut_short=budget.spent or not _may_end_open(request))
                if path != wanted:
                    _notice(request, f"{printable(wanted)} is kept as it was, and the bounds go beside it")
            with _opened(path) as stream:
                stream.write(data)
        elif is_file and os.path.exists(path):
            _notice(request, f"this answer has no certificate, so {printable(path)} is an earlier run's")
    if result.status != "undecided":
        journal.discard()
    elif journal.path is not None and journal.path.exists():
        _notice(request, f"the finished parts are in {printable(str(journal.path))}; add --resume to carry on")
    saved = None if result.certificate is None or path == "-" else path
    text = printing.as_json(result, loaded.place, saved) if request.as_json else printing.as_lines(result, saved)
    _print(text, err=path == "-")
    return UNDECIDED if result.status == "undecided" else ANSWERED


def _many_graphs(
    request: Request, items: Iterator[Loaded | InputError], workers: Workers, progress: Progress | None
) -> int:
    path = request.destination(stream=True)
    settings = Settings(request.question, request.method, request.seed, request.time_limit, request.max_bytes)
    counts: Counter[str] = Counter()
    certified = 0
    ending: BaseException | None = None

    def place() -> str | None:
        nonlocal path
        unfinished = counts["undecided"] and (request.time_limit is not None or not _may_end_open(request))
        while (ending or unfinished) and os.path.isfile(path):
            path = beside(path)
        return path if certified else None

    writing = _opened(path) if path == "-" else atomic_write(path, place)
    with writing as stream, closing(answer_all(items, settings, workers, progress, stopping)) as answers:
        try:
            for item in answers:
                if isinstance(item, InputError):
                    counts["bad"] += 1
                    _print(f"exactwalk: {item}", err=True)
                    continue
                stream.write(item.certificate)
                counts[item.result.status] += 1
                certified += bool(item.certificate)
                if request.as_json:
                    _print(printing.as_json(item.result, item.place, path if item.certificate else None))
                else:
                    _print(printing.as_line(item.result, item.place), err=path == "-")
        except (KeyboardInterrupt, Stopped, BrokenPipeError) as error:
            ending = error
    if isinstance(ending, BrokenPipeError):
        raise ending
    if ending is not None:
        _print(f"exactwalk: stopped before the end of the input: {str(ending) or 'interrupted'}", err=True)
    tally = ", ".join(f"{count:,} {status}" for status, count in counts.items())
    saved = f"; certificates: {printable(path)}" if certified and path != "-" else ""
    _notice(request, f"{counted(counts.total(), 'graph')}: {tally}{saved}")
    if 0 < certified < counts.total():
        _notice(request, f"only {certified:,} have a certificate, so check that stream without the graph file")
    return BAD_INPUT if counts["bad"] else UNDECIDED if counts["undecided"] or ending else ANSWERED


def _may_end_open(request: Request) -> bool:
    """For a colouring, open bounds are the ordinary end of a run on a graph that is not perfect."""
    return request.question.kind in ("color", "cover")


def _opened(path: str) -> AbstractContextManager[IO[bytes]]:
    return nullcontext(sys.stdout.buffer) if path == "-" else atomic_write(path)


def _notice(request: Request, line: str) -> None:
    if not request.quiet:
        _print(line, err=True)


def _print(text: str, *, err: bool = False) -> None:
    if err or sys.stdout.isatty():
        clear_bars()
    click.echo(text, err=err)
