"""The folder of graphs with known answers."""

import csv
import math
from pathlib import Path

from benchmarks.graphs import Instance


def listed(folder: Path, pattern: str) -> list[Instance]:
    """The files of `expected.tsv` that match `pattern`, with their answers."""
    with (folder / "expected.tsv").open(newline="") as table:
        rows = [row for row in csv.DictReader(table, delimiter="\t") if Path(row["file"]).match(pattern)]
    return [
        Instance(
            folder / row["file"],
            n=int(row["n"] or 0),
            graphs=int(row["graphs"]),
            omega=int(row["clique_number"]) if row["clique_number"] else None,
            chi=int(row["chromatic_number"]) if row["chromatic_number"] else None,
            one_certificate=row["one_certificate"] == "yes",
        )
        for row in rows
    ]


def bounded(folder: Path, part: str) -> list[Instance]:
    """The files of `bounds.tsv` in the folder `part`, with their published bounds."""
    commands = {"omega": "clique", "alpha": "stable", "chi": "color"}
    with (folder / "bounds.tsv").open(newline="") as table:
        rows = [row for row in csv.DictReader(table, delimiter="\t") if row["file"].startswith(f"{part}/")]
    return [
        Instance(
            folder / row["file"],
            n=int(row["n"]),
            published=(commands[row["quantity"]], int(row["lower"] or 0), float(row["upper"] or math.inf)),
        )
        for row in rows
    ]


def perfect_families(folder: Path) -> list[Instance]:
    """The files `perfect/FAMILY-SIZE.g6`, smallest first. `n` is SIZE, which the number of vertices is close to."""
    found = [Instance(path, n=int(path.stem.rpartition("-")[2])) for path in folder.glob("perfect/*.g6")]
    return sorted(found, key=lambda instance: (instance.n, instance.name))
