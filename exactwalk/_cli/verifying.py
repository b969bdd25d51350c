"""`--check`: the independent checker, in a process that shares nothing with the solver."""

from __future__ import annotations

import os
import subprocess
import sys
from dataclasses import dataclass

from exactwalk import _limits
from exactwalk._cli.request import Request, as_options

VERIFIED, MALFORMED, PAST_A_LIMIT, INTERNAL_ERROR = 0, 2, 3, 70
# The formats that state their own layout, and that the checker reads with no help from exactwalk.
CHECKERS_FORMATS = ("dimacs", "graph6")


@dataclass(frozen=True)
class Checked:
    code: int
    """For the command: a certificate of its own that is refused is an internal error."""
    verdict: str


def check_saved(request: Request, path: str, graph_format: str | None) -> Checked:
    """Check the file `path`. With `graph_format`, it is compared with the request's one graph file."""
    options = ["--quiet", *([f"--jobs={request.jobs}"] if request.jobs else [])]
    if request.max_bytes > _limits.CERTIFICATE_BYTES:
        options += [f"--limit=bytes={request.max_bytes}", f"--limit=values={request.max_bytes}"]
    files = [_as_file(path), *([_as_file(request.graphs[0])] if graph_format else [])]
    ran = None
    if graph_format is None:
        ran = _run("proofs_check", *options, *files)
    elif graph_format in CHECKERS_FORMATS and request.reading.keys() <= {"format"}:
        ran = _run("proofs_check", *options, f"--format={graph_format}", *files)
    # The checker refuses a graph file with the least irregularity, so exactwalk's reader gets its turn.
    if ran is None or (graph_format and ran.returncode == MALFORMED):
        ran = _run("exactwalk", "check", *options, *as_options(request.reading), *files)
    verdict = (ran.stdout + ran.stderr).strip() or f"the checker ended with code {ran.returncode}"
    if ran.returncode in (VERIFIED, PAST_A_LIMIT):
        return Checked(ran.returncode, verdict)
    return Checked(INTERNAL_ERROR, verdict)


def _as_file(path: str) -> str:
    return os.path.join(os.curdir, path) if path.startswith("-") else path


def _run(module: str, *arguments: str) -> subprocess.CompletedProcess[str]:
    # With -P and our own path, a folder that happens to lie beside the graph cannot stand in for the checker.
    environment = os.environ | {"PYTHONPATH": os.pathsep.join(map(os.path.abspath, sys.path)), "PYTHONUTF8": "1"}
    return subprocess.run(
        [sys.executable, "-P", "-m", module, *arguments],
        stdin=subprocess.DEVNULL,
        capture_output=True,
        encoding="utf-8",
        errors="backslashreplace",
        env=environment,
    )
