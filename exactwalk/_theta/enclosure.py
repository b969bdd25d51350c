"""What has been proved about a theta number so far, and the short decimals in which it is stated."""

from __future__ import annotations

from collections.abc import Sequence
from itertools import count

from gmpy2 import mpq

from exactwalk._proofs.values import Coloring, Dual, ThetaEnclosure, Walk, Witness


class ThetaBounds:
    """Both ends are proved at all times. They lie between the clique and chromatic numbers of a graph on n vertices."""

    def __init__(self, n: int, variant: str, tolerance: mpq) -> None:
        self.variant, self.tolerance = variant, tolerance
        self.clique: Sequence[int] = range(min(1, n))
        self.colors: Sequence[int] = range(n)
        self.lower, self.upper = mpq(len(self.clique)), mpq(n)
        self._count = n
        self._below: Witness | Dual = Witness(self.clique)
        self._above: Coloring | Walk = Coloring(self.colors)

    @property
    def settled(self) -> bool:
        return bool(self.upper <= (1 + self.tolerance) * self.lower)

    @property
    def proof(self) -> ThetaEnclosure:
        return ThetaEnclosure(self._below, self._above)

    def offer_clique(self, clique: Sequence[int]) -> None:
        if len(clique) > len(self.clique):
            self.clique = sorted(clique)
            if len(clique) >= self.lower:
                self.lower, self._below = mpq(len(clique)), Witness(self.clique)

    def offer_coloring(self, colors: Sequence[int]) -> None:
        if (used := len(set(colors))) < self._count:
            self.colors, self._count = colors, used
            if used <= self.upper:
                self.upper, self._above = mpq(used), Coloring(colors)

    def offer_dual(self, bound: mpq, dual: Dual) -> None:
        if bound > self.lower:
            self.lower, self._below = bound, dual

    def offer_walk(self, bound: mpq, walk: Walk) -> None:
        if bound < self.upper:
            self.upper, self._above = bound, walk


def shortest_decimal(low: mpq, high: mpq) -> mpq:
    """A decimal fraction from low to high with as few places as possible, for low < high.

    >>> shortest_decimal(mpq(22361, 10000), mpq(9, 4))
    mpq(56,25)
    """
    scales = (10**places for places in count())
    return next(decimal for scale in scales if (decimal := mpq(-(-low * scale // 1), scale)) <= high)


def in_decimals(bound: mpq) -> str:
    """All the digits of a decimal fraction that is not negative.

    >>> in_decimals(mpq(1001, 500)), in_decimals(mpq(3))
    ('2.002', '3')
    """
    places = next(places for places in count() if 10**places % bound.denominator == 0)
    whole, part = divmod(int(bound * 10**places), 10**places)
    return f"{whole}.{part:0{places}}" if places else str(whole)
