"""GML: nested lists of keys and values.

networkx's reader refuses nodes without labels, repeated edges without `multigraph 1`, and any letter outside ASCII.
Published files have all three.
"""

from __future__ import annotations

import re
import sys
from collections.abc import Iterator
from html.entities import html5
from typing import NamedTuple

from exactwalk._formats.catalog import Options
from exactwalk._formats.declared import FLATTENED, Declared
from exactwalk._formats.draft import Draft
from exactwalk._formats.messages import Fault, quoted
from exactwalk._formats.text import tokens

_TOKEN = re.compile(r'(?:\s|#[^\n]*+)*+("[^"]*+"|[^\s"\[\]]++|.|\Z)')
_ENTITY = re.compile(r"&(?:#([0-9]{1,7})|#[xX]([0-9a-fA-F]{1,6})|(\w+;))(?:(?<=;)|;)")
# The keys that make a list a node or an edge, whatever else it holds.
_IDENTITY = {"node": ("id",), "edge": ("source", "target")}


class _List(NamedTuple):
    key: str
    line: int
    values: dict[str, list[str]]

    def all(self, key: str) -> list[str]:
        """Keys are case-sensitive, so `Source` is just an attribute beside `source`. Alone, it stands in for it."""
        spelling = key if key in self.values else next((k for k in self.values if k.lower() == key), key)
        return [_string(value) for value in self.values.get(spelling, ())]

    def one(self, key: str) -> str | None:
        if len(set(values := self.all(key))) > 1:
            raise Fault(f"this {self.key} has a second {key}", self.line)
        return values[0] if values else None


def read(text: str, options: Options) -> Draft:
    graph = Declared("gml")
    path = [_List("", 0, {})]
    graphs = line = 0
    for key, value, line in _pairs(text):
        if key == "]":
            if len(path) == 1:
                raise Fault("this ']' closes nothing", line)
            _close(path.pop(), path, graph, options)
        elif value == "[":
            graphs += len(path) == 1 and key.lower() == "graph"
            if graphs > 1:
                raise Fault("a second graph starts here, and only one can be read", line)
            path.append(_List(key, line, {}))
        elif len(path) == 2 and key in _IDENTITY:
            raise Fault(f"expected '[' after '{key}'", line)
        else:
            path[-1].values.setdefault(key, []).append(value)
    if len(path) > 1:
        raise Fault(f"the file is cut short: the list {quoted(path[-1].key)} is never closed", line)
    if not graphs:
        raise Fault("GML needs a list 'graph [ … ]'; if this is another format, name it with --format")
    return graph.finish(options)


def _pairs(text: str) -> Iterator[tuple[str, str, int]]:
    """Each key, its value as written, and its line. The end of a list counts as the key `]`."""
    stream = tokens(_TOKEN, text)
    for key, line in stream:
        if key == "]":
            yield key, "", line
            continue
        if not key.replace("-", "_").replace(".", "_").isidentifier():
            raise Fault(f"expected a GML key, found {quoted(key)}; check the quotes, or name the --format", line)
        value, line = next(stream, ("", line))
        if value in ("", '"'):
            raise Fault(f"the file is cut short in the value of {quoted(key)}", line)
        if value == "]":
            raise Fault(f"{quoted(key)} has no value", line)
        yield key, value, line


def _close(closed: _List, path: list[_List], graph: Declared, options: Options) -> None:
    kind, draft = closed.key.lower(), graph.draft
    in_graph = len(path) == 2 and path[1].key.lower() == "graph"
    if kind == "graph" and len(path) == 1:
        draft.directed |= closed.all("directed")[:1] not in ([], ["0"])
    if kind not in _IDENTITY or not ((in_graph and closed.key == kind) or any(map(closed.all, _IDENTITY[kind]))):
        return
    if not in_graph:
        raise Fault(f"this {kind} is in the wrong list: a bracket above is missing or spare", closed.line)
    if kind == "node":
        v = graph.add_vertex(closed.one("id"), closed.line)
        graph.labels[v] = closed.one("label") or " ".join(closed.all("name"))
        if weights := closed.all("weight"):
            graph.weights[v] = (closed.one("weight") or "") if options.weights else weights[0], closed.line
        if closed.all("isgroup") not in ([], ["0"]):
            draft.note(FLATTENED)
    else:
        graph.add_edge(closed.one("source"), closed.one("target"), closed.line)
        draft.directed |= closed.all("directed") not in ([], ["0"])
        if weights := closed.all("weight") or closed.all("value"):
            draft.drop_edge_weight(weights[0])


def _string(value: str) -> str:
    return _ENTITY.sub(_character, value[1:-1]) if value[0] == '"' else value


def _character(entity: re.Match[str]) -> str:
    if entity[3]:
        return html5.get(entity[3], entity[0])
    code = int(entity[1]) if entity[1] else int(entity[2], 16)
    return chr(code) if 0 < code <= sys.maxunicode and not 0xD800 <= code <= 0xDFFF else entity[0]
