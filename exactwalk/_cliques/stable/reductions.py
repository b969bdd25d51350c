"""Reductions that keep the weight of a heaviest stable set, each as steps that the checker tests locally.

The steps are those of docs/certificate-format.md, 6 and 6.1, and adjacent vertices are called rivals as they are there.
"""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import dataclass, field
from heapq import heappop, heappush

from exactwalk._cliques.stable.covers import Cover, Optimum, as_part, charged_cover, weigh
from exactwalk._cliques.stable.peeling import Adjacency, Weights, Working
from exactwalk._proofs import steps

# A drop step names at most this many reasons. Longer chains are rare, and a grid would be searched from end to end.
_LONGEST_DROP = 8
# A fold may join at most this many times more pairs than the two sides have vertices.
_FOLD_GROWTH = 3
# In rough microseconds.
_SLICE = 5000


@dataclass
class Reduction:
    """The steps from one goal to a smaller one, the weight that they set aside, and the way back."""

    steps: list[str] = field(default_factory=list)
    gain: int = 0
    choices: list[tuple[int, int, Iterable[int]]] = field(default_factory=list)
    """Each (v, u, side) adds v to a stable set, or u if the set meets `side`."""

    def unfold(self, stable: Iterable[int]) -> list[int]:
        """From a stable set of the smaller goal, one of the first that weighs `gain` more."""
        chosen = set(stable)
        for v, u, side in reversed(self.choices):
            chosen.add(v if chosen.isdisjoint(side) else u)
        return list(chosen)


