"""The producer's kernels against plain integers, and against walks enumerated one by one."""

import math
import random
from itertools import pairwise, product

import networkx as nx
import numpy as np
import pytest
from gmpy2 import mpq, mpz
from hypothesis import given
from hypothesis import strategies as st

from exactwalk._budget import Budget
from exactwalk._formats import as_graph
from exactwalk._walks.parameters import largest_epsilon_hat, ln_bounds, smallest_t_hat
from exactwalk._walks.ratios import enclose_ratios, exact_ratios
from exactwalk._walks.refutation import refute
from exactwalk._walks.search import WalkSearch
from exactwalk._walks.weighted import by_colors, by_nonedges, nonadjacency
from exactwalk._walks.wide import IntegerWide, Wide
from tests.solve.support import graphs, heaviest, seeded


def apart_in(graph):
    return nonadjacency(as_graph(graph).masks())


def random_weights(graph, seed, sizes=(1,)):
    rng, apart = random.Random(seed), apart_in(graph)
    weights = np.array([rng.randrange(50) for _ in range(apart.sum() // 2)], np.int64)
    return by_nonedges(apart, [rng.choice(sizes) for _ in graph], rng.randrange(1, 9), weights)


def closed_walks(weighted, start, length):
    """The paper's definition, on the graph with every block spelt out."""
    block = [c for c, size in enumerate(weighted.sizes) for _ in range(size)]

    def step(i, j):
        return weighted.p0 + (
            1 if i == j else -mpq(weighted.levels[weighted.index[block[i], block[j]]], weighted.total)
        )

    i = block.index(start)
    walks = ((i, *middle, i) for middle in product(range(len(block)), repeat=length - 1))
    return sum(math.prod(step(*pair) for pair in pairwise(walk)) for walk in walks)


@seeded
@given(graphs(least=1, most=3), st.integers(0, 999), st.booleans())
def test_ratios_are_those_of_enumerated_walks(graph, seed, colored):
    weighted = by_colors([0, 1, 0, seed % 3]) if colored else random_weights(graph, seed, sizes=(1, 2))
    expected = [closed_walks(weighted, c, 5) / closed_walks(weighted, c, 4) for c in range(len(weighted.sizes))]
    assert exact_ratios(weighted, 2) == expected


@seeded
@given(graphs(least=1, most=7), st.integers(0, 999), st.integers(0, 8), st.integers(8, 60))
def test_enclosures_contain_the_exact_ratios(graph, seed, t, spare):
    weighted = random_weights(graph, seed, sizes=(1, 1, 3))
    enclosure = enclose_ratios(weighted, t, t + spare, Budget())
    for (low, high), ratio in zip(enclosure.intervals, exact_ratios(weighted, 2**t), strict=True):
        assert low <= ratio <= high <= enclosure.eigenvalue_bound


@seeded
@given(st.integers(1, 9), st.integers(1, 200), st.integers(0, 230), st.randoms(use_true_random=False), st.booleans())
def test_the_wide_kernel_agrees_with_gmpy2(n, bits, shift, rng, blas):
    values = [rng.choice([-(2**bits), 2**bits - 1, rng.randint(-(2**bits), 2**bits)]) for _ in range(n * n)]
    index = np.arange(n * n).reshape(n, n)
    wide = (Wide if blas else IntegerWide).from_table(values, index)
    plain = np.array([mpz(x) for x in values], object)[index]

    def entries(matrix):
        return sum(limb.astype(object) << matrix.bits * i for i, limb in enumerate(matrix.limbs)).tolist()

    assert entries(wide @ wide) == (plain @ plain).tolist()
    assert entries(wide.gram() >> shift) == ((plain @ plain.T) >> shift).tolist()
    assert entries(wide.scaled(values[:n]) + wide) == (plain * plain[0] + plain).tolist()
    assert wide.row_products(wide) == (plain * plain).sum(axis=1).tolist()


def test_the_wide_kernel_is_exact_at_its_widest():
    n, top = 512, 2**66 - 1
    assert Wide.from_table([top], np.zeros((n, n), np.intp)).gram().diagonal() == [n * top**2] * n


@pytest.mark.parametrize(("n", "k", "inverse", "length"), [(5, 4, 310, 2493), (100, 11, 1188024, 22912373)])
def test_published_parameters(n, k, inverse, length):
    assert largest_epsilon_hat(n, k) == mpq(1, inverse)
    assert smallest_t_hat(n, mpq(1, inverse)) == length


@pytest.mark.parametrize("x", [mpq(1, 7), mpq(1), mpq(2), mpq(10**40, 3)])
def test_logarithms_are_bounded(x):
    import sympy

    low, high = ln_bounds(x)
    assert sympy.Rational(str(low)) <= sympy.log(sympy.Rational(str(x))).evalf(80) <= sympy.Rational(str(high))
    assert high - low < mpq(1, 2**80)


@seeded
@given(graphs(least=2, most=8), st.integers(0, 999))
def test_no_weights_refute_a_clique_that_exists(graph, seed):
    graph.add_edge(0, 1)
    assert refute(random_weights(graph, seed), heaviest(graph), Budget()) is None


def test_the_search_closes_in_on_the_pentagons_bound_from_both_sides():
    search = WalkSearch(apart_in(nx.cycle_graph(5)), [1] * 5, 2)
    for _ in range(30):
        search.step()
        assert search.lower_bound() ** 2 <= 5 <= search.estimate**2 + 1e-4
    assert search.lower_bound() > 2
