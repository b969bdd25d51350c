"""The paper's Algorithms 1 to 3 over the walk search, with vertex weights, warm starts and no backtracking.

They only propose. On a graph that is not perfect they may come back empty-handed, but never with a false clique or
an improper colouring. Each yields its work, as a prover does.
"""

from __future__ import annotations

from collections import Counter
from collections.abc import Callable, Generator, Sequence
from dataclasses import dataclass
from random import Random

import numpy as np

from exactwalk._budget import Budget
from exactwalk._cliques.local import in_order
from exactwalk._cliques.rounding import by_promise, rounded_clique
from exactwalk._graph import Masks, complemented, induced, mask_of, members
from exactwalk._piece import Piece
from exactwalk._run.blas import blas_threads
from exactwalk._run.turns import Prover
from exactwalk._walks.costs import step_work
from exactwalk._walks.search import WalkSearch
from exactwalk._walks.variants import Matrix
from exactwalk._walks.weighted import nonadjacency

# On perfect graphs a NO has ϑ⁺ ≤ k − 1, and is found well within this many steps.
_PATIENCE = 300
# They would allow any slack below 1. A small one makes fewer mistakes on graphs that are not perfect.
_SLACK = 0.25


@dataclass(frozen=True)
class _Answer:
    """YES with a `clique`, YES because the `search` could not rule one out, or NO with neither."""

    clique: list[int] | None = None
    search: WalkSearch | None = None


class Reduction:
    def __init__(self, rng: Random, budget: Budget) -> None:
        self._rng, self._budget = rng, budget

    def clique(self, piece: Piece, k: int) -> Generator[int, None, list[int] | None]:
        """Algorithm 1: a clique of weight k or more, in the numbers of the whole graph. Each vertex is tried once."""
        chosen: list[int] = []
        answer = yield from self._ask(piece, k)
        while search := answer.search:
            v = by_promise(search)[0]
            around, rest = members(piece.masks[v]), k - piece.sizes[v]
            answer = yield from self._ask(piece.sub(around), rest, _restricted(search, around))
            if answer.clique is None and answer.search is None:
                around, rest = members(piece.everyone ^ 1 << v), k
                answer = yield from self._ask(piece.sub(around), rest, _restricted(search, around))
            else:
                chosen.append(piece.vertices[v])
            piece, k = piece.sub(around), rest
        return None if answer.clique is None else chosen + answer.clique

    def color_classes(self, masks: Masks, clique: Sequence[int], found: Callable[[list[int]], None]) -> Prover:
        """Algorithm 3: stable sets that each lower the clique number, from a maximum `clique`, until one is missed."""
        whole, apart = Piece(range(len(masks)), masks), Piece(range(len(masks)), complemented(masks))
        left, cliques = whole.everyone, [mask_of(clique)]
        for size in range(len(clique), 0, -1):
            self._budget.report("colour classes", len(clique) - size, len(clique))
            stable = yield from self._hitting_stable_set(whole, apart, left, cliques, size)
            if stable is None:
                return
            found(members(stable))
            left ^= stable
            # Each known clique has lost one vertex, so all are still maximum.
            cliques = list(dict.fromkeys(known & left for known in cliques))

    def _hitting_stable_set(
        self, whole: Piece, apart: Piece, left: int, cliques: list[int], size: int
    ) -> Generator[int, None, int | None]:
        """Algorithm 2, which adds to `cliques`. A vertex weighs as much as the paper gives it copies."""
        for _ in range(left.bit_count()):
            copies = Counter(v for known in cliques for v in members(known))
            support = sorted(copies)
            weighted = Piece(support, induced(apart.masks, support), [copies[v] for v in support])
            if (hitting := (yield from self.clique(weighted, len(cliques)))) is None:
                return None
            crowded = sorted(members(left), key=lambda v: -(whole.masks[v] & left).bit_count())
            stable = mask_of(in_order(apart, [*hitting, *crowded]))
            if (missed := (yield from self.clique(whole.sub(members(left ^ stable)), size))) is None:
                return stable
            if len(missed) > size:
                return None
            cliques.append(mask_of(missed))
        return None

    def _ask(self, piece: Piece, k: int, start: Matrix | None = None) -> Generator[int, None, _Answer]:
        if k <= 0:
            return _Answer([])
        if sum(piece.sizes) < k:
            return _Answer()
        if start is not None:
            start *= piece.n / sum(piece.sizes)
        search = WalkSearch(nonadjacency(piece.masks), piece.sizes, k, start)
        while search.steps < _PATIENCE and not search.spent and search.reachable * search.unit < k - _SLACK:
            yield step_work(piece.n)
            with blas_threads(1):
                search.step()
                if search.is_below(search.margin()):
                    return _Answer()
            if piece.weigh(clique := rounded_clique(piece, search, k, self._rng, self._budget)) >= k:
                return _Answer(piece.outer(clique))
        return _Answer(search=search)


def _restricted(search: WalkSearch, kept: list[int]) -> Matrix:
    """The search's weights among some of its vertices, in units of 1."""
    return search.weight_matrix()[np.ix_(kept, kept)] * float(search.unit)
