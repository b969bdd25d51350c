"""Section 2: the graph. A complement is a view of the same sets, and is never built."""

import re
from collections import defaultdict
from collections.abc import Collection, Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from itertools import compress

from gmpy2 import mpz

from . import values
from .refusals import Malformed, Rational, Rejected, quote, show
from .settings import Settings
from .work import MEMBER, STEP, VISIT, graph_work

GRAPH6_BITS = {63 + value: "".join(chr(value >> shift & 1) for shift in range(5, -1, -1)) for value in range(64)}
GRAPH6_ONES = bytes(max(0, code - 63).bit_count() for code in range(256))
NEGATION = bytes.maketrans(b"\0\1", b"\1\0")
NOT_GRAPH6 = re.compile(r"[^?-~]")
NOT_ROWS = re.compile(r"[^0-9,;]|(?<![0-9])[0,]|,(?![0-9])|[0-9]{19}")


@dataclass(slots=True)
class Graph:
    stored: list[set[int]]  # each vertex's neighbours in the stored graph; changed only through a Trail
    complemented: bool = False
    weights: Sequence[int] | Mapping[int, int] | None = None  # None when all are 1

    def complement(self) -> "Graph":
        return Graph(self.stored, not self.complemented, self.weights)

    def adjacent(self, u: int, v: int) -> bool:
        return u != v and (u in self.stored[v]) != self.complemented

    def neighbours(self, v: int, P: set[int]) -> set[int]:
        if not self.complemented:
            return P & self.stored[v]
        found = P - self.stored[v]
        found.discard(v)
        return found

    def reach(self, v: int, P: set[int]) -> int:
        """How many vertices `neighbours` looks at."""
        return len(P) if self.complemented else min(len(P), len(self.stored[v]))

    def rows(self, vertices: Sequence[int]) -> list[bytearray]:
        """The adjacency matrix of distinct vertices, with a byte for each entry."""
        rows = [bytearray(map(self.stored[v].__contains__, vertices)) for v in vertices]
        if self.complemented:
            for i, row in enumerate(rows):
                row[i] = 1
                rows[i] = row.translate(NEGATION)
        return rows

    def weight_of(self, v: int) -> int:
        return 1 if self.weights is None else self.weights[v]

    def weight(self, vertices: Collection[int]) -> int:
        return len(vertices) if self.weights is None else sum(map(self.weights.__getitem__, vertices))

    def stable_classes(
        self, vertices: Collection[int], colours: Iterable[str], place: str, settings: Settings
    ) -> list[set[int]]:
        """Group distinct vertices by colour, in order of first appearance, requiring each colour to be stable."""
        # Either test costs at most the smaller of its two sets.
        apart = set.issuperset if self.complemented else set.isdisjoint
        stored = self.stored
        settings.spend(VISIT * len(vertices))
        classes: dict[str, set[int]] = {}
        for v, colour in zip(vertices, colours, strict=True):
            if colour not in classes:
                classes[colour] = {v}
            elif apart(stored[v], members := classes[colour]):
                members.add(v)
            else:
                u = min(u for u in members if self.adjacent(u, v))
                raise Rejected(f"{place}: vertices {u} and {v} share a class but are adjacent", "stable")
        if len(vertices) - len(classes) > 100:  # or no class is large enough to matter
            pairs = sum(len(members) ** 2 for members in classes.values())
            settings.spend(MEMBER * min(pairs, sum(len(stored[v]) for v in vertices)) // 2)
        return list(classes.values())

    def require_clique(self, listed: list[int], place: str, settings: Settings) -> None:
        members = set(listed)
        if len(members) != len(listed):
            raise Rejected(f"{place} lists {len(listed)} vertices, only {len(members)} of them distinct", "clique")
        settings.spend(MEMBER * sum(min(len(members), len(self.stored[v])) for v in listed))
        for v in listed:
            if self.neighbours_among(v, members) != len(members) - 1:
                u = next(u for u in listed if u != v and not self.adjacent(u, v))
                raise Rejected(f"{place}: vertices {v} and {u} are not adjacent", "clique")

    def neighbours_among(self, v: int, vertices: set[int]) -> int:
        """How many neighbours v has among `vertices`, of which it is one."""
        count = len(self.stored[v] & vertices)
        return len(vertices) - 1 - count if self.complemented else count


@dataclass(frozen=True)
class StoredGraph:
    n: int
    m: int
    graph: Graph
    names: Sequence[str] | int  # the names, or the number that names vertex 0
    weights: Sequence[Rational] | None

    def name(self, v: int) -> str:
        return str(mpz(self.names + v)) if isinstance(self.names, int) else self.names[v]


def read_graph(value: object, weighted: bool, settings: Settings) -> StoredGraph:
    required = ["n", "weights"] if weighted else ["n"]
    graph = values.fields(value, "graph", required, ["first", "names", "graph6", "rows"])
    for one, other in ("first", "names"), ("graph6", "rows"):
        if (one in graph) == (other in graph):
            raise Malformed(f"graph must have exactly one of {quote(one)} and {quote(other)}")
    n = values.integer(graph["n"], "graph.n", settings)
    if n < 0:
        raise Malformed("graph.n is negative")
    settings.limit("vertices", n, "graph.n")
    names = values.integer(graph["first"], "graph.first", settings) if "first" in graph else _names(graph["names"], n)
    weights = _weights(graph["weights"], n, settings) if weighted else None
    if "rows" in graph:
        edges = _rows(values.string(graph["rows"], "graph.rows"), n, settings)
    else:
        size, edges = graph6(text := values.string(graph["graph6"], "graph.graph6"), "graph.graph6", settings)
        settings.spend(graph_work(size, _ones(text)) + 2 * MEMBER * len(text))
        if size != n:
            raise Malformed(f"graph.graph6 has {size} vertices, but graph.n is {n}")
    neighbours = defaultdict(set)
    for u, v in edges:
        neighbours[u].add(v)
        neighbours[v].add(u)
    none: set[int] = set()
    stored = [neighbours.get(v, none) for v in range(n)]
    return StoredGraph(n, sum(map(len, stored)) // 2, Graph(stored), names, weights)


def _names(value: object, n: int) -> list[str]:
    names = [values.string(name, "each of graph.names") for name in values.items(value, "graph.names")]
    if len(names) != n or len(set(names)) != n:
        raise Malformed(f"graph.names has {len(names)} names, {len(set(names))} of them distinct, for {n} vertices")
    return names


def _weights(value: object, n: int, settings: Settings) -> list[Rational]:
    texts = values.items(value, "graph.weights")
    if len(texts) != n:
        raise Malformed(f"graph.weights has {len(texts)} weights for {n} vertices")
    if not set(map(type, texts)) <= {str}:
        raise Malformed('each of graph.weights must be a rational in a string, such as "2/3"')
    known: dict[object, Rational] = dict.fromkeys(texts)
    settings.spend(STEP * len(known) + MEMBER * sum(map(len, map(str, known))))
    for text in known:
        known[text] = weight = values.rational(text, f"{quote(str(text))} in graph.weights", settings)
        if weight < 0:
            raise Malformed(f"graph.weights[{texts.index(text)}] is negative: {show(weight)}")
    return list(map(known.__getitem__, texts))


def graph6(text: str, place: str, settings: Settings) -> tuple[int, Iterator[tuple[int, int]]]:
    """The number of vertices and the edges."""
    if bad := NOT_GRAPH6.search(text):
        raise Malformed(f"{place}: character {bad.start() + 1}, {quote(bad[0])}, is not graph6")
    start, end, least = (2, 8, 258048) if text.startswith("~~") else (1, 4, 63) if text.startswith("~") else (0, 1, 0)
    n = 0
    for character in text[start:end]:
        n = 64 * n + ord(character) - 63
    if len(text) < end or n < least:
        raise Malformed(f"{place}: the number of vertices is cut short, or not in its shortest form")
    settings.limit("vertices", n, f"the number of vertices in {place}")
    pairs = n * (n - 1) // 2
    body = text[end:]
    if len(body) != (pairs + 5) // 6:
        fault = "is cut short" if 6 * len(body) < pairs else "is too long"
        raise Malformed(f"{place} {fault}: {n} vertices take {end + (pairs + 5) // 6} characters, not {len(text)}")
    if "\1" in body[pairs // 6 :].translate(GRAPH6_BITS)[pairs % 6 :]:
        raise Malformed(f"{place}: the padding bits are not zero")
    settings.limit("edges", _ones(body), f"the number of edges in {place}")

    def edges() -> Iterator[tuple[int, int]]:
        for v in range(n):
            first, skip = divmod(v * (v - 1) // 2, 6)
            bits = body[first : first + v // 6 + 2].translate(GRAPH6_BITS).encode()
            for u in compress(range(v), bits[skip:]):
                yield u, v

    return n, edges()


def _ones(text: str) -> int:
    ones = text.encode().translate(GRAPH6_ONES)
    return sum(count * ones.count(count) for count in range(1, 7))


def _rows(text: str, n: int, settings: Settings) -> Iterator[tuple[int, int]]:
    if text.count(";") != n or text[-1:] not in ("", ";"):
        raise Malformed(f"graph.rows must be {n} rows, each ended by ';'")
    commas = text.count(",")
    settings.limit("edges", commas, "the number of edges in graph.rows")
    rows = text.split(";")
    settings.limit("edges", m := commas + len(rows) - rows.count(""), "the number of edges in graph.rows")
    settings.spend(graph_work(n, m))
    for v, row in enumerate(rows):
        if not row:
            continue
        if NOT_ROWS.search(row):
            raise Malformed(f"graph.rows: row {v}, {quote(row)}, is not a list of gaps between vertices")
        u = v
        for gap in row.split(","):
            u += int(gap)
            if u >= n:
                raise Malformed(f"graph.rows: row {v} reaches vertex {u}, but n is {n}")
            yield v, u
