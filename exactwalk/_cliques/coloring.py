"""The prover that rules out large cliques by colouring a piece."""

from __future__ import annotations

from collections.abc import Sequence

from exactwalk._cliques.bounds import Bounds
from exactwalk._colorings import dsatur, improve
from exactwalk._piece import Piece
from exactwalk._run.turns import Prover


class _Palette:
    """The bounds, as the colouring searches see them."""

    def __init__(self, piece: Piece, bounds: Bounds) -> None:
        self._bounds = bounds
        self.clique: Sequence[int] = ()
        self.colors: Sequence[int] = ()
        self.offer(dsatur(piece.masks))

    @property
    def goal(self) -> int:
        return max(self._bounds.wanted - 1, self._bounds.floor)

    def offer(self, colors: Sequence[int]) -> None:
        self.colors = colors
        self._bounds.offer_coloring(colors)


def by_coloring(piece: Piece, bounds: Bounds, seed: int) -> Prover:
    palette = _Palette(piece, bounds)
    yield 10 + 3 * piece.n + piece.n**2 // 200
    if piece.weights is None:
        yield from improve(piece.masks, palette, seed)
