"""Graph files, read and written without the product's code, so that the peers share no mistake with it."""

import gzip
import random
from collections.abc import Iterable
from dataclasses import dataclass
from pathlib import Path

import networkx as nx


@dataclass(frozen=True)
class Instance:
    """A file of `graphs` graphs, and what is known of it. `n` is 0 for a file of several."""

    path: Path
    n: int = 0
    graphs: int = 1
    omega: int | None = None
    chi: int | None = None
    one_certificate: bool = False
    published: tuple[str, int, float] | None = None
    """A command, and the bounds on its answer in published tables."""

    @property
    def name(self) -> str:
        return Path(self.path.name.removesuffix(".gz").removesuffix(".b")).stem


def read(path: Path) -> nx.Graph:
    """One graph, on the vertices 0 to n − 1."""
    if path.suffix == ".g6":
        return nx.read_graph6(path)
    n, edges = read_edges(path)
    graph = nx.empty_graph(n)
    graph.add_edges_from(edges)
    return graph


def read_edges(path: Path) -> tuple[int, list[tuple[int, int]]]:
    """The order and the distinct edges of a file in the DIMACS format, plain or binary, or in PACE's."""
    data = gzip.decompress(path.read_bytes()) if path.suffix == ".gz" else path.read_bytes()
    first, _, rest = data.partition(b"\n")
    text, triangle = (rest[: int(first)], rest[int(first) :]) if first.strip().isdigit() else (data, b"")
    n, pairs = 0, set()
    for words in map(bytes.split, text.splitlines()):
        if words[:1] == [b"p"]:
            n = int(words[2])
        elif words and (words[0] == b"e" or words[0].isdigit()):
            u, v = sorted(map(int, words[1:3] if words[0] == b"e" else words[:2]))
            pairs.add((u - 1, v - 1))
    start = 0
    for v in range(n if triangle else 0):
        pairs.update((u, v) for u in range(v) if triangle[start + u // 8] & 128 >> u % 8)
        start += v // 8 + 1
    return n, sorted((u, v) for u, v in pairs if u != v)


def write_shuffled(folder: Path, name: str, graph: nx.Graph) -> Instance:
    """The graph in DIMACS, with its vertices in a random order, and with their weights if they have any."""
    place = dict(zip(graph, random.Random(name).sample(range(len(graph)), len(graph)), strict=True))
    edges = sorted((place[u], place[v]) for u, v in graph.edges)
    instance = write_dimacs(folder / f"{name}.clq", len(graph), edges)
    with instance.path.open("a") as file:
        file.writelines(f"n {place[v] + 1} {weight}\n" for v, weight in graph.nodes(data="weight") if weight)
    return instance


def write_dimacs(path: Path, n: int, edges: Iterable[tuple[int, int]]) -> Instance:
    lines = [f"e {u + 1} {v + 1}\n" for u, v in edges]
    path.write_text(f"p edge {n} {len(lines)}\n" + "".join(lines))
    return Instance(path, n)


def write_graph6(path: Path, graphs: Iterable[nx.Graph]) -> Instance:
    lines = [nx.to_graph6_bytes(graph, header=False) for graph in graphs]
    path.write_bytes(b"".join(lines))
    return Instance(path, graphs=len(lines))
