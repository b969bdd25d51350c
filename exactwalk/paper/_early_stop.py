"""When the rounds so far prove that k − 1 colours are too few (docs/paper.md, "The early stop")."""

from __future__ import annotations

from collections.abc import Sequence
from operator import add

from gmpy2 import mpq, mpz

from exactwalk.paper._parameters import Parameters


class Ledger:
    """Two tests of the walk count vectors of one run. No graph with a colouring in k − 1 colours passes either."""

    def __init__(self, given: Parameters) -> None:
        self._given, self._nonedges = given, frozenset(given.nonedges)
        self._sums = [mpz(0)] * (len(given.nonedges) + 1)

    def needs_k_colors(self, x: Sequence[mpq], r: Sequence[mpq]) -> bool:
        """Enter one more round, with its vector r of equation (7), and say whether a test is passed."""
        return self._by_sums(r) or self._by_heaviest(x)

    def _by_sums(self, r: Sequence[mpq]) -> bool:
        """Add up r over the rounds, with 1 more in r₀, and each term rounded down to the grid."""
        terms = ((entry.numerator << self._given.grid_bits) // entry.denominator for entry in (r[0] + 1, *r[1:]))
        first, *rest = self._sums = list(map(add, self._sums, terms))
        return bool(first + (self._given.k - 1) * sum(total for total in rest if total < 0) > 0)

    def _by_heaviest(self, x: Sequence[mpq]) -> bool:
        """Try this round's x on its largest entry, on its two largest, and so on, with 0 for the others."""
        order = sorted((v for v, count in enumerate(x) if count > 0), key=x.__getitem__, reverse=True)
        total = spread = mpq(0)
        for place, v in enumerate(order):
            apart = sum(x[u] for u in order[:place] if (min(u, v), max(u, v)) in self._nonedges)
            total, spread = total + x[v], spread + x[v] * (x[v] + 2 * apart)
            if total**2 > (self._given.k - 1) * spread:
                return True
        return False
