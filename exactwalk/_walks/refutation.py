"""From a vector p to a proof by the walk rule. This is where exact arithmetic decides."""

from __future__ import annotations

from collections.abc import Sequence
from math import lcm

import numpy as np
from gmpy2 import mpq

from exactwalk import _limits
from exactwalk._budget import Budget
from exactwalk._graph import Masks
from exactwalk._proofs.values import Walk
from exactwalk._walks.parameters import largest_epsilon_hat, smallest_t_hat, threshold
from exactwalk._walks.ratios import Enclosure, enclose_ratios, exact_ratios
from exactwalk._walks.weighted import WeightedGraph, by_nonedges, nonadjacency
from exactwalk._walks.wide import IntegerWide, Wide

# Ratios are stored in full while all their numerators together have at most this many bits: about 80 kB of text.
_FULL_BITS = 2**17
# Bits kept beyond those that the squarings lose. A leaf of a split proof needs only Λ, and so needs fewer.
_SPARE_BITS, _SPARE_BITS_BRIEF = 24, 8


def refute(
    graph: WeightedGraph,
    k: int | mpq,
    budget: Budget,
    *,
    brief: bool = False,
    epsilon_hat: mpq | None = None,
    kernel: type[Wide] = Wide,
) -> Walk | None:
    """The walk proof that there is no k-clique, or None if this p does not give one within the checker's limits.

    A `brief` proof stores one enclosure for all its vertices. An `epsilon_hat` above the published limit, which is the
    default, takes version 2 of the format. A k that is no integer bounds theta, and needs an `epsilon_hat`.
    """
    published = largest_epsilon_hat(graph.n, max(1, int(k)))
    epsilon_hat = epsilon_hat or published
    large = epsilon_hat > published
    t_hat = smallest_t_hat(graph.n, epsilon_hat)
    t, precision = _length_and_precision(graph.sizes, t_hat, brief)
    if not _affordable(len(graph.sizes), t, precision) or graph.total.bit_length() > _limits.DENOMINATOR_BITS:
        return None
    enclosure = enclose_ratios(graph, t, precision, budget, kernel)
    limit = threshold(graph.p0, k, epsilon_hat)
    # Λ bounds every ratio and λ_max, so this one comparison satisfies both of the checker's routes.
    if enclosure.eigenvalue_bound >= limit:
        return None
    if not brief and len(graph.sizes) * 2 * t_hat * graph.total.bit_length() <= _FULL_BITS:
        return Walk(epsilon_hat, t_hat, graph.stored, exact_ratios(graph, t_hat), large_epsilon=large)
    intervals = _stored_intervals(enclosure, limit, graph.p0, brief)
    return Walk(epsilon_hat, 1 << t, graph.stored, intervals, precision, large)


def refute_briskly(graph: WeightedGraph, k: int | mpq, room: mpq, budget: Budget, *, brief: bool) -> Walk | None:
    """`refute` with walks as short as version 2 allows, given that λ_max(J − p/p₀) is about `room` below k."""
    # The threshold takes ε̂(k + 1/p₀) of the room, and Λ overestimates by less than half as much again.
    epsilon_hat = mpq(1, 2 + 7 * (k + 1 / graph.p0) // (4 * room))
    return refute(graph, k, budget, brief=brief, epsilon_hat=epsilon_hat)


def within_reach(sizes: Sequence[int], k: int) -> bool:
    """Whether the checker's default limits admit a walk proof on blocks of these sizes."""
    n = sum(sizes)
    if not 2 <= k <= n or len(sizes) > _limits.BLOCKS or n.bit_length() > _limits.LENGTH_BITS:
        return False
    t_hat = smallest_t_hat(n, largest_epsilon_hat(n, k))
    return _affordable(len(sizes), *_length_and_precision(sizes, t_hat, brief=False))


def refute_by_vector(masks: Masks, k: int, p0: mpq, p: Sequence[mpq]) -> Walk | None:
    """The walk proof from p₀ and the weights p of the non-edges, listed by row and then by column.

    Theorem 1's inequality gives only λ_max < p₀k + 1, and the checker wants λ_max below the threshold. Where it is
    not, a smaller ε̂, which the theorem also admits, closes the gap.
    """
    common = lcm(*(int(mpq(x).denominator) for x in (p0, *p)))
    w = np.array([int(x * common) for x in p], object)
    graph = by_nonedges(nonadjacency(masks), [1] * len(masks), int(p0 * common), w)
    for halvings in (0, 4, 16, 64):
        proof = refute(
            graph, k, Budget(), epsilon_hat=largest_epsilon_hat(graph.n, k) / 2**halvings, kernel=IntegerWide
        )
        if proof:
            return proof
    return None


def _length_and_precision(sizes: Sequence[int], t_hat: int, brief: bool) -> tuple[int, int]:
    t = (t_hat - 1).bit_length()
    lost = t + sum(sizes).bit_length() + max(sizes).bit_length() // 2
    return t, lost + (_SPARE_BITS_BRIEF if brief else _SPARE_BITS)


def _affordable(blocks: int, t: int, precision: int) -> bool:
    return (
        blocks <= _limits.BLOCKS
        and t < _limits.LENGTH_BITS
        and precision <= _limits.PRECISION
        and blocks**3 * t * precision <= _limits.ENCLOSED_WORK
    )


def _stored_intervals(enclosure: Enclosure, limit: mpq, p0: mpq, brief: bool) -> list[tuple[mpq, mpq]]:
    """The intervals, rounded outwards to decimal fractions that stay below the threshold."""
    intervals = enclosure.intervals
    if brief:
        intervals = [(min(lo for lo, _ in intervals), max(hi for _, hi in intervals))]
    # A ratio is 1 + p₀ times a number to compare with k, so p₀ is the scale on which digits count.
    step = min(limit - enclosure.eigenvalue_bound, p0 if brief else min(p0 / 10**5, mpq(1, 10**12)))
    grid = 10 ** len(str(1 // step))
    return [(mpq(lo * grid // 1, grid), mpq(-(-hi * grid // 1), grid)) for lo, hi in intervals]
