"""A row of neighbours for each vertex: after the vertex, after a colon or a relation, or in turn as in METIS."""

from __future__ import annotations

import re
from collections.abc import Iterable, Iterator
from functools import partial
from itertools import islice, pairwise

from exactwalk._formats import metis
from exactwalk._formats.catalog import Options
from exactwalk._formats.draft import Draft
from exactwalk._formats.messages import Fault, quoted
from exactwalk._formats.tables import slips
from exactwalk._formats.tables.cells import Row, Table
from exactwalk._formats.tables.delimiters import SAMPLE, SPACE
from exactwalk._formats.tables.headings import end_columns, heads_vertices
from exactwalk._formats.tables.offer import Reading, refuse
from exactwalk._formats.text import numbered_lines
from exactwalk._formats.values import Named, check_limits, is_count, is_number

_LAYOUT, _OPTION = "lists of neighbours", "--format adjlist"
# The command line, the time and the name of the graph.
_NETWORKX_MARK = re.compile(r"#.*\n# GMT .*\n#.*\n")
_COLON_ROW = re.compile(r"([^\s:,\"][^:,\t\"]*?|\"[^\"]+\") *:(?=\s|\Z|[\d ,]+\Z)\s*+\[?([^:]*?)\]?[;,]?")


def without_networkx_mark(text: str) -> tuple[str, bool]:
    """The text without the three comments that networkx puts above lists, and whether they were there."""
    mark = _NETWORKX_MARK.match(text)
    return ("\n\n\n" + text[mark.end() :], True) if mark else (text, False)


def marked_readings(table: Table, options: Options) -> Iterator[Reading]:
    """The lists that a name, a comment or colons declare."""
    declared = options.format or options.implied
    text, marked = without_networkx_mark(table.text)
    if declared == "sif":
        yield Reading("SIF", "--format sif", partial(_read, table, _sif_rows(table), options, "sif"), True)
    elif marked and options.format is None and options.delimiter is None:
        yield Reading(_LAYOUT, _OPTION, partial(_read_networkx, table, text, options), True)
    elif _has_colons(table, options):
        yield Reading(_LAYOUT, _OPTION, partial(_read, table, _colon_rows(table), options), True)
    elif declared == "adjlist":
        yield Reading(_LAYOUT, _OPTION, partial(_read_declared, table, options), True)


def metis_readings(table: Table, options: Options) -> Iterator[Reading]:
    """METIS has no signature, but rows of several lengths that pass all its checks are nothing else."""
    first = table.sample[0][1]
    if options.header is not None or options.implied == "edgelist" or table.delimiter != SPACE:
        return
    if not metis.is_header(first) or not 0 < int(first[0]) <= table.text.count("\n"):
        return
    try:
        draft = metis.read(table.text, options)
    except Fault:
        return
    yield Reading("METIS", "--format metis", lambda: draft, len({len(cells) for _, cells in table.rows()}) > 1)


def bare_readings(table: Table, options: Options) -> Iterator[Reading]:
    """The sign is that every neighbour lists the vertex back. Lists of one length pass for edges with weights."""
    rows = [cells for _, cells in table.body]
    if options.header or options.implied == "edgelist" or len(rows) < 3 or max(map(len, rows)) < 3:
        return
    if any(len(set(cells)) < len(cells) for cells in rows):
        return
    lists = {cells[0]: cells[1:] for cells in rows}
    uneven = len(set(map(len, rows))) > 1
    # Words cannot be weights, so it is enough that each has a row.
    closed = all(u in lists and not is_number(u) for row in lists.values() for u in row)
    if len(lists) == len(rows) and (closed or _is_mutual(lists)):
        yield Reading(_LAYOUT, _OPTION, partial(_read, table, table.below(0), options), closed or uneven)
    elif any(_is_mutual({str(v): cells for v, cells in enumerate(rows, first)}) for first in (0, 1)):
        cause = f"start each row with its vertex, and choose {_OPTION}"
        yield Reading("the neighbours of each vertex in turn", "", partial(refuse, cause, table.body[0][0]))


