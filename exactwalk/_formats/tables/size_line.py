"""Edges under their size: `n`, `m`, `n m`, `m n` or `n n m`, or n and m on a line each."""

from __future__ import annotations

from collections.abc import Iterator
from functools import partial

from exactwalk._formats.catalog import Options
from exactwalk._formats.draft import Draft
from exactwalk._formats.messages import Fault, counted
from exactwalk._formats.tables.cells import Table
from exactwalk._formats.tables.edge_list import Edges
from exactwalk._formats.tables.headings import are_positions
from exactwalk._formats.tables.offer import Reading, refuse
from exactwalk._formats.values import check_limits, is_count, is_number

_LAYOUT = "edges under their size"


def readings(table: Table, options: Options) -> Iterator[Reading]:
    if not options.header and (options.header is False or options.columns or options.format == "edgelist"):
        return
    line, first = table.body[0]
    skip = 2 if [len(cells) for _, cells in table.body[:2]] == [1, 1] else 1
    written = [cell for _, cells in table.body[:skip] for cell in cells]
    below = [cells for _, cells in table.body[skip:]]
    if not below or len(written) > 3 or not all(map(is_count, written)) or are_positions(first) or options.columns:
        return
    size = list(map(int, written))
    named = not any(is_number(cell) for cells in below for cell in cells[:2])
    ends = _ends(table, skip, None if named or len(size) == 1 else max(size))
    if ends is None or not (named or all(map(is_count, ends))):
        return
    rows = len(ends) // 2
    # The fewest vertices that the edges allow.
    least = max(2, len(set(ends)) if named else max(map(int, ends)))
    # A first row that is not shaped like the others is no edge.
    final = bool(options.header) or named or all(len(cells) != len(first) for cells in below)
    read = partial(_read, table, options, skip)
    if len(size) == 1:
        if size[0] >= least:
            yield Reading("edges under the number of vertices", "--header", partial(read, size[0]), final)
        if size[0] == rows and not (options.header and size[0] >= least):
            yield Reading("edges under their number", f"delete line {line}", partial(read, None), final)
        return
    a, b = size[:2]
    pairs = [(n, m) for n, m in ([(a, b), (b, a)] if len(size) == 2 else [(max(a, b), size[2]), (a, b)]) if n >= least]
    if exact := [(n, m) for n, m in pairs if rows in (m, 2 * m) or m == 2 * rows > n * (n - 1) // 2]:
        if len(size) == 2 or a == b or options.header:
            yield Reading(_LAYOUT, "--header, which --no-header rules out", partial(read, exact[0][0]), final)
        else:
            yield Reading(_LAYOUT, "", partial(refuse, "three numbers must be 'n n m'; or choose --header", line))
    elif pairs and len(size) == 2 and _is_run_of_pairs(table, skip, *pairs[0]):
        yield Reading("pairs of ends under their size", "--header", partial(read, pairs[0][0], run=True), True)
    elif not options.header and (near := [m for n, m in pairs if final or _is_miscount(n, m, ends)]):
        cause = f"it promises {counted(near[0], 'edge')}, and there are {rows:,}; skip it with --header"
        yield Reading(_LAYOUT, "", partial(refuse, cause, line))


def _ends(table: Table, skip: int, largest: int | None) -> list[str] | None:
    """The first two cells of every row, unless one is missing or is not a number up to `largest`."""
    ends: list[str] = []
    for _, cells in table.below(skip):
        if len(cells) < 2 or (largest is not None and not all(is_count(c) and int(c) <= largest for c in cells[:2])):
            return None
        ends += cells[:2]
    return ends


def _is_miscount(n: int, m: int, ends: list[str]) -> bool:
    """Whether `n m` is more like the size of a list that lost or gained rows than like an edge at the last vertex."""
    rows, names = len(ends) // 2, set(ends)
    plausible = m >= rows - 1 or (2 * m >= rows and str(m) not in names)
    return rows > 1 and plausible and (m > n or 3 * len(names) >= n)


def _is_run_of_pairs(table: Table, skip: int, n: int, m: int) -> bool:
    """Whether the rows hold several edges each, as nauty's `showg -e` prints them."""
    rows = [cells for _, cells in table.below(skip)]
    vertices = all(len(row) % 2 == 0 and all(is_count(cell) and int(cell) <= n for cell in row) for row in rows)
    return vertices and sum(map(len, rows)) == 2 * m


def _read(table: Table, options: Options, skip: int, n: int | None, run: bool = False) -> Draft:
    line, rows = table.body[0][0], table.below(skip)
    edges = Edges(table, options)
    edges.take(((number, row[i : i + 2]) for number, row in rows for i in range(0, len(row), 2)) if run else rows)
    index, draft = edges.index, edges.draft
    if n is None:
        draft.note(f"took line {line} as the number of edges")
    elif all(map(is_count, index)):
        check_limits(n, 0, line)
        start = 0 if "0" in index else 1
        for name in range(start, start + n):
            index[str(name)]
        if len(index) != n:
            raise Fault(f"if this line says there are {n:,} vertices, the edges name others too", line)
        draft.note(f"took line {line} as the size, with vertices from {start}")
    elif len(index) == n:
        draft.note(f"took line {line} as the size")
    else:
        raise Fault(
            f"this line promises {n:,} vertices, and the edges name {len(index):,}; list the others as loops", line
        )
    return edges.finish()
