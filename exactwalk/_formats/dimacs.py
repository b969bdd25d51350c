"""DIMACS in its text and binary forms, and PACE, which is DIMACS without the `e`."""

from __future__ import annotations

import re
from collections.abc import Iterator
from math import comb
from operator import eq, le

from exactwalk._formats.catalog import Options
from exactwalk._formats.draft import Draft
from exactwalk._formats.messages import Fault, counted, quoted
from exactwalk._formats.text import numbered_lines
from exactwalk._formats.values import Numbered, check_limits, counts, is_count, is_number

Written = dict[int, tuple[str, int | None]]

_SPREADSHEET = re.compile(r"(?:[\s;,]|c[^\n]*+)*+p([;,])", re.IGNORECASE)
_COMMENTS = "cC#%"
# Dimensions and generator parameters, which say how a graph was made.
_DESCRIPTORS = ("d", "x")
_OTHER_PROBLEMS = ("cnf", "wcnf", "sat", "hs", "htd", "max", "min", "asn")


def read(text: str, options: Options) -> Draft:
    if saved := _SPREADSHEET.match(text):
        text = text.replace(saved[1], " ")
    draft = Draft("dimacs")
    m, header, last = _read_lines(text, draft, options)
    _check_count(draft, m, header, last)
    draft.note_open_end(text, last)
    return draft


def _read_lines(text: str, draft: Draft, options: Options) -> tuple[int, int, int]:
    """Fill in `draft`. Returns the promised number of edges, the line of the promise, and the last line."""
    lines = numbered_lines(text)
    n, m, header = _read_header(lines, draft)
    draft.names = range(1, n + 1)
    vertex, tail, head = Numbered(n), draft.tails.append, draft.heads.append
    weights: Written = {}
    vertex_lines: list[tuple[int, list[str]]] = []
    number = header
    try:
        for number, line in lines:
            words = line.split()
            if len(words) == 3 and words[0] == "e":
                tail(vertex[words[1]])
                head(vertex[words[2]])
            elif words and words[0] in ("v", "V"):
                vertex_lines.append((number, words[1:]))
            elif words and words[0][0] not in _COMMENTS:
                _read_other(words, number, vertex, draft, weights)
    except Fault as fault:
        fault.line = number
        raise
    if vertex_lines and (weights or "ignored the 'd' lines" in draft.notices):
        draft.note("ignored the 'v' lines")
    elif vertex_lines:
        weights = _v_weights(vertex_lines, n, draft, options)
    draft.weigh(weights, options.weights)
    return m, header, number


def _v_weights(lines: list[tuple[int, list[str]]], n: int, draft: Draft, options: Options) -> Written:
    """DIMACS defines `v` lines as coordinates, after a `d` line. Weighted benchmarks write `v VERTEX WEIGHT`."""
    weights: Written = {}
    for number, words in lines:
        vertex = len(words) == 2 and is_count(words[0]) and 0 < int(words[0]) <= n
        if not vertex or weights.setdefault(int(words[0]) - 1, (words[1], number))[0] != words[1]:
            if options.weights and len(words) == 2:
                raise Fault("expected 'v VERTEX WEIGHT', with one weight for each vertex", number)
            draft.note("ignored the 'v' lines")
            return {}
    return weights


def _read_header(lines: Iterator[tuple[int, str]], draft: Draft) -> tuple[int, int, int]:
    for number, line in lines:
        words = line.lower().split()
        if not words or words[0][0] in _COMMENTS:
            continue
        if words[0] == "p":
            if len(words) != 4:
                raise Fault(f"expected 'p edge VERTICES EDGES', found {quoted(line.strip())}", number)
            if words[1] in _OTHER_PROBLEMS:
                raise Fault(f"'p {words[1]}' starts another kind of problem, not a plain graph", number)
            n, m = counts(words[2:], number)
            check_limits(n, m, number)
            return n, m, number
        if draft.notices or words[0] in ("e", "n", "a") or all(map(is_count, words)):
            raise Fault(
                f"expected the DIMACS line 'p edge VERTICES EDGES' before {quoted(line.strip())}; "
                "if this is another format, name it with --format",
                number,
            )
        draft.notices.append(f"skipped the title on line {number}")
    raise Fault("the DIMACS line 'p edge VERTICES EDGES' is missing: the file is cut short, or needs --format")


