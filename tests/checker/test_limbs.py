"""The routes for many blocks, in NumPy, against plain integers."""

import random
from itertools import product

import pytest
from gmpy2 import mpq

from proofs_check.blocks import MANY_BLOCKS, Blocks
from proofs_check.eigenvalue import check_eigenvalues, shown_definite
from proofs_check.factors import DOUBLE_BITS
from proofs_check.limbs import LimbMatrix
from proofs_check.ratios import ratios_enclosed
from proofs_check.refusals import Rejected

from . import arithmetic
from .test_walk import SETTINGS, as_blocks, random_weights


@pytest.mark.parametrize("sizes", [[1], [1] * 7, [3, 1, 2], [2**27 - 1] * 4, [2**25 - 3, 1, 1]])
def test_squares_and_shifts_are_exact_at_the_extremes(sizes: list[int]) -> None:
    rng, blocks = random.Random(1), range(len(sizes))
    w = LimbMatrix([[0] * len(sizes)] * len(sizes), sizes).w
    for bits, mixed in product([0, 1, w - 1, w, w + 1, 2 * w, 3 * w, 3 * w + 1, 256], [False, True]):
        choices = [2**bits - 1, 1 - 2**bits, 2**bits, -(2**bits), 0, -1, rng.getrandbits(bits)]
        for s in 0, 1, w, bits, 2 * bits + 1, 2 * bits + 5 * w:
            upper = [[rng.choice(choices) if mixed else choices[s % 2] for _ in blocks] for _ in blocks]
            M = [[upper[min(c, d)][max(c, d)] for d in blocks] for c in blocks]
            limbs = LimbMatrix(M, sizes)
            assert limbs.rows() == M
            for _ in range(2):
                C = arithmetic.product([[x * size for x, size in zip(row, sizes, strict=True)] for row in M], M)
                assert limbs.square() == [C[c][c] for c in blocks]
                limbs.shift(s)
                M = [[x >> s for x in row] for row in C]
                assert limbs.rows() == M
                assert all(abs(limb).max() <= 2**w for limb in limbs.limbs)


def test_limbs_give_the_intervals_of_the_page(monkeypatch: pytest.MonkeyPatch) -> None:
    monkeypatch.setattr("proofs_check.blocks.MANY_BLOCKS", 0)
    rng = random.Random(2)
    for _ in range(60):
        weights, t = random_weights(rng), rng.randint(0, 20)
        b = 2 * t + rng.randint(8, 100)
        own = [(lo, hi) for lo, hi, _ in ratios_enclosed(as_blocks(weights), t, b, SETTINGS)]
        assert own == arithmetic.enclosures(weights, t, b)


def test_both_kinds_of_matrix_agree_on_many_blocks(monkeypatch: pytest.MonkeyPatch) -> None:
    rng, B = random.Random(3), MANY_BLOCKS
    upper = [[rng.randint(-9, 99) for _ in range(B)] for _ in range(B)]
    p = [[upper[min(c, d)][max(c, d)] * (c != d) for d in range(B)] for c in range(B)]
    blocks = Blocks([1] * B, 30 + sum(abs(x) for row in p for x in row) // 2, 30, p)
    assert blocks.suit_limbs(60) and not blocks.suit_limbs(5000)
    assert not Blocks([2**29 // B + 1] * B, 1, 1, p).suit_limbs(60)
    in_limbs = ratios_enclosed(blocks, 24, 60, SETTINGS)
    monkeypatch.setattr("proofs_check.blocks.MANY_BLOCKS", B + 1)
    assert in_limbs == ratios_enclosed(blocks, 24, 60, SETTINGS)


def test_a_factor_in_doubles_serves_until_the_margin_is_very_thin() -> None:
    B = MANY_BLOCKS
    blocks = Blocks([1] * B, 1, 1, [[0] * B] * B)  # A = I + J, whose largest eigenvalue is B + 1
    assert check_eigenvalues(blocks, B + 1 + mpq(1, 10**8), SETTINGS) == DOUBLE_BITS
    assert check_eigenvalues(blocks, B + 1 + mpq(1, 10**20), SETTINGS) > DOUBLE_BITS
    with pytest.raises(Rejected):
        check_eigenvalues(blocks, mpq(B + 1), SETTINGS)
    assert not shown_definite([[1 if c == d else 2**2000 for d in range(B)] for c in range(B)], DOUBLE_BITS)
