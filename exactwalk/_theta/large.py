"""Theta of a large sparse graph, or of its complement: a greedy clique and colouring, in about linear time."""

from __future__ import annotations

from exactwalk._budget import Budget
from exactwalk._cliques.bounds import Problem, colors_from
from exactwalk._cliques.branching.degeneracy import Degeneracy
from exactwalk._cliques.stable.matching import bipartite_optimum
from exactwalk._cliques.stable.peeling import components, greedy_cover, greedy_stable_set, peel
from exactwalk._theta.enclosure import ThetaBounds


def bound_sparse(problem: Problem, bounds: ThetaBounds, budget: Budget) -> None:
    graph, vertices = problem.graph, range(problem.graph.n)
    if not problem.complement:
        order = Degeneracy(graph, vertices, None, budget)
        bounds.offer_coloring(order.color())
        bounds.offer_clique(order.greedy_clique())
        return
    peeled = peel(graph.neighbors, vertices, None, budget)
    stable, cover = list(peeled.stable), list(peeled.cliques)
    for part in components(peeled.kernel):
        budget.check()
        found = bipartite_optimum(peeled.kernel, part, budget)
        stable += found[0] if found else greedy_stable_set(peeled.kernel, part, None)
        cover += found[1] if found else greedy_cover(peeled.kernel, part)
    bounds.offer_clique(stable)
    bounds.offer_coloring(colors_from(cover, vertices))
