"""`exactwalk report`: run the checker, and write a page that shows the certificate and the verdict."""

from __future__ import annotations

import os
import re
from collections.abc import Callable
from itertools import islice
from typing import Any

import click

import proofs_check
from exactwalk import _limits
from exactwalk._cli.comparing import graphs_to_compare
from exactwalk._cli.reading import describe, reading_options
from exactwalk._cli.request import as_options
from exactwalk._errors import InputError
from exactwalk._files import atomic_write
from exactwalk._formats import Loaded, printable
from exactwalk._proofs.documents import read_document
from exactwalk._report.page import Origin, report_html
from exactwalk._run.workers import cores

_LIMIT = re.compile(r"([a-z-]+)=([0-9]{1,100})")
_OPTIONS = [
    click.option(
        "--jobs", type=click.IntRange(1, 1024), metavar="N", help="Processes for the check.  [default: all cores]"
    ),
    click.option("--limit", multiple=True, metavar="NAME=VALUE", help="Change one of the checker's limits."),
    click.option("-q", "--quiet", is_flag=True, help="Print no notices."),
]


def checking_options(command: Callable[..., int]) -> Callable[..., int]:
    for option in reversed(_OPTIONS):
        option(command)
    return command


@click.command()
@click.argument("cert")
@click.argument("graph", required=False)
@click.option("-o", "--output", metavar="FILE.html", help="The page; - is standard output.  [default: CERT's name]")
@click.option("--line", type=click.IntRange(1), metavar="N", help="Show the certificate on this line of a stream.")
@checking_options
@reading_options
def report(
    cert: str,
    graph: str | None,
    output: str | None,
    line: int | None,
    jobs: int | None,
    limit: tuple[str, ...],
    quiet: bool,
    reading: dict[str, Any],
) -> int:
    """Check CERT, and with GRAPH, that it is about that graph. Write one self-contained page that shows it.

    Exit codes: 0 verified, 1 rejected, 3 past a limit; the page says which. 2 bad usage or not a certificate, and
    70 internal error, write no page.
    """
    if cert == graph == "-":
        raise click.UsageError("standard input can be read only once")
    if reading and graph is None:
        raise click.UsageError(f"--{next(iter(reading))} describes GRAPH, and none was given")
    limits = dict(map(limit_named, limit))
    output = _default_name(cert, line) if output is None else output
    _require_safe(output, {"certificate": cert, "graph file": graph})
    source = read_document(cert, line, limits.get("bytes", _limits.CERTIFICATE_BYTES))
    # For a lone certificate a second graph is passed on too, which the checker rejects.
    loaded = [] if graph is None else _graphs(graph, reading, source.index, 1 if line else 2, quiet)
    graphs = [proofs_check.NamedGraph(item.graph.labels(), item.graph.edges(), item.graph.weights) for item in loaded]
    verdict = proofs_check.check(source.data, None if graph is None else graphs, limits=limits, jobs=jobs or cores())
    guess = "".join(item.guess for item in loaded[:1])
    origin = Origin(cert, line, graph, [*(f"--limit={change}" for change in limit), *as_options(reading)])
    try:
        if verdict.status == "malformed":
            raise InputError(verdict.message)
        page = report_html(source.data, verdict, origin).encode()
    except InputError as error:
        raise InputError(f"{printable(cert)}{f':{line}' if line else ''}: {error}") from None
    if output == "-":
        click.echo(page, nl=False)
    else:
        with atomic_write(output) as stream:
            stream.write(page)
    click.echo(printable(f"{verdict}{guess}"), err=output == "-")
    if output != "-":
        click.echo(f"report: {printable(output)}")
    return verdict.exit_code


def limit_named(change: str) -> tuple[str, int]:
    if not (match := _LIMIT.fullmatch(change)):
        raise click.UsageError(f"--limit takes NAME=VALUE with a whole number, not '{printable(change)}'")
    return match[1], int(match[2])


def _default_name(cert: str, line: int | None) -> str:
    stem = re.sub(r"(\.jsonl?)?(\.gz)?\Z", "", os.path.basename(cert), count=1, flags=re.IGNORECASE)
    return f"{'stdin' if cert == '-' else stem}{f'.{line}' if line else ''}.html"


def _require_safe(output: str, inputs: dict[str, str | None]) -> None:
    """Fail before a long check rather than after it."""
    if output == "-":
        return
    target = os.path.realpath(output)
    if os.path.isdir(target) or output.endswith(os.sep):
        raise InputError(f"'{printable(output)}' is a folder, not a file to write")
    if not os.path.isdir(os.path.dirname(target)):
        raise InputError(f"{printable(output)}: there is no such folder to write in")
    for what, path in inputs.items():
        if path is not None and os.path.isfile(target) and _is_file(path, target):
            raise InputError(f"{printable(output)}: this is the {what}, and would be overwritten")


def _is_file(path: str, target: str) -> bool:
    """Standard input counts too, since the shell may have opened `target` for it."""
    try:
        return os.path.samestat(os.stat(0 if path == "-" else path), os.stat(target))
    except OSError:
        return False


def _graphs(path: str, reading: dict[str, Any], skip: int, count: int, quiet: bool) -> list[Loaded]:
    graphs = []
    for item in islice(graphs_to_compare(path, reading), skip, skip + count):
        if isinstance(item, InputError):
            raise item
        if not quiet:
            click.echo(describe(item), err=True)
        graphs.append(item)
    return graphs
