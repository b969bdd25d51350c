"""`exactwalk bundle`: a folder that a referee can check without exactwalk."""

from __future__ import annotations

import os
import re
import secrets
import shutil
import sys
from collections.abc import Iterator
from contextlib import nullcontext
from itertools import islice
from pathlib import Path
from typing import Any

import click

import proofs_check
from exactwalk import _limits
from exactwalk._cli.comparing import graphs_to_compare
from exactwalk._cli.reading import describe, reading_options
from exactwalk._cli.report import checking_options, limit_named
from exactwalk._cli.request import as_options
from exactwalk._errors import InputError
from exactwalk._formats import Loaded, printable, write_graph
from exactwalk._graph import Graph
from exactwalk._proofs.documents import read_documents
from exactwalk._proofs.reader import read_certificate, read_statement
from exactwalk._report.bundle import OWN_FILES, Bundle, complete, write_converted
from exactwalk._report.page import Origin, report_html
from exactwalk._run.workers import cores

CONVERTED = "graph.converted.jsonl"
# graph6 takes n²/12 bytes however few the edges, which is 2 MB here.
_MOST_IN_GRAPH6 = 5000


@click.command()
@click.argument("cert")
@click.argument("graph", required=False)
@click.option("-o", "--output", metavar="FOLDER", required=True, help="The folder to write. It must be new or empty.")
@checking_options
@reading_options
def bundle(
    cert: str,
    graph: str | None,
    output: str,
    jobs: int | None,
    limit: tuple[str, ...],
    quiet: bool,
    reading: dict[str, Any],
) -> int:
    """Check CERT, and write a folder that is checked again with `python check.py` and no solver.

    The folder holds the certificate, the graph file, a report, the checker's source, its pinned requirements, and a
    README with the claim and how to cite it. Without GRAPH, the graph file is written from the certificate.

    Exit codes are the checker's. Unless the certificate is verified, nothing is written.
    """
    if cert == graph == "-":
        raise click.UsageError("standard input can be read only once")
    if reading and graph is None:
        raise click.UsageError(f"--{next(iter(reading))} describes GRAPH, and none was given")
    limits, target = dict(map(limit_named, limit)), _vacant(output)
    scratch = (target if target.exists() else target.parent) / f".exactwalk-{secrets.token_hex(6)}.tmp"
    scratch.mkdir()
    try:
        verdict = _Packer(scratch, cert, graph, reading, limits, jobs or cores(), quiet).pack()
        if verdict and target.exists():
            for path in list(scratch.iterdir()):
                path.rename(target / path.name)
        elif verdict:
            scratch.rename(target)
    except InputError as error:
        raise InputError(str(error).replace(f"{scratch}{os.sep}", "")) from None
    finally:
        shutil.rmtree(scratch, ignore_errors=True)
    line = printable(str(verdict).replace(f"{scratch}{os.sep}", ""))
    click.echo(line, err=verdict.status in ("malformed", "limit"))
    if verdict:
        click.echo(f"bundle: {printable(output)}")
    return verdict.exit_code


def _vacant(output: str) -> Path:
    target = Path(output).resolve()
    if not output or (target.exists() and (not target.is_dir() or any(target.iterdir()))):
        raise InputError(f"'{printable(output)}' is in use; a bundle goes in a new or empty folder")
    if not target.parent.is_dir():
        raise InputError(f"{printable(output)}: there is no such folder to write in")
    return target


