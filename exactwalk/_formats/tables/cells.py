"""Splitting a table into rows of cells: quotes, comments, ruled lines, titles and empty rows."""

from __future__ import annotations

import re
from collections.abc import Iterator
from functools import cached_property
from itertools import islice

from exactwalk._formats.catalog import Options
from exactwalk._formats.draft import Draft
from exactwalk._formats.messages import Fault, counted, quoted
from exactwalk._formats.tables.brackets import bracketed_rows
from exactwalk._formats.tables.delimiters import SAMPLE, SPACE, TITLE_ROWS, delimiter_of, is_edge_like, loose_cells
from exactwalk._formats.tables.headings import end_columns
from exactwalk._formats.text import numbered_lines
from exactwalk._formats.values import is_number

Row = tuple[int, list[str]]
"""A line number, and the trimmed cells up to the last one that is not empty."""

COMMENT_OR_EDGE = "this could be a comment or an edge; choose --comments or --no-comments"
TOP = 2000
"""Marks that stand at the top of a file are sought in this many characters."""

_EXCEL_HINT = re.compile(r'"?sep=(.)"?\n', re.IGNORECASE)
# The lines that Markdown and database shells draw under a header and around a table.
_RULE = re.compile(r"^(?=.*(?:---|===|--\s.*--|\|[ :]*-.*\|))[-=+|:,; \t]++$", re.MULTILINE)


class Table:
    def __init__(self, text: str, options: Options) -> None:
        hint = _EXCEL_HINT.match(text)
        self.text = text[hint.end() - 1 :] if hint else text
        top = "" if options.delimiter == SPACE else text[:TOP].rpartition("\n")[0]
        if rules := [top.count("\n", 0, rule.start()) + 1 for rule in _RULE.finditer(top)]:
            self.text = _RULE.sub("", self.text)
        self._marks = "" if options.comments is False else "#%"
        self._unsure = options.comments is None
        self.bracketed = [] if options.delimiter else bracketed_rows(text)
        given = options.delimiter or (hint[1] if hint else "," if self.bracketed else None)
        self.delimiter: str = given or delimiter_of(self.text, self._marks, options)
        self.doubtful: list[Row] = []
        """Some comments that would also make sense as rows, as in a network of hashtags."""
        self.margin = 0
        """The number of empty columns at the left."""
        sample = list(islice(self.rows(), SAMPLE))
        self.margin = min((next(i for i, cell in enumerate(cells) if cell) for _, cells in sample), default=0)
        self.sample = [(number, cells[self.margin :]) for number, cells in sample]
        self.titles = 0 if options.header is False or self.bracketed else _count_titles(self.sample, self.delimiter)
        self.body = self.sample[self.titles :]
        """The sample without the titles above it."""
        self.underlined = len(self.body) > 1 and self.body[0][0] + 1 in rules and self.body[1][0] + 1 not in rules
        """Whether a ruled line sets the first row apart."""

    def draft(self, format: str | None = None) -> Draft:
        """An empty draft. A list of edges takes the name of its format from its delimiter."""
        format = format or {",": "csv", ";": "csv", "|": "csv", "\t": "tsv"}.get(self.delimiter, "edgelist")
        return Draft(format, notices=[f"skipped {counted(self.titles, 'title line')}"] if self.titles else [])

    def below(self, skip: int, width: int = 0) -> Iterator[Row]:
        """All rows after the titles and `skip` more."""
        return islice(self.rows(width), self.titles + skip, None)

    def rows(self, width: int = 0) -> Iterator[Row]:
        """The rows that are not empty. Empty cells at the end of one are kept only up to `width`."""
        if self.bracketed:
            return ((number, cells[:]) for number, cells in self.bracketed if any(cells))
        return self._split(width)

    def _split(self, width: int) -> Iterator[Row]:
        self.doubtful = []
        lines = numbered_lines(self.text)
        delimiter, marks, margin = self.delimiter, self._marks, self.margin
        plain = '"' not in self.text
        words = plain and delimiter == SPACE
        for number, line in lines:
            # Most large files are words between spaces, and this test alone serves them.
            if words and (cells := line.split()) and cells[0][0] not in "#%/":
                yield number, cells
                continue
            start = line.lstrip()
            if not start:
                continue
            if start[0] in marks:
                self._note_comment(number, start)
                continue
            if marks and start[:2] == "//" and start[2:3].isspace():
                if self._unsure and delimiter == SPACE and is_edge_like(start.split()):
                    raise Fault(COMMENT_OR_EDGE, number)
                self._note_comment(number, start)
                continue
            if not plain and '"' in line:
                cells = _quoted_cells(line, lines, delimiter, number)
            elif delimiter == SPACE:
                cells = line.split()
            else:
                cells = [cell.strip() for cell in line.split(delimiter)]
            while len(cells) > width + margin and not cells[-1]:
                cells.pop()
            if margin and any(cells[:margin]):
                raise Fault("this row starts in an earlier column than those above", number)
            if any(cells):
                yield number, cells[margin:] if margin else cells

    @cached_property
    def quoted(self) -> set[str]:
        """Whatever stands between quotes."""
        return {cell.replace('""', '"').strip() for cell in re.findall(r'"((?:[^"]|"")*+)"', self.text)}

    def line_of(self, cell: str) -> int:
        return next((number for number, cells in self.rows() if cell in cells), self.body[0][0])

    def _note_comment(self, number: int, line: str) -> None:
        if len(self.doubtful) == SAMPLE or end_columns(cells := loose_cells(line, self.delimiter)):
            return
        if self.delimiter == SPACE:
            row = (line[1:2].strip("#% \t") and is_edge_like(cells)) or (line.endswith("}") and " {" in line)
        else:
            row = line[1:2].isalnum() or self.delimiter + " " not in line
        if row and len(cells) > 1 and any(cells[1:]):
            self.doubtful.append((number, cells))


