"""Heavier stable sets of a component, by annealing again and again, each time more slowly."""

from __future__ import annotations

from itertools import accumulate, count

from exactwalk._cliques.bounds import Bounds
from exactwalk._cliques.stable.peeling import Adjacency
from exactwalk._run.context import Run
from exactwalk._run.turns import Prover

# Weights are scaled so that the heaviest is this, which keeps the kernel's sums within 64 bits.
_SCALE = 2**24
# In thousandths of the mean weight in the set. Attempts start by turns at two heats, since weights need the higher.
_HOT, _COLD = (150, 400), 25
_STAGES = 32
_STEPS_A_MICROSECOND = 250
_STEPS_A_CALL = 5 * 10**6


def by_annealing(rivals: Adjacency, bounds: Bounds, run: Run) -> Prover:
    """Offer stable sets for ever. This loads Numba."""
    import numpy as np

    from exactwalk._kernels.annealing import anneal, merge

    run.compiled = True
    vertices, n = bounds.vertices, len(bounds.vertices)
    place = {v: i for i, v in enumerate(vertices)}
    start = np.array([0, *accumulate(len(rivals[v]) for v in vertices)], np.int64)
    yield int(start[-1]) // 4
    target = np.array([place[u] for v in vertices for u in sorted(rivals[v])], np.int64)
    exact = [bounds.problem.weigh([v]) for v in vertices]
    heaviest = max(exact)
    weights = np.array([max(1, weight * _SCALE // heaviest) for weight in exact], np.int64)
    inside, best, loss, queue = np.zeros(n, np.bool_), np.zeros(n, np.bool_), -weights, np.zeros(n, np.int64)
    best[[place[v] for v in bounds.clique]] = True
    state = np.array([run.rng(vertices[0]).getrandbits(63) | 1], np.uint64)
    at_once = max(1, _STEPS_A_CALL // (n + len(target)))
    for attempt in count():
        mean, sweeps = int(weights[best].sum()) // int(best.sum()), (2 + attempt) ** 2 // 2
        for stage in range(_STAGES + 1):
            heat = mean * (_HOT[attempt % 2] * (_STAGES - stage) + _COLD * stage) // (1000 * _STAGES)
            for done in range(0, sweeps, at_once):
                steps = anneal(start, target, inside, loss, weights, heat, min(at_once, sweeps - done), state)
                yield 5 + steps // _STEPS_A_MICROSECOND
            if merge(start, target, best, inside, weights, queue):
                bounds.offer_clique([vertices[i] for i in np.flatnonzero(best).tolist()])
                yield n // 10
            yield 5 + len(target) // _STEPS_A_MICROSECOND
