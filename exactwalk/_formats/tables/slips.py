"""Signs that rows which fit a layout were misread all the same. Each check names the option that silences it."""

from __future__ import annotations

import re

from exactwalk._formats.catalog import Options
from exactwalk._formats.draft import Draft
from exactwalk._formats.messages import Fault, quoted
from exactwalk._formats.tables.cells import COMMENT_OR_EDGE, TOP, Row, Table
from exactwalk._formats.tables.columns import Columns
from exactwalk._formats.tables.delimiters import SPACE
from exactwalk._formats.tables.headings import are_positions
from exactwalk._formats.values import Named, is_count, is_number

# A whole number as a spreadsheet or a data frame may write it.
_FLOAT = re.compile(r"[0-9]++(?:\.0++|(?:\.[0-9]++)?[eE]\+[0-9]{2})")
# What is left on a name when a line such as `1: 2`, `1 2;` or `1 2 {}` is split at the wrong place.
_DEBRIS = re.compile(r"\{\}|.*[,;:]|[,;].*")
_NUMBERS = re.compile(r"[\d.]++(?:[\s,;]++[\d.]++){2,}|\d++\s++[\d.]++")
_LIST_SIGNS = re.compile(r"\s*[,;|]\s*")
_STATED_VERTICES = re.compile(
    r"^[#%].*?\b(?:(?:nodes|vertices)\s*[:=]\s*(\d{1,18})|(?<![:=] )(\d{1,18}) (?:nodes|vertices))\b", re.I | re.M
)
_STATED_EDGES = re.compile(r"^#\s*Nodes:\s*\d+\s+Edges:\s*(\d{1,18})", re.I | re.M)
# The headings that are hardly ever the names of vertices.
_HEADINGS = [("source", "target"), ("from", "to"), ("id", "label"), ("id", "name")]


def check_skipped(table: Table, header: list[str] | None, columns: Columns, index: Named) -> None:
    """A title or a header that holds the names of vertices may well be an edge."""
    skipped = table.sample[: table.titles]
    if header and not are_positions(header[not header[0] :]) and not table.underlined:
        skipped.append((table.body[0][0], [header[i] for i in columns if i < len(header)]))
    for line, cells in skipped:
        for name in cells:
            # A number in a sentence is no sign.
            if name in index and (not is_number(name) or table.delimiter != SPACE or index.keys() >= set(cells)):
                cause = f"{quoted(name)} looks like a heading but is also a vertex; choose --header or --no-header"
                raise Fault(cause, line)


def note_first_row(table: Table, draft: Draft) -> None:
    """`0<tab>1`, or short names that occur nowhere else, are most likely an edge, but could be a header."""
    line, first = table.body[0]
    if len(draft.tails) < 2 or (any(map(is_number, first)) and not are_positions(first)):
        return
    data_frame = are_positions(first) and table.text.startswith("0\t1")
    if data_frame or (draft.heads[0] and not any(draft.tails.count(v) + draft.heads.count(v) > 1 for v in (0, 1))):
        draft.note(f"took line {line} as an edge (see --header)")


def check_comments(table: Table, index: Named, options: Options, draft: Draft) -> None:
    """A comment that is shaped like a row may be one, unless it is a numbered edge that was struck out."""
    if not table.doubtful or options.comments is not None:
        return
    marked, numbered = any(name[0] in "#%" for name in index), all(map(is_count, index))
    for line, cells in table.doubtful:
        inside = line > table.body[0][0]
        struck_out = numbered and is_count(cells[0][1:])
        if table.delimiter == SPACE:
            shaped = cells[-1].endswith("}") or cells[1][0] in "#%" or (cells[1] in index and not numbered)
        else:
            shaped = inside or cells[1] in index
        if marked or (shaped and not struck_out):
            raise Fault(COMMENT_OR_EDGE, line)
    if rows := [line for line, cells in table.doubtful if cells[1] in index or line > table.body[0][0]]:
        draft.note(f"took line {rows[0]} as a comment (see --no-comments)")