class Reducer:
    """A graph that is changed in place. `undo` takes changes back, and `reduce` looks only near the latest ones."""

    def __init__(self, rivals: Adjacency, weights: Weights) -> None:
        self.rivals, self.weights = rivals, weights
        self.touched: set[int] = set()
        """The vertices that `reduce` has yet to look at."""
        # A vertex and its rivals, which either left with it or were joined to it.
        self._log: list[tuple[int, set[int], bool]] = []
        self._work = 0

    def mark(self) -> int:
        return len(self._log)

    def undo(self, mark: int) -> None:
        rivals, log = self.rivals, self._log
        while len(log) > mark:
            v, row, removed = log.pop()
            if removed:
                rivals[v] = row
                for u in row:
                    rivals[u].add(v)
            else:
                rivals[v] -= row
                for u in row:
                    rivals[u].remove(v)

    def border(self, mark: int) -> set[int]:
        """The vertices that have lost a rival since `mark`."""
        return self.rivals.keys() & set().union(*(row for _, row, _ in self._log[mark:]))

    def remove(self, vertices: Iterable[int]) -> None:
        rivals = self.rivals
        for v in vertices:
            row = rivals.pop(v)
            for u in row:
                rivals[u].remove(v)
            self.touched |= row
            self._log.append((v, row, True))
            self._work += 1 + len(row) // 4

    def take(self, optimum: Optimum, reduction: Reduction) -> None:
        """Set aside a stable set whose cover holds all its rivals."""
        reduction.steps.append(as_part(optimum.cover))
        reduction.gain += optimum.cover.bound
        reduction.choices += [(v, v, ()) for v in optimum.stable]
        self.remove({v for clique in optimum.cover.cliques for v in clique})

    def reduce(self, reduction: Reduction) -> Working[None]:
        """Apply the rules until none fits a touched vertex. Low degrees go first, and the costly rule goes last."""
        rivals, touched = self.rivals, self.touched
        heap: list[tuple[int, int]] = []
        pending: set[int] = set()
        later: set[int] = set()
        sweep: list[int] = []
        while touched or heap or sweep or later:
            if self._work > _SLICE:
                yield self._spent()
            if touched:
                for v in touched:
                    if v in rivals and (v not in pending or len(rivals[v]) <= 2):
                        heappush(heap, (len(rivals[v]), v))
                        pending.add(v)
                self._work += len(touched) // 2
                touched.clear()
            elif heap:
                if (v := heappop(heap)[1]) in pending:
                    pending.remove(v)
                    if v in rivals and not self._reduce_at(v, reduction):
                        later.add(v)
            elif sweep:
                later.discard(v := sweep.pop())
                if v in rivals and (reasons := self._unconfined(v)):
                    reduction.steps.append(steps.drop(v, reasons))
                    self.remove([v])
            else:
                sweep = sorted(later)
        yield self._spent()

    def _spent(self) -> int:
        work, self._work = self._work, 0
        return work

    def _reduce_at(self, v: int, reduction: Reduction) -> bool:
        rivals, weights = self.rivals, self.weights
        row = rivals[v]
        degree = len(row)
        self._work += 3 + degree // 2
        if not row:
            self.take(Optimum([v], Cover([[v]], weigh([v], weights))), reduction)
            return True
        heaviest = weights is None or weights[v] >= max(map(weights.__getitem__, row))
        if heaviest and (u := self._funnel(v)) is not None and self._fold(v, u, reduction):
            return True
        if weights and heaviest and (cover := charged_cover(rivals, list(row), weights)).bound <= weights[v]:
            # No stable set among its rivals outweighs it.
            cliques = [[v, *clique] for clique in cover.cliques] + [[v]] * (cover.bound < weights[v])
            self.take(Optimum([v], Cover(cliques, weights[v])), reduction)
            return True
        dominated = [u for u in row if len(rivals[u]) >= degree and len(row - rivals[u]) == 1]
        if weights:
            dominated = [u for u in dominated if weights[u] <= weights[v]]
        reduction.steps += [steps.drop(u, [v]) for u in dominated]
        self.remove(dominated)
        return bool(dominated)

    def _funnel(self, v: int) -> int | None:
        """A rival of v without which the others are a clique."""
        rivals, row = self.rivals, self.rivals[v]
        if len(row) <= 2:
            # The edges of this one move to the other, so the fewer the better.
            return min(row, key=lambda u: len(rivals[u]))
        for first in row:
            if len(strangers := row - rivals[first]) > 1:
                break
        else:
            return first
        for u in strangers if len(strangers) == 2 else [first]:
            rest = row - {u}
            if all(len(rest - rivals[x]) == 1 for x in rest):
                return u
        return None

    def _fold(self, v: int, u: int, reduction: Reduction) -> bool:
        """Fold v, which is as heavy as any rival, unless that would lose weight or add too many edges."""
        rivals, weights = self.rivals, self.weights
        near = rivals[v] - rivals[u] - {u}
        far = rivals[u] - rivals[v] - {v} if near else set()
        if near and weights and weights[u] != weights[v]:
            return False
        if len(near) * len(far) > _FOLD_GROWTH * (len(near) + len(far)):
            return False
        reduction.steps.append(steps.fold(v, u))
        reduction.gain += weigh([v], weights)
        reduction.choices.append((v, u, near))
        self.remove([v, *(rivals[v] - near)])
        for x in near:
            if fresh := far - rivals[x]:
                rivals[x] |= fresh
                for y in fresh:
                    rivals[y].add(x)
                self._log.append((x, fresh, False))
        self._work += 5 + len(near) * len(far) // 4
        return True

    def _unconfined(self, u: int) -> list[int] | None:
        """The reasons of a drop step for u, if some heaviest stable set avoids it by Xiao and Nagamochi's test."""
        rivals, weights = self.rivals, self.weights
        covered = rivals[u] | {u}
        # The vertices with exactly one rival in the growing set, and no lighter than that rival.
        children = {v for v in rivals[u] if weights[v] >= weights[u]} if weights else set(rivals[u])
        reasons: list[int] = []
        while len(reasons) < _LONGEST_DROP:
            self._work += 2 + len(children) // 2
            step = None
            for v in children:
                if len(rivals[v]) <= len(covered) and len(outside := rivals[v] - covered) <= 1:
                    if not outside:
                        return [*reasons, v]
                    step = step or (v, outside.pop())
            if step is None:
                break
            v, t = step
            reasons.append(v)
            fresh = rivals[t] - covered
            children -= rivals[t]
            children |= {x for x in fresh if weights[x] >= weights[t]} if weights else fresh
            covered |= fresh
            covered.add(t)
            self._work += len(fresh) // 8
        return None
