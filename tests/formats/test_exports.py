"""What other libraries write with their default options is read right or refused, and never misread.

Run with `-s` to see the share that each writer has refused, and set EXACTWALK_SEEDS for more graphs.
"""

import json
import os
import random
import warnings

import igraph
import networkx as nx
import numpy as np
import pandas as pd
import pytest
import scipy.io
import scipy.sparse

from exactwalk._errors import InputError
from exactwalk._formats import read_one
from tests.formats.support import named, shape

SEEDS = int(os.environ.get("EXACTWALK_SEEDS", "12"))
WORDS = ["ash", "birch", "cedar", "elm", "fir", "oak", "pine", "yew", "lime", "box"]
AWKWARD = [
    *(
        "New York",
        "Room 1",
        "0 1",
        "a,b",
        "Doe, J.",
        "a;b",
        "a|b",
        "a:b",
        "x:",
        'say "hi"',
        "it's",
        "a\\b",
        "(a)",
        "[1]",
    ),
    *(
        "#a",
        "# b",
        "%c",
        "c#",
        "//",
        "*x",
        "-",
        "--",
        "->",
        "{}",
        "&amp;",
        "<b>",
        "é",
        "北京",
        "a\xa0b",
        "1-2",
        "@",
        "x",
    ),
    *("0", "1", "2", "01", "1.0", "1.5", "-1", "1e3", "NA", "nan", "None", "True", "False", "yes"),
    *("source", "target", "from", "to", "id", "weight", "node", "graph", "e", "p", "c", "a", "b", "V1"),
]
NAMINGS = {
    "from 0": lambda rng, n: range(n),
    "from 1": lambda rng, n: range(1, n + 1),
    "gaps": lambda rng, n: rng.sample(range(40), n),
    "words": lambda rng, n: rng.sample(WORDS, n),
    "tuples": lambda rng, n: [divmod(v, 3) for v in range(n)],
    "some awkward": lambda rng, n: rng.sample(WORDS, n - 1) + rng.sample(AWKWARD, 1),
    "awkward": lambda rng, n: rng.sample(AWKWARD, n),
}


