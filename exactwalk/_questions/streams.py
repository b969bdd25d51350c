"""One question asked of many graphs, in constant memory and in input order."""

from __future__ import annotations

import math
import time
from collections import deque
from collections.abc import Callable, Generator, Iterator, Sequence
from contextlib import AbstractContextManager
from dataclasses import dataclass, replace
from typing import TYPE_CHECKING

from exactwalk._budget import Budget, Progress, Stopped
from exactwalk._errors import InputError
from exactwalk._formats import Loaded
from exactwalk._proofs.certificate import within
from exactwalk._questions.answers import answer
from exactwalk._questions.asked import Question
from exactwalk._result import Result
from exactwalk._run.context import Run
from exactwalk._run.workers import Workers

if TYPE_CHECKING:
    from concurrent.futures import Future

# Starting local workers takes about this long, so they start only once that much work has been done here.
_SECONDS_ALONE = 0.5
# A graph that keeps a local worker longer is started again here, where it has all the workers and hears Ctrl-C.
_SECONDS_AWAY = 4.0
# A batch is about a hundred graphs of eight vertices, or one of 150.
_BATCH_LOAD, _GRAPH_LOAD = 20_000, 150


@dataclass(frozen=True)
class Settings:
    question: Question
    method: str
    seed: int
    time_limit: float | None
    max_bytes: int
    all_rounds: bool = False


@dataclass(frozen=True)
class Answered:
    """`certificate` and `obstacle` are lines of streams, or empty where the answer has none."""

    place: str
    result: Result
    certificate: bytes
    obstacle: bytes = b""


Entry = Answered | InputError | Loaded


def answer_all(
    items: Iterator[Loaded | InputError],
    settings: Settings,
    workers: Workers,
    progress: Progress | None,
    guarded: Callable[[Budget], AbstractContextManager[None]],
) -> Generator[Answered | InputError, None, None]:
    """An answer for each graph, with errors passed through. Work done in this process runs within `guarded`."""
    for done, item in enumerate(_started(items, settings, workers), 1):
        budget = Budget(settings.time_limit)
        if isinstance(item, Loaded):
            with guarded(budget):
                answered = _answer_one(item, settings, budget, workers)
            yield answered
        else:
            yield item
        if budget.interrupted:
            raise Stopped("interrupted")
        if progress is not None:
            progress("graphs", done, None)


def answer_batch(batch: Sequence[Loaded | InputError], settings: Settings, patience: float) -> list[Entry]:
    """A graph that takes longer than `patience` is handed back as it came."""
    entries: list[Entry] = []
    for item in batch:
        hurried = patience < (math.inf if settings.time_limit is None else settings.time_limit)
        budget = Budget(patience if hurried else settings.time_limit)
        answered = _answer_one(item, settings, budget, Workers())
        entries.append(item if hurried and budget.spent else answered)
    return entries


def _started(items: Iterator[Loaded | InputError], settings: Settings, workers: Workers) -> Iterator[Entry]:
    """Each graph in turn, answered if a worker has done that."""
    spent = 0.0
    while not workers.remote and (workers.jobs == 1 or spent < _SECONDS_ALONE):
        if (item := next(items, None)) is None:
            return
        start = time.monotonic()
        yield item
        spent += time.monotonic() - start
    pending: deque[Future[list[Entry]]] = deque()
    window, patience = 4 * workers.width, math.inf if workers.remote else _SECONDS_AWAY
    for batch in _batches(items):
        with workers.failures():
            pending.append(workers.submit(answer_batch, batch, settings, patience))
        while pending and (len(pending) >= window or pending[0].done()):
            yield from _awaited(pending, workers)
    while pending:
        yield from _awaited(pending, workers)


def _answer_one(
    item: Loaded | InputError, settings: Settings, budget: Budget, workers: Workers
) -> Answered | InputError:
    if isinstance(item, InputError):
        return item
    run = Run(
        budget, settings.method, settings.seed, workers, max_bytes=settings.max_bytes, all_rounds=settings.all_rounds
    )
    try:
        result = answer(item.graph, settings.question, run)
        certificate = b"" if result.certificate is None else within(result.certificate, settings.max_bytes)
    except InputError as error:
        return InputError(f"{item.place}: {error}")
    obstacle = b"" if result.obstacle is None else result.obstacle.to_bytes()
    return Answered(item.place, replace(result, certificate=None, obstacle=None), certificate, obstacle)


def _batches(items: Iterator[Loaded | InputError]) -> Iterator[list[Loaded | InputError]]:
    batch, load = [], 0
    for item in items:
        batch.append(item)
        load += _GRAPH_LOAD + (item.graph.n**2 if isinstance(item, Loaded) else 0)
        if load >= _BATCH_LOAD:
            yield batch
            batch, load = [], 0
    if batch:
        yield batch


def _awaited(pending: deque[Future[list[Entry]]], workers: Workers) -> list[Entry]:
    with workers.failures():
        return pending.popleft().result()
