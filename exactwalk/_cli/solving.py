"""The solving commands and the options that they share."""

from __future__ import annotations

import math
import re
from collections.abc import Callable
from dataclasses import fields
from typing import Any

import click

from exactwalk import _limits
from exactwalk._cli.reading import reading_options

Command = Callable[..., int]


def _seconds(_context: click.Context, _option: click.Parameter, value: float | None) -> float | None:
    if value is not None and (math.isnan(value) or value < 0):
        raise click.BadParameter("it must be 0 or more seconds")
    return value


def _width(_context: click.Context, _option: click.Parameter, value: float) -> float:
    if not 0 <= value < math.inf:
        raise click.BadParameter("it must be a finite number, 0 or more")
    return value


_SHARED = [
    click.option("-o", "--output", metavar="FILE", help="The certificate; gzipped if it ends in .gz, and - prints it."),
    click.option("--json", "as_json", is_flag=True, help="Print one JSON object for each graph."),
    click.option(
        "--method",
        type=click.Choice(["auto", "walk", "paper"]),
        default="auto",
        help="auto: whatever finds a proof soonest. walk: the paper's reductions over the fast search. "
        "paper: Algorithms 1 to 5 as published.",
    ),
    click.option("--complement", is_flag=True, help="Ask the question of the graph's complement."),
    click.option("--time-limit", type=float, metavar="SECONDS", callback=_seconds, help="The time for each graph."),
    click.option("--seed", type=int, default=0, metavar="N", help="The seed of the searches.  [default: 0]"),
    click.option("--jobs", type=click.IntRange(1, 1024), metavar="N", help="Local processes.  [default: all cores]"),
    click.option("--scheduler", metavar="ADDRESS", help="Run the tasks on this Dask scheduler."),
    click.option("--resume", is_flag=True, help="Reuse the parts that an unfinished run saved beside the certificate."),
    click.option(
        "--max-bytes",
        type=click.IntRange(1),
        default=_limits.CERTIFICATE_BYTES,
        metavar="N",
        help="Give up on a larger certificate.  [default: 2^28, as the checker's]",
    ),
    click.option("--trace", metavar="FILE", help="Record the rounds of --method paper, for `exactwalk replay`."),
    click.option("--all-rounds", is_flag=True, help="With --method paper, run all T rounds before a YES."),
    click.option("--check", is_flag=True, help="Run the independent checker on the saved file, and print its verdict."),
    click.option("-q", "--quiet", is_flag=True, help="Print no notices and no progress."),
]
_graphs = click.argument("graphs", nargs=-1, required=True, metavar="GRAPH...")
_weighted = click.option("--weighted", is_flag=True, help="Maximise the sum of the file's vertex weights.")
_SIZE = click.IntRange(0, 2**256)
_NEGATIVE = re.compile(r"-[0-9.][0-9.e]*")


class _Decide(click.Command):
    """click takes a negative K for an unknown option."""

    def parse_args(self, ctx: click.Context, args: list[str]) -> list[str]:
        negative = [word for word in args if _NEGATIVE.fullmatch(word)]
        try:
            return super().parse_args(ctx, args)
        except click.NoSuchOption as error:
            if not (meant := [word for word in negative if word.startswith(error.option_name)]):
                raise
            raise click.UsageError(
                f"K is the size of a clique, so it must be 0 or more, not {meant[-1]}", ctx
            ) from None


def _colors(meaning: str) -> Callable[[Command], Command]:
    return click.option("--colors", "k", type=_SIZE, metavar="K", help=f"Ask only whether K {meaning}: yes or no.")


def _shared(command: Command) -> Command:
    command = reading_options(command)
    for option in reversed(_SHARED):
        option(command)
    return command


def _run(kind: str, **options: Any) -> int:
    from exactwalk._cli.request import Request
    from exactwalk._cli.running import run_request
    from exactwalk._questions.asked import Question

    asked = {field.name: options.pop(field.name) for field in fields(Question) if field.name in options}
    return run_request(Request(Question(kind, **asked), **options))


@click.command(cls=_Decide)
@_graphs
@click.argument("k", type=_SIZE)
@_shared
def decide(**options: Any) -> int:
    """Is there a clique of size K?

    YES shows one, and NO writes a certificate. GRAPH may be - for standard input, and may hold many graphs.
    """
    return _run("decide", **options)


@click.command()
@_graphs
@_weighted
@_shared
def clique(**options: Any) -> int:
    """Find a maximum clique, and certify that there is none larger."""
    return _run("clique", **options)


@click.command()
@_graphs
@_weighted
@_shared
def stable(**options: Any) -> int:
    """Find a maximum stable set, and certify that there is none larger."""
    return _run("stable", **options)


@click.command()
@_graphs
@_colors("colours are enough")
@_shared
def color(**options: Any) -> int:
    """Find a minimum colouring, and certify that fewer colours fail.

    The default method is complete. The methods walk and paper are sure to finish only on perfect graphs.
    """
    return _run("color", **options)


@click.command()
@_graphs
@_colors("cliques cover the graph")
@_shared
def cover(**options: Any) -> int:
    """Find a minimum cover by cliques, and certify that fewer cliques fail.

    This is `color` in the complement.
    """
    return _run("cover", **options)


@click.command()
@_graphs
@click.option(
    "--variant",
    type=click.Choice(["lovasz", "schrijver", "szegedy"]),
    default="lovasz",
    help="Which number. Schrijver's is the smallest and Szegedy's the largest.  [default: lovasz]",
)
@click.option(
    "--tolerance",
    type=float,
    default=1e-4,
    metavar="WIDTH",
    callback=_width,
    help="The relative width of the enclosure.  [default: 1e-4]",
)
@_shared
def theta(**options: Any) -> int:
    """Enclose Lovász's theta between two rationals, and certify both.

    It lies between the stability number and the clique cover number. With --complement it lies between the clique
    number and the chromatic number.
    """
    return _run("theta", **options)


@click.command()
@_graphs
@_shared
def perfect(**options: Any) -> int:
    """Is the graph perfect?

    NO writes an odd hole or antihole as its certificate. YES follows a complete search, and has no certificate.
    There is one search, whatever the method.
    """
    return _run("perfect", **options)