def sample(naming, seed):
    rng = random.Random(f"{naming} {seed}")
    n = rng.randint(2, 10)
    names = list(NAMINGS[naming](rng, n))
    edges = list(nx.gnm_random_graph(n, rng.randint(1, n * (n - 1) // 2), seed=rng).edges)
    if seed % 2:
        edges = [edge[:: rng.choice((1, -1))] for edge in rng.sample(edges, len(edges))]
    G = nx.Graph()
    G.add_nodes_from(names)
    G.add_edges_from((names[u], names[v]) for u, v in edges)
    if seed % 3 == 0:
        for edge in G.edges.values():
            edge["weight"] = rng.randint(1, 9) / (4 if seed % 2 else 1) if seed % 4 else rng.randint(1, 9)
    return G


def frame(G):
    return pd.DataFrame([(u, v, *data.values()) for u, v, data in G.edges(data=True)])


def to_igraph(G):
    H = igraph.Graph.from_networkx(G, vertex_attr_hashable="name")
    H.vs["name"] = list(map(str, G))
    return H


def whole(G):
    return G


def ends(G):
    """A list of edges cannot hold an isolated vertex."""
    return G.edge_subgraph(G.edges)


def numbered(first, keep=whole):
    return lambda G: keep(nx.convert_node_labels_to_integers(G, first))


def dumped(data):
    return lambda G, path: path.write_text(json.dumps(data(G)))


def saved_sparse(G, path):
    scipy.io.mmwrite(path, nx.to_scipy_sparse_array(G))


# The suffix, how to write, and the graph that the file then holds.
WRITERS = {
    "pandas edges": ("csv", lambda G, p: frame(G).to_csv(p), ends),
    "pandas edges, no index": ("csv", lambda G, p: frame(G).to_csv(p, index=False), ends),
    "pandas edges, tabs": ("tsv", lambda G, p: frame(G).to_csv(p, index=False, sep="\t"), ends),
    "pandas edges, no header": ("csv", lambda G, p: frame(G).to_csv(p, header=False), ends),
    "pandas edgelist": ("csv", lambda G, p: nx.to_pandas_edgelist(G).to_csv(p), ends),
    "pandas edgelist, no index": ("csv", lambda G, p: nx.to_pandas_edgelist(G).to_csv(p, index=False), ends),
    "pandas edgelist, zip": ("csv.zip", lambda G, p: nx.to_pandas_edgelist(G).to_csv(p), ends),
    "pandas edgelist, JSON": ("json", lambda G, p: nx.to_pandas_edgelist(G).to_json(p), ends),
    "pandas adjacency": ("csv", lambda G, p: nx.to_pandas_adjacency(G).to_csv(p), whole),
    "pandas adjacency, no index": ("csv", lambda G, p: nx.to_pandas_adjacency(G).to_csv(p, index=False), whole),
    "pandas matrix": ("csv", lambda G, p: pd.DataFrame(nx.to_numpy_array(G) > 0).to_csv(p), numbered(0)),
    "pandas workbook": ("xlsx", lambda G, p: nx.to_pandas_edgelist(G).to_excel(p), ends),
    "networkx edgelist": ("txt", nx.write_edgelist, ends),
    "networkx weighted edgelist": ("edgelist", nx.write_weighted_edgelist, ends),
    "networkx adjlist": ("txt", nx.write_adjlist, whole),
    "networkx multiline": ("adjlist", nx.write_multiline_adjlist, whole),
    "networkx GML": ("gml", nx.write_gml, whole),
    "networkx GraphML": ("graphml", nx.write_graphml, whole),
    "networkx GEXF": ("gexf", nx.write_gexf, whole),
    "networkx Pajek": ("net", nx.write_pajek, whole),
    "networkx node-link": ("json", dumped(nx.node_link_data), whole),
    "networkx adjacency JSON": ("json", dumped(nx.adjacency_data), whole),
    "igraph edgelist": ("txt", lambda G, p: to_igraph(G).write_edgelist(str(p)), numbered(0, ends)),
    "igraph NCOL": ("ncol", lambda G, p: to_igraph(G).write_ncol(str(p)), ends),
    "igraph LGL": ("lgl", lambda G, p: to_igraph(G).write_lgl(str(p)), whole),
    "igraph LGL, no suffix": ("txt", lambda G, p: to_igraph(G).write_lgl(str(p)), whole),
    "igraph adjacency": ("txt", lambda G, p: to_igraph(G).write_adjacency(str(p)), numbered(0)),
    "igraph GML": ("gml", lambda G, p: to_igraph(G).write_gml(str(p)), whole),
    "igraph GraphML": ("graphml", lambda G, p: to_igraph(G).write_graphml(str(p)), whole),
    "igraph DOT": ("dot", lambda G, p: to_igraph(G).write_dot(str(p)), numbered(0)),
    "igraph Pajek": ("net", lambda G, p: to_igraph(G).write_pajek(str(p)), whole),
    "NumPy matrix": ("txt", lambda G, p: np.savetxt(p, nx.to_numpy_array(G)), numbered(0)),
    "NumPy edges": ("txt", lambda G, p: np.savetxt(p, np.array(numbered(0)(G).edges)), numbered(0, ends)),
    "NumPy printed": ("txt", lambda G, p: p.write_text(str(nx.to_numpy_array(G))), numbered(0)),
    "SciPy sparse": ("mtx", saved_sparse, numbered(1)),
    "SciPy dense": ("mtx", lambda G, p: scipy.io.mmwrite(p, nx.to_numpy_array(G)), numbered(1)),
}
# These spell names in a way of their own, such as 1.0 for 1, so only the structure is compared.
RESPELLING = ("networkx GML", "igraph Pajek", "igraph GML", "NumPy edges", "networkx Pajek")
# These write a name with a space in it bare between spaces. `a 1 2` is then the file of another graph too.
BARE = ("networkx weighted edgelist",)


def is_same(graph, expected, by_name):
    if by_name:
        return shape(graph) == named(expected, expected.edges)
    G = nx.empty_graph(graph.n)
    G.add_edges_from(graph.edges())
    return nx.is_isomorphic(G, expected)


@pytest.mark.parametrize("writer", WRITERS)
def test_read_right_or_refused(tmp_path, writer):
    suffix, write, held = WRITERS[writer]
    path, read, refused, misread = tmp_path / f"graph.{suffix}", dict.fromkeys(NAMINGS, 0), 0, []
    for naming in NAMINGS:
        for seed in range(SEEDS // 6 if suffix == "xlsx" else SEEDS):
            G = sample(naming, seed)
            if writer in BARE and any(len(str(v).split()) > 1 for v in G):
                continue
            try:
                with warnings.catch_warnings(action="ignore"):
                    write(G, path)
            except (igraph.InternalError, ValueError, TypeError):  # The library cannot write these names.
                continue
            try:
                graph = read_one(path).graph
            except InputError:
                refused += 1
                continue
            read[naming] += 1
            # A row of labels that starts with a comment sign is a comment, and the vertices are then numbered.
            unlabelled = writer == "pandas adjacency, no index" and str(next(iter(G)))[0] in "#%"
            if not is_same(graph, held(G), writer not in RESPELLING and not unlabelled):
                misread.append((naming, seed, path.read_bytes()[-150:]))
    print(f"\n{writer}: refused {refused} of {refused + sum(read.values())}", read)
    assert not misread
    assert read["words"]
