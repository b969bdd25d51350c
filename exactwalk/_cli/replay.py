"""`exactwalk replay`: run a recorded trace again."""

from __future__ import annotations

import gzip
import io
import zlib
from typing import IO, cast

import click

from exactwalk._budget import Budget
from exactwalk._cli.progress import clear_bars, progress_bar
from exactwalk._errors import InputError

_ENDS = {
    "no": "NO in round {:,}",
    "yes": "YES after round {:,}, the last (valid only when χ = ω)",
    "early": "k − 1 colours are too few, by round {:,} (YES when χ = ω)",
    "stopped": "undecided, cut short after round {:,}",
}


@click.command()
@click.argument("trace", type=click.Path(dir_okay=False, allow_dash=True))
@click.option("--quiet", "-q", is_flag=True, help="Print only the verdict.")
def replay(trace: str, quiet: bool) -> None:
    """Run a trace from `--method paper --trace` again, and compare the bytes.

    Exits with 1, and names the first round that differs, if the trace is not what Algorithm 5 produces. TRACE may be
    gzipped, or `-` for standard input.
    """
    from exactwalk.paper import _trace

    runs = rounds = 0
    with click.open_file(trace, "rb") as raw, progress_bar(quiet) as progress:
        buffered = io.BufferedReader(cast("io.RawIOBase", raw))
        stream = gzip.GzipFile(fileobj=buffered) if buffered.peek(1)[:1] == b"\x1f" else buffered
        try:
            for run in _trace.replay(cast("IO[bytes]", stream), Budget(progress=progress)):
                runs, rounds = runs + 1, rounds + run.rounds
                if not quiet:
                    clear_bars()
                    click.echo(f"run {runs}: n = {run.given.n}, k = {run.given.k}: {_ENDS[run.end].format(run.rounds)}")
        except _trace.TraceDiffers as difference:
            clear_bars()
            click.echo(f"DIFFERS: {difference}")
            raise click.exceptions.Exit(1) from None
        except (InputError, EOFError, zlib.error, gzip.BadGzipFile) as error:
            raise InputError(f"{trace}: {error}") from None
    click.echo(f"IDENTICAL: every byte was reproduced (runs: {runs:,}, rounds: {rounds:,})")
