"""Graphs and weights as people hold them in memory."""

import subprocess
import sys
from collections import defaultdict

import igraph
import networkx as nx
import numpy as np
import pandas as pd
import pytest
import scipy.sparse
from gmpy2 import mpq

from exactwalk._errors import InputError
from exactwalk._formats import as_graph
from tests.formats.support import drawn, shape

PAW = nx.Graph([(0, 1), (0, 2), (1, 2), (2, 3)])
PAW.add_node(4)
A = nx.to_numpy_array(PAW)
SPARSE = [getattr(scipy.sparse, f"{f}_{kind}") for f in ("csr", "coo", "lil", "dok") for kind in ("array", "matrix")]


@pytest.mark.parametrize(
    "G",
    [
        igraph.Graph.from_networkx(PAW),
        igraph.Graph(5, [(1, 0), (0, 1), (0, 2), (2, 1), (2, 3), (4, 4)], directed=True),
        *(A, A > 0, np.triu(A), -2.5 * A + np.eye(5), A.astype(np.uint8), A.view(np.matrix)),
        np.ma.masked_invalid(np.where(A, 1, np.nan)),
        *(kind(A) for kind in SPARSE),
    ],
)
def test_the_same_graph_in_every_form(G):
    graph = as_graph(G)
    assert shape(graph) == drawn("0~1 0~2 1~2 2~3 4")
    assert {type(v) for row in graph.neighbors for v in row} == {int}


def test_stored_zeros_are_no_edges_and_the_matrix_is_left_alone():
    matrix = scipy.sparse.coo_array(([1, 0, 2, -2], ([0, 0, 1, 1], [1, 2, 2, 2])), shape=(3, 3))
    assert shape(as_graph(matrix)) == drawn("0~1 2")
    assert matrix.data.tolist() == [1, 0, 2, -2]


@pytest.mark.parametrize(
    "weight",
    [
        {"c": 0.1, "b": 2, "a": 3, "elsewhere": 9},
        pd.Series({"c": 0.1, "b": 2, "a": 3}),
        [2, 3, "1/10"],
        (2, 3, mpq(1, 10)),
        np.array([2, 3, 0.1]),
        np.array([2, 3, 0.1], dtype=np.float32),
    ],
)
def test_weights_go_by_node_or_by_the_graphs_own_order(weight):
    assert as_graph(nx.path_graph("bac"), weight).weights == [2, 3, mpq(1, 10)]


def test_weights_from_attributes_and_views():
    assert as_graph(igraph.Graph(2, vertex_attrs={"mass": [4, 0.5]}), "mass").weights == [4, mpq(1, 2)]
    assert as_graph(PAW, PAW.degree).weights == as_graph(A, A.sum(axis=0)).weights == [2, 2, 3, 1, 0]
    assert as_graph(A, A[0] > 0).weights == [0, 1, 1, 0, 0]
    for key in 7, ("mass", "kg"):
        G = nx.path_graph(2)
        nx.set_node_attributes(G, 5, key)
        assert as_graph(G, key).weights == [5, 5]


@pytest.mark.parametrize(
    ("G", "weight", "message"),
    [
        (np.ones((4, 2)), None, r"is square.*\(4, 2\)"),
        (np.ones(4), None, "is square"),
        (np.array([["a"]]), None, "real numbers"),
        (np.where(A, 1, np.inf), None, "NaN or infinity"),
        (scipy.sparse.csr_array(A * np.nan), None, "NaN or infinity"),
        (scipy.sparse.coo_array((10**8, 10**8)), None, "too many vertices"),
        ([(0, 1), (1, 0)], None, "not 'list'"),
        (A, "weight", "a matrix has no attribute"),
        (igraph.Graph(2), "mass", "node '0' has no attribute 'mass'"),
        (PAW, defaultdict(int, {0: 1}), "node '1' has no weight"),
        (PAW, [1, 2], "2 weights for 5 vertices"),
        (PAW, A, "flat sequence"),
        (PAW, {1, 2, 3, 4, 5}, "flat sequence"),
        (PAW, np.array([1, 2, -3, 4, 5]), "node '2' has a negative weight"),
        (PAW, [1, 2, 3, np.nan, 5], "node '3'.*not a finite"),
    ],
)
def test_refused(G, weight, message):
    with pytest.raises(InputError, match=message):
        as_graph(G, weight)


def test_no_library_is_imported_to_look_at_another_s_graph():
    script = "import sys, networkx, exactwalk._formats as f; f.as_graph(networkx.path_graph(2)); print(*sys.modules)"
    modules = subprocess.run([sys.executable, "-c", script], capture_output=True, text=True, check=True).stdout.split()
    assert "networkx" in modules and not {"igraph", "scipy", "pandas", "openpyxl"} & set(modules)
