"""Section 8: the checker's own readers of DIMACS, graph6 and edge lists."""

import io
import re
from collections.abc import Collection, Iterable, Iterator
from itertools import chain
from typing import TypeAlias

from gmpy2 import mpq, mpz

from .comparison import NamedGraph
from .files import Source, opened
from .graph import graph6
from .refusals import Malformed, Rational, quote
from .settings import Settings

Lines: TypeAlias = Iterable[tuple[int, str]]  # those that are not blank, stripped, with their numbers

FORMATS = ("dimacs", "graph6", "edgelist")
OTHER_READER = "this checker reads DIMACS, graph6 and edge lists, and `exactwalk check` reads other formats"
NUMBER = re.compile(r"[-+]?([0-9]+(\.[0-9]*|/[0-9]+)?|\.[0-9]+)([eE][-+]?[0-9]+)?")
WEIGHT = re.compile(r"([0-9]+)/(0*[1-9][0-9]*)|(?=\.?[0-9])([0-9]*)(?:\.([0-9]*))?")
DIMACS_COMMENT = re.compile(r"[cC](?![^\W_])")
WHOLE = r"[ \t]+([0-9]{1,100})"
DIMACS_HEADER = re.compile(rf"[pP][ \t]+[A-Za-z][!-~]*{WHOLE}{WHOLE}")
DIMACS_EDGE = re.compile(rf"[eE]{WHOLE}{WHOLE}(?:[ \t]+{NUMBER.pattern})?")
DIMACS_WEIGHT = re.compile(rf"[nN]{WHOLE}[ \t]+(.*)")
GRAPH6_LINE = re.compile(r">>graph6<<.*|[?-~]+")
OTHER_SUFFIXES = "mtx|mm|graph|metis|adj|adjlist|mat|matrix|net|paj|csv|gml|dot|gv|gr|clq|col|sif|lgl|tgf|gdf|nde"
OTHER_SUFFIX = re.compile(rf"(?i)\.({OTHER_SUFFIXES})(\.gz)?\Z")
SHEET_SUFFIX = re.compile(r"(?i)\.(tsv|tab)(\.gz)?\Z")
# The two kinds of name in a plain edge list. Punctuation at either end of a word may be some format's syntax.
INTEGER = re.compile(r"-?[0-9]+")
LETTER = r"[\w\x80-\U0010ffff]"
WORD = re.compile(rf"(?=.*[^\W\d])(?!{NUMBER.pattern}\Z){LETTER}++([-+./:'@&]++{LETTER}++)*+")
# Comments that carry meaning in Matrix Market, KONECT and LGL files, and the number of vertices in SNAP's.
TELLING_COMMENT = re.compile(r"[#%]+\s*(MatrixMarket.*|bip\b.*|[0-9][0-9\s]*)", re.IGNORECASE)
SNAP_VERTICES = re.compile(r"#\s*Nodes:\s*([0-9]{1,100})", re.IGNORECASE)


def read_graphs(source: Source, format: str | None, settings: Settings) -> Iterator[NamedGraph]:
    with opened(source) as stream:
        encoding = "utf-16" if stream.peek(1)[:1] in (b"\xff", b"\xfe") else "utf-8-sig"
        # Undecodable bytes are harmless in a comment, and are refused anywhere else.
        text = io.TextIOWrapper(stream, encoding, "strict" if encoding == "utf-16" else "surrogateescape")
        lines = _lines(text, settings)
        head = []
        for line in _counted(lines, settings):
            head.append(line)
            if not DIMACS_COMMENT.match(line[1]):
                break
        if not head:
            raise Malformed("holds no graph")
        everything, name = chain(head, lines), "" if isinstance(source, bytes) else str(source)
        if format == "dimacs" or (format is None and DIMACS_HEADER.match(head[-1][1])):
            yield _dimacs(_counted(everything, settings), settings)
        elif format == "graph6" or (format is None and GRAPH6_LINE.fullmatch(head[0][1])):
            yield from _graph6(everything, settings)
        elif format is None and OTHER_SUFFIX.search(name):
            number, first = head[-1]
            raise _ambiguous(number, f"{quote(first)} is no DIMACS 'p' line, and the file's name is not an edge list's")
        else:
            yield _edge_list(_counted(everything, settings), format is None, bool(SHEET_SUFFIX.search(name)), settings)


