"""Adjacency matrices, with or without labels, and with or without a delimiter."""

from __future__ import annotations

import re
from collections.abc import Iterator
from dataclasses import replace
from functools import partial
from typing import NamedTuple

from exactwalk._formats.catalog import Options
from exactwalk._formats.draft import Draft
from exactwalk._formats.messages import Fault, counted, quoted
from exactwalk._formats.tables.cells import Row, Table
from exactwalk._formats.tables.delimiters import SAMPLE
from exactwalk._formats.tables.headings import end_columns
from exactwalk._formats.tables.offer import Reading, refuse
from exactwalk._formats.values import check_limits, is_count, is_number, truth, typed_names

LOOK = 50
"""The marks are sought in this many columns."""
WIDEST_EDGE = 4
"""A row of edges that has no header seldom holds more than two ends, a weight and a time."""

_BIT = re.compile(r"[01]([.,]0*([eE]\+?0+)?)?|true|false|yes|no", re.IGNORECASE)
_TICKS = ("x", "X", "✓", "✔", "*")
_BLANKS = ("", "-", "–", "—", ".")
_ON_DIAGONAL = (*_BLANKS, *_TICKS, "NA", "N/A", "n/a", "NaN", "nan", "Inf", "inf", "None", "\\")


class _Frame(NamedTuple):
    """What stands around the entries."""

    skip: int
    """The rows of size and labels above them."""
    labels: list[str] | None
    labelled: bool
    """Whether each row starts with a label."""
    rows: list[list[str]]
    """The entries of the sample, a string of digits being split."""


def readings(table: Table, options: Options) -> Iterator[Reading]:
    frame = _frame(table, options)
    reading = Reading("an adjacency matrix", "--format matrix", partial(_read, table, frame))
    first = table.body[0][1]
    if options.header is None and frame.labels is None and len(first) > 3 and _is_serial(first[1:]):
        # The first row and column count up, around a corner that could be an entry.
        inner = _frame(table, replace(options, header=True))
        if inner.labelled and all(_BIT.fullmatch(cell) for row in inner.rows for cell in row[:LOOK]):
            yield Reading(
                "an adjacency matrix with numbered rows and columns", "--header", partial(_read, table, inner)
            )
            reading = reading._replace(option="--no-header")
    if options.format == "matrix" or _labels_agree(table, frame):
        yield reading._replace(final=True)
    elif options.implied == "edgelist" or (end_columns(first) and len(first[0]) != 1) or not frame.rows:
        return
    elif (final := _resemblance(frame, options)) is not None and not (final is False and end_columns(first)):
        yield reading._replace(final=final)
    elif not frame.skip and len(frame.rows) == 2 and all(len(r) > 3 and all(map(is_count, r)) for r in frame.rows):
        yield Reading("an edge in each column", "", partial(refuse, "write an edge a row", table.body[0][0]))


def _frame(table: Table, options: Options) -> _Frame:
    rows = [cells for _, cells in table.body]
    skip = _size_rows(rows)
    top, *below = rows = rows[skip:]
    if all(len(row) == 1 and is_count(row[0][:LOOK]) for row in rows) and not options.header:
        return _Frame(skip, None, False, [list(row[0]) for row in rows])
    side = [row[0] for row in below]
    width = max(map(len, below), default=0)
    if options.header is not False and below and len(set(side)) == len(side):
        labels = top if top[0] and width == len(top) + 1 else top[1:]
        by_position = labels is top and _is_serial(top) and _is_serial(side)
        # What could be the first entry on the diagonal is a corner only beside labels that are not entries.
        entry = top[0] in _ON_DIAGONAL or truth(top[0]) is not None
        corner = not entry or not all(map(_is_entry, side)) or labels is top or (options.header and labels == side)
        if len(labels) > 1 and (not top[0] or by_position or (corner and set(side) <= set(labels))):
            # Between labels, a spreadsheet's empty cell stands for 0.
            return _Frame(skip + 1, labels, True, [row[1:] + [""] * (len(labels) + 1 - len(row)) for row in below])
    words = not all(map(_is_entry, top)) and 2 * sum(map(_is_entry, top)) <= len(top)
    # Numbers are labels only if they count up, or are one row more than a matrix that is whole without them.
    spare = len(below) == len(set(top)) == width and all(
        row[i : i + 1] in (["0"], ["0.0"]) for i, row in enumerate(below)
    )
    headed = len(top) == width > 1 and (words or spare or (_is_serial(top) and len(below) != len(top) - 1))
    if options.header or (options.header is None and headed):
        return _Frame(skip + 1, top, False, below)
    side.append(top[0])
    if len(top) > 2 and len(set(side)) == len(side) and not any(map(_is_entry, side)):
        return _Frame(skip, None, True, [row[1:] for row in rows])
    return _Frame(skip, None, False, rows)


