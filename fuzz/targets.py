"""Each target gives a function that raises on a bug, and the inputs to start from."""

import bz2
import gzip
import json
import lzma
import random
from collections.abc import Callable
from contextlib import suppress
from pathlib import Path
from typing import TypeAlias

import networkx as nx

from proofs_check import check
from proofs_check.graph_files import FORMATS, read_graphs
from proofs_check.refusals import Refusal
from proofs_check.settings import Settings, limits_with
from tests.checker.builder import Json, changed, encoded, examples, outcome, paths, prove, random_graph, refuting, split
from tests.checker.colourings import at_least, clause_step, colouring_fault
from tests.checker.gallery import FOLDER, accepted
from tests.checker.oracle import chromatic_number, claim_is_true, first_fault
from tests.checker.reductions import heaviest, prove_by_reductions
from tests.checker.trees import tree

Target: TypeAlias = tuple[Callable[[bytes], None], list[bytes]]

# Low enough that no input within them is slow, so that a timeout is a finding.
LIMITS = {"bytes": 2**20, "graph-bytes": 2**20, "vertices": 10**4, "exact-work": 2**22, "blocks": 32}
LIMITS |= {"work": 10**8}
BRUTE_FORCE_VERTICES = 11  # as many as the largest example has

CHECKER_GRAPHS = [
    b"c a path\np edge 3 2\nn 1 3/2\nn 2 0.5\ne 1 2\ne 2 3 7\n",
    b">>graph6<<Dhc\r\nA_\n",
    b"# a path\na b 1.5\nb c 2\n",
    b"1 2\n2 3\n",
    "p edge 2 1\ne 1 2\n".encode("utf-16"),
    gzip.compress(b"Dhc\n", mtime=0),
]
OTHER_GRAPHS = [
    b":An\n",
    b"11\np edge 3 2\n\x00\x80\x40",
    b"p tw 3 2\n1 2\n2 3\n",
    b"%%MatrixMarket matrix coordinate pattern symmetric\n3 3 2\n2 1\n3 2\n",
    b"3 2 11\n5 2 1\n4 1 1 3 1\n1 2 1\n",
    b'Source,Target,Weight\n"a, b",c,1\nc,d,2\n',
    b"0 1 0\n1 0 1\n0 1 0\n",
    b'graph [\n node [ id 0 label "a" ]\n node [ id 1 ]\n edge [ source 0 target 1 ]\n]\n',
    b'<graphml><graph><node id="a"/><node id="b"/><edge source="a" target="b"/></graph></graphml>',
    b'<gexf><graph><nodes><node id="a"/><node id="b"/></nodes>'
    b'<edges><edge source="a" target="b"/></edges></graph></gexf>',
    b'*Vertices 3\n1 "a"\n2 "b"\n3 "c"\n*Edges\n1 2\n*Arcslist\n2 1 3\n',
    b'graph G { a -- b -- "c" [color=red]; subgraph s { d e } -- a }\n',
    bz2.compress(b"1 2\n"),
    lzma.compress(b"1 2\n"),
]
SUFFIXES = [
    "",
    ".clq",
    ".b",
    ".g6",
    ".s6",
    ".gr",
    ".mtx",
    ".graph",
    ".csv",
    ".gml",
    ".graphml",
    ".gexf",
    ".net",
    ".dot",
]


def _judge(data: bytes) -> None:
    """Any bytes get a verdict of one line, and brute force confirms a verified claim about a small graph."""
    verdict = check(data, limits=LIMITS)
    if not str(verdict).isprintable():
        raise AssertionError(f"the verdict is not one printable line: {verdict!r}")
    if not verdict:
        return
    try:
        value = json.loads(data)
    except ValueError:  # gzipped, or a stream
        return
    if int(value["graph"]["n"]) <= BRUTE_FORCE_VERTICES and not claim_is_true(value):
        raise AssertionError(f"a false claim is {verdict}")


def _short_examples() -> list[Json]:
    """The examples with short ratios, whose digits would otherwise draw most of the mutations."""
    found = examples() | accepted()
    found["walk"] = changed(found["walk"], "proof.walk_ratios", [["1", "4/3"]])
    found["clique"] = changed(found["clique"], "proof.refutation.walks.0.walk_ratios", [["1", "3/2"]])
    check(encoded(found["walk"]))  # imports the modules that load late, while they can be instrumented
    return list(found.values())


