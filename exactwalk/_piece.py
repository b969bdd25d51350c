"""A dense part of the graph that a proof works in."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import TYPE_CHECKING

from exactwalk._graph import Masks, induced, members

if TYPE_CHECKING:
    import numpy as np
    from numpy.typing import NDArray


@dataclass(frozen=True)
class Piece:
    """Vertex i of `masks` is vertex `vertices[i]` of the whole graph. Weights are positive, and None means all 1."""

    vertices: Sequence[int]
    masks: Masks
    weights: Sequence[int] | None = None

    @property
    def n(self) -> int:
        return len(self.vertices)

    @property
    def everyone(self) -> int:
        return (1 << self.n) - 1

    @property
    def sizes(self) -> Sequence[int]:
        """The weights, spelt out."""
        return self.weights or [1] * self.n

    @cached_property
    def words(self) -> NDArray[np.uint64]:
        """The masks as rows of 64-bit words, for the kernels."""
        import numpy as np

        width = (self.n + 63) // 64
        rows = bytearray().join(mask.to_bytes(8 * width, "little") for mask in self.masks)
        return np.frombuffer(rows, "<u8").astype(np.uint64, copy=False).reshape(self.n, width)

    def weigh(self, chosen: Sequence[int]) -> int:
        return len(chosen) if self.weights is None else sum(map(self.weights.__getitem__, chosen))

    def outer(self, chosen: Iterable[int]) -> list[int]:
        """The numbers that these vertices have in the whole graph."""
        return [self.vertices[v] for v in chosen]

    def sub(self, chosen: Sequence[int]) -> Piece:
        """The piece on `chosen`, renumbered in that order."""
        weights = self.weights and [self.weights[v] for v in chosen]
        return Piece(self.outer(chosen), induced(self.masks, chosen), weights)

    def by_degeneracy(self, mask: int) -> list[int]:
        """The vertices of `mask`, each of least degree among itself and those after it."""
        left = members(mask)
        if len(left) < 24:
            # So few vertices make a small search in any order, and this one costs least.
            return sorted(left, key=lambda v: (self.masks[v] & mask).bit_count())
        import numpy as np

        width = (self.n + 7) // 8
        packed = np.frombuffer(b"".join(self.masks[v].to_bytes(width, "little") for v in left), np.uint8)
        packed = packed.reshape(len(left), width)
        columns = np.array(left)
        degrees = np.array([(self.masks[v] & mask).bit_count() for v in left])
        # Ties go to the vertex of lower degree at the start.
        keys = degrees * len(left) + degrees
        order = []
        for _ in left:
            i = int(keys.argmin())
            order.append(left[i])
            keys -= np.unpackbits(packed[i], bitorder="little").take(columns) * np.int64(len(left))
            keys[i] = 2**62
        return order