def _size_rows(rows: list[list[str]]) -> int:
    """How many rows at the top give `n`, `n n` or `n m`, above rows of n entries."""
    skip = 2 if len(rows) > 2 and len(rows[0]) == len(rows[1]) == 1 < len(rows[2]) else 1
    size = [cell for row in rows[:skip] for cell in row]
    if len(rows) < skip + 2 or len(size) > 2 or not all(map(is_count, size)):
        return 0
    row = rows[skip]
    width = len(row) if len(row) > 1 else len(row[0])
    if len(size) == 2 and len(row) > 1 and (width == 2 or (width <= WIDEST_EDGE and len(rows) != width + skip)):
        return 0
    return skip if str(width) == size[0] and len(size[0]) < width else 0


def _is_serial(labels: list[str]) -> bool:
    """Whether these are the labels that R or a data frame gives for want of any: 0, 1, … or V1, V2, …"""
    starts = [("", 0), ("", 1), ("V", 1), ("X", 1), ("X", 0)]
    return any(all(label == f"{prefix}{i}" for i, label in enumerate(labels, start)) for prefix, start in starts)


def _is_entry(cell: str) -> bool:
    return truth(cell) is not None or cell in _BLANKS


def _labels_agree(table: Table, frame: _Frame) -> bool:
    """Whether the rows bear the names of the columns, which a list of edges does only if both are numbered."""
    if frame.labels is None or not frame.labelled:
        return False
    side = {cells[0] for _, cells in table.body[frame.skip :]}
    entries = all(_is_entry(cell) or cell in _ON_DIAGONAL for row in frame.rows for cell in row[:LOOK])
    named = not all(map(is_number, frame.labels)) or len(side) == len(frame.labels) >= WIDEST_EDGE
    return entries and named and side <= set(frame.labels)


