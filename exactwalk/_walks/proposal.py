"""Turning a search's weights into a walk proof, and trying that as a leaf of a split proof."""

from __future__ import annotations

from gmpy2 import mpq

from exactwalk._budget import Budget
from exactwalk._piece import Piece
from exactwalk._proofs.values import Walk
from exactwalk._walks.parameters import largest_epsilon_hat
from exactwalk._walks.refutation import refute, within_reach
from exactwalk._walks.search import WalkSearch
from exactwalk._walks.weighted import nonadjacency


def start_search(piece: Piece, k: int) -> WalkSearch:
    return WalkSearch(nonadjacency(piece.masks), piece.sizes, k)


def proof_from(search: WalkSearch, budget: Budget, *, brief: bool = False) -> Walk | None:
    """The walk proof at the search's last step, if its weights give one."""
    margin = search.margin()
    graph = search.proposal(margin)
    if graph is None:
        return None
    # The threshold asks for λ_max(J − W) < k − ε̂(k + 1/p₀), and a quarter of the margin is there to pay for that.
    epsilon_hat = largest_epsilon_hat(graph.n, search.k)
    while epsilon_hat * (search.k + 1 / graph.p0) > mpq(margin) * search.unit / 5:
        epsilon_hat /= 2
    return refute(graph, search.k, budget, brief=brief, epsilon_hat=epsilon_hat)


def walk_leaf(piece: Piece, need: int, patience: int, budget: Budget) -> tuple[Walk | None, float, int]:
    """A walk proof if `patience` steps find one, else about the ratio of ϑ⁺ to `need`; and the steps taken."""
    if not within_reach(piece.sizes, need):
        return None, 2.0, 0
    search = start_search(piece, need)
    while search.steps < patience and search.reachable < search.target:
        budget.check()
        search.step()
        if proof := proof_from(search, budget, brief=True):
            return proof, 0.0, search.steps
    return None, max(search.reachable, min(search.floor, 1.05 * search.reachable)) / search.target, search.steps