def certificate(folder: Path) -> Target:
    """The input is a certificate file."""
    seeds = list(map(encoded, _short_examples()))
    seeds += [path.read_bytes() for path in sorted(FOLDER.rglob("*.json"))]
    return _judge, [*seeds, b"\n".join(seeds[:3]), gzip.compress(seeds[0], mtime=0), seeds[0].replace(b" ", b"\n")]


def structure(folder: Path) -> Target:
    """The input's first byte picks an example, and each of its lines is one value of it, so the JSON stays whole."""
    originals = _short_examples()
    leaves = [[(path, old) for path, old in paths(value) if not isinstance(old, dict | list)] for value in originals]

    def run(data: bytes) -> None:
        index = data[0] % len(originals) if data else 0
        value = originals[index]
        for (path, old), text in zip(leaves[index][2:], data[1:].decode("latin-1").split("\n"), strict=False):
            if text != str(old):
                new = text == "True" if isinstance(old, bool) else text
                value = changed(value, path, int(text) if type(old) is int and text.isdecimal() else new)
        _judge(encoded(value))

    return run, [bytes([i]) + "\n".join(str(old) for _, old in found[2:]).encode() for i, found in enumerate(leaves)]


def steps(folder: Path) -> Target:
    """The input's first three bytes pick a graph, k and a claim, and the rest is split steps or lemmas.

    What the checker verifies must hold by the tests' own transcription of the format page, and by brute force.
    """
    rng = random.Random(1)
    graphs = [random_graph(n, rng) for n in (5, 6, 7, 8, 9) for _ in range(3)]
    graphs += [H.weighted(*(rng.randint(1, 3) for _ in range(H.n))) for H in graphs[::3]]

    def run(data: bytes) -> None:
        (index, k, mode), text = data[:3].ljust(3), data[3:].decode("latin-1")
        H, k, complement = graphs[index % len(graphs)], k % 16, bool(mode & 1)
        if mode & 2 and H.weights is None:
            step = {"rule": "clauses", "set": list(range(H.n)), "clique": mode >> 2 & 1, "lemmas": text}
            found = outcome(at_least(H, k, [step], complement), limits=LIMITS)
            holds = found == "verified" and colouring_fault(H, k - 1, [step]) == found and chromatic_number(H) >= k
        else:
            found = outcome(refuting(H, k, split(text), complement, version=2), limits=LIMITS)
            holds = found == "verified" and first_fault(H, k, text.split()) == found and heaviest(H, [*range(H.n)]) < k
        if found == "verified" and not holds:
            raise AssertionError("the checker verifies what the page or brute force does not")

    seeds = []
    for index, H in enumerate(graphs):
        P = list(range(H.n))
        k, chi = heaviest(H, P) + 1, chromatic_number(H)
        for proof in prove(H, P, k, rng), prove_by_reductions(H, P, k, rng), [tree(H, P, k, rng, 0.7)]:
            seeds.append(bytes([index, k, index % 2]) + " ".join(proof).encode())
        if H.weights is None:
            seeds.append(bytes([index, chi, 2 + index % 2]) + clause_step(H, P, chi - 1, 0)["lemmas"].encode())
    return run, seeds


def graph(folder: Path) -> Target:
    """The input is a graph file. The checker refuses it, or reads sound graphs; graph6 ones as networkx does."""
    settings = Settings(limits_with(LIMITS))

    def run(data: bytes) -> None:
        for format in None, *FORMATS:
            with suppress(Refusal):
                for G in read_graphs(data, format, settings):
                    n, edges = len(G.names), set(G.edges)
                    if len(set(G.names)) != n or not all(0 <= v < n for edge in edges for v in edge):
                        raise AssertionError("the names or edges are inconsistent")
                    plain = format == "graph6" and all(63 <= byte <= 126 for byte in data)
                    if plain and edges != set(nx.from_graph6_bytes(data).edges):
                        raise AssertionError("networkx reads another graph")

    return run, CHECKER_GRAPHS


def producer(folder: Path) -> Target:
    """The input's first byte picks a file name. The producer's reader may raise nothing but ValueError."""
    from exactwalk._formats import read_graphs as read

    def run(data: bytes) -> None:
        path = folder / f"input{SUFFIXES[data[0] % len(SUFFIXES)] if data else ''}"
        path.write_bytes(data[1:])
        with suppress(ValueError):
            for _ in read(path):
                pass

    return run, [bytes([i]) + seed for seed in CHECKER_GRAPHS + OTHER_GRAPHS for i in range(len(SUFFIXES))]


TARGETS = {target.__name__: target for target in (certificate, structure, steps, graph, producer)}
