"""The prover for sparse stable sets on its own, with the checker on everything that it offers."""

import json
import random

import networkx as nx
from gmpy2 import mpq

import proofs_check
from exactwalk._cliques.bounds import Bounds, Problem
from exactwalk._cliques.stable import by_reductions
from exactwalk._graph import Graph
from exactwalk._proofs.certificate import Certificate
from exactwalk._proofs.values import Bracket, Claim
from exactwalk._run.context import Run
from exactwalk._run.turns import at_most, drive


def idle(piece, bounds, run):
    yield 0


def drawn(graph, choices, seed=1):
    rng = random.Random(seed)
    return choices and [rng.choice(choices) for _ in graph]


def unsolved(graph, weights=None, k=None):
    numbered = nx.convert_node_labels_to_integers(graph)
    stored = Graph.from_edges(range(len(graph)), numbered.edges, weights and list(map(mpq, weights)))
    return Bounds(Problem(stored, True, weights), range(len(graph)), k)


def solved(graph, weights=None, k=None, *, work=10**9, dense=idle, sole=True, run=None):
    bounds, run = unsolved(graph, weights, k), run or Run()
    drive(at_most(work, by_reductions(bounds.problem.graph.neighbors, bounds, run, dense, sole=sole)), run.budget)
    return bounds


def certificate(bounds):
    """The bounds as JSON, once the checker has accepted them."""
    kind = "stable-weight" if bounds.problem.weights else "stability-number"
    claim = Claim(kind, lower=bounds.lower, upper=bounds.upper)
    data = Certificate(bounds.problem.graph, claim, Bracket(bounds.clique, bounds.refutation)).to_bytes()
    verdict = proofs_check.check(data)
    assert verdict.verified, verdict
    return json.loads(data)


def optimum(graph, weights=None, **options):
    bounds = solved(graph, weights, **options)
    certificate(bounds)
    assert bounds.lower == bounds.upper
    return bounds.lower


def brute_force(graph, weights=None):
    """The weight of a heaviest stable set, from the list of all maximal ones."""
    others = nx.complement(nx.convert_node_labels_to_integers(graph))
    return max((sum(weights[v] if weights else 1 for v in found) for found in nx.find_cliques(others)), default=0)
