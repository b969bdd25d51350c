"""A split proof's tree as an icicle plot: each step is a bar above the steps that prove its first goal."""

from __future__ import annotations

from dataclasses import dataclass
from itertools import groupby

import numpy as np
from markupsafe import Markup
from numpy.typing import NDArray

from exactwalk._pages.charts import svg
from exactwalk._report.contents import Contents
from exactwalk._report.split import BRANCH, FOLD, KINDS, TREE, Steps

_COLUMNS, _ROWS, _LEFT, _WIDTH = 450, 32, 30, 900


@dataclass(frozen=True)
class Shape:
    image: Markup
    counts: list[int]
    """Of each kind of step."""
    depth: int
    depth_shown: int
    columns: int
    tree_bytes: int
    """What the tree steps take in all."""


def shape_of(contents: Contents, steps: Steps) -> Shape:
    depth = int(steps.depths.max())
    rows, columns = min(depth + 1, _ROWS), min(len(steps), _COLUMNS)
    pitch, column = max(14, min(34, 280 // rows)), _WIDTH / columns
    bars: list[list[str]] = [[] for _ in KINDS]
    labels = []
    label = Markup('<text class="{}" x="{:.0f}" y="{:.0f}">{}</text>')
    for row, owners in enumerate(_owners(steps, rows, columns).T.tolist()):
        x, y = float(_LEFT), row * pitch
        labels.append(label.format("depth", _LEFT - 8, y + pitch / 2 + 3, row))
        for step, run in groupby(owners):
            width = column * len(list(run))
            if step >= 0:
                inked = width - (1.5 if width > 5 else 0.4)
                bars[steps.kinds[step]].append(f"M{x:.1f} {y}h{inked:.1f}v{pitch - 2}h-{inked:.1f}z")
                if (name := _branch_name(contents, steps, step)) and 9 * len(name) + 6 < width:
                    labels.append(label.format("name", x + width / 2, y + pitch / 2 + 3, name))
            x += width
    bar = Markup('<path class="{}" d="{}"/>')
    paths = [bar.format(kind.style, "".join(path)) for kind, path in zip(KINDS, bars, strict=True) if path]
    image = svg("shape", "The tree of the split proof", _LEFT + _WIDTH, rows * pitch, paths + labels)
    return Shape(image, steps.counts(), depth, rows - 1, columns, int(steps.lengths(TREE).sum()))


def _owners(steps: Steps, rows: int, columns: int) -> NDArray[np.int64]:
    """For evenly spaced steps, and each depth down to their own, the step at that depth that they lie under, or −1."""
    owners, levels = np.full((columns, rows), -1, np.int64), np.arange(rows)
    latest, start = np.full(rows, -1), 0
    for column in range(columns):
        end = (column + 1) * len(steps) // columns
        # Branches and leaves alternate, so a fixed stride could miss every leaf.
        if (leaves := steps.kinds[start:end] > FOLD).any():
            end -= int(leaves[::-1].argmax())
        lowest_since = np.minimum.accumulate(steps.depths[start:end][::-1])[::-1]
        # The last step of this stretch that is no deeper than each level.
        last = np.searchsorted(lowest_since, levels, side="right") - 1
        latest = np.where(last >= 0, start + last, latest)
        owners[column] = np.where(levels <= steps.depths[end - 1], latest, -1)
        start = end
    return owners


def _branch_name(contents: Contents, steps: Steps, step: int) -> str:
    if steps.kinds[step] != BRANCH or not (text := steps[step]).isdigit() or len(text) > 18:
        return ""
    return contents.name(int(text), 14) if int(text) < contents.graph.n else ""
