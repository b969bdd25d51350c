"""The goal of one step of a split proof, found by replaying only the steps that lead to it."""

from __future__ import annotations

import re
from collections import defaultdict
from dataclasses import replace
from itertools import pairwise

import networkx as nx
import numpy as np
from gmpy2 import mpq

from exactwalk._errors import InputError
from exactwalk._proofs.statement import Goal
from exactwalk._report.contents import Contents
from exactwalk._report.split import BRANCH, DROP, FOLD, ORBIT, PART, Steps

_LIST = rb"[0-9]{1,18}(?:,[0-9]{1,18})*+"
_FORMS = {
    BRANCH: re.compile(rb"()([0-9]{1,18})"),
    PART: re.compile(rb"/([0-9]{1,4000})=(%b)" % _LIST),
    ORBIT: re.compile(rb"~(%b)=(%b(?:[/;]%b)*+)" % (_LIST, _LIST, _LIST)),
    DROP: re.compile(rb"-()(%b)" % _LIST),
    FOLD: re.compile(rb"\^()([0-9]{1,18},[0-9]{1,18})"),
}
_MISFIT = "a step that leads to it does not fit its goal"


def goal_at(contents: Contents, steps: Steps, target: int, goal: Goal) -> tuple[Contents, Goal]:
    """The graph as folds have changed it by step `target`, and that step's goal.

    The steps that lead to it are those after which the depth never falls below their own.
    """
    depths = steps.depths[: target + 1]
    path = np.flatnonzero(depths == np.minimum.accumulate(depths[::-1])[::-1])
    descent = _Descent(contents, goal)
    for i, following in pairwise(path.tolist()):
        if not (match := _FORMS[int(steps.kinds[i])].fullmatch(steps[i])):
            raise InputError(_MISFIT)
        descent.take(int(steps.kinds[i]), match[1], match[2], waiting=int(depths[following] - depths[i]))
    return descent.changed(), replace(goal, vertices=sorted(descent.P), k=descent.k)


class _Descent:
    def __init__(self, contents: Contents, goal: Goal) -> None:
        self.contents, self.weights = contents, goal.weights
        self.P, self.k = set(goal.vertices), goal.k
        self.cut: defaultdict[int, set[int]] = defaultdict(set)
        """The edges of H that folds have removed."""

    def take(self, kind: int, head: bytes, body: bytes, waiting: int) -> None:
        """Go on to that goal of the step which has `waiting` of its others after it."""
        listed = self._listed(body)
        if kind == ORBIT:
            self._orbit(self._listed(head), body, waiting)
        elif kind == FOLD:
            self._fold(*listed)
        elif kind == PART and waiting:
            self.P, self.k = set(listed), mpq(int(head) + 1)
        elif kind == PART:
            self.P.difference_update(listed)
            self.k -= int(head)
        elif kind == BRANCH and waiting:
            self._branch(listed[0])
        else:
            self.P.remove(listed[0])

    def changed(self) -> Contents:
        if not self.cut:
            return self.contents
        graph = self.contents.graph
        neighbors, change = list(graph.neighbors), set.union if self.contents.flipped else set.difference
        for v in self.P & self.cut.keys():
            neighbors[v] = tuple(sorted(change(set(neighbors[v]), self.cut[v])))
        return replace(self.contents, graph=replace(graph, neighbors=neighbors))

    def _listed(self, text: bytes) -> list[int]:
        if not self.P.issuperset(listed := list(map(int, re.split(rb"[,/;]", text)))):
            raise InputError(_MISFIT)
        return listed

    def _weight(self, v: int) -> int:
        return 1 if self.weights is None else self.weights[v]

    def _rivals(self, v: int) -> set[int]:
        stored = self.contents.graph.neighbors[v]
        rivals = self.P.intersection(stored) if self.contents.flipped else self.P.difference(stored, [v])
        return rivals | (self.P & self.cut.get(v, set()))

    def _branch(self, v: int) -> None:
        self.P -= self._rivals(v) | {v}
        self.k -= self._weight(v)

    def _orbit(self, chosen: list[int], permutations: bytes, waiting: int) -> None:
        reach = nx.utils.UnionFind()
        for cycle in re.split(rb"[/;]", permutations):
            reach.union(*map(int, cycle.split(b",")))
        done = len(chosen) - waiting
        removed = {reach[v] for v in chosen[:done]}
        self.P -= {v for v in reach if reach[v] in removed}
        if waiting:
            self._branch(chosen[done])

    def _fold(self, v: int, u: int) -> None:
        ours, theirs = self._rivals(v), self._rivals(u)
        self.k -= max(map(self._weight, ours | {v}))
        self.P -= {v, u} | (ours & theirs)
        ours, theirs = ours & self.P, theirs & self.P
        for side, other in (ours, theirs), (theirs, ours):
            for w in side:
                self.cut[w] |= other
