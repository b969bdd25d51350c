"""The stored walk ratios against the threshold.

A ratio is 1 + p₀x for an x to compare with k, and p₀ may be 10⁻⁹. So the charts show x, and every difference is
taken in rationals before it becomes a float.
"""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from itertools import chain

from gmpy2 import mpq
from markupsafe import Markup

from exactwalk._errors import InputError
from exactwalk._pages import Series, line_chart
from exactwalk._proofs.fields import intact
from exactwalk._report.heat import MOST_BLOCKS
from exactwalk._report.text import decimal, exponent, power_of_ten

Interval = tuple[mpq, mpq]


@dataclass(frozen=True)
class Ratios:
    chart: Markup
    magnified: Markup | None
    """The ratios alone, where the first chart cannot tell them apart."""
    largest: str
    threshold: str
    """To enough figures to differ from `largest`."""
    room: mpq
    """The threshold less the largest ratio."""
    shared: bool
    enclosed: bool
    rows: Sequence[tuple[str, str]]


def stored_ratios(entries: Sequence[mpq | Interval], blocks: int, block: str, p0: mpq, threshold: mpq) -> Ratios:
    """`block` is the word for one: vertex or colour."""
    if len(intact(entries)) not in (1, blocks):
        raise InputError(f"there are {len(entries):,} of them for {blocks:,} blocks")
    if blocks > MOST_BLOCKS:
        raise InputError(f"there are more than {MOST_BLOCKS:,} blocks")
    intervals = [entry if isinstance(entry, tuple) else (entry, entry) for entry in entries]
    lows, highs = [lo for lo, _ in intervals], [hi for _, hi in intervals]
    top, enclosed, copies = max(highs), lows != highs, blocks // len(entries)
    unit, per = (p0, " / p₀") if p0 > 0 else (mpq(1), "")
    upper = {"upper end of the stored ratio" if enclosed else "stored ratio": highs}

    def chart(title: str, origin: mpq, origin_name: str, ends: dict[str, list[mpq]], level: mpq | None) -> Markup:
        heights = [*chain.from_iterable(ends.values()), origin if level is None else level]
        e = exponent(max(abs(height - origin) for height in heights) / unit)
        e = 0 if -2 <= e <= 3 else e
        size = unit * mpq(10) ** e
        series = []
        for label, ratios in ends.items():
            points = enumerate([float((ratio - origin) / size) for ratio in ratios] * copies, 1)
            series.append(Series(label, list(points), line=False, dots=True))
        if level is not None:
            y = float((level - origin) / size)
            series.append(Series("threshold θ", [(1, y), (max(blocks, 2), y)], dashed=True))
        y_label = f"(ratio − {origin_name}){per}" + (f", in units of {power_of_ten(e)}" if e else "")
        return line_chart(series, title=title, x_label=f"{block}, counted in order", y_label=y_label)

    span = max(top, threshold) - min(*highs, threshold)
    origin = (mpq(1), "1") if 1000 * span > abs(threshold - 1) else (threshold, "θ")
    spread = top - min(lows)
    alike = len(set(intervals)) > 1 and 20 * (top - min(highs)) < span
    both = upper | ({"lower end": lows} if enclosed else {})
    figures = min(30, max(7, exponent(threshold) - exponent(threshold - top) + 3))
    detail = min(30, max(figures, exponent(top) - exponent(spread) + 4))
    return Ratios(
        chart("Each walk ratio against the threshold", *origin, upper, threshold),
        chart("The walk ratios, magnified", top, "largest", both, None) if alike else None,
        decimal(top, figures),
        decimal(threshold, figures),
        threshold - top,
        len(entries) < blocks,
        enclosed,
        [(decimal(lo, detail), decimal(hi, detail)) for lo, hi in intervals],
    )
