"""The page for one certificate and the checker's verdict on it."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, replace
from hashlib import sha256
from typing import TYPE_CHECKING, Any

from markupsafe import Markup

from exactwalk._errors import InputError
from exactwalk._formats.messages import counted
from exactwalk._graph import Graph
from exactwalk._pages import Link, Vertex, draw_graph, render
from exactwalk._proofs import values
from exactwalk._proofs.fields import SeveralValues
from exactwalk._report import heat, split, text
from exactwalk._report.contents import Contents, read_contents
from exactwalk._report.drawing import Drawing, draw
from exactwalk._report.enclosure import enclosure_part
from exactwalk._report.few_colors import few_colors_part
from exactwalk._report.listing import listing
from exactwalk._report.matrices import adjacency_image
from exactwalk._report.parts import attempt
from exactwalk._report.refutation import refutation_part
from exactwalk._report.witness import CRITICAL, Marked, Witness, read_witness

if TYPE_CHECKING:
    from proofs_check import Verdict

_LONGEST_CYCLE_DRAWN = 31


@dataclass(frozen=True)
class Origin:
    """What was checked, as the user named it. `options` are those of `exactwalk check` that bear on the verdict."""

    certificate: str
    line: int | None = None
    graph: str | None = None
    options: Sequence[str] = ()
    bundled: bool = False

    def command(self) -> str:
        if self.bundled:
            return "python check.py"
        paths = [path for path in (self.certificate, self.graph) if path is not None]
        paths = [f"./{path}" if path.startswith("-") and path != "-" else path for path in paths]
        return text.shell_command(["exactwalk", "check", *self.options, *paths])


def report_html(data: bytes, verdict: Verdict, origin: Origin) -> str:
    """`verdict` is the checker's on exactly `data`, and is not `malformed`."""
    notes: list[str] = []
    # Without a claim the checker met a limit while reading, and so would this.
    contents = _contents(data, notes) if verdict.claim else None
    graph_part = _graph_part(contents, notes) if contents else None
    proof_notes: list[str] = []
    proof_parts = _proof_parts(contents, proof_notes) if contents else {}
    return render(
        "exactwalk._report",
        "report.html",
        verdict=verdict,
        proved=verdict.verified,
        origin=origin,
        size=len(data),
        digest=sha256(data).hexdigest() if verdict.claim else None,
        contents=contents,
        graph=graph_part,
        notes=notes,
        **dict.fromkeys(("proof", "few_colors", "enclosure")) | proof_parts,
        proof_notes=proof_notes,
        kinds=split.KINDS,
        stops=heat.STOPS,
        counted=counted,
        clipped=text.clipped,
        decimal=text.decimal,
        exact=text.exact,
    )


def _contents(data: bytes, notes: list[str]) -> Contents | None:
    try:
        return read_contents(data)
    except SeveralValues as error:
        raise InputError(f"{error}; pick a line with --line N") from None
    except InputError as reason:
        notes.append(f"The graph cannot be shown: {reason}.")
        return None


def _graph_part(contents: Contents, notes: list[str]) -> dict[str, Any]:
    witness, n = read_witness(contents, notes), contents.graph.n
    rows, more_classes = listing(contents, witness, most_names=500, most_classes=80)
    cycle = _cycle_alone(contents, witness.cycle) if witness.cycle else None
    critical = witness.set if witness.set and witness.set.noun == CRITICAL else None
    alone = _subgraph_alone(contents, witness, critical.vertices) if critical else None
    return {
        "witness": witness,
        "critical": critical,
        "alone": alone,
        "drawing": draw(contents, witness, most=150) if n else None,
        "matrix": adjacency_image(contents, witness) if n and not cycle and not alone else None,
        "cycle": cycle,
        "rows": rows,
        "more_classes": more_classes,
    }


def _subgraph_alone(contents: Contents, witness: Witness, vertices: Sequence[int]) -> Drawing | None:
    """Unless it is the whole graph, which is drawn already."""
    graph, place = contents.graph, {v: i for i, v in enumerate(vertices)}
    if not 0 < len(vertices) < graph.n:
        return None
    rows = [tuple(place[u] for u in graph.neighbors[v] if u in place) for v in vertices]
    classes = witness.classes and [[place[v] for v in members if v in place] for members in witness.classes]
    subgraph = Graph([graph.names[v] for v in vertices], rows)
    return draw(replace(contents, graph=subgraph), Witness(None, classes, None), most=150)


def _cycle_alone(contents: Contents, cycle: Marked) -> Markup | None:
    count = len(cycle.vertices)
    if not 3 <= count <= _LONGEST_CYCLE_DRAWN:
        return None
    adjacent, links = contents.adjacency(cycle.vertices), []
    for v in range(count):
        for u in range(v):
            if v - u in (1, count - 1) and adjacent[u, v] == cycle.joined:
                links.append(Link(u, v, "c1 strong" if cycle.joined else "c1 dashed"))
            elif adjacent[u, v]:
                links.append(Link(u, v))
    vertices = [Vertex(contents.name(v, 12), "c1") for v in cycle.vertices]
    return draw_graph(vertices, links, title="The vertices of the cycle, and the edges among them")


def _proof_parts(contents: Contents, notes: list[str]) -> dict[str, Any]:
    """The sections after the graph's, by their names in the template. A proof that is all damaged has none."""
    match contents.proof:
        case values.Bracket(refutation=proof) | (values.Size() | values.Walk() | values.Split() as proof):
            part = attempt(notes, "The refutation", lambda: refutation_part(contents, proof, contents.goal(), notes))
            return {"proof": part}
        case values.Partition(lower=[*steps]):
            few = attempt(notes, "The argument", lambda: few_colors_part(contents, steps, notes))
            return {"few_colors": few, "proof": few and few.refutation}
        case values.ThetaEnclosure() as enclosure:
            return {"enclosure": enclosure_part(contents, enclosure, notes)}
    return {}
