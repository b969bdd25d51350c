"""The common part of the formats that declare each vertex with an id, and perhaps a label and a weight."""

from __future__ import annotations

import re
from collections.abc import Sequence

from exactwalk._formats.catalog import Options
from exactwalk._formats.draft import Draft
from exactwalk._formats.messages import Fault, quoted
from exactwalk._formats.values import check_limits, typed_names

FLATTENED = "flattened the nested nodes, and kept each group as a vertex"


class Declared:
    """Vertices keep the order of their declarations. An edge may come before those of its ends."""

    def __init__(self, format: str) -> None:
        self.draft = Draft(format)
        self.index: dict[str, int] = {}
        self.labels: dict[int, str] = {}
        self.weights: dict[int, tuple[str, int | None]] = {}
        self._early: list[tuple[str, str, int | None]] = []

    def add_vertex(self, key: str | None, line: int | None) -> int:
        if not key:
            raise Fault("this node has no id", line)
        if key in self.index:
            raise Fault(f"a second node has the id {quoted(key)}", line)
        self.index[key] = v = len(self.index)
        check_limits(v + 1, 0, line)
        return v

    def add_edge(self, source: str | None, target: str | None, line: int | None) -> None:
        if source is None or target is None:
            raise Fault("this edge needs a source and a target", line)
        if source in self.index and target in self.index:
            self.draft.join(self.index[source], self.index[target])
        else:
            self._early.append((source, target, line))

    def finish(self, options: Options) -> Draft:
        for source, target, line in self._early:
            for end in (source, target):
                if end not in self.index:
                    raise Fault(f"this edge ends at {quoted(end)}, but no node has that id", line)
            self.draft.join(self.index[source], self.index[target])
        ids = list(self.index)
        labels = [self.labels.get(v, "") for v in range(len(ids))]
        # In XML an id is itself a name, unless it is a mere serial number.
        if self.draft.format == "gml" or all(re.fullmatch("n?[0-9]+", key) for key in ids):
            ids = names_from(labels, ids, self.draft)
        self.draft.names = typed_names(ids)
        self.draft.weigh(self.weights, options.weights)
        return self.draft


def names_from(labels: Sequence[str], ids: Sequence[str], draft: Draft) -> list[str]:
    """The labels if they tell all vertices apart, or else the ids. Vertices are never merged by label."""
    if all(labels) and len(set(labels)) == len(ids):
        return list(labels)
    if any(labels):
        draft.note("named the vertices by their ids, as some labels are missing or repeated")
    return list(ids)