def _lines(text: io.TextIOWrapper, settings: Settings) -> Iterator[tuple[int, str]]:
    number = size = 0
    while line := text.readline(min(settings.limits["graph-bytes"] + 1, 2**62)):
        number += 1
        size += len(line)
        settings.limit("graph-bytes", size, "the length of a line")
        if line := line.strip(" \t\n"):
            size = 0
            yield number, line


def _counted(lines: Lines, settings: Settings) -> Iterator[tuple[int, str]]:
    size = 0
    for line in lines:
        size += len(line[1]) + 1
        settings.limit("graph-bytes", size, "the file's size")
        yield line


def _dimacs(lines: Lines, settings: Settings) -> NamedGraph:
    n = m = None
    edges: set[tuple[int, int]] = set()
    weights: dict[int, Rational] = {}
    edge_lines = 0
    for number, line in lines:
        if n is not None and (match := DIMACS_EDGE.fullmatch(line)):
            edge_lines += 1
            u, v = int(match[1]), int(match[2])
            if not (0 < u <= n and 0 < v <= n):
                raise Malformed(f"line {number}: {quote(line)} has a vertex that is not between 1 and {n}")
            if u != v:
                edges.add((u - 1, v - 1) if u < v else (v - 1, u - 1))
                settings.limit("edges", len(edges), "the number of edges")
        elif n is not None and (match := DIMACS_WEIGHT.fullmatch(line)) and 0 < (v := int(match[1])) <= n:
            weight = _weight(match[2], number, settings)
            if weights.setdefault(v - 1, weight) != weight:
                raise Malformed(f"line {number}: vertex {v} has another weight already")
        elif n is None and (match := DIMACS_HEADER.fullmatch(line)):
            n, m = int(match[1]), int(match[2])
            settings.limit("vertices", n, f"line {number}: the number of vertices")
        elif not DIMACS_COMMENT.match(line):
            expected = "'p edge n m'" if n is None else f"'e u v' or 'n v w' on the vertices 1 to {n}"
            raise Malformed(f"line {number}: expected {expected}, not {quote(line)}; {OTHER_READER}")
    if n is None or m is None:
        raise Malformed("there is no 'p' line")
    # A count above the number of pairs can only be of both directions, and then half of it is all the edges.
    if m not in (edge_lines, len(edges)) and not m == 2 * len(edges) > n * (n - 1) // 2:
        found = f"{edge_lines} 'e' lines and {len(edges)} distinct edges"
        raise Malformed(f"the 'p' line promises {m} edges, but there are {found}; the file may be cut short")
    return NamedGraph([str(v + 1) for v in range(n)], edges, [weights.get(v, 1) for v in range(n)])


def _weight(word: str, number: int, settings: Settings) -> Rational:
    settings.limit("digits", len(word), f"line {number}: the length of a weight")
    if not (match := WEIGHT.fullmatch(word)):
        raise Malformed(f"line {number}: the weight {quote(word)} is not an integer, decimal or fraction >= 0")
    above, below, whole, places = match.groups("")
    return mpq(mpz(above, 10), mpz(below, 10)) if below else mpq(mpz(whole + places, 10), 10 ** len(places))


def _graph6(lines: Lines, settings: Settings) -> Iterator[NamedGraph]:
    for number, line in lines:
        if text := line.removeprefix(">>graph6<<"):
            n, edges = graph6(text, f"line {number}", settings)
            yield NamedGraph([str(v) for v in range(n)], edges)