def _is_mutual(lists: dict[str, list[str]]) -> bool:
    """Whether every neighbour lists the vertex back, as far as the first rows of a table can show."""
    answers = [v in lists.get(u, ()) for v, row in lists.items() for u in row if u in lists or len(lists) < SAMPLE // 2]
    return len(answers) > 2 and all(answers)


def _lines(table: Table) -> Iterator[tuple[int, str]]:
    return ((number, bare) for number, line in numbered_lines(table.text) if (bare := line.strip()) and bare[0] != "#")


def _has_colons(table: Table, options: Options) -> bool:
    matches = [_COLON_ROW.fullmatch(line) for _, line in islice(_lines(table), SAMPLE)]
    if options.delimiter or options.implied == "edgelist" or not matches:
        return False
    # A title may come first. In `Part 1: intro,Part 2` the colon is inside a name, and no row is a vertex's own.
    rows = [found for found in matches[len(matches) > 2 and not matches[0] :] if found]
    if len(rows) < len(matches) - (len(matches) > 2 and not matches[0]):
        return False
    vertices = {found[1].strip('"') for found in rows}
    listed = {name for found in rows for sign in (",", None) for name in _names(found[2], sign)}
    plain = all(map(is_count, vertices)) or (table.delimiter == SPACE and not any(" " in v for v in vertices))
    return plain or "adjlist" in (options.format, options.implied) or bool(vertices & listed)


def _names(text: str, sign: str | None) -> list[str]:
    names = (name.strip() for name in text.split(sign))
    return [name[1:-1] if name[0] == name[-1] in "'\"" and len(name) > 2 else name for name in names if name]


def _colon_rows(table: Table) -> Iterator[Row]:
    rows = [(number, line, _COLON_ROW.fullmatch(line)) for number, line in _lines(table)]
    commas = any(found and ("," in found[2] or " " in found[1]) for _, _, found in rows)
    for i, (number, line, found) in enumerate(rows):
        if found:
            yield number, [found[1].strip('"'), *_names(found[2], "," if commas else None)]
        elif i or (len(line.split()) < 3 and not line[-1].isalpha()):
            raise Fault(f"expected a vertex, a colon and its neighbours, found {quoted(line)}", number)


def _sif_rows(table: Table) -> Iterator[Row]:
    """A vertex, a relation and neighbours. They stand between tabs if the file has any."""
    for number, line in _lines(table):
        v, *rest = _names(line, "\t" if "\t" in table.text else None)
        if len(rest) == 1:
            raise Fault("the relation has no vertex after it: the line is cut short", number)
        yield number, [v, *rest[1:]]


def _read_networkx(table: Table, text: str, options: Options) -> Draft:
    """networkx gives every vertex a row, and writes names as they are."""
    rows = [(number, words) for number, line in numbered_lines(text) if (words := line.split())]
    vertices = {words[0] for _, words in rows}
    for number, words in rows:
        if words[0] == "#":
            raise Fault(f"this could be a comment or a list; to skip it, choose {_OPTION}", number)
        if lost := [name for name in words if name not in vertices]:
            cause = f"the file is cut short, or a name holds a space; if neither, choose {_OPTION}"
            raise Fault(f"{quoted(lost[0])} has no row of its own: {cause}", number)
    # `Room 1` passes for two vertices if there is a vertex 1, but then `Room` is never seen without it.
    split = {words[0]: (number, words[1]) for number, words in rows if words[1:] and is_count(words[1])}
    split = {word: rest for word, rest in split.items() if not is_number(word)}
    for _, words in rows if split else ():
        for word, following in pairwise([*words, ""]):
            if word in split and split[word][1] != following:
                del split[word]
    for word, (number, following) in split.items():
        raise Fault(f"{quoted(f'{word} {following}')} could be one name; if it is two, choose {_OPTION}", number)
    return _read(table, rows, options, exact=True)


def _read_declared(table: Table, options: Options) -> Draft:
    (line, first), rows = table.sample[0], [cells for _, cells in table.sample]
    if options.format is None:
        if len(rows) > 2 and all(cells[1:2] == [str(len(cells) - 2)] for cells in rows):
            raise Fault(f"the second column may count the neighbours; remove it, or choose {_OPTION}", line)
        size = len(first) < 3 and first[0] == str(sum(1 for _ in table.rows()) - 1)
        if options.header is None and size and len(rows) > 2 and not any(first[0] in cells[1:] for cells in rows):
            raise Fault("this could be a list or the size of the graph; choose --header or --no-header", line)
    headings = len(first) > 1 and (end_columns(first) or heads_vertices(first)) and len(first[0]) > 1
    if options.header is None and headings:
        raise Fault("this could be a list or a header; choose --header or --no-header", line)
    return _read(table, _without_signs(table, bool(options.header)), options)


def _without_signs(table: Table, skip: int) -> Iterator[Row]:
    """The rows without a colon or an arrow after the vertex, commas after the neighbours, or a remark."""
    for number, (v, *rest) in islice(table.rows(), skip, None):
        if table.delimiter != SPACE and ":" in v:
            v, neighbour = v.split(":", 1)
            rest.insert(0, neighbour.strip())
        elif table.delimiter == SPACE:
            rest = rest[: next((i for i, cell in enumerate(rest) if cell.startswith("#")), None)]
        if rest[:1] == [":"] or (rest[:1] in (["->"], ["--"]) and table.text[0] != "#"):
            del rest[0]
        yield number, [v.removesuffix(":").strip(), *(cell.removesuffix(",") for cell in rest)]


def _read(table: Table, rows: Iterable[Row], options: Options, format: str = "adjlist", exact: bool = False) -> Draft:
    draft, index = Draft(format), Named()
    listed: set[int] = set()
    again: tuple[str, int] | None = None
    for number, (name, *neighbours) in rows:
        if not name:
            raise Fault("this row does not start with a vertex", number)
        if (v := index[name]) in listed:
            again = again or (name, number)
        listed.add(v)
        for neighbour in filter(None, neighbours):
            draft.join(v, index[neighbour])
        check_limits(0, len(draft.tails) // 2, number)
    if not exact:
        slips.check_comments(table, index, options, draft)
        slips.check_names(table, index, options, draft)
    if again and format == "adjlist" and options.format != "adjlist":
        cause = f"so a second graph may start here; to merge them, choose {_OPTION}"
        raise Fault(f"{quoted(again[0])} has a second list, {cause}", again[1])
    draft.name_in_order(list(index))
    return draft
