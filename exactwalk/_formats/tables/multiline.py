"""A line for a vertex, and then a line for each of its neighbours: LGL, and networkx's multiline lists."""

from __future__ import annotations

import re
from collections.abc import Iterator
from functools import partial
from itertools import islice

from exactwalk._formats.catalog import Options
from exactwalk._formats.draft import Draft
from exactwalk._formats.messages import Fault, counted, quoted
from exactwalk._formats.tables.adjacency_lists import without_networkx_mark
from exactwalk._formats.tables.cells import Table
from exactwalk._formats.tables.delimiters import SAMPLE
from exactwalk._formats.tables.offer import Reading
from exactwalk._formats.text import numbered_lines
from exactwalk._formats.values import Named, check_limits, is_count, is_number

_LGL_VERTEX = re.compile(r"\s*#\s*(\S+)\s*")
_NEIGHBOUR = re.compile(r"(\S+)(?:\s+\{.*\})?")


def _filled_lines(text: str) -> Iterator[tuple[int, str]]:
    return ((number, bare) for number, line in numbered_lines(text) if (bare := line.strip()))


def lgl_readings(table: Table, options: Options) -> Iterator[Reading]:
    """With weights, the lines of LGL pass for comments and edges."""
    reading = Reading("LGL", "--format lgl", partial(_read_lgl, table.text), final=True)
    if "lgl" in (options.format, options.implied):
        yield reading
        return
    if options.comments is not None or options.implied or not _LGL_VERTEX.match(table.text):
        return
    vertices: list[str] = []
    rows: list[tuple[int, list[str]]] = []
    for _, line in islice(_filled_lines(table.text), SAMPLE):
        if found := _LGL_VERTEX.fullmatch(line):
            vertices.append(found[1])
        elif vertices and _is_lgl_neighbour(words := line.split()):
            rows.append((len(vertices), words))
        else:
            return
    neighbours = {words[0] for _, words in rows}
    distinct = len({(v, words[0]) for v, words in rows}) == len(rows)
    # Words above numbers are the titles of a list of edges.
    titles = all(map(is_count, neighbours)) and not any(map(is_count, vertices))
    weighted = any(len(words) > 1 for _, words in rows)
    pairs = all(all(map(is_count, words)) for _, words in rows)
    if distinct and not weighted:
        yield reading._replace(final=len(vertices) > 1 and not titles)
    elif distinct and not (titles and pairs):
        yield reading._replace(final=not (pairs or neighbours.isdisjoint(vertices)))


def _is_lgl_neighbour(words: list[str]) -> bool:
    return words[0][0] != "#" and len(words) < 3 and all(map(is_number, words[1:]))


def _read_lgl(text: str) -> Draft:
    draft, index, v = Draft("lgl"), Named(), None
    for number, line in _filled_lines(text):
        if found := _LGL_VERTEX.fullmatch(line):
            v = index[found[1]]
        elif v is not None and _is_lgl_neighbour(words := line.split()):
            draft.join(v, index[words[0]])
            if len(words) > 1:
                draft.drop_edge_weight(words[1])
        else:
            raise Fault(
                f"expected '# VERTEX', or below it a neighbour and perhaps a weight, found {quoted(line)}", number
            )
    draft.name_in_order(list(index))
    return draft


def networkx_readings(table: Table, options: Options) -> Iterator[Reading]:
    """The marks are a degree in the first row, and attributes in braces where a second name would stand."""
    text, marked = without_networkx_mark(table.text)
    rows = [line.split() for _, line in islice(_filled_lines(text), SAMPLE) if marked or line[0] != "#"]
    if not rows or not is_count(rows[0][-1]):
        return
    braces = any(row[1].startswith("{") and row[-1].endswith("}") for row in rows if len(row) > 1)
    edgeless = marked and all(row[1:] == ["0"] for row in rows)
    if braces or edgeless or (marked and rows[-1][-1].endswith("}")):
        yield Reading("networkx's multiline lists", "--format adjlist", partial(_read_networkx, text, marked), True)


def _read_networkx(text: str, marked: bool) -> Draft:
    draft, index = Draft("adjlist"), Named()
    lines = (line for line in _filled_lines(text) if marked or line[1][0] != "#")
    listed: set[int] = set()
    for number, line in lines:
        words = line.split()
        if len(words) != 2 or not is_count(words[1]):
            raise Fault(f"expected a vertex and the number of lines that follow it, found {quoted(line)}", number)
        if (v := index[words[0]]) in listed:
            raise Fault(f"{quoted(words[0])} has a second list, so a second graph may start here", number)
        listed.add(v)
        check_limits(0, (degree := int(words[1])) + len(draft.tails) // 2, number)
        for place, neighbour in (below := list(islice(lines, degree))):
            if not (found := _NEIGHBOUR.fullmatch(neighbour)):
                raise Fault(f"expected a neighbour and its attributes in braces, found {quoted(neighbour)}", place)
            draft.join(v, index[found[1]])
        if len(below) < degree:
            raise Fault(f"the file is cut short: this line promises {counted(degree, 'neighbour')}", number)
    if len(listed) < len(index):
        raise Fault("the file is cut short: some neighbours have no list of their own", number)
    draft.name_in_order(list(index))
    return draft