def _read_other(words: list[str], number: int, vertex: Numbered, draft: Draft, weights: Written) -> None:
    kind = words[0].lower()
    if is_count(kind):
        draft.format = "pace"
        kind, words = "e", ["e", *words]
    if kind in ("e", "a"):
        if len(words) < 3:
            raise Fault("the edge has fewer than two ends: the line is cut short")
        if len(words) > 4 or not all(map(is_number, words[3:])):
            raise Fault(f"expected two vertices and at most a weight, found {quoted(' '.join(words[1:]))}")
        draft.join(vertex[words[1]], vertex[words[2]])
        if len(words) == 4:
            draft.drop_edge_weight(words[3])
        draft.directed |= kind == "a"
    elif kind == "n":
        if len(words) != 3:
            raise Fault(f"expected 'n VERTEX WEIGHT', found {quoted(' '.join(words))}")
        if weights.setdefault(vertex[words[1]], (words[2], number))[0] != words[2]:
            raise Fault(f"vertex {words[1]} is given a second, different weight")
    elif kind == "p":
        raise Fault("a second 'p' line: a DIMACS file holds one graph")
    elif kind == "f":
        draft.note("did not apply the 'f' lines, which list the colours allowed at a vertex")
    elif kind in _DESCRIPTORS:
        draft.note(f"ignored the '{kind}' lines")
    else:
        raise Fault(f"a DIMACS line cannot start with {quoted(words[0])}")


def _check_count(draft: Draft, m: int, header: int, last: int | None) -> None:
    found = len(draft.tails)
    promise = f"line {header} promises {counted(m, 'edge')}, but there {'is' if found == 1 else 'are'} {found:,}"
    if 0 < 2 * found == m and _is_whole_list(draft):
        draft.note(f"line {header} counts each edge twice")
    elif found < m:
        twice = "; if it counts each edge twice, halve its count" if 2 * found == m else ""
        raise Fault(f"the file is cut short: {promise}{twice}", last)
    elif found > m and draft.finish()[0].m != m:
        raise Fault(f"{promise}; correct the count if the edges are right", last)


def _is_whole_list(draft: Draft) -> bool:
    """Whether the edges cannot be the first half of a list: they are distinct, and as many more would not fit."""
    n, found = len(draft.names), len(draft.tails)
    lows, highs = list(map(min, draft.tails, draft.heads)), list(map(max, draft.tails, draft.heads))
    if any(map(eq, lows, highs)) or len({u * n + v for u, v in zip(lows, highs, strict=True)}) < found:
        return False
    # A list in order of either end goes on only with the pairs that come no earlier than its last.
    room = [comb(n, 2) - found]
    if all(map(le, lows, lows[1:])):
        room.append(comb(n - lows[-1], 2) - lows.count(lows[-1]))
    if all(map(le, highs, highs[1:])):
        room.append(comb(n, 2) - comb(highs[-1], 2) - highs.count(highs[-1]))
    return room[0] < found or (len(room) > 1 and max(room[1:]) < found)


def is_binary(head: bytes) -> bool:
    """Whether the file starts with the length of a preamble, and then that preamble."""
    return re.match(rb"[0-9]{1,9}\r?\n(c[^\n]*\n|\n)*?p[ \t]+\w+[ \t]+[0-9]+[ \t]+[0-9]+", head) is not None


def read_binary(data: bytes, options: Options) -> Draft:
    """After the preamble, vertex v has a row of v // 8 + 1 bytes that marks its neighbours up to v, high bit first."""
    length = re.match(rb"([0-9]{1,9})\r?\n", data)
    if length is None:
        raise Fault("a binary DIMACS file starts with the length of its preamble", 1)
    start = length.end() + int(length[1])
    if start > len(data):
        raise Fault("the file is cut short inside its preamble")
    draft = Draft("dimacs-binary")
    m, header, _ = _read_lines("\n" + data[length.end() : start].decode("latin-1"), draft, options)
    if draft.tails:
        raise Fault("the preamble of a binary DIMACS file cannot hold edges")
    n = len(draft.names)
    size = (n // 8 + 1) * (n - 4 * (n // 8))
    if len(data) - start != size:
        state = "cut short" if len(data) - start < size else "too long"
        raise Fault(f"the file is {state}: {n:,} vertices take {size:,} bytes, but there are {len(data) - start:,}")
    check_limits(n, int.from_bytes(data[start:]).bit_count())
    vertices = list(range(n))
    for v in vertices:
        width = v // 8 + 1
        row = f"{int.from_bytes(data[start : start + width]):0{8 * width}b}"
        start += width
        if "1" in row[v + 1 :]:
            raise Fault(f"the row of vertex {v + 1} is damaged: it has bits beyond the diagonal")
        for bit in re.finditer("1", row):
            draft.join(v, vertices[bit.start()])
    # The length shows that nothing is missing, so a header that counts each edge twice does no harm here.
    if m not in (len(draft.tails), 2 * len(draft.tails)):
        raise Fault(f"the header promises {counted(m, 'edge')}, but the rows hold {len(draft.tails):,}", header)
    return draft
