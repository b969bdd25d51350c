"""The part of a page that shows both ends of a bound on theta."""

from __future__ import annotations

from dataclasses import dataclass

from gmpy2 import mpq

from exactwalk._proofs import values
from exactwalk._proofs.fields import intact
from exactwalk._report import heat
from exactwalk._report.contents import Contents
from exactwalk._report.parts import attempt
from exactwalk._report.text import exponent
from exactwalk._report.walk import WalkPart, walk_part

# The name, the symbol, and the conditions on X where the graph has an edge and where it has none.
_VARIANTS = {
    "lovasz": ("Lovász", "ϑ", "is 0 on every edge"),
    "schrijver": ("Schrijver", "ϑ′", "is 0 on every edge and has no negative entry"),
    "szegedy": ("Szegedy", "ϑ⁺", "is at most 0 on every edge"),
}


@dataclass(frozen=True)
class EnclosurePart:
    name: str
    symbol: str
    condition: str
    lower: mpq
    upper: mpq
    figures: int
    """Enough to tell the ends apart."""
    dual: heat.Gram | None
    walk: WalkPart | None


def enclosure_part(contents: Contents, proof: values.ThetaEnclosure, notes: list[str]) -> EnclosurePart:
    lower, upper = mpq(contents.claim.lower), mpq(contents.claim.upper)
    figures = min(30, max(7, exponent(upper) - exponent(upper - lower) + 3))

    def dual() -> heat.Gram | None:
        end = intact(proof.lower)
        return heat.gram(contents, range(contents.graph.n), end) if isinstance(end, values.Dual) else None

    def walk() -> WalkPart | None:
        end = intact(proof.upper)
        return walk_part(contents, end, contents.goal(), notes) if isinstance(end, values.Walk) else None

    ends = attempt(notes, "The lower bound's proof", dual), attempt(notes, "The upper bound's proof", walk)
    return EnclosurePart(*_VARIANTS[str(contents.claim.variant)], lower, upper, figures, *ends)
