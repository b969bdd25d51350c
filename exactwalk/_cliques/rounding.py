"""From walk counts to cliques: heavy closed walks stay inside the large cliques."""

from __future__ import annotations

from random import Random

import numpy as np

from exactwalk._budget import Budget
from exactwalk._cliques.local import in_order, tabu_clique
from exactwalk._piece import Piece
from exactwalk._walks.search import WalkSearch


def by_promise(search: WalkSearch) -> list[int]:
    """The vertices, from the one whose walks suggest most that it is in a heaviest clique."""
    promise = search.counts.diagonal() / search.roots**2
    order: list[int] = np.argsort(-promise, kind="stable").tolist()
    return order


def rounded_clique(piece: Piece, search: WalkSearch, enough: int, rng: Random, budget: Budget) -> list[int]:
    """A clique taken greedily in the order of the counts, and repaired by a few swaps."""
    order = by_promise(search)
    # Where several cliques tie, closed walks blend them. The walks from a single vertex keep to those through it.
    root = order[int(min(piece.n, 2 * search.target) * rng.random() ** 2)]
    from_root = np.argsort(-search.counts[root] / search.roots, kind="stable").tolist()
    clique = max(in_order(piece, order), in_order(piece, [root, *from_root]), key=piece.weigh)
    return tabu_clique(piece, clique, enough, 20 + piece.n // 4, rng, budget)
