"""Whether the first row of a list of edges is a header, and which columns hold the ends. Each may have two answers."""

from __future__ import annotations

import re
from itertools import pairwise

from exactwalk._formats.catalog import Options
from exactwalk._formats.messages import Fault, quoted
from exactwalk._formats.tables.cells import Table
from exactwalk._formats.tables.delimiters import SPACE, extras
from exactwalk._formats.tables.headings import (
    are_positions,
    could_be_names,
    end_columns,
    is_numbered_pair,
    is_row_counter,
)
from exactwalk._formats.values import is_count, is_number

Columns = tuple[int, ...]
"""The two ends, and perhaps a third column that says whether the row is an edge."""

HEADER, EDGE, EITHER = (True,), (False,), (True, False)

_CONNECTOR = re.compile(r"<?[-–—~=]+>?|[→↔:]")


def header_choices(table: Table, options: Options) -> tuple[bool, ...]:
    if options.header is not None:
        return (options.header,)
    first, *below = (cells for _, cells in table.body)
    if options.columns and not all(is_count(column.strip()) for column in options.columns.split(",")):
        return HEADER
    if (
        table.underlined
        or (not first[0] and not options.columns)
        or (table.margin and not below and table.delimiter == ",")
    ):
        return HEADER
    numeric = bool(below) and all(is_number(cell) for cells in below for cell in cells[:2])
    if end_columns(first):
        if len(first) > 2 and all(map(is_number, first[2:])):
            return EDGE
        return HEADER if not could_be_names(first) or numeric or table.titles else EDGE
    if not below or first[-1].endswith("}"):
        return EDGE
    either = EDGE if options.format == "edgelist" else EITHER
    if are_positions(first):
        if not any(is_number(cell) for cells in below for cell in cells[:2]) and not _recurs(table, 2):
            return HEADER
        # Lists of edges often start with `0 1`, so that raises a doubt only in the formats of data frames.
        return either if _is_sheet(table, options) else EDGE
    if any(map(is_number, first)):
        return EDGE
    if any(all(i < len(cells) and is_number(cells[i]) for cells in below) for i in range(2, min(len(first), 50))):
        return HEADER
    if has_row_names(first, below) or (table.delimiter != SPACE and is_numbered_pair(first, below)):
        return HEADER
    if numeric:
        return either if table.delimiter == SPACE and len(first) == 2 else HEADER
    # An unusual header gives itself away as an edge whose names occur nowhere else.
    words = any(sum(map(str.isalpha, name)) > 2 for name in first[:2])
    return either if (words or _is_sheet(table, options)) and not _recurs(table, 3) else EDGE


def _is_sheet(table: Table, options: Options) -> bool:
    return table.delimiter in ",;|\t" or bool({options.format, options.implied} & {"csv", "tsv"})


def _recurs(table: Table, width: int) -> bool:
    """Whether any of the first cells of the first row is found again, in that row or below it."""
    first = table.body[0][1][:width]
    names = set(first)
    return len(names) < len(first) or any(not names.isdisjoint(cells[:width]) for _, cells in table.below(1))


def has_row_names(header: list[str], below: list[list[str]]) -> bool:
    """Whether the header is one cell short because the rows are numbered, which is how R writes a table."""
    numbered = all(len(cells) == len(header) + 1 and is_count(cells[0]) for cells in below)
    return len(header) > 1 and numbered and len({cells[0] for cells in below}) == len(below) > 0


def column_choices(table: Table, header: list[str] | None, options: Options) -> list[Columns]:
    if options.columns is not None:
        return [_named_columns(options.columns, header or [])]
    if header and (ends := end_columns(header)):
        return [ends]
    spaced = table.delimiter == SPACE
    rows = [cells[:2] + extras(cells) if spaced else cells for _, cells in table.body[header is not None :]]
    if header and not header[0] and len(header) < 3:
        raise Fault("the first column may number the rows; if it holds ends, say --columns 1,2", table.body[0][0])
    if not rows or any(len(cells) < 3 for cells in rows):
        return [(1, 2) if header and not header[0] else (0, 1)]
    a, b, c = ([cells[i] for cells in rows] for i in range(3))
    if header and not header[0] and header[1] and _is_serial(a):
        return [(1, 2)]
    if all(map(_CONNECTOR.fullmatch, b)):
        return [(0, 2)] if spaced or not _is_serial(a) else [(1, 2), (0, 2)]
    others: list[Columns] = []
    declared = "edgelist" in (options.format, options.implied)
    if (header and is_row_counter(header[0])) or (not declared and _first_is_aside(table, header, a, b, c)):
        others.append((1, 2))
    if not declared and _is_tag(b, a, c):
        others.append((0, 2))
    if others and {name for name in c if not is_number(name)} & {*a, *b}:
        return others
    return [*others, (0, 1)]


def _named_columns(wanted: str, header: list[str]) -> Columns:
    headings = [cell.casefold() for cell in header]
    found = [
        headings.index(name) if name in headings else int(name) - 1 if is_count(name) else -1
        for name in (column.strip().casefold() for column in wanted.split(","))
    ]
    if len(found) not in (2, 3) or min(found) < 0 or len(set(found)) < len(found):
        raise Fault(f"--columns needs two or three of the headings, or numbers from 1, not {quoted(wanted)}")
    return tuple(found)


def _first_is_aside(table: Table, header: list[str] | None, a: list[str], b: list[str], c: list[str]) -> bool:
    """Whether the columns b and c could be the ends, after a column a that numbers or tags the rows."""
    if len(a) == 1:
        return table.delimiter != SPACE and (a == ["0"] or not is_number(c[0]))
    if all(map(is_count, b)) and all(map(is_number, c)) and not all(map(is_count, c)):
        return False
    if _is_tag(a, b, c):
        return True
    if not _is_serial(a):
        return False
    # Filtering a data frame leaves gaps in its numbers, but so few rows may be in order by chance.
    numbers = sorted(map(int, a))
    if not (numbers[0] < 2 and numbers[-1] - numbers[0] < len(a)) and (len(a) < 5 or set(b).isdisjoint(c)):
        return False
    seen: set[str] = set()
    for _, cells in table.below(header is not None):
        if cells[0] in seen:
            return False
        seen.add(cells[0])
    return True


def _is_serial(column: list[str]) -> bool:
    """Whether these are row numbers: rising, or all there in another order."""
    if not all(map(is_count, column)):
        return False
    numbers = list(map(int, column))
    return all(i < j for i, j in pairwise(numbers)) or sorted(numbers) == list(range(len(numbers)))


def _is_tag(column: list[str], left: list[str], right: list[str]) -> bool:
    """Whether a few words, such as `interacts with`, stand beside two columns that look like the ends."""
    tags = set(column)
    if any(map(is_number, tags)) or not tags.isdisjoint(left + right):
        return False
    few, tied = 2 * len(tags) <= len(column), not set(left).isdisjoint(right)
    if all(map(is_number, left + right)):
        return few or tied
    return few and (tied or (len(tags) == 1 and not any(map(is_number, right))))
