"""Adjacency lists in two arrays, which is how the kernels take a graph."""

from __future__ import annotations

from collections.abc import Generator, Sequence
from itertools import chain
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from exactwalk._colorings.core import bits_of
from exactwalk._graph import Masks

# Rows are converted this many at a time, between yields.
ROWS = 256


class Lists(NamedTuple):
    """The neighbours of v are `targets[offsets[v]:offsets[v + 1]]`."""

    offsets: NDArray[np.uint32]
    targets: NDArray[np.uint32]

    @property
    def n(self) -> int:
        return len(self.offsets) - 1

    def first_fit(self, colors: NDArray[np.uint32], k: int) -> Generator[int, None, list[int]]:
        """Complete a proper partial colouring, in which k means "not coloured", with as many colours as it takes."""
        given = np.where(colors == k, self.n + k, colors)
        for v in np.flatnonzero(colors == k):
            around = given[self.targets[self.offsets[v] : self.offsets[v + 1]]]
            given[v] = np.bincount(around[around <= len(around)], minlength=len(around) + 1).argmin()
            yield 8 + len(around) // 100
        completed: list[int] = given.tolist()
        return completed


def lists_of_masks(masks: Masks) -> Generator[int, None, Lists]:
    lists = _blank([row.bit_count() for row in masks])
    for first in range(0, lists.n, ROWS):
        rows = [np.flatnonzero(bits_of(row, lists.n).view(np.bool_)) for row in masks[first : first + ROWS]]
        lists.targets[lists.offsets[first] : lists.offsets[first + len(rows)]] = np.concatenate(rows)
        yield len(rows) * (4 + lists.n // 1000)
    return lists


def lists_of_neighbors(neighbors: Sequence[Sequence[int]]) -> Generator[int, None, Lists]:
    lists = _blank(list(map(len, neighbors)))
    for first in range(0, lists.n, ROWS):
        rows = neighbors[first : first + ROWS]
        entries = np.fromiter(chain.from_iterable(rows), np.uint32)
        lists.targets[lists.offsets[first] : lists.offsets[first + len(rows)]] = entries
        yield len(rows) // 8 + len(entries) // 25
    return lists


def _blank(degrees: list[int]) -> Lists:
    return Lists(np.cumsum([0, *degrees], dtype=np.uint32), np.empty(sum(degrees), np.uint32))
