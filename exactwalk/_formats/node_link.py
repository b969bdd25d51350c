"""Graphs in JSON: the nodes and links of networkx, D3 and Cytoscape, edges alone, or lists of neighbours."""

from __future__ import annotations

import json
from typing import Any

from exactwalk._formats.catalog import Options
from exactwalk._formats.declared import Declared
from exactwalk._formats.draft import Draft
from exactwalk._formats.messages import Fault, quoted
from exactwalk._formats.values import Named, is_count

_EDGE_KEYS = ("edges", "links", "adjacency")
_END_KEYS = [("source", "target"), ("from", "to")]
_EXPECTED = "expected JSON with the lists 'nodes' and 'edges' or 'links', or with a list of neighbours for each vertex"


class _Numeral(str):
    """A number as it was written, so that a weight stays exact."""


def read(text: str, options: Options) -> Draft:
    try:
        return _graph(json.loads(text, object_pairs_hook=_object, parse_int=_Numeral, parse_float=_Numeral), options)
    except json.JSONDecodeError as error:
        cut = error.pos >= len(text.rstrip()) or error.msg.startswith("Unterminated")
        raise Fault("the file is cut short" if cut else f"the JSON is damaged ({error.msg})", error.lineno) from None
    except RecursionError:
        raise Fault("the JSON is nested too deeply") from None


def _object(pairs: list[tuple[str, Any]]) -> dict[str, Any]:
    if len(found := dict(pairs)) < len(pairs):
        raise Fault("a JSON object has the same key twice")
    return found


def _graph(value: Any, options: Options) -> Draft:
    if isinstance(value, list):
        return _edges_only(value)
    if not isinstance(value, dict):
        raise Fault(_EXPECTED)
    if all(isinstance(value.get(end), dict) for end in _END_KEYS[0]) and "0" in value["source"]:
        # A data frame, column by column.
        columns = {key: column for key, column in value.items() if isinstance(column, dict)}
        rows = value["source"] | value["target"]
        return _edges_only([{key: column.get(row) for key, column in columns.items()} for row in rows])
    if value.get("format") == "exactwalk-certificate":
        raise Fault("this is a certificate, not a graph")
    inner = value.get("elements", value.get("graph"))
    parts = inner if "nodes" not in value and isinstance(inner, dict) and "nodes" in inner else value
    lists = [key for key in _EDGE_KEYS if key in parts]
    if "nodes" not in parts and not lists:
        return _neighbours(value)
    if len(lists) != 1 or not isinstance(parts.get("nodes"), list) or not isinstance(parts[lists[0]], list):
        raise Fault(_EXPECTED)
    nodes = [_fields(node) if isinstance(node, dict) else {"id": node} for node in parts["nodes"]]
    graph = Declared("json")
    graph.draft.directed = True in (value.get("directed"), parts.get("directed"))
    key = next((key for key in ("id", "key", "name") if all(key in node for node in nodes)), None)
    if key is None and any("id" in node for node in nodes):
        raise Fault("some nodes have an id, and some have none")
    ids = [node[key] if key else _Numeral(v) for v, node in enumerate(nodes)]
    for v, node in enumerate(nodes):
        graph.add_vertex(_name(ids[v]), None)
        if node.get("weight") is not None:
            graph.weights[v] = str(node["weight"]), None
    edges = _adjacent(ids, parts["adjacency"]) if lists == ["adjacency"] else list(map(_edge, parts[lists[0]]))
    # Older D3 files give the position of a node where others give its id.
    by_position = not any(isinstance(name, _Numeral) or is_count(_name(name)) for name in ids)
    for *ends, weight in edges:
        names = [
            _name(ids[int(end)] if by_position and isinstance(end, _Numeral) and _is_below(end, len(ids)) else end)
            for end in ends
        ]
        graph.add_edge(names[0], names[1], None)
        if isinstance(weight, _Numeral):
            graph.draft.drop_edge_weight(weight)
    draft = graph.finish(options)
    if lists == ["adjacency"] and not draft.directed:
        draft.merge_halves()
    return draft


def _is_below(numeral: str, n: int) -> bool:
    return is_count(numeral) and int(numeral) < n


def _fields(item: dict[str, Any]) -> dict[str, Any]:
    """Cytoscape keeps them under `data`."""
    return item["data"] | item if isinstance(item.get("data"), dict) else item


def _name(value: Any) -> str:
    """A list is a tuple that JSON could not hold, and gets the name that Python gives the tuple."""
    if isinstance(value, list):
        parts = [repr(part) if type(part) is str else _name(part) for part in value]
        return f"({', '.join(parts)}{',' * (len(parts) == 1)})"
    if value is None or isinstance(value, dict):
        raise Fault(f"{quoted(json.dumps(value))} cannot name a vertex")
    return str(value)


def _edge(edge: Any) -> tuple[Any, Any, Any]:
    if isinstance(edge, list) and len(edge) == 2:
        return edge[0], edge[1], None
    fields = _fields(edge) if isinstance(edge, dict) else {}
    for source, target in _END_KEYS:
        if source in fields and target in fields:
            return fields[source], fields[target], fields.get("weight", fields.get("value"))
    raise Fault(f"the edge {quoted(json.dumps(edge))} needs a source and a target")


def _adjacent(ids: list[Any], rows: list[Any]) -> list[tuple[Any, Any, Any]]:
    if len(rows) != len(ids) or not all(isinstance(r, list) and all(isinstance(u, dict) for u in r) for r in rows):
        raise Fault("'adjacency' needs a list of neighbours for each node")
    return [(v, u.get("id"), u.get("weight")) for v, row in zip(ids, rows, strict=True) for u in row]


def _edges_only(edges: list[Any]) -> Draft:
    draft, index = Draft("json"), Named()
    for source, target, weight in map(_edge, edges):
        draft.join(index[_name(source)], index[_name(target)])
        if isinstance(weight, _Numeral):
            draft.drop_edge_weight(weight)
    if not index:
        raise Fault("holds no graph")
    draft.name_in_order(list(index))
    return draft


def _neighbours(lists: dict[str, Any]) -> Draft:
    """Every neighbour must have a list too. That tells this from other objects of lists, such as columns."""
    draft, index = Draft("json"), Named((name, v) for v, name in enumerate(lists))
    for v, row in enumerate(lists.values()):
        plain = isinstance(row, list) or (isinstance(row, dict) and all(isinstance(u, dict) for u in row.values()))
        if not plain or not all(_name(u) in index for u in row):
            raise Fault(_EXPECTED)
        for u in row:
            draft.join(v, index[_name(u)])
    if not index or len(set(zip(draft.tails, draft.heads, strict=True))) < len(draft.tails):
        raise Fault(_EXPECTED)
    draft.name_in_order(list(index))
    draft.merge_halves()
    draft.layout = "lists of neighbours"
    return draft
