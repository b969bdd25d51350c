"""Sections 5.4 and 5.5: the walk ratios, in full or enclosed. The names are those of the format page."""

from math import isqrt
from operator import mul
from typing import Any, NamedTuple, TypeAlias

from flint import fmpz, fmpz_mat
from gmpy2 import mpq, mpz

from .blocks import Blocks
from .refusals import Rational, Rejected
from .settings import Settings

Matrix: TypeAlias = Any  # fmpz_mat


class Interval(NamedTuple):
    """From lo / scale to hi / scale. Reducing a ratio in full would cost far more than computing it."""

    lo: Rational
    hi: Rational
    scale: Rational


def _quotient(blocks: Blocks) -> tuple[list[list[int]], list[int]]:
    """Q and μ, both times the common denominator q."""
    mu = [blocks.q + row[c] for c, row in enumerate(blocks.p)]
    Q = [[(blocks.p0 - p) * size for p, size in zip(row, blocks.sizes, strict=True)] for row in blocks.p]
    for c, row in enumerate(Q):
        row[c] += mu[c]
    return Q, mu


def ratios_in_full(blocks: Blocks, T: int) -> list[Interval]:
    rows, mu = _quotient(blocks)
    Q: Matrix = fmpz_mat(rows)
    even = Q ** (2 * T)
    odd = even * Q
    ratios = []
    for c, size in enumerate(blocks.sizes):
        within = (size - 1) * fmpz(mu[c]) ** (2 * T)
        longer, shorter = mpz(int(odd[c, c] + within * mu[c])), mpz(int(even[c, c] + within))
        ratios.append(Interval(longer, longer, shorter * blocks.q))
    return ratios


def ratios_enclosed(blocks: Blocks, t: int, b: int, settings: Settings) -> list[Interval]:
    sizes, n = blocks.sizes, sum(blocks.sizes)
    Q, mu = _quotient(blocks)
    M, m, s = _square(Q, mu, blocks, t, b, settings)
    M_rows = _rows(M)
    MD_rows = [list(map(mul, row, sizes)) for row in M_rows]
    squares = [sum(map(mul, row, weighted)) for row, weighted in zip(M_rows, MD_rows, strict=True)]

    U = [_root(max(sum(map(mul, sizes, squares)), max(m) ** 2))]
    for shift in reversed(s):
        U.insert(0, _root((U[0] + n) << shift))
    Lambda = mpq(U[0] + n, 1 << b)

    r = _small(n, 0, b)
    for j, shift in enumerate(s, 1):
        r = _small((r * (2 * U[j - 1] + r) >> shift) + 1 + n, j, b)

    least = 1 + mpq(blocks.p0, blocks.q)
    intervals = []
    for c, Z in enumerate(_rows(M * fmpz_mat(Q).transpose())):  # Z is q times the page's
        h, mu_c = (1 - mpq(1, sizes[c])) * m[c] ** 2, mpq(mu[c], blocks.q)
        g0 = squares[c] + h
        g1 = mpq(sum(map(mul, MD_rows[c], Z)), blocks.q) + h * mu_c
        g2 = mpq(sum(map(mul, map(mul, Z, Z), sizes)), blocks.q**2) + h * mu_c**2
        if g0 <= r * r:
            intervals.append(Interval(least, Lambda, 1))
            continue
        q, sigma = mpq(g1, g0), mpq(r * r, g0)
        rho = mpq(g2, g0) - q * q
        product = 4**b * sigma * rho
        e = mpq(2 * _root(int(product.numerator // product.denominator)), 1 << b) + sigma * Lambda
        intervals.append(Interval(max(least, q - e), min(Lambda, q + e), 1))
    return intervals


def _square(
    Q: list[list[int]], mu: list[int], blocks: Blocks, t: int, b: int, settings: Settings
) -> tuple[Matrix, list[int], list[int]]:
    """Step 1: M_t, m_t and the shifts s_1 to s_t."""
    sizes, B = blocks.sizes, len(blocks.sizes)
    scales = [blocks.q * size for size in sizes]
    M = fmpz_mat([[(x << b) // scale for x, scale in zip(row, scales, strict=True)] for row in Q])
    D = fmpz_mat([[size * (c == d) for d in range(B)] for c, size in enumerate(sizes)]) if max(sizes) > 1 else None
    # FLINT cannot round a whole matrix, and visiting the entries costs as much as the product. So visit only half.
    lower, triangle = fmpz_mat(B, B), [(c, d) for c in range(B) for d in range(c + 1)]
    m = [(x << b) // blocks.q for x in mu]
    shifts = []
    for j in range(1, t + 1):
        settings.tell(f"counting walks, squaring {j} of {t}")
        C = M * M if D is None else M * D * M
        top = max(max(sizes[c] * int(C[c, c]), m[c] ** 2) for c in range(B))
        s = max(0, top.bit_length() - (b - j))
        for pair in triangle:
            lower[pair] = C[pair] >> s
        M = lower + lower.transpose()
        for c in range(B):
            M[c, c] = lower[c, c]
        m = [x * x >> s for x in m]
        shifts.append(s)
    return M, m, shifts


def _rows(matrix: Matrix) -> list[list[int]]:
    return [list(map(int, row)) for row in matrix.tolist()]


def _root(x: int) -> int:
    return isqrt(x) + 1


def _small(r: int, j: int, b: int) -> int:
    if r >= 4**b:
        raise Rejected(f"the error bound r_{j} has {r.bit_length()} bits, so it is not below 4^{b}", "precision")
    return r
