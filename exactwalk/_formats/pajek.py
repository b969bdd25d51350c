"""Pajek: `*Vertices`, then sections of edges as pairs, as lists of neighbours or as a matrix.

networkx's reader takes the rows of `*Arcslist` and `*Edgeslist` for pairs and so loses edges without a word. It also
merges vertices that share a label.
"""

from __future__ import annotations

import re
from collections.abc import Iterator
from itertools import groupby

from exactwalk._formats.catalog import Options
from exactwalk._formats.declared import names_from
from exactwalk._formats.draft import Draft
from exactwalk._formats.messages import Fault, counted, picked, quoted
from exactwalk._formats.text import numbered_lines
from exactwalk._formats.values import Numbered, check_limits, counts, is_number, is_zero, typed_names

Line = tuple[int, str]

_VERTEX = re.compile(r'(\S++)\s*+(?:"(.*?)"(?!\S)|([^\s"]\S*)|\Z)')
_NETWORK = re.compile(r"^[ \t]*\*[ \t]*network\b[ \t]*(.*?)[ \t]*$", re.IGNORECASE | re.MULTILINE)
_TIMES = re.compile(r"\s\[\s*+\d[-\d,*\s]*+\](?!\S)")
_MERGED = "merged the relations"
_EDGE_SECTIONS = ("edges", "arcs", "edgeslist", "arcslist", "matrix")
# A project file also holds these, each followed by a `*Vertices` of its own.
_OTHER_OBJECTS = ("partition", "vector", "permutation", "cluster", "hierarchy")


def read(text: str, options: Options) -> Draft:
    text, draft = _one_network(text, options.part), Draft("pajek")
    labels: dict[int, str] = {}
    sizes: list[int] = []
    skipping = has_edges = False
    last = 0
    for kind, words, start, lines in _sections(text):
        last = start
        if kind in (*_OTHER_OBJECTS, "network"):
            skipping = kind != "network"
            if skipping:
                draft.note(f"ignored the *{kind.title()}")
            elif stray := next(lines, None):
                raise Fault("expected '*Vertices' after the name of the network", stray[0])
        elif kind == "vertices" and not skipping:
            if sizes:
                raise Fault("a second network starts here, and only one can be read", start)
            sizes = counts(words[:2] or [""], start)
            check_limits(sizes[0], 0, start)
            draft.names = range(1, sizes[0] + 1)
            last = _read_section(kind, lines, sizes, labels, draft) or start
        elif kind in _EDGE_SECTIONS and sizes and not skipping:
            has_edges = True
            if words and words[0].startswith(":"):
                draft.note(_MERGED)
            last = _read_section(kind, lines, sizes, labels, draft) or start
        elif not kind:
            _skip_title(lines, draft)
        elif kind != "vertices":
            raise Fault(f"the section {quoted('*' + kind)} is unknown, out of place or cut short", start)
    if not has_edges:
        missing = "*Edges' or '*Arcs" if sizes else "*Vertices"
        raise Fault(f"there is no line '{missing}': the file is cut short, or needs --format", last or None)
    draft.note_open_end(text, last)
    if labels:
        numbers = [str(name) for name in draft.names]
        draft.names = typed_names(names_from([labels.get(v) or key for v, key in enumerate(numbers)], numbers, draft))
    return draft


def _one_network(text: str, wanted: str | None) -> str:
    """The text of a project with all other networks made blank."""
    networks = list(_NETWORK.finditer(text))
    if len(networks) < 2 and wanted is None:
        return text
    names = [network[1].strip('"') for network in networks]
    if len(set(names)) < len(names) or "" in names:
        names = [str(i) for i in range(1, len(names) + 1)]
    i = names.index(picked(names, wanted, "network"))
    start, end = networks[i].start(), networks[i + 1].start() if i + 1 < len(names) else len(text)
    return "\n" * text.count("\n", 0, start) + text[start:end]


