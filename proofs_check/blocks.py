"""Section 5.1: the weighted graph of a walk refutation, in blocks."""

from dataclasses import dataclass
from itertools import compress
from math import lcm

from . import values
from .graph import Graph
from .refusals import Rational, Rejected, show
from .settings import Settings
from .work import STEP, VISIT

# The fields of p that give weights a negative sign, and those of them that each variant of theta allows.
SIGNED = ("offset", "edges")
ALLOWED = {None: SIGNED, "schrijver": SIGNED, "lovasz": ("offset",), "szegedy": ()}


@dataclass(frozen=True)
class Blocks:
    """Block c has sizes[c] vertices. The weights are p₀ = p0 / q and p_cd = p[c][d] / q, with p symmetric."""

    sizes: list[int]
    q: int
    p0: int
    p: list[list[int]]


def read_blocks(
    H: Graph, P: list[int], value: object, place: str, settings: Settings, variant: str | None = None
) -> Blocks:
    """The blocks that `value` gives to the vertices P, which are in order."""
    by_colours = isinstance(value, dict) and "classes" in value
    if by_colours:
        p = values.fields(value, place, ["p0", "unit", "classes"])
    else:
        p = values.fields(value, place, ["p0", "unit", "digits", "nonedges"], SIGNED)
    for key in SIGNED:
        if key in p:
            settings.require_version_2(f"{place}.{key}")
            if key not in ALLOWED[variant]:
                raise Rejected(f"{place} has the field {key!r}, so it is no bound on the {variant} variant", "variant")
    settings.spend(100 * STEP)  # for reading the walk and testing its parameters
    p0: Rational = values.rational(p["p0"], f"{place}.p0", settings)
    unit: Rational = values.rational(p["unit"], f"{place}.unit", settings)
    q = lcm(int(p0.denominator), int(unit.denominator))
    bits = max(number.bit_length() for number in (q, p0.numerator, unit.numerator))
    settings.limit("denominator-bits", bits, f"the bit length of the numbers in {place}")
    if p0 < 0 or unit < 0:
        raise Rejected(f"{place} has p0 = {show(p0)} and unit = {show(unit)}; neither may be negative", "p-sign")
    sizes, matrix = (_by_colours if by_colours else _by_nonedges)(H, P, p, int(unit * q), place, settings)
    return Blocks(sizes, q, int(p0 * q), matrix)


def _by_nonedges(
    H: Graph, P: list[int], p: dict[str, object], unit: int, place: str, settings: Settings
) -> tuple[list[int], list[list[int]]]:
    digits = values.integer(p["digits"], f"{place}.digits", settings)
    offset = values.integer(p.get("offset", 0), f"{place}.offset", settings)
    settings.limit("digits", digits, f"{place}.digits")
    settings.limit("denominator-bits", offset.bit_length(), f"the bit length of {place}.offset")
    settings.limit("blocks", len(P), "the number of blocks")
    bits = unit.bit_length() + max(6 * digits, offset.bit_length()) + H.weight(P).bit_length()
    settings.spend(len(P) ** 2 * (2 * VISIT + bits + bits * min(bits, 2**14) // 2000))
    matrix = [[0] * len(P) for _ in P]
    for key, graph, less, times in ("nonedges", H.complement(), offset, unit), ("edges", H, 0, -unit):
        if key not in p:
            continue
        text = values.base64(p[key], f"{place}.{key}")
        pairs = [(c, d) for c, row in enumerate(graph.rows(P)) for d in compress(range(c, len(P)), row[c:])]
        if digits < 1 or len(text) != digits * len(pairs):
            found = f"{len(text)} characters for {len(pairs)} pairs, with digits = {show(digits)}"
            raise Rejected(f"{place}.{key} has {found}", "p-length")
        for (c, d), number in zip(pairs, values.fixed_width(text, digits), strict=True):
            matrix[c][d] = matrix[d][c] = (number - less) * times
    return [H.weight_of(v) for v in P], matrix


def _by_colours(
    H: Graph, P: list[int], p: dict[str, object], unit: int, place: str, settings: Settings
) -> tuple[list[int], list[list[int]]]:
    text = values.string(p["classes"], f"{place}.classes")
    for v in P:
        if H.weight_of(v) != 1:
            raise Rejected(f"{place} is by colours, but vertex {v} weighs {show(H.weight_of(v))}, not 1", "p-classes")
    classes = H.stable_classes(P, values.colours(text, f"{place}.classes", len(P)), f"{place}.classes", settings)
    settings.limit("blocks", len(classes), "the number of blocks")
    settings.spend(len(classes) ** 2 * VISIT)
    sizes = [len(members) for members in classes]
    return sizes, [[unit if c == d and size >= 2 else 0 for d in range(len(sizes))] for c, size in enumerate(sizes)]
