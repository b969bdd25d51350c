import gzip

import networkx as nx
import numpy as np
import pytest

import exactwalk
import exactwalk._api
import proofs_check
from tests.solve.support import is_clique, verified


def test_every_public_name_loads():
    assert all(getattr(exactwalk, name) for name in exactwalk.__all__)
    assert not hasattr(exactwalk, "no_such_name")


def test_a_frozen_graph_with_tuple_nodes_is_left_alone():
    graph = nx.freeze(nx.grid_2d_graph(3, 3))
    before = nx.to_dict_of_dicts(graph)
    result = exactwalk.max_clique(graph)
    assert len(result.clique) == 2 and is_clique(graph, result.clique)
    assert nx.to_dict_of_dicts(graph) == before
    verified(result, graph)


def test_nodes_that_print_alike_stay_apart():
    result = exactwalk.max_clique(nx.complete_graph([1, "1", (1,), frozenset()]))
    assert set(result.clique) == {1, "1", (1,), frozenset()}
    assert proofs_check.check(result.certificate.to_bytes())


def test_loops_directions_and_parallel_edges_are_ignored():
    result = exactwalk.max_clique(nx.MultiDiGraph([("a", "a"), ("a", "b"), ("b", "a"), ("a", "b")]))
    assert (result.n, result.m, result.upper) == (2, 1, 2)


def test_a_bound_that_floating_point_gets_wrong():
    graph = nx.from_graph6_bytes(b"N~~eeQoiCoM?Y?U?F??")
    for method in "auto", "walk":
        assert verified(exactwalk.max_stable_set(graph, method=method), graph)["claim"]["upper"] == 10


def test_saving(tmp_path):
    certificate = exactwalk.decide(nx.cycle_graph(5), np.int64(3)).certificate
    certificate.save(tmp_path / "no.json")
    certificate.save(str(tmp_path / "no.json.gz"))
    assert gzip.decompress((tmp_path / "no.json.gz").read_bytes()) == (tmp_path / "no.json").read_bytes()
    assert proofs_check.check(tmp_path / "no.json.gz")


@pytest.mark.parametrize(
    "options",
    [{"k": -1}, {"k": 2.0}, {"k": True}, {"method": "fast"}, {"time_limit": -1}, {"time_limit": "1"}, {"jobs": 0}],
)
def test_bad_arguments_are_named(options):
    with pytest.raises(exactwalk.InputError, match=next(iter(options))):
        exactwalk.decide(nx.path_graph(3), **{"k": 2} | options)