def _sections(text: str) -> Iterator[tuple[str, list[str], int, Iterator[Line]]]:
    """Each section's keyword, the words after it, its line number, and the lines below."""
    heading = 0, ""

    def current(line: Line) -> Line:
        nonlocal heading
        heading = line if line[1][0] == "*" else heading
        return heading

    filled = ((number, bare) for number, line in numbered_lines(text) if (bare := line.strip()) and bare[0] not in "%#")
    for (start, title), lines in groupby(filled, current):
        kind, *words = title[1:].lower().split("%")[0].split() or [title]
        yield kind.removesuffix(":"), words, start, (line for line in lines if line[1][0] != "*")


def _skip_title(lines: Iterator[Line], draft: Draft) -> None:
    for count, (number, line) in enumerate(lines):
        if count or all(map(is_number, line.split())):
            raise Fault(f"expected '*Vertices' before {quoted(line)}; if this is not Pajek, name the --format", number)
        draft.note(f"skipped the title on line {number}")


def _read_section(kind: str, lines: Iterator[Line], sizes: list[int], labels: dict[int, str], draft: Draft) -> int:
    """Returns the number of the last line, or 0 if there is none."""
    n = sizes[0]
    vertex = Numbered(n)
    # The matrix of a two-mode network has a row for each vertex of the first kind and a column for each other one.
    height, offset = (sizes[1], sizes[1]) if len(sizes) == 2 and 0 < sizes[1] < n else (n, 0)
    block = Draft("pajek", draft.names)
    number = row = 0
    try:
        for row, (number, line) in enumerate(lines, 1):  # noqa: B007
            if "]" in line and _TIMES.search(line.rpartition('"')[2]):
                draft.note("ignored the times of vertices and edges")
            if kind == "vertices":
                _read_vertex(line, vertex, labels)
            elif kind == "matrix":
                _read_row(line.split(), row - 1, range(offset, n), height, block)
            else:
                _read_edges(line.split(), kind, vertex, draft)
        if kind == "matrix" and row < height:
            raise Fault(f"the matrix is cut short: it has {counted(row, 'row')} of {height:,}")
    except Fault as fault:
        fault.line = number or None
        raise
    if not offset:
        block.merge_halves()
    draft.tails += block.tails
    draft.heads += block.heads
    draft.edge_weights |= block.edge_weights
    draft.directed |= block.directed or (kind.startswith("arcs") and row > 0)
    return number


def _read_vertex(line: str, vertex: Numbered, labels: dict[int, str]) -> None:
    found = _VERTEX.match(line)
    if found is None or '"' in found[1]:
        raise Fault("expected a number and a label: a closing quote is missing, or the line is damaged")
    if (v := vertex[found[1]]) in labels:
        raise Fault(f"vertex {v + 1} is described twice; if this is an edge, '*Edges' is missing above")
    labels[v] = found[2] or found[3] or ""


def _read_edges(words: list[str], kind: str, vertex: Numbered, draft: Draft) -> None:
    if words[0].endswith(":"):
        del words[0]
        draft.note(_MERGED)
    if kind.endswith("list") and words:
        u, *others = map(vertex.__getitem__, words)
        draft.tails += [u] * len(others)
        draft.heads += others
        return
    if len(words) < 2:
        raise Fault("the edge has fewer than two ends: the line is cut short")
    draft.join(vertex[words[0]], vertex[words[1]])
    if len(words) > 2 and is_number(words[2]):
        if len(words) > 3 and is_number(words[3]):
            raise Fault("expected two vertices and one weight; lists of neighbours belong under '*Edgeslist'")
        draft.drop_edge_weight(words[2])


def _read_row(entries: list[str], u: int, columns: range, height: int, draft: Draft) -> None:
    if u >= height:
        raise Fault(f"the matrix has more than {counted(height, 'row')}")
    if len(entries) != len(columns) or not all(map(is_number, set(entries))):
        raise Fault(f"expected a row of {counted(len(columns), 'number')}: the line is cut short or damaged")
    for v, entry in zip(columns, entries, strict=True):
        if entry != "0" and not is_zero(entry):
            draft.join(u, v)
            draft.edge_weights |= entry != "1"
