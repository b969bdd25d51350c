"""The weights p of a walk proof, and a dual matrix, as heat maps."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from itertools import chain

import numpy as np
from gmpy2 import mpq
from markupsafe import Markup
from numpy.typing import NDArray

from exactwalk._errors import InputError
from exactwalk._proofs.encoding import BASE64
from exactwalk._proofs.fields import intact
from exactwalk._proofs.values import ByNonedges, Dual
from exactwalk._report.contents import Contents
from exactwalk._report.matrices import SIDE, matrix_image

MOST_BLOCKS = 4 * SIDE
# From light to dark throughout, so that it reads in grey and under colour blindness.
STOPS = ("#fdeea3", "#f9a94b", "#dd513a", "#932667", "#3b0f70")

_LEVELS = 64
_DIGIT_VALUES = bytes(BASE64.find(code) % 256 for code in range(256))
# Eight digits are 48 bits, which a float holds exactly.
_DIGITS_KEPT = 8


@dataclass(frozen=True)
class HeatMap:
    image: Markup
    least: mpq
    most: mpq
    """The weights at the two ends of the colour scale."""
    stride: int
    """How many vertices one row stands for."""


@dataclass(frozen=True)
class Gram:
    rows: int
    """Of R, which bounds the rank of RᵀR."""
    heat: HeatMap | None


def by_nonedges(contents: Contents, vertices: Sequence[int], p: ByNonedges) -> HeatMap:
    _require_few(vertices)
    apart = np.triu(_apart(contents, vertices), 1)
    joined = np.triu(~apart, 1) & (p.edges is not None)
    count, edges = int(apart.sum()), intact(p.edges) or ""
    for field, text, pairs in ("nonedges", intact(p.nonedges), count), ("edges", edges, int(joined.sum())):
        if p.digits < 1 or len(text) != p.digits * pairs:
            raise InputError(f"the field {field} does not hold one number for each of {pairs:,} pairs")
    numbers, place = _leading_digits(p.nonedges + edges, p.digits)
    offset = (p.offset or 0) // place
    if abs(offset) > 64 ** (2 * _DIGITS_KEPT):
        raise InputError("the field offset is far larger than the numbers")
    weights = np.zeros(apart.shape)
    weights[apart], weights[joined] = numbers[:count] - float(offset), -numbers[count:]
    inked = apart | joined
    return _heat_map(contents, vertices, weights + weights.T, inked | inked.T, p.unit * place, "the weights p")


def gram(contents: Contents, vertices: Sequence[int], dual: Dual) -> Gram:
    """RᵀR off its diagonal, scaled to trace 1."""
    n, width = len(vertices), len(vertices) * dual.digits
    if width < 1 or not dual.entries or len(dual.entries) % width:
        raise InputError(f"the field entries does not hold whole rows of {n:,} numbers")
    rows = len(dual.entries) // width
    if not 2 <= n <= MOST_BLOCKS:
        return Gram(rows, None)
    table = _digit_table(dual.entries, dual.digits)[:, :_DIGITS_KEPT]
    factor = (table @ 64.0 ** -np.arange(table.shape[1]) - 32).reshape(rows, n)
    product = factor.T @ factor
    unit = 1 / mpq(product.trace() or 1)
    return Gram(rows, _heat_map(contents, vertices, product, ~np.eye(n, dtype=bool), unit, "the dual matrix"))


def _require_few(vertices: Sequence[int]) -> None:
    if len(vertices) > MOST_BLOCKS:
        raise InputError(f"there are more than {MOST_BLOCKS:,} vertices")


def _heat_map(
    contents: Contents,
    vertices: Sequence[int],
    entries: NDArray[np.float64],
    inked: NDArray[np.bool_],
    unit: mpq,
    what: str,
) -> HeatMap:
    least, most = (entries[inked].min(), entries[inked].max()) if inked.any() else (0.0, 0.0)
    stride = -(-len(vertices) // SIDE)
    totals, counts = _summed(entries * inked, stride), _summed(inked.astype(float), stride)
    means = totals / np.maximum(counts, 1)
    shares = (means - least) / (most - least) if most > least else np.full(means.shape, float(most > 0))
    image = _image(contents, vertices[::stride], shares.clip(0, 1), counts > 0, what)
    return HeatMap(image, mpq(float(least)) * unit, mpq(float(most)) * unit, stride)


def by_colors(contents: Contents, classes: Sequence[Sequence[int]], unit: mpq) -> HeatMap:
    """The rows go colour by colour."""
    stride = -(-sum(map(len, classes)) // SIDE)
    rows = list(chain.from_iterable(classes))[::stride]
    colors = np.repeat(np.arange(len(classes)), list(map(len, classes)))[::stride]
    image = _image(contents, rows, (colors[:, None] == colors).astype(float), _apart(contents, rows), "the weights p")
    return HeatMap(image, mpq(0), unit, stride)


def _apart(contents: Contents, vertices: Sequence[int]) -> NDArray[np.bool_]:
    """The non-edges of the graph that the proof works in."""
    return np.asarray((contents.adjacency(vertices) == contents.flipped) & ~np.eye(len(vertices), dtype=bool))


def _digit_table(text: str, digits: int) -> NDArray[np.uint8]:
    return np.frombuffer(text.encode().translate(_DIGIT_VALUES), np.uint8).reshape(-1, digits)


def _leading_digits(text: str, digits: int) -> tuple[NDArray[np.float64], int]:
    """The first digits that any of the numbers in `text` uses, and the worth of a 1 in their last place."""
    if not text:
        return np.zeros(0), 1
    table = _digit_table(text, digits)
    table = table[:, int(table.any(0).argmax()) :]
    kept = min(_DIGITS_KEPT, table.shape[1])
    return table[:, :kept] @ 64.0 ** np.arange(kept - 1, -1, -1), 64 ** (table.shape[1] - kept)


def _summed(matrix: NDArray[np.float64], stride: int) -> NDArray[np.float64]:
    starts = np.arange(0, len(matrix), stride)
    return np.add.reduceat(np.add.reduceat(matrix, starts, 0), starts, 1)


def _image(
    contents: Contents, rows: Sequence[int], shares: NDArray[np.float64], inked: NDArray[np.bool_], what: str
) -> Markup:
    stops = np.array([list(bytes.fromhex(stop[1:])) for stop in STOPS])
    along = np.linspace(0, len(STOPS) - 1, _LEVELS)
    ramp = np.column_stack([np.interp(along, range(len(STOPS)), channel) for channel in stops.T])
    palette = [color.tobytes().hex() for color in ramp.round().astype(np.uint8)]
    cells = np.where(inked, 1 + np.rint(shares * (_LEVELS - 1)), 0).astype(np.uint8)
    return matrix_image(contents, rows, cells, palette, f"A heat map of {what}")
