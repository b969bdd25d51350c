"""The dual matrix's value against the format page's formula in plain integers."""

from itertools import combinations

import networkx as nx
import numpy as np
import pytest
from gmpy2 import mpq

from exactwalk._formats import as_graph
from exactwalk._proofs.encoding import BASE64
from exactwalk._theta.dual import dual_value, szegedy_dual
from exactwalk._walks.search import WalkSearch
from exactwalk._walks.weighted import nonadjacency


def plain_value(rows, apart, variant):
    y = np.array(rows, object).T @ np.array(rows, object)
    pairs = list(combinations(range(len(apart)), 2))
    a = sum(y[pair] for pair in pairs if apart[pair] and y[pair] > 0)
    counted = {"szegedy": [], "lovasz": [pair for pair in pairs if apart[pair]], "schrijver": pairs}[variant]
    b = sum(-y[pair] for pair in counted if y[pair] < 0)
    return mpq(y.sum() + 4 * b, y.trace() + 2 * a + 2 * b)


def decoded(dual, n):
    numbers = []
    for start in range(0, len(dual.entries), dual.digits):
        number = 0
        for letter in dual.entries[start : start + dual.digits]:
            number = 64 * number + BASE64.index(ord(letter))
        numbers.append(number - 64**dual.digits // 2)
    return np.array(numbers, object).reshape(-1, n)


@pytest.mark.parametrize("variant", ["lovasz", "schrijver", "szegedy"])
@pytest.mark.parametrize("bits", [2, 20, 24, 25, 26, 53])
def test_the_value_is_the_formula(variant, bits):
    apart = nonadjacency(as_graph(nx.gnp_random_graph(9, 0.5, bits)).masks())
    for height in (1, 4, 9):
        rows = np.random.default_rng(bits).integers(-(2**bits), 2**bits, (height, 9))
        assert dual_value(rows, apart, variant) == plain_value(rows.tolist(), apart, variant)


@pytest.mark.parametrize("above", [None, 2, 3])
def test_a_search_gives_a_matrix_of_the_stated_value(above):
    apart = nonadjacency(as_graph(nx.cycle_graph(5)).masks())
    search = WalkSearch(apart, [1] * 5, 2)
    for _ in range(30):
        search.step()
    dual, value = szegedy_dual(search, above)
    assert value == plain_value(decoded(dual, 5), apart, "szegedy")
    assert 4 < value**2 <= 5
    assert above != 2 or dual.digits == 1
