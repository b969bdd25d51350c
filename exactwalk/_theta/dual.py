"""Lower bounds on theta: from a semidefinite matrix in floats to an integer factor and its exact value.

The rule is in docs/certificate-format.md, 10.2. `apart` marks the non-edges of the graph in which cliques are sought.
"""

from __future__ import annotations

from typing import TYPE_CHECKING

import numpy as np
from gmpy2 import mpq
from numpy.typing import NDArray

from exactwalk._proofs.values import Dual
from exactwalk._run.blas import blas_threads
from exactwalk._walks.variants import Matrix, Pairs, lifted_value, never_negative, repaired_value, violation
from exactwalk._walks.weighted import in_digits
from exactwalk._walks.wide import Wide

if TYPE_CHECKING:
    from exactwalk._walks.search import WalkSearch

# Nine digits of six bits hold all that a double knows.
_MOST_DIGITS = 9
# The walk search counts in about 22 bits, so more digits than these would only spell out its rounding errors.
_SEARCH_DIGITS = 4


def szegedy_dual(search: WalkSearch, above: mpq | int | None = None) -> tuple[Dual, mpq]:
    """The walk counts of an unweighted search's last step as a dual matrix, and its exact value for ϑ⁺.

    The matrix is a short one whose value exceeds `above`, or else the best that was found: compare the value.
    This costs as much as about ten steps, and `search.reachable` says beforehand roughly what it will give.
    """
    factor = factor_of(search.counts, search.apart, "szegedy")
    return rounded_dual(factor, search.apart, "szegedy", above, _SEARCH_DIGITS)


def factor_of(matrix: Matrix, apart: Pairs, variant: str) -> Matrix:
    """A matrix R, longest rows first, such that RᵀR is near the semidefinite `matrix`.

    The rule pays for each forbidden entry on its own. Where there are many, it is far cheaper to clear them here and
    to pay once, with the multiple of I that makes the result semidefinite again. The better of the two is returned.
    """
    wrong = violation(matrix, apart, never_negative(apart, variant))
    roots = np.ones(len(matrix))
    # LAPACK's rounding depends on the number of threads, and a certificate must not.
    with blas_threads(1):
        levels, vectors = np.linalg.eigh(matrix - wrong)
        lift = max(0.0, -levels[0])
        if lifted_value(matrix - wrong, lift, roots) > repaired_value(matrix, wrong, roots):
            levels += lift
        else:
            levels, vectors = np.linalg.eigh(matrix)
    factor: Matrix = (vectors * np.sqrt(np.maximum(levels, 0))).T[::-1]
    return factor


def rounded_dual(
    factor: Matrix, apart: Pairs, variant: str, above: mpq | int | None, most_digits: int = _MOST_DIGITS
) -> tuple[Dual, mpq]:
    """`factor` in few digits and few rows whose exact value exceeds `above`, or else at its best; and that value."""
    best: tuple[mpq, int, NDArray[np.int64]] | None = None
    for digits in range(1 if above is not None else most_digits, most_digits + 1):
        rows = np.rint(factor * ((64**digits // 2 - 1) / np.abs(factor).max()))
        rows = rows[rows.any(axis=1)].astype(np.int64).clip(-(64**digits // 2), 64**digits // 2 - 1)
        value = dual_value(rows, apart, variant)
        if above is not None and value > above:
            while len(rows) > 1 and (less := dual_value(rows[: len(rows) // 2], apart, variant)) > above:
                rows, value = rows[: len(rows) // 2], less
            best = value, digits, rows
            break
        if best is None or value > best[0]:
            best = value, digits, rows
    assert best is not None
    value, digits, rows = best
    return Dual(digits, in_digits(rows.ravel() + 64**digits // 2, digits)), value


def dual_value(rows: NDArray[np.int64], apart: Pairs, variant: str) -> mpq:
    """(ΣY + 4b) / (tr Y + 2a + 2b) for Y = RᵀR, exactly. R is not zero."""
    gram = Wide.from_array(rows.T).gram()
    negative = gram.negative()
    twice_a = gram.total(apart & ~negative)
    twice_b = -gram.total(never_negative(apart, variant) & negative)
    return mpq(gram.total() + 2 * twice_b, sum(gram.diagonal()) + twice_a + twice_b)