def _edge_list(lines: Lines, undeclared: bool, sheet: bool, settings: Settings) -> NamedGraph:
    """Unless the user has declared it an edge list, the file must be a plain one, which can mean nothing else."""
    index: dict[str, int] = {}
    edges: list[tuple[int, int]] = []
    comments: dict[str, int] = {}
    top, first, tabs = 0, [""], False
    for number, line in lines:
        if line[0] in "#%":
            comments.setdefault(line, number)
            continue
        if not line.replace("\t", " ").isprintable():
            raise Malformed(f"line {number}: {quote(line)} has a control character, an unusual space or is not UTF-8")
        words = line.split()
        if len(words) < 2 or not all(map(NUMBER.fullmatch, words[2:])):
            raise Malformed(f"line {number}: {quote(line)} is not two names and perhaps numbers; {OTHER_READER}")
        cells = [cell.strip() for cell in line.split("\t") if cell.strip()] if "\t" in line else words
        if cells[:2] != words[:2] or words[0][0] == '"' or words[1][0] == '"':
            doubt = f"a space or quote in {quote(line)} may or may not be part of a name"
            raise Malformed(f"line {number}: {doubt}; use `exactwalk check`")
        if not edges:
            top, first, tabs = number, words, "\t" in line
        if undeclared and not (_is_plain(words, first) and tabs == ("\t" in line)):
            raise _ambiguous(number, f"{quote(line)} is not two plain names like the first, and perhaps a clear weight")
        edges.append((index.setdefault(words[0], len(index)), index.setdefault(words[1], len(index))))
        settings.limit("vertices", len(index), "the number of vertices")
        settings.limit("edges", len(edges) // 2, "the number of edges")  # each may be listed in both directions
    if not edges:
        raise Malformed("holds no graph")
    if undeclared and not _starts_with_edge(list(index), edges, sheet):
        raise _ambiguous(top, "the first row may be a heading, a count of the others or a row of a matrix")
    for line, number in comments.items() if undeclared else ():
        if _may_matter(line, index):
            raise _ambiguous(number, f"{quote(line)} may be more than a comment")
    return NamedGraph(list(index), edges)


def _is_plain(words: list[str], first: list[str]) -> bool:
    """Two names of the same kind as the file's first, and in all rows or none a weight that is no name and not 0."""
    kind = INTEGER if INTEGER.fullmatch(first[0]) else WORD
    if not (kind.fullmatch(words[0]) and kind.fullmatch(words[1])):
        return False
    weighted = len(words) == 3 and not kind.fullmatch(words[2]) and re.match(r"[-+0.]*[1-9]", words[2]) is not None
    return len(words) == len(first) and (len(words) == 2 or weighted)


def _starts_with_edge(names: list[str], edges: list[tuple[int, int]], sheet: bool) -> bool:
    (u, v), later = edges[0], {end for edge in edges[1:] for end in edge}
    recurs = u == v or u in later or v in later
    if not INTEGER.fullmatch(names[0]):
        return recurs
    if not later:
        return True
    a, b, largest = mpz(names[u], 10), mpz(names[v], 10), max(mpz(names[end], 10) for end in later)
    # The counts come in either order, the edges may be listed twice, and the file may have been cut short.
    counts = any(n >= largest and 2 * m >= len(edges) - 1 for n, m in ((a, b), (b, a)))
    matrix = len(edges) == 2 and (len(names) < 3 or (a == 0 and edges[1][1] == u))
    # 0 and 1 head the columns of a data frame, which adds nothing if they are also an edge.
    heading = (a, b) == (0, 1) and (not recurs or (sheet and {(u, v), (v, u)}.isdisjoint(edges[1:])))
    return not (counts or matrix or heading)


def _may_matter(comment: str, names: Collection[str]) -> bool:
    if stated := SNAP_VERTICES.match(comment):
        return int(stated[1]) > len(names)
    mark, *rest = comment.split(maxsplit=3)
    row = len(rest) == 1 or (len(rest) == 2 and len(mark) > 1)
    return bool(TELLING_COMMENT.fullmatch(comment)) or (row and (rest[0] in names or rest[0][0] in "#%"))


def _ambiguous(number: int, why: str) -> Malformed:
    return Malformed(f"line {number}: {why}; use `exactwalk check`, or if this is an edge list, say --format edgelist")
