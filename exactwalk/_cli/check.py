"""`exactwalk check`: the independent checker, with GRAPH in any format that exactwalk reads."""

from __future__ import annotations

from collections.abc import Iterator
from typing import Any

import click

import proofs_check
from exactwalk._cli.comparing import graphs_to_compare, is_json_graph
from exactwalk._cli.reading import describe, reading_options
from exactwalk._errors import InputError


@click.command()
@click.argument("files", nargs=-1, required=True, metavar="CERT... [GRAPH]")
@click.option("--explain", is_flag=True, help="Print each step with its numbers.")
@click.option("--jobs", metavar="N", help="Processes for a large proof.  [default: all cores]")
@click.option("--limit", multiple=True, metavar="NAME=VALUE", help="Change one of the checker's limits.")
@click.option("-q", "--quiet", is_flag=True, help="Print only failures and the last line.")
@reading_options
def check(
    files: tuple[str, ...],
    explain: bool,
    jobs: str | None,
    limit: tuple[str, ...],
    quiet: bool,
    reading: dict[str, Any],
) -> int:
    """Verify certificates, and with GRAPH, that they are about that graph. Vertices are compared by name.

    The last of two or more files is GRAPH, unless its name ends in .json or .jsonl, with or without .gz, and it
    holds no graph.

    Exit codes: 0 verified, 1 rejected, 2 bad usage or not a certificate, 3 past a limit, 70 internal error.
    """

    guess = ""

    def read(path: str, _: str | None) -> Iterator[proofs_check.NamedGraph]:
        nonlocal guess
        for count, item in enumerate(graphs_to_compare(path, reading)):
            if isinstance(item, InputError):
                raise item
            if not quiet and (not count or item.notices):
                click.echo(describe(item), err=True)
            guess = item.guess or guess
            yield proofs_check.NamedGraph(item.graph.labels(), item.graph.edges(), item.graph.weights)

    options = [f"--limit={change}" for change in limit] + ["--explain"] * explain + ["--quiet"] * quiet
    options += [f"--jobs={jobs}"] if jobs else []
    if len(files) > 1 and is_json_graph(files[-1]):
        options.append("--format=any")  # This makes the last file GRAPH. `read` knows the real format.
    paths = [f"./{name}" if name.startswith("-") and name != "-" else name for name in files]
    return proofs_check.main([*options, *paths], read, "exactwalk check", lambda: guess)
