"""Section 7.1: the work of a walk, which is known before it starts. Nothing here decides what is true."""

from .blocks import Blocks
from .refusals import Rational
from .settings import Settings
from .work import BYTE, STEP, VISIT, product_work

EXACT = 10  # for each unit of the limit `exact-work`
# A short file can honestly hold one large walk. It is ordinary if it is no longer than the published ε̂ needs, where
# the logarithm adds these squarings, if its precision is about 2t, and if p and θ are of a size that a search finds.
SPARE_SQUARINGS, SPARE_PRECISION, ORDINARY_BITS = 8, 16, 512


def count_walk(blocks: Blocks, k: Rational, T: int, b: int | None, theta: Rational, settings: Settings) -> None:
    B, n, t = len(blocks.sizes), sum(blocks.sizes), T.bit_length() - 1
    bits = blocks.q.bit_length() + theta.numerator.bit_length() + 2 * n.bit_length()
    if b is None:
        units = B**3 * (2 * T + 1) * (blocks.q * (n + 2)).bit_length()
        settings.limit("exact-work", units, "the work for ratios in full")
        price = EXACT * units + _entries_work(B, bits)
    else:
        settings.limit("enclosed-work", B**3 * t * b, "the work for enclosed ratios")
        price = _enclosure_work(B, n, t, b, bits)
        length = min(t, int((k + 1) ** 2 * n * n).bit_length() + SPARE_SQUARINGS)
        precision = min(b, 2 * length + SPARE_PRECISION)
        ordinary = _enclosure_work(B, n, length, precision, min(bits, ORDINARY_BITS))
        settings.work.free_walk = max(settings.work.free_walk, ordinary)
    if settings.estimating:
        settings.work.due += price
    else:
        settings.spend(price)


def _entries_work(B: int, bits: int) -> int:
    """All that a walk does once for each entry or block, when the numbers of p and θ have that many bits together."""
    return 200 * STEP + B * (30 * STEP + bits * bits // 50) + B * B * (2 * STEP + 2 * BYTE * bits + bits * bits // 500)


def _enclosure_work(B: int, n: int, t: int, b: int, bits: int) -> int:
    squaring = product_work(B, B, b + n.bit_length()) + 2 * VISIT * B * B
    return t * (squaring + 5 * STEP + B * STEP) + product_work(B, B, (b + bits) // 2) + _entries_work(B, bits)


def factor_work(size: int, bits: int, entry_bits: int) -> int:
    """A Cholesky factor of that many bits, and its test against a matrix with such entries."""
    return size**3 * (bits // 20 + bits * bits // 8000) + size**2 * (8 * VISIT + 2 * entry_bits)
