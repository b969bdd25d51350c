"""What the searches for colourings share with their caller and with one another."""

from __future__ import annotations

from collections.abc import Generator, Sequence
from typing import Protocol

import numpy as np
from numpy.typing import NDArray

Search = Generator[int, None, list[int] | None]
"""Yields its work as a prover does. Returns a colouring with at most the colours asked for, or None if it gives up."""


class Palette(Protocol):
    """The bounds on one graph's chromatic number. Other provers may improve them between any two yields."""

    @property
    def colors(self) -> Sequence[int]:
        """The colour of each vertex in the best colouring. A better one replaces the list and never alters it."""

    @property
    def goal(self) -> int:
        """The number of colours worth aiming for: a proved lower bound, or the number asked about. It may rise."""

    @property
    def clique(self) -> Sequence[int]:
        """A clique, possibly empty."""

    def offer(self, colors: list[int], /) -> None:
        """Take a colouring with fewer colours than `colors`, numbered from 0 without a gap."""


def row_work(rows: int, width: int) -> int:
    """The work of a few mask operations on each of `rows` rows of `width` bits."""
    return 1 + rows * (1000 + width) // 4000


def by_size(colors: Sequence[int] | NDArray[np.integer]) -> NDArray[np.uint32]:
    """The same classes, numbered from 0 without a gap, largest first."""
    _, numbers, sizes = np.unique(colors, return_inverse=True, return_counts=True)
    return np.argsort(np.argsort(-sizes, kind="stable"))[numbers].astype(np.uint32)