def check_names(table: Table, index: Named, options: Options, draft: Draft) -> None:
    """Stop at a name that is most likely an accident. Quotes around it show that it is not."""
    words = [name for name in index if not name.isalnum()]
    names = list(index) if words else []
    # Names such as `0 1` are meant if they stand at both ends.
    meant = all(any(_NUMBERS.fullmatch(names[v]) for v in ends[:TOP]) for ends in (draft.tails, draft.heads) if words)
    for name in words:
        unbalanced = sum(map(name.count, "([{")) != sum(map(name.count, ")]}"))
        if options.delimiter is None and (
            unbalanced or _DEBRIS.fullmatch(name) or (not meant and _NUMBERS.fullmatch(name))
        ):
            cause = "looks like a badly split name; put names in quotes or between tabs, or confirm --delimiter"
        elif (
            options.format not in ("edgelist", "adjlist") and _FLOAT.fullmatch(name) and f"{float(name):.17g}" in index
        ):
            cause = "is a second spelling of another vertex; fix it, or keep both with --format edgelist"
        else:
            continue
        if name not in table.quoted:
            raise Fault(f"{quoted(name)} {cause}", table.line_of(name))


def check_lists_in_cells(table: Table, index: Named, draft: Draft) -> None:
    """Lists of neighbours stand only at the second end. Those with spaces or commas must also hold other vertices."""
    if all(name.isalnum() for name in index):
        return
    names = list(index)
    firsts = [names[v] for v in set(draft.tails)]
    if any(map(_LIST_SIGNS.search, firsts)):
        return
    signs = [_LIST_SIGNS] if any(" " in name for name in firsts) else [_LIST_SIGNS, re.compile(" +")]
    for sign in signs:
        cells = [name for name in names if sign.search(name)]
        pieces = [piece.strip("'\"[](){}") for cell in cells for piece in sign.split(cell)]
        known = sum(piece in index or is_count(piece) for piece in pieces)
        if cells and (2 * known > len(pieces) or any(re.search(r"[;|]|\A\[.*,.*\]\Z", cell) for cell in cells)):
            cause = "may be a list of neighbours; write an edge a row, or keep it as one name with --format edgelist"
            raise Fault(f"{quoted(cells[0])} {cause}", table.line_of(cells[0]))


def check_second_header(table: Table, index: Named, draft: Draft) -> None:
    """The header of a second table passes for an edge that touches no other."""
    for pair in _HEADINGS:
        for spelling in str.lower, str.title, str.upper:
            a, b = map(spelling, pair)
            if a in index and b in index and (ends := (index[a], index[b])) != (0, 1):
                touching = [edge for edge in zip(draft.tails, draft.heads, strict=True) if set(edge) & set(ends)]
                if touching == [ends]:
                    cause = "this looks like the header of a second table; if it is an edge, choose --format edgelist"
                    raise Fault(cause, table.line_of(a))


def check_stated_sizes(text: str, last: Row, index: Named, draft: Draft) -> None:
    """An edge list has no end mark and no isolated vertices, so these hints are all there is to show a loss."""
    line, cells = last
    open_end = text.endswith(cells[-1])
    stated = _STATED_EDGES.search(text, 0, TOP)
    if stated and len(draft.tails) < int(stated[1]):
        shortfall = f"a comment promises {int(stated[1]):,} edges, but there are {len(draft.tails):,}"
        if open_end:
            raise Fault(f"the file is cut short: {shortfall}, and the last line has no ending", line)
        draft.note(f"{shortfall}, so the file may be cut short")
    if (stated := _STATED_VERTICES.search(text, 0, TOP)) and len(index) < (n := int(stated[1] or stated[2])):
        draft.note(f"a comment promises {n:,} vertices, but the edges name {len(index):,}: isolated ones are left out")
    if open_end and len(cells) == 2 and any(name.startswith(cells[1]) and name != cells[1] for name in index):
        draft.note(f"line {line} has no line ending, so its last name may be cut short")
