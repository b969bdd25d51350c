"""Graphs whose theta numbers are known, and a way to get an enclosure that the checker has verified."""

import json
from itertools import combinations

import networkx as nx

import proofs_check
from exactwalk._api.theta import theta

VARIANTS = ["schrijver", "lovasz", "szegedy"]


def words(members, joined):
    """Binary words, with an edge where `joined` holds of their distance."""
    graph = nx.empty_graph(members)
    graph.add_edges_from((u, v) for u, v in combinations(graph, 2) if joined((u ^ v).bit_count()))
    return graph


def even_words(joined):
    return words([word for word in range(64) if word.bit_count() % 2 == 0], joined)


def verdict_on(fields):
    return proofs_check.check(json.dumps(fields).encode())


def verified(graph, **options):
    result = theta(graph, **options)
    fields = json.loads(result.certificate.to_bytes())
    assert (fields["claim"]["lower"], fields["claim"]["upper"]) == (str(result.lower), str(result.upper))
    assert (verdict := verdict_on(fields)).verified, verdict
    return result
