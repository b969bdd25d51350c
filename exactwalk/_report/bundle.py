"""The files that let a referee check a certificate with no solver: the checker, its requirements and a README."""

from __future__ import annotations

import ast
import hashlib
import json
import re
import sys
from collections.abc import Iterable, Mapping
from dataclasses import asdict, dataclass
from datetime import date
from importlib import metadata
from pathlib import Path

from jinja2 import Environment, PackageLoader, StrictUndefined

import proofs_check
from exactwalk._graph import Graph
from exactwalk._version import __version__

OWN_FILES = ("README.md", "LICENSE", "check.py", "requirements.txt", "report.html", "proofs_check")
_CHECKER = Path(proofs_check.__file__).parent


@dataclass(frozen=True)
class Bundle:
    """The files are named as they are in the folder."""

    claim: str
    certificate: str
    count: int
    """How many certificates that file holds."""
    graph: str
    given: bool
    """Whether the graph file is the user's own."""
    compared: str
    """The file that the checker compares the certificate with."""
    converted: bool
    """Whether that file is one of `write_converted`."""
    reading: str
    """In words, how exactwalk read the graph file to convert it."""
    limits: Mapping[str, int]


def write_converted(path: Path, graphs: Iterable[Graph], *, weights: bool) -> None:
    """A JSON object a line, which holds any names and which `check.py` reads in a few lines."""
    with path.open("w", encoding="ascii", newline="\n") as lines:
        for graph in graphs:
            names = graph.labels()
            fields = {"vertices": names, "edges": [[names[u], names[v]] for u, v in graph.edges()]}
            shown = {"weights": list(map(str, graph.weights))} if weights and graph.weights else {}
            print(json.dumps(fields | shown), file=lines)


def complete(folder: Path, bundle: Bundle) -> None:
    """Add everything else to a folder that holds the certificate, the graph and the report."""
    sources = sorted(_CHECKER.rglob("*.py"))
    for source in sources:
        copy = folder / "proofs_check" / source.relative_to(_CHECKER)
        copy.parent.mkdir(parents=True, exist_ok=True)
        copy.write_bytes(source.read_bytes())
    checksums = {name: _checksum(folder / name) for name in (bundle.graph, bundle.compared, bundle.certificate)}
    license = _license()
    values = asdict(bundle) | {"checksums": checksums, "license": license, "version": __version__}
    templates = Environment(loader=PackageLoader("exactwalk._report"), undefined=StrictUndefined, trim_blocks=True)
    texts = {
        "check.py": templates.get_template("bundle-check.py.jinja").render(values),
        "README.md": templates.get_template("bundle-readme.md.jinja").render(values, year=date.today().year),
        "requirements.txt": "\n".join(_requirements(sources)),
        "LICENSE": license.rstrip(),
    }
    for name, text in texts.items():
        if text:
            (folder / name).write_text(text + "\n", encoding="utf-8", newline="\n")


def _checksum(path: Path) -> str:
    with path.open("rb") as file:
        return hashlib.file_digest(file, "sha256").hexdigest()


def _license() -> str:
    try:
        return metadata.distribution("exactwalk").read_text("licenses/LICENSE") or ""
    except metadata.PackageNotFoundError:
        return ""


def _requirements(sources: Iterable[Path]) -> list[str]:
    """What the checker imports, and what that needs in turn, at the versions that have just verified the proof."""
    modules = set()
    for source in sources:
        for node in ast.walk(ast.parse(source.read_bytes())):
            if isinstance(node, ast.Import):
                modules |= {alias.name for alias in node.names}
            elif isinstance(node, ast.ImportFrom) and node.module and not node.level:
                modules.add(node.module)
    homes = metadata.packages_distributions()
    packages = {module.partition(".")[0] for module in modules} - sys.stdlib_module_names
    waiting, pinned = [name for package in packages for name in homes.get(package, [package])], {}
    while waiting:
        if (name := waiting.pop().lower().replace("_", "-")) not in pinned:
            pinned[name] = metadata.version(name)
            # A requirement with a marker belongs to an extra or to some platforms, and is left to pip.
            needs = [need for need in metadata.requires(name) or () if ";" not in need]
            waiting += [re.split(r"[^\w.-]", need)[0] for need in needs]
    return [f"{name}=={version}" for name, version in sorted(pinned.items())]