def _quoted_cells(line: str, lines: Iterator[tuple[int, str]], delimiter: str, number: int) -> list[str]:
    gap, pad = (r"\s", r"\s") if delimiter == SPACE else (re.escape(delimiter), rf"[^\S{re.escape(delimiter)}]")
    after = "" if delimiter == SPACE else f"{pad}*+"
    cell = re.compile(rf'{pad}*+(?:"((?:[^"]|"")*+)"{after}|(?!")([^{gap}]*+))({gap}|\Z)')
    cells: list[str] = []
    position = 0
    while True:
        if found := cell.match(line, position):
            cells.append((found[2] if found[1] is None else found[1].replace('""', '"')).strip())
            if not found[3]:
                return cells
            position = found.end()
        elif line.count('"', position) % 2 == 0 or delimiter == SPACE:
            raise Fault(f"the quotes in {quoted(line[position:].strip())} do not enclose a whole cell", number)
        else:
            pieces = [line]
            for _, more in lines:
                pieces.append(more)
                if more.count('"') % 2:
                    break
            else:
                raise Fault("a quote is opened and never closed: the file may be cut short", number)
            line = "\n".join(pieces)


def _count_titles(rows: list[Row], delimiter: str) -> int:
    """How many rows of prose stand above the header or above a table of numbers."""
    for i, (_, cells) in enumerate(rows[:TITLE_ROWS]):
        if not end_columns(cells):
            continue
        # Rows as wide as the header may be edges, except above a spreadsheet's header that cannot be one.
        sheet = delimiter in ",;|" and len(cells[0]) != 1 and not cells[0][-1:].isdigit()
        if sheet or all(len(above) != len(cells) for _, above in rows[:i]):
            return i
    count = 0
    while count < min(TITLE_ROWS, len(rows) - 1) and _is_prose(rows[count], rows[-1], delimiter):
        count += 1
    if delimiter != SPACE or all(is_number(cell) for _, cells in rows[count + 1 :] for cell in cells[1:2]):
        return count
    # Above edges between names, a lone word may be a vertex.
    sentences = all(len(cells) > 2 for _, cells in rows[:count])
    return count if sentences and all(is_edge_like(cells) for _, cells in rows[count:]) else 0


def _is_prose(row: Row, typical: Row, delimiter: str) -> bool:
    cells, width = row[1], len(typical[1])
    if all(map(is_number, cells[:2])):
        return False
    if len(cells) == 1 or delimiter != SPACE:
        return len(cells) == 1 and (delimiter == SPACE or " " in cells[0] or width > 1)
    # A row as wide as the table is a header, and one a cell short may head rows that have labels.
    labelled = typical[1][0] not in ("0", "1")
    sentence = len(cells) > 2 and cells[-1].endswith(".")
    return (sentence or len(cells) not in (width, width - labelled)) and not is_edge_like(cells)