class _Packer:
    """Everything is checked on the copies in the folder, so that the verdict is about what the referee gets."""

    def __init__(
        self,
        folder: Path,
        cert: str,
        graph: str | None,
        reading: dict[str, Any],
        limits: dict[str, int],
        jobs: int,
        quiet: bool,
    ) -> None:
        self.folder, self.reading, self.limits, self.jobs, self.quiet = folder, reading, limits, jobs, quiet
        named = re.search(r"\.jsonl?(\.gz)?\Z", cert, re.IGNORECASE)
        self.certificate = self._copy(cert, os.path.basename(cert) if named else "certificate.json")
        self.given = None if graph is None else self._copy(graph, "graph" if graph == "-" else os.path.basename(graph))
        self.how_read = ""

    def pack(self) -> proofs_check.Verdict:
        graph = self.given or self._graph_from_certificate()
        compared, verdict = graph, None if graph.name == CONVERTED else self._check(graph)
        # These are the ways in which the checker alone declines a graph file, and it does so before any proof.
        if verdict is None or (self.given and (verdict.status == "malformed" or verdict.condition == "graph")):
            weights = any(read_statement(data)[0].type.endswith("-weight") for data in self._certificates())
            write_converted(compared := self.folder / CONVERTED, self._graphs(), weights=weights)
            verdict = self._check(proofs_check.NamedGraph(g.labels(), g.edges(), g.weights) for g in self._graphs())
        if not verdict:
            return verdict
        count, first = sum(1 for _ in self._certificates()), next(self._certificates())
        shown = verdict if count == 1 else proofs_check.check(first, limits=self.limits, jobs=self.jobs)
        line = None if count == 1 else next(read_documents(self.certificate))[0]
        page = report_html(first, shown, Origin(self.certificate.name, line, compared.name, bundled=True))
        (self.folder / "report.html").write_bytes(page.encode())
        names = self.certificate.name, count, graph.name, self.given is not None, compared.name
        complete(self.folder, Bundle(verdict.claim, *names, compared.name == CONVERTED, self.how_read, self.limits))
        if self.how_read and not self.quiet:
            click.echo(f"the checker alone does not read {graph.name}, so the bundle adds {CONVERTED}", err=True)
        return verdict

    def _copy(self, path: str, name: str) -> Path:
        """Under `name`, as far as every system and every shell takes that."""
        name = re.sub(r"[^A-Za-z0-9._+-]|^[.-]", "_", name[-100:])
        taken = {name.lower() for name in (*OWN_FILES, CONVERTED, *os.listdir(self.folder))}
        # Python would import a module that lies beside check.py.
        name = f"my-{name}" if name.lower() in taken or ".py" in name else name
        with (
            nullcontext(sys.stdin.buffer) if path == "-" else open(path, "rb") as source,
            (self.folder / name).open("wb") as copy,
        ):
            shutil.copyfileobj(source, copy)
        return self.folder / name

    def _check(self, graph: Path | Iterator[proofs_check.NamedGraph]) -> proofs_check.Verdict:
        return proofs_check.check(self.certificate, graph, limits=self.limits, jobs=self.jobs)

    def _certificates(self) -> Iterator[bytes]:
        limit = min(self.limits.get("bytes", _limits.CERTIFICATE_BYTES), sys.maxsize - 1)
        for _, data in read_documents(self.certificate, limit):
            if len(data) > limit:
                raise InputError(f"{self.certificate}: it has more than {limit:,} bytes; raise --limit bytes=VALUE")
            yield data

    def _graphs(self) -> Iterator[Graph]:
        """Those of the graph file as exactwalk reads it, or else those of the certificates."""
        if self.given is None:
            for data in self._certificates():
                try:
                    yield read_certificate(data, salvage=True)[0]
                except InputError as error:
                    raise InputError(f"{self.certificate}: {error}") from None
            return
        for item in graphs_to_compare(str(self.given), self.reading):
            if not isinstance(item, Loaded):
                raise item
            if not self.how_read:
                options = f", with `{printable(' '.join(as_options(self.reading)))}`" if self.reading else ""
                self.how_read = f"{item.layout or item.format}{options}"
                self.how_read += f" ({printable('; '.join(item.notices))})" if item.notices else ""
                if not self.quiet:
                    click.echo(describe(item).replace(f"{self.folder}{os.sep}", ""), err=True)
            yield item.graph

    def _graph_from_certificate(self) -> Path:
        """In DIMACS or graph6 if that keeps the names. Otherwise it is left to be written as a conversion."""
        if len(graphs := list(islice(self._graphs(), 2))) == 1:
            (graph,) = graphs
            if graph.names == range(1, graph.n + 1):
                write_graph(graph, path := self.folder / "graph.clq", "dimacs")
                return path
            if graph.names == range(graph.n) and graph.weights is None and graph.n <= _MOST_IN_GRAPH6:
                write_graph(graph, path := self.folder / "graph.g6", "graph6")
                return path
        return self.folder / CONVERTED
