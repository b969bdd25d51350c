"""The headings that people and programs give to columns."""

from __future__ import annotations

import re

_TAILS = (
    *("source", "src", "from", "start", "origin", "tail", "parent"),
    *("sender", "ego", "subject", "quelle", "von", "origen"),
)
_HEADS = (
    *("target", "tgt", "trg", "dst", "dest", "destination", "to", "end", "head", "child"),
    *("receiver", "recipient", "alter", "object", "cible", "ziel", "nach", "destino"),
)
_LETTERS = [("u", "v"), ("i", "j"), ("x", "y")]
_FILLER = re.compile(r"node|vertex|name|label|id")
_NUMBERED = re.compile(r"(node|vertex|id|name)(id)?[1a]")
_ROW_COUNTERS = ("", "id", "no", "nr", "n", "row", "index", "edge", "edgeid", "unnamed0")
_VERTEX_TABLE = re.compile(r"(node|vertex)?(id|name|label)s?|nodes?|vertex|vertices|nodedef.*")
_EDGE_TABLE = re.compile(r"edges?|links?|arcs?|edgedef.*")


def _key(heading: str) -> str:
    return re.sub(r"[\W_]", "", heading[:40].lower())


def end_columns(cells: list[str]) -> tuple[int, int] | None:
    """The columns of the two ends, if these cells are a usual header."""
    if cells and cells[-1].endswith("}"):  # the attributes of an edge, as networkx writes them
        return None
    keys = [_key(cell) for cell in cells[:50]]
    for words in (keys, [_FILLER.sub("", key) for key in keys]):
        tail = next((words.index(word) for word in _TAILS if word in words), None)
        head = next((words.index(word) for word in _HEADS if word in words), None)
        if tail is not None and head is not None:
            return tail, head
    for i, key in enumerate(keys):
        if _NUMBERED.fullmatch(key) and (partner := key[:-1] + chr(ord(key[-1]) + 1)) in keys:
            return i, keys.index(partner)
    return (0, 1) if tuple(keys[:2]) in _LETTERS else None


def could_be_names(cells: list[str]) -> bool:
    """Whether a usual header, such as `u v` or `node1 node2`, is also a usual edge."""
    return len(cells) == 2 and (len(_key(cells[0])) == 1 or _NUMBERED.fullmatch(_key(cells[0])) is not None)


def is_numbered_pair(cells: list[str], below: list[list[str]]) -> bool:
    """Whether a row is like `person1,person2` or `Gene A,Gene B`, above names that are not."""
    found = re.fullmatch(r"(.{3,}?)(?:[ _]?1\n\1[ _]?2|[ _]a\n\1[ _]b)", "\n".join(cells[:2])[:100].lower())
    return found is not None and not any(cell.lower().startswith(found[1]) for row in below for cell in row[:2])


def is_row_counter(heading: str) -> bool:
    return _key(heading) in _ROW_COUNTERS


def are_positions(cells: list[str]) -> bool:
    """Whether these are 0, 1, 2 and so on, which head the columns of a data frame that were given no names."""
    return len(cells) > 1 and all(cell == str(i) for i, cell in enumerate(cells))


def heads_vertices(cells: list[str]) -> bool:
    return _VERTEX_TABLE.fullmatch(_key(cells[0])) is not None and not end_columns(cells)


def heads_edges(cells: list[str]) -> bool:
    return _EDGE_TABLE.fullmatch(_key(cells[0])) is not None or end_columns(cells) is not None
