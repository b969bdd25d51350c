"""An edge in each row, whether SNAP, CSV, TSV or typed."""

from __future__ import annotations

import re
from collections.abc import Iterator
from functools import partial

from exactwalk._formats.catalog import Options
from exactwalk._formats.draft import Draft
from exactwalk._formats.messages import Fault, quoted
from exactwalk._formats.tables import slips
from exactwalk._formats.tables.cells import Row, Table
from exactwalk._formats.tables.columns import Columns, column_choices, has_row_names, header_choices
from exactwalk._formats.tables.delimiters import SPACE, extras
from exactwalk._formats.tables.headings import end_columns
from exactwalk._formats.tables.offer import Reading
from exactwalk._formats.values import WORDS_FOR_TRUTH, Named, check_limits, is_number, truth
from exactwalk._graph import MAX_EDGES

_KONECT_BIPARTITE = re.compile(r"\s*% *bip\b")
_ANSWERS = {**WORDS_FOR_TRUTH, "y": True, "n": False, "t": True, "f": False, "x": True, "": False}
_ANSWERS |= {"1": True, "0": False, "1.0": True, "0.0": False}


def readings(table: Table, options: Options) -> Iterator[Reading]:
    """Any table can be tried as edges, so there is always at least one."""
    if options.format != "edgelist" and _KONECT_BIPARTITE.match(table.text):
        yield Reading("KONECT's bipartite edges", "", partial(_read_bipartite, table, options))
        return
    first, *below = (cells for _, cells in table.body)
    headed = header_choices(table, options)
    for has_header in headed:
        header = [""] * has_row_names(first, below) + first if has_header else None
        choices = column_choices(table, header, options)
        for columns in choices:
            numbers = ",".join(str(i + 1) for i in columns)
            layout = "edges" + f" in the columns {numbers}" * (columns != (0, 1) or len(choices) > 1)
            picks = ["--header" if has_header else "--no-header"] * (len(headed) > 1)
            picks += [f"--columns {numbers}"] * (len(choices) > 1)
            layout += " under a header" if has_header else " with no header" * (len(headed) > 1)
            option = " ".join(picks) or "--format edgelist"
            yield Reading(layout, option, partial(_read, table, header, columns, options))


def _read(table: Table, header: list[str] | None, columns: Columns, options: Options) -> Draft:
    line = table.body[0][0]
    edges = Edges(table, options, header, columns)
    if header is not None:
        used = " and ".join(quoted(header[i]) for i in columns[:2] if i < len(header))
        edges.draft.note(f"took line {line} as a header" + f", and the columns {used}" * (len(header) > 2))
    elif columns != (0, 1):
        edges.draft.note(f"took the columns {columns[0] + 1} and {columns[1] + 1} as the ends")
    edges.take(table.below(header is not None))
    if not edges.index:
        raise Fault("there is a header but no edge: the file may be cut short", line)
    if options.header is None and options.columns is None:
        slips.check_skipped(table, header, columns, edges.index)
        if header is None and options.format != "edgelist":
            slips.note_first_row(table, edges.draft)
    return edges.finish()


def _read_bipartite(table: Table, options: Options) -> Draft:
    """Each side is numbered from 1, so a number names two vertices."""
    edges = Edges(table, options)
    edges.draft.note("named the two sides L1, L2, … and R1, R2, …")
    edges.take((line, [f"L{u}", *(f"R{v}" for v in rest[:1]), *rest[1:]]) for line, (u, *rest) in table.rows())
    return edges.finish()


