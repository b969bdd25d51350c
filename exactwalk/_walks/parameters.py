"""The parameters ε̂ and T̂ that Theorem 1 admits."""

from __future__ import annotations

from functools import lru_cache

from gmpy2 import mpq, mpz


def largest_epsilon_hat(n: int, k: int) -> mpq:
    return mpq(1, (k + 1) * ((k - 1) * n * (n - 1) + 2))


@lru_cache(maxsize=1024)
def smallest_t_hat(n: int, epsilon_hat: mpq) -> int:
    """The least integer T̂ ≥ ln(2n/ε̂)/ε̂, with the 2^−60 to spare that a checker may add to the logarithm."""
    _, log = ln_bounds(2 * n / epsilon_hat)
    return int(-(-(log + mpq(1, 2**60)) // epsilon_hat))


def threshold(p0: mpq, k: int | mpq, epsilon_hat: mpq) -> mpq:
    return (1 - epsilon_hat) * (p0 * k + 1)


def ln_bounds(x: mpq, bits: int = 80) -> tuple[mpq, mpq]:
    """Rationals lo ≤ ln x ≤ hi, less than 2^−bits apart, for a rational x > 0."""
    x = mpq(x)
    if x <= 0:
        raise ValueError("the logarithm needs a positive number")
    if x < 1:
        lo, hi = ln_bounds(1 / x, bits)
        return -hi, -lo
    halvings = mpz(x // 1).bit_length() - 1
    places = bits + halvings.bit_length() + bits.bit_length() + 8
    rest_lo, rest_hi = _ln_scaled(x / 2**halvings, places)
    two_lo, two_hi = _ln_scaled(mpq(2), places) if halvings else (0, 0)
    return mpq(rest_lo + halvings * two_lo, 2**places), mpq(rest_hi + halvings * two_hi, 2**places)


def _ln_scaled(x: mpq, places: int) -> tuple[mpz, mpz]:
    """Integers around 2^places · ln x for 1 ≤ x ≤ 2, from ln x = 2 Σ z^(2j+1)/(2j+1) with z = (x − 1)/(x + 1)."""
    z = mpz((x - 1) / (x + 1) * 2**places // 1)
    square = z * z >> places
    total, power, odd = mpz(0), z, 1
    while power:
        total += power // odd
        power = power * square >> places
        odd += 2
    # As z ≤ 1/3, each power is less than 2 too low, each term less than 3, and the tail is less than 3.
    return 2 * total, 2 * total + 3 * (odd + 1)
