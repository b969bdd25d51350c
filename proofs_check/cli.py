"""The command line: arguments, printing and exit codes."""

import argparse
import os
import re
import sys
from collections.abc import Callable, Iterable, Iterator, Sequence
from contextlib import suppress
from itertools import chain, islice
from time import monotonic_ns
from typing import NoReturn, TextIO, TypeAlias

from . import graph_files
from .checking import Tally, Verdict, verdicts
from .comparison import NamedGraph
from .refusals import Malformed, printable, quote
from .settings import DEFAULT_LIMITS, Settings, limits_with

Reader: TypeAlias = Callable[[str, str | None], Iterable[NamedGraph]]

CERTIFICATE_NAME = re.compile(r"\.jsonl?(\.gz)?\Z", re.IGNORECASE)
LIMIT = re.compile(r"([a-z-]+)=([0-9]{1,100})")
ERASE_LINE = "\x1b[K"


class Parser(argparse.ArgumentParser):
    def error(self, message: str) -> NoReturn:
        raise Malformed(f"{message} (see {self.prog} --help)")


class Progress:
    """One line on standard error, which appears after a second and is rewritten five times a second."""

    def __init__(self) -> None:
        self.due = monotonic_ns() + 10**9

    def __call__(self, activity: str) -> None:
        if monotonic_ns() >= self.due:
            self.due = monotonic_ns() + 2 * 10**8
            print(ERASE_LINE + activity, end="\r", file=sys.stderr, flush=True)


def main(
    argv: Sequence[str] | None = None,
    read_graphs: Reader | None = None,
    prog: str = "exactwalk-check",
    how_read: Callable[[], str] = str,
) -> int:
    """Run the command `exactwalk-check`, as described in [1]_.

    Parameters
    ----------
    argv : sequence of str, optional
        The arguments. The default is those of this process.
    read_graphs : callable, optional
        `read_graphs(path, format)` yields a NamedGraph for each graph of a file, in place of the checker's own reader.
    prog : str
        The command's name in messages.
    how_read : callable
        Its text, such as the reader's guesses, ends each verdict.

    Returns
    -------
    int
        The exit code, which is 0 only if every certificate is verified. Errors are printed, not raised.

    Examples
    --------
    >>> main(["no-such-file.json"])
    2

    References
    ----------
    .. [1] Using the checker, in docs/trust.md.
    """
    try:
        return _run(_parser(prog, read_graphs is None).parse_intermixed_args(argv), read_graphs, prog, how_read)
    except SystemExit as stop:  # --help
        return 0 if stop.code == 0 else 2
    except Malformed as refusal:
        return _complain(f"{prog}: {refusal.message}", 2)
    except KeyboardInterrupt:
        return _complain(f"{prog}: interrupted", 130)
    except BrokenPipeError:
        with suppress(OSError, ValueError):  # or Python complains when it flushes at exit
            os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        return 141
    except Exception as error:
        return _complain(f"{prog}: internal error: {type(error).__name__}: {error}", 70)


def _parser(prog: str, own_reader: bool) -> Parser:
    parser = Parser(
        prog=prog,
        usage="%(prog)s [options] CERT [CERT ...] [GRAPH]",
        description="Check exactwalk certificates, and with GRAPH, that they are about that graph.",
        epilog="Exit codes: 0 verified, 1 rejected, 2 bad usage or malformed, 3 past a limit, 70 internal error.",
        allow_abbrev=False,
    )
    parser.add_argument(
        "files",
        nargs="+",
        metavar="CERT",
        help="a certificate or a stream of them; - is standard input. "
        "The last of two or more files is GRAPH if --format is given or its name does not end in .json[l][.gz]",
    )
    parser.add_argument("--explain", action="store_true", help="print each step with its numbers (uses one process)")
    parser.add_argument("--format", choices=graph_files.FORMATS if own_reader else None, help="the format of GRAPH")
    parser.add_argument("--jobs", type=int, metavar="N", help="cores for a large proof (default: all)")
    parser.add_argument(
        "--limit",
        action="append",
        default=[],
        metavar="NAME=VALUE",
        help=f"change a limit: {', '.join(DEFAULT_LIMITS)}",
    )
    parser.add_argument("--quiet", action="store_true", help="show no progress; print only failures and the last line")
    return parser


def _settings(options: argparse.Namespace) -> Settings:
    changes = {}
    for text in options.limit:
        if not (match := LIMIT.fullmatch(text)):
            raise Malformed(f"--limit takes NAME=VALUE with a whole number, not {quote(text)}")
        changes[match[1]] = int(match[2])
    if options.jobs is not None and options.jobs < 1:
        raise Malformed("--jobs must be at least 1")
    cores = len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1
    explain = (lambda line: _print(f"  {line}", sys.stdout)) if options.explain else None
    progress = Progress() if sys.stderr.isatty() and not options.quiet else None
    return Settings(limits_with(changes), 1 if explain else options.jobs or cores, explain, progress)


def _run(options: argparse.Namespace, read_graphs: Reader | None, prog: str, how_read: Callable[[], str]) -> int:
    settings = _settings(options)
    paths: list[str] = options.files
    graph = paths.pop() if len(paths) > 1 and (options.format or not CERTIFICATE_NAME.search(paths[-1])) else None
    if paths.count("-") + (len(paths) if graph == "-" else 0) > 1:
        raise Malformed("standard input can be read only once")
    if graph is None and options.format is not None:
        raise Malformed("--format describes GRAPH, and none was given")

    def graphs(path: str) -> Iterator[NamedGraph]:
        if read_graphs is None:
            yield from graph_files.read_graphs(path, options.format, settings)
        else:
            yield from read_graphs(path, options.format)

    def results() -> Iterator[tuple[str, int, Verdict]]:
        for path in paths:
            for line, verdict in verdicts(path, None if graph is None else graphs(graph), graph or "", settings):
                yield path, line, verdict

    pending = results()
    first = list(islice(pending, 2))
    several = len(first) > 1
    tally = Tally()
    for path, line, verdict in chain(first, pending):
        place = f"{path}:{line}" if several else path
        tally.add(place, verdict)
        if verdict.status in ("malformed", "limit"):
            _print(f"{prog}: {place}: {verdict.message}", sys.stderr)
        elif not (several and verdict and options.quiet):
            _print(f"{verdict}{how_read()} ({place})" if several else f"{verdict}{how_read()}", sys.stdout)
    overall = tally.verdict()
    if several:
        summary = str(overall) if overall else f"REJECTED: not every certificate holds: {tally.summary()}"
        _print(summary + how_read(), sys.stdout)
    return overall.exit_code


def _print(line: str, stream: TextIO) -> None:
    if sys.stderr.isatty():
        print(ERASE_LINE, end="", file=sys.stderr, flush=True)
    encoding = stream.encoding or "utf-8"
    print(printable(line).encode(encoding, "backslashreplace").decode(encoding), file=stream, flush=True)


def _complain(line: str, code: int) -> int:
    with suppress(OSError):
        _print(line, sys.stderr)
    return code
