"""The command: run suites one at a time, and write each one's block as soon as it ends."""

import compileall
import shutil
import signal
import sys
import tempfile
from importlib import import_module
from pathlib import Path

import click

from benchmarks import page
from benchmarks.bench import COLUMNS, Bench, say
from benchmarks.measure import MEMORY_CAP
from benchmarks.report import size

SUITES = (
    "cliques",
    "random_graphs",
    "symmetric",
    "stable",
    "easy",
    "coloring",
    "families",
    "walks",
    "theta",
    "perfect",
    "sparse",
    "streams",
    "kernel",
    "crosscheck",
    "baseline",
)


@click.command(epilog=f"Suites: {', '.join(SUITES)}.")
@click.argument("suites", nargs=-1, type=click.Choice(SUITES), metavar="[SUITE]...")
@click.option("--only", metavar="PATTERN", help="Run only the cases whose names match, such as 'brock*'.")
@click.option("--cap", metavar="SECONDS", type=click.FloatRange(0, min_open=True), help="Lower every cap to this.")
@click.option(
    "--corpus",
    envvar="EXACTWALK_CORPUS",
    show_envvar=True,
    type=click.Path(exists=True, file_okay=False, resolve_path=True, path_type=Path),
    help="The folder of graphs with known answers.",
)
@click.option(
    "--baseline",
    envvar="EXACTWALK_BASELINE",
    show_envvar=True,
    type=click.Path(exists=True, file_okay=False, resolve_path=True, path_type=Path),
    help="The bin folder of an environment with an earlier release.",
)
@click.option("--keep", type=click.Path(file_okay=False, path_type=Path), help="Save runs here, and reuse those saved.")
def main(
    suites: tuple[str, ...],
    only: str | None,
    cap: float | None,
    corpus: Path | None,
    baseline: Path | None,
    keep: Path | None,
) -> None:
    """Run the suites (default: all), and rewrite their blocks in docs/performance.md and their rows in docs/results.

    With --only, the results are printed and nothing is rewritten. A wrong answer gives exit code 1.
    """
    if corpus and not (corpus / "expected.tsv").is_file():
        raise click.UsageError(f"{corpus} has no expected.tsv")
    # An installed wheel has its bytecode. A checkout may have none, and would compile itself at every start.
    for package in "exactwalk", "proofs_check":
        compileall.compile_dir(next(iter(import_module(package).__path__)), quiet=1)
    with tempfile.TemporaryDirectory() as folder:
        bench = Bench(Path(folder), corpus, only, cap, saved=keep, baseline=baseline)
        if keep:
            keep.mkdir(parents=True, exist_ok=True)
        for name in dict.fromkeys(suites or SUITES):
            bench.rows = None if only else page.PAGE.with_name("results") / f"{name}.tsv"
            if text := _run(bench, name):
                print(f"## {name}\n\n{text}\n", flush=True)
                if only is None:
                    page.rewrite(page.PAGE, name, text)
                    for plot in bench.folder.glob("*.svg"):
                        shutil.move(plot, page.PAGE.with_name("results") / plot.name)
    if bench.errors:
        sys.exit("Wrong answers or crashes:\n" + "\n".join(bench.errors))


def _run(bench: Bench, name: str) -> str:
    """The suite's block, or empty if it measured nothing."""
    suite = import_module(f"benchmarks.suites.{name}")
    if suite.NEEDS_CORPUS and bench.corpus is None:
        say(f"Skipped {name}: it needs the corpus; set EXACTWALK_CORPUS.")
        return ""
    if bench.rows:
        bench.rows.parent.mkdir(exist_ok=True)
        bench.rows.write_text("\t".join(COLUMNS) + "\n")
    earlier_errors = len(bench.errors)
    bench.notices.clear()
    report = suite.run(bench)
    if bench.rows and len(bench.rows.read_text("utf-8").splitlines()) == 1:
        bench.rows.unlink()
    if not report.paragraphs():
        say(f"Skipped {name}: nothing to run.")
        return ""
    wrong = [f"**Wrong:** {error}." for error in bench.errors[earlier_errors:]]
    lowered = f", all lowered to at most {bench.most_seconds:g} s" if bench.most_seconds else ""
    record = (
        f"`python -m benchmarks {name}` on {page.machine()}. "
        f"Caps: {report.caps}{lowered}; {size(MEMORY_CAP)} for each run."
        + (f" [Every run](results/{name}.tsv)." if bench.rows and bench.rows.exists() else "")
    )
    return "\n\n".join([*wrong, *report.paragraphs(), *bench.notices, record])


if __name__ == "__main__":
    # Runs have process groups of their own, so unwind as for Ctrl-C, which kills them.
    signal.signal(signal.SIGTERM, signal.default_int_handler)
    main(prog_name="python -m benchmarks")
