"""The guess at a Cholesky factor, against the same recurrence entry by entry."""

import random
from math import isqrt

import pytest
from gmpy2 import mpq

from proofs_check.blocks import Blocks
from proofs_check.eigenvalue import check_eigenvalues, shown_definite
from proofs_check.factors import guess_factor
from proofs_check.refusals import Rejected

from .test_walk import SETTINGS


def by_entries(S, spare, bits):
    n = len(S)
    L = [[0] * n for _ in S]
    for c in range(n):
        for d in range(c + 1):
            rest = (S[c][d] >> spare) - sum(L[c][e] * L[d][e] for e in range(d))
            if c == d and rest <= n << (bits + 1):
                return None
            L[c][d] = isqrt(rest - (n << (bits + 1))) if c == d else rest // L[d][d]
    return L


@pytest.mark.parametrize("bits", [8, 59, 60, 63, 120])
def test_packed_columns_give_the_same_factor(bits: int) -> None:
    rng, found = random.Random(bits), set()
    for _ in range(100):
        n, spare = rng.randint(1, 12), rng.choice([0, 6])
        top = 4**bits << spare
        spread = top // rng.choice([1, 2, 4, 16])
        S = [[rng.randint(-spread, spread) for _ in range(n)] for _ in range(n)]
        S = [[rng.randrange(top // 2, top) if c == d else S[min(c, d)][max(c, d)] for d in range(n)] for c in range(n)]
        assert guess_factor(S, spare, bits) == by_entries(S, spare, bits)
        found.add(guess_factor(S, spare, bits) is None)
    assert found == {False, True}


def test_the_first_factor_serves_until_the_margin_is_very_thin() -> None:
    B = 40
    blocks = Blocks([1] * B, 1, 1, [[0] * B] * B)  # A = I + J, whose largest eigenvalue is B + 1
    assert check_eigenvalues(blocks, B + 1 + mpq(1, 10**12), SETTINGS) == 60
    assert check_eigenvalues(blocks, B + 1 + mpq(1, 10**20), SETTINGS) == 120
    with pytest.raises(Rejected):
        check_eigenvalues(blocks, mpq(B + 1), SETTINGS)
    assert not shown_definite([[1 if c == d else 2**2000 for d in range(B)] for c in range(B)], 60)
