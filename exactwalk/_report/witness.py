"""What a proof points at in the graph: a clique or stable set, classes, a critical subgraph, an odd cycle."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import chain

from exactwalk._proofs import values
from exactwalk._proofs.fields import intact
from exactwalk._report import parts
from exactwalk._report.contents import Contents

# The most neighbours that one vertex brings into an excerpt. Otherwise a hub would fill it alone.
_FAN = 12
CRITICAL = "critical subgraph"


@dataclass(frozen=True)
class Marked:
    """Vertices in the words of the claim. `joined` says whether the pairs that matter are the stored graph's edges."""

    noun: str
    vertices: Sequence[int]
    joined: bool


@dataclass(frozen=True)
class Witness:
    set: Marked | None
    classes: Sequence[Sequence[int]] | None
    cycle: Marked | None

    @property
    def marked(self) -> Marked | None:
        """What the drawing brings out."""
        return self.set or self.cycle

    @cached_property
    def class_of(self) -> dict[int, int]:
        return {v: number for number, members in enumerate(self.classes or ()) for v in members}


def read_witness(contents: Contents, notes: list[str]) -> Witness:
    """Parts that make no sense are None, with a line in `notes`."""
    n, noun = contents.graph.n, "stable set" if contents.stable else "clique"

    def marked(vertices: Sequence[int]) -> Marked | None:
        found = parts.attempt(notes, f"The {noun}", lambda: parts.vertices(vertices, n))
        return None if found is None else Marked(noun, found, not contents.flipped)

    def classes(colors: Sequence[int]) -> list[list[int]] | None:
        return parts.attempt(notes, "The classes", lambda: parts.classes(colors, n))

    def cycle(proof: values.OddCycle) -> Marked | None:
        return parts.attempt(notes, "The cycle", lambda: _cycle(contents, intact(proof)))

    def critical(steps: Sequence[values.ColorStep]) -> Marked | None:
        found = parts.attempt(notes, "The lower bound", lambda: parts.critical_vertices(intact(steps), n))
        return None if found is None else Marked(CRITICAL, found, not contents.flipped)

    match parts.attempt(notes, "The proof", lambda: intact(contents.proof)):
        case values.Witness(vertices) | values.Bracket(vertices):
            return Witness(marked(vertices), None, None)
        case values.OddCycle() as proof:
            return Witness(None, None, cycle(proof))
        case values.Partition(colors, lower, obstruction):
            members = marked(lower.vertices) if isinstance(lower, values.Witness) else critical(lower)
            return Witness(members, classes(colors), None if obstruction is None else cycle(obstruction))
        case values.ThetaEnclosure(below, above):
            members = marked(below.vertices) if isinstance(below, values.Witness) else None
            return Witness(members, classes(above.colors) if isinstance(above, values.Coloring) else None, None)
    return Witness(None, None, None)


def _cycle(contents: Contents, proof: values.OddCycle) -> Marked:
    noun = "odd antihole" if proof.antihole else "odd hole"
    return Marked(noun, parts.vertices(proof.cycle, contents.graph.n), proof.antihole == contents.claim.complement)


def excerpt(contents: Contents, witness: Witness, most: int) -> list[int]:
    """At most `most` vertices, in order: marked ones, and those that a breadth-first search reaches from them."""
    graph, marked, room = contents.graph, witness.marked, 2 * most // 3
    if graph.n <= most:
        return list(range(graph.n))
    starts = marked.vertices if marked else ()
    # A large stable set would fill the picture with isolated dots, so it is met along the search instead.
    found = list(starts[:room]) if marked and (marked.joined or len(starts) <= room) else []
    seen, done = set(found), 0
    fresh = (v for v in chain(starts, range(graph.n)) if v not in seen)
    while len(found) < most:
        if done == len(found):
            found.append(next(fresh))
        reached = [u for u in graph.neighbors[found[done]] if u not in seen][: min(_FAN, most - len(found))]
        seen.update(reached, [found[done]])
        found += reached
        done += 1
    return sorted(found)
