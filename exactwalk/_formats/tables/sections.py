"""A table of vertices above a table of edges, as in TGF, GDF and NDE files."""

from __future__ import annotations

import re
from collections import Counter
from collections.abc import Iterator
from dataclasses import replace
from functools import partial
from typing import NamedTuple

from exactwalk._formats.catalog import Options
from exactwalk._formats.draft import Draft
from exactwalk._formats.messages import Fault, quoted
from exactwalk._formats.tables.cells import TOP, Row, Table
from exactwalk._formats.tables.edge_list import Edges
from exactwalk._formats.tables.headings import end_columns, heads_edges, heads_vertices
from exactwalk._formats.tables.offer import Reading
from exactwalk._formats.values import is_count

_GAP = re.compile(r"\n[ \t]*+[#%\n]")
_VERTICES_COMMENT = re.compile(r"^[#%]+ *(?:nodes|vertices):? *$", re.IGNORECASE | re.MULTILINE)
_TGF_BAR = re.compile(r"\n *# *(?:\n|\Z)")


class _Parts(NamedTuple):
    top: list[Row]
    """The headings or the size above the vertices."""
    vertices: list[Row]
    middle: list[Row]
    """The headings above the edges."""
    edges: list[Row]


def readings(table: Table, options: Options) -> Iterator[Reading]:
    """A cycle and then its chords have this shape too, so another sign must show that the first rows are no edges."""
    declared = "sections" in (options.format, options.implied)
    if not declared and (options.header is not None or not _is_worth_a_look(table)):
        return
    parts = _parts(table)
    read = partial(_read, table, parts, options)
    shapes = {(len(cells), is_count(cell)) for part in parts for _, cells in part for cell in cells[:2]}
    # If all rows are alike, the file is a plain list of edges as well.
    final = declared or len(shapes) > 1 or table.delimiter in ",;|"
    reading = Reading("vertices above edges", "--format sections", read, final)
    top, vertices, middle, edges = parts
    if declared or (middle and top and not is_count(top[0][1][0])):
        yield reading
        return
    names = {cells[0] for _, cells in vertices}
    if len(names) < 2 or not edges or not all(len(cells) > 1 and names.issuperset(cells[:2]) for _, cells in edges):
        return
    seconds = [cells[1] for _, cells in vertices if len(cells) > 1]
    size = [cell for _, cells in top for cell in cells]
    counted = size in ([str(len(names))], [str(len(names)), str(len(edges))])
    degrees = Counter(end for _, cells in edges for end in cells[:2])
    labelled = not names.issuperset(seconds) or len(vertices[0][1]) != len(edges[0][1])
    gap = edges[0][0] - vertices[-1][0] > vertices[1][0] - vertices[0][0]
    marked = _VERTICES_COMMENT.search(table.text, 0, TOP) or (gap and _TGF_BAR.search(table.text) and labelled)
    if size and is_count(size[0]) and not counted:
        return
    if middle or marked or not seconds or (counted and all(row[1:] == [str(degrees[row[0]])] for _, row in vertices)):
        yield reading
    elif counted or (labelled and (gap or top or _are_numbered_labels(vertices))):
        yield reading._replace(final=final and counted and labelled)


def _is_worth_a_look(table: Table) -> bool:
    """Finding the parts may take a pass over the file, which a plain list of edges is spared."""
    (_, first), rows = table.sample[0], table.sample[:3]
    if end_columns(first) or len(rows) < 3:
        return False
    if len(first) == 1 or heads_vertices(first) or _are_numbered_labels(rows[1:]) or _is_size(table):
        return True
    start = sum(len(line) + 1 for line in table.text[:TOP].split("\n")[: table.sample[0][0] - 1])
    return bool(_GAP.search(table.text, start) or table.titles or _VERTICES_COMMENT.search(table.text, 0, TOP))


def _is_size(table: Table) -> bool:
    """Whether the first row is `n`, or `n m` above n + m more."""
    first = table.sample[0][1]
    if len(first) > 2 or not all(map(is_count, first)):
        return False
    if len(first) == 1:
        return len(table.sample) > 1 and table.sample[1][1] != [str(int(first[0]) + 1)]
    return 0 <= table.text.count("\n") - sum(map(int, first)) < 10 and int(first[0]) > 1


def _are_numbered_labels(rows: list[Row]) -> bool:
    return all(is_count(cells[0]) and not any(map(is_count, cells[1:2])) for _, cells in rows)


def _parts(table: Table) -> _Parts:
    """The edges start at their heading, or else at the first row that starts with a vertex from above."""
    parts = _Parts([], [], [], [])
    names: set[str] = set()
    rows = table.rows()
    if _is_size(table):
        parts.top.append(next(rows))
    for row in rows:
        cells = row[1]
        if not names and len(parts.top) < 2 and heads_vertices(cells):
            parts.top.append(row)
        elif cells[0] in names or (parts.middle and not heads_edges(cells)):
            parts.edges.extend([row, *rows])
        elif not cells[0].isdigit() and heads_edges(cells):
            parts.middle.append(row)
        else:
            names.add(cells[0])
            parts.vertices.append(row)
    return parts


def _read(table: Table, parts: _Parts, options: Options) -> Draft:
    header = parts.middle[-1][1] if parts.middle and len(parts.middle[-1][1]) > 1 else None
    edges = Edges(table, replace(options, format="edgelist"), header, end_columns(header or []) or (0, 1))
    edges.draft = Draft("sections")
    for line, cells in parts.vertices:
        if not cells[0]:
            raise Fault("this row does not start with a vertex", line)
        edges.index[cells[0]]
    if not (n := len(edges.index)):
        raise Fault("expected a table of vertices, and then the edges", table.sample[0][0])
    if not parts.edges and not parts.middle and not _TGF_BAR.search(table.text):
        raise Fault("no edges follow the vertices: the file is cut short, or needs --format", parts.vertices[-1][0])
    edges.draft.note(f"took lines {parts.vertices[0][0]} to {parts.vertices[-1][0]} as the vertices")
    if any(len(cells) > 1 for _, cells in parts.vertices):
        edges.draft.note("named them by their first column, and ignored the rest")
    # TGF lets any text follow the ends.
    edges.take((line, cells if header else cells[:2]) for line, cells in parts.edges)
    if len(edges.index) > n:
        stranger = list(edges.index)[n]
        raise Fault(f"this edge ends at {quoted(stranger)}, which is not among the vertices", table.line_of(stranger))
    if bar := _TGF_BAR.search(table.text):
        line = table.text.count("\n", 0, bar.start()) + 2
        if any(row[0] > line for row in parts.vertices) and parts.vertices[0][0] < line:
            raise Fault("the first edge below this line does not start at one of the vertices", line)
    return edges.finish()