def _resemblance(frame: _Frame, options: Options) -> bool | None:
    """True if the entries can only be a matrix, whole or damaged; False if they may be one; None if they are not."""
    n = len(frame.labels or frame.rows[0])
    rows = [row[:LOOK] for row in frame.rows]
    apart = [cell for i, row in enumerate(rows) for j, cell in enumerate(row) if i != j or cell not in _ON_DIAGONAL]
    ticked = frame.labelled and frame.labels is not None
    entries = [cell for cell in apart if _is_entry(cell) or (ticked and cell in _TICKS)]
    even = all(len(row) == n for row in frame.rows[:-1])
    square = even and len(frame.rows[-1]) == n and (len(rows) == n or n >= len(rows) >= SAMPLE // 2)
    bits = all(_BIT.fullmatch(cell) or not is_number(cell) for cell in entries)
    if len(entries) < len(apart):
        # A stray label or entry, where edges would have one or two columns of names.
        stray = 3 * len(entries) >= 2 * len(apart) and len(rows) > 2
        return False if stray and ((bits and n > 3) or (n > WIDEST_EDGE and abs(len(rows) - n) < 2)) else None
    hollow = all(not truth(row[i]) for i, row in enumerate(rows[:n]) if i < len(row))
    corner = min(n, len(rows), *map(len, rows))
    symmetric = all(rows[i][j] == rows[j][i] for i in range(corner) for j in range(i))
    if (bits and (n > 3 or n == 1 == len(rows))) or (symmetric and corner > WIDEST_EDGE):
        return True
    if square:
        if options.implied == "matrix" or (hollow and n > WIDEST_EDGE) or (symmetric and n > (2 if hollow else 3)):
            return True
        fractions = any(re.search(r"\.\d*[1-9]|e-", cell) for row in rows for cell in row[:2])
        return False if bits or hollow or fractions or n > 3 or (symmetric and n > 2) else None
    return False if n > 2 and (bits or (n > WIDEST_EDGE and even and frame.labels is None)) else None


def _read(table: Table, frame: _Frame) -> Draft:
    draft, labels = table.draft("matrix"), frame.labels
    if labels is not None:
        draft.note(f"took line {table.body[frame.skip - 1][0]} as the names of the vertices")
    if not frame.rows:
        raise Fault("the matrix is cut short: it has labels but no rows", table.body[0][0])
    n = len(labels or frame.rows[0])
    check_limits(n, 0)
    both = frame.labelled and labels is not None
    names = _read_rows(table.below(frame.skip, n + 1 if both else 0), n, frame.labelled, draft)
    line, unnamed = table.body[0][0], False
    if frame.labelled and labels is not None and names != labels:
        unnamed = set(names) != set(labels) and (_is_serial(labels) or _is_serial(names))
        if not unnamed:
            places = _places(labels, names, line)
            draft.heads = [places[column] for column in draft.heads]
        elif not _is_serial(labels):
            names, labels = labels, names
    names = names or labels or []
    if len(set(names)) < len(names) or "" in names:
        raise Fault("the labels of the matrix are not all filled in and different", line)
    draft.names = typed_names(names) if names else range(n)
    draft.merge_halves()
    if unnamed and draft.directed and not _is_serial(names):
        raise Fault("the rows and columns have different labels and entries, so this is not an adjacency matrix", line)
    return draft


def _places(columns: list[str], rows: list[str], line: int) -> list[int]:
    """The row of each column. Letter case counts only where it tells rows apart."""
    key = str.casefold if len({row.casefold() for row in rows}) == len(rows) else str
    place = {key(row): v for v, row in enumerate(rows)}
    places = []
    for column in columns:
        if key(column) not in place:
            raise Fault(f"the column {quoted(column)} has no row of its own, so this is not an adjacency matrix", line)
        places.append(place.pop(key(column)))
    return places


def _read_rows(rows: Iterator[Row], n: int, labelled: bool, draft: Draft) -> list[str]:
    names: list[str] = []
    columns = list(range(n))
    zeros, marks = {"0", *_BLANKS}, set()
    count = number = 0
    for number, cells in rows:
        if labelled:
            names.append(cells.pop(0))
        entries = list(cells[0]) if len(cells) == 1 < n and not labelled and cells[0].isdigit() else cells
        if count == n:
            raise Fault(f"the matrix has {counted(n, 'column')} but more rows", number)
        if len(entries) != n:
            state = "is cut short" if len(entries) < n else "is too long"
            raise Fault(f"this row of the matrix {state}: it has {len(entries):,} entries, not {n:,}", number)
        if entries[count] in _ON_DIAGONAL:
            entries[count] = "0"
        for entry in set(entries) - zeros:
            if (present := entry in _TICKS or truth(entry)) is None:
                cause = "if it is a label, give the first row and the first column the same labels"
                raise Fault(f"{quoted(entry)} is not a finite number, true or false; {cause}", number)
            if present:
                marks.add(entry in _TICKS)
                draft.edge_weights |= entry not in _TICKS and not _BIT.fullmatch(entry)
            else:
                zeros.add(entry)
        if len(marks) > 1:
            raise Fault("among numbers, a mark such as 'x' could mean an edge or none; use one or the other", number)
        draft.heads += [v for v, entry in zip(columns, entries, strict=True) if entry not in zeros]
        draft.tails += [count] * (len(draft.heads) - len(draft.tails))
        check_limits(n, len(draft.tails) // 2, number)
        count += 1
    if count < n:
        raise Fault(f"the matrix is cut short: it has {counted(n, 'column')} but {counted(count, 'row')}", number)
    return names
