"""Section 5.6: the eigenvalue bounds. This route uses no walk counts and none of the code that computes them."""

from sympy import ZZ
from sympy.polys.matrices import DomainMatrix

from .blocks import Blocks
from .factors import Rows, guess_factor
from .refusals import Rational, Rejected, decimal
from .settings import Settings
from .walk_prices import factor_work

FACTOR_BITS = (60, 120, 240, 512)  # the first is enough unless the margin is very thin


def check_eigenvalues(blocks: Blocks, theta: Rational, settings: Settings) -> int:
    """Prove that A ⪰ 0 and λ_max(A) < θ, and return the bits that the factor took."""
    sizes, q, p0, p = blocks.sizes, blocks.q, blocks.p0, blocks.p
    above, below = int(theta.numerator), int(theta.denominator)
    for c, size in enumerate(sizes):
        if size >= 2 and not 0 <= (q + p[c][c]) * below < above * q:
            raise Rejected(f"block {c} has an eigenvalue outside [0, theta = {decimal(theta)})", "eigenvalue")

    # q (D X D − p₀ d dᵀ)
    rest = [[-n_c * n_d * x for n_d, x in zip(sizes, row, strict=True)] for n_c, row in zip(sizes, p, strict=True)]
    for c, size in enumerate(sizes):
        rest[c][c] += size * (q + p[c][c])
    if p0 < 0 or _least_margin(rest) < 0:
        raise Rejected("A is not shown to be positive semidefinite", "eigenvalue")

    # θD − D X D, times q and the denominator of θ
    S = [
        [-below * (x + p0 * n_c * n_d) for n_d, x in zip(sizes, row, strict=True)]
        for n_c, row in zip(sizes, rest, strict=True)
    ]
    for c, size in enumerate(sizes):
        S[c][c] += above * q * size
    for bits in FACTOR_BITS:
        if bits > FACTOR_BITS[0]:  # the first attempt is counted with the walk
            settings.spend(factor_work(len(S), bits, S[0][0].bit_length()))
        if shown_definite(S, bits):
            return bits
    raise Rejected(f"the largest eigenvalue of A is not shown to be below theta = {decimal(theta)}", "eigenvalue")


def _least_margin(matrix: Rows) -> int:
    """The least excess of a diagonal entry over the absolute values of the others in its row."""
    return min(row[c] + abs(row[c]) - sum(map(abs, row)) for c, row in enumerate(matrix))


def shown_definite(S: Rows, bits: int) -> bool:
    """True only if the symmetric matrix S is positive definite."""
    half_lengths = [(row[c].bit_length() + 1) // 2 for c, row in enumerate(S)]
    level = max(bits, *half_lengths)
    shifts = [level - length for length in half_lengths]
    scaled = [[x << (i + j) for x, j in zip(row, shifts, strict=True)] for row, i in zip(S, shifts, strict=True)]
    spare = 2 * (level - bits)
    factor = guess_factor(scaled, spare, bits)
    if factor is None:
        return False
    L = DomainMatrix([list(map(ZZ.dtype, row)) for row in factor], (len(S), len(S)), ZZ).to_dense()
    product = (L * L.transpose()).to_list()
    remainder = [
        [x - (int(y) << spare) for x, y in zip(row, other, strict=True)]
        for row, other in zip(scaled, product, strict=True)
    ]
    return _least_margin(remainder) > 0