class Edges:
    """Rows of edges, for this layout and for those that have something else above them."""

    def __init__(
        self, table: Table, options: Options, header: list[str] | None = None, columns: Columns = (0, 1)
    ) -> None:
        self.draft = table.draft()
        self.index = Named()
        self._table, self._options, self._header, self._columns = table, options, header, columns
        self._declared = options.columns is not None or options.format == "edgelist"
        self._spaced = table.delimiter == SPACE and options.columns is None
        self._last: Row = 0, [""]
        self._widths: dict[int, int] = {}
        """The first line with each number of cells."""
        self._fractional = False
        self._words: set[str] = set()
        """Whatever is not a number in the further columns."""
        self._answers: dict[int, set[bool | None]] = {}
        """For each further column that so far holds only yes and no, which of them."""

    def take(self, rows: Iterator[Row]) -> None:
        if len(self._columns) == 3:
            rows = self._affirmed(rows)
        a, b = self._columns[:2]
        needed, header, index = max(a, b) + 1, self._header, self.index
        repeated = None if header is None or is_number(header[0]) else header
        tail, head = self.draft.tails.append, self.draft.heads.append
        (number, cells), width = self._last, 0
        for number, cells in rows:
            if cells == repeated:
                continue
            size = len(cells)
            if size < needed or not (cells[a] and cells[b]):
                raise Fault(
                    f"an edge needs two names, found {quoted(self._table.delimiter.join(cells))}; the file is cut "
                    "short, or needs --delimiter or --format (--format adjlist reads a lone name as a vertex)",
                    number,
                )
            if size > 2:
                size = self._take_further(cells, needed, number)
            if size != width:
                width = size
                self._widths.setdefault(size, number)
            tail(index[cells[a]])
            head(index[cells[b]])
            if number > 2 * MAX_EDGES:
                check_limits(0, len(self.draft.tails) // 2, number)
        self._last = number, cells
        self._check_widths(width)

    def _affirmed(self, rows: Iterator[Row]) -> Iterator[Row]:
        """The rows whose third column says yes. The others still name their vertices."""
        a, b, asked = self._columns
        for number, cells in rows:
            answer = asked < len(cells) and _ANSWERS.get(cells[asked].lower(), truth(cells[asked]))
            if answer is None:
                raise Fault(f"expected yes, no or a number in column {asked + 1}, found {quoted(cells[asked])}", number)
            if answer or max(a, b) >= len(cells) or not (cells[a] and cells[b]):
                yield number, cells
            else:
                self.index[cells[a]], self.index[cells[b]]

    def _take_further(self, cells: list[str], needed: int, number: int) -> int:
        """Account for the cells after the ends. Returns the number of cells, without any remark or attributes."""
        header, draft = self._header, self.draft
        # One more row with just a weight needs none of the tests below, which would slow the reading of a large file.
        usual = len(cells) == needed + 1 and len(cells) in self._widths and not self._answers
        if usual and (cells[needed].isdecimal() or (self._fractional and is_number(cells[needed]))):
            draft.drop_edge_weight(cells[needed])
            return len(cells)
        rest = extras(cells)[needed - 2 :] if self._spaced else cells[needed:]
        size = needed + len(rest)
        if header and size > len(header) and self._options.columns is None:
            raise Fault(
                f"this row has {len(cells)} cells under {len(header)} headings; pick two with --columns", number
            )
        words = [cell for cell in rest if not is_number(cell)]
        # networkx writes attributes straight after the names, so a number between them is part of a name.
        if self._spaced and not header and (words or (rest and cells[-1][-1:] == "}" and not self._declared)):
            raise Fault(
                f"expected two names and then only numbers, found {quoted(' '.join(cells))}; "
                "use --columns, --delimiter, --header or --format adjlist to say how to read it",
                number,
            )
        if rest and rest[0] not in words:
            draft.drop_edge_weight(rest[0])
            self._fractional = self._fractional or not rest[0].isdigit()
        elif rest or (size < len(cells) and cells[-1] != "{}"):
            draft.note("ignored further columns")
        if words:
            self._words.update(words)
        if max(self._widths, default=0) <= 2 and not self._answers:
            self._answers = {i: set() for i in range(size) if i not in self._columns}
        for i in tuple(self._answers):
            cell = cells[i] if i < size else "?"
            if (answer := _ANSWERS.get(cell.lower())) is None:
                del self._answers[i]
            else:
                self._answers[i].add(answer)
        return size

    def _check_widths(self, last_width: int) -> None:
        widths, line = self._widths, self._last[0]
        if len(widths) < 2:
            return
        if not (self._header or self._fractional or self._declared):
            raise Fault(
                "the rows differ in length, so this could be cut short, or be edges with some weights, or lists of "
                "neighbours; choose --format edgelist, adjlist or metis",
                list(widths.values())[1],
            )
        if widths[last_width] == line and last_width == min(widths) and not self._table.text.endswith("\n"):
            raise Fault("the last row is shorter than all others and has no line ending: the file is cut short", line)

    def _check_further_columns(self) -> None:
        """Stop if they may hold more vertices, or say which rows are edges."""
        table, n, rows = self._table, len(self.index), len(self.draft.tails)
        if not end_columns(self._header or []) and (names := self._words & self.index.keys()):
            cause = "it is not clear which columns hold the ends of an edge; name them, as in --columns 2,3"
            raise Fault(f"{cause}, or choose --format adjlist", table.line_of(min(names)))
        all_pairs = n > 2 and 2 * rows >= n * (n - 1)
        # Empty cells at the end of a row are gone, and beside words such as `x` they say no.
        blanks = {i: {False} if self._words and min(self._widths) <= i else set() for i in self._answers}
        asked = [
            i
            for i, answers in self._answers.items()
            # Two rows that are numbered from 0 are no sign.
            if False in answers | blanks[i] and (True in answers or all_pairs) and (i or rows > 2 or self._words)
        ]
        asked += [max(self._columns) + 1] * (all_pairs and self.draft.zero_weights > 0)
        if asked and self._options.format != "edgelist":
            ends = ",".join(str(i + 1) for i in self._columns)
            raise Fault(
                f"column {asked[0] + 1} may say which rows are edges; keep all rows with --columns {ends}, "
                f"or leave out those with no or 0 with --columns {ends},{asked[0] + 1}",
                table.body[0][0],
            )

    def finish(self) -> Draft:
        table, index, options, draft = self._table, self.index, self._options, self.draft
        slips.check_comments(table, index, options, draft)
        if options.columns is None:
            self._check_further_columns()
        slips.check_names(table, index, options, draft)
        if options.format != "edgelist":
            slips.check_lists_in_cells(table, index, draft)
            slips.check_second_header(table, index, draft)
        slips.check_stated_sizes(table.text, self._last, index, draft)
        draft.name_in_order(list(index))
        return draft
