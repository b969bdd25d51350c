"""Turning a search for k colours into a prover: which k it gets, what it starts from, and where its result goes."""

from __future__ import annotations

from abc import ABC, abstractmethod
from collections.abc import Callable, Generator, Sequence
from contextlib import closing
from random import Random
from typing import Generic, TypeVar

import numpy as np
from numpy.typing import NDArray

from exactwalk._colorings.core import core_of
from exactwalk._colorings.greedy import classes_of
from exactwalk._colorings.lists import Lists, lists_of_masks, lists_of_neighbors
from exactwalk._colorings.palette import Palette, Search, by_size
from exactwalk._graph import Masks
from exactwalk._run.turns import Entrant, Prover

T = TypeVar("T")

Attempt = Callable[[int], Prover]
"""Tries for the given number of colours, and offers what it finds."""
MaskSearch = Callable[[Masks, Sequence[int], int, Random], Search]
ListSearch = Callable[[Lists, NDArray[np.uint32], int, Random], Search]


class Campaign(ABC):
    """What the searches on one graph share."""

    def __init__(self, n: int, has_edge: bool, palette: Palette, rng: Random) -> None:
        self.n, self.palette, self.rng = n, palette, rng
        self._least = 2 if has_edge else 1
        self._counted: Sequence[int] = ()
        self._count = 0

    @property
    def goal(self) -> int:
        return max(self._least, self.palette.goal)

    @property
    def best(self) -> int:
        """The number of colours in the palette's colouring."""
        if (colors := self.palette.colors) is not self._counted:
            self._counted, self._count = colors, len(set(colors))
        return self._count

    def finished(self) -> bool:
        return self.best <= self.goal

    def aim(self, attempt: Attempt, share: int) -> Entrant:
        """Aiming straight at the goal finds colourings that a descent stalls far above."""
        return self._pursue(attempt, lambda: self.goal, share)

    def descend(self, attempt: Attempt, share: int) -> Entrant:
        return self._pursue(attempt, lambda: self.best - 1, share)

    def _pursue(self, attempt: Attempt, target: Callable[[], int], share: int) -> Entrant:
        """An attempt is dropped when the target moves. After one that gives up, no turn is taken until it does."""
        tried = 0

        def attempts() -> Prover:
            nonlocal tried
            while not self.finished():
                k = target()
                with closing(attempt(k)) as prover:
                    for work in prover:
                        yield work
                        if target() != k:
                            break
                tried = k
                yield 20 + self.n // 4

        return Entrant(attempts(), share, ready=lambda: target() != tried)

    @abstractmethod
    def on_lists(self, search: ListSearch, k: int) -> Prover: ...


class SparseCampaign(Campaign):
    def __init__(self, neighbors: Sequence[Sequence[int]], palette: Palette, rng: Random) -> None:
        super().__init__(len(neighbors), any(neighbors), palette, rng)
        self._lists = _Shared(lists_of_neighbors(neighbors))

    def on_lists(self, search: ListSearch, k: int) -> Prover:
        lists = yield from self._lists.get()
        colors = yield from search(lists, by_size(self.palette.colors), k, self.rng)
        if colors is not None and (numbered := by_size(colors)).max() + 1 < self.best:
            self.palette.offer(numbered.tolist())


class MaskedCampaign(Campaign):
    """Searches on the core for the goal, which serves every larger number of colours too."""

    def __init__(self, masks: Masks, palette: Palette, rng: Random) -> None:
        super().__init__(len(masks), any(masks), palette, rng)
        self._masks = masks
        self._peeled_for = self.goal
        self._core = _Shared(core_of(masks, self.goal))
        self._lists: tuple[Masks, _Shared[Lists]] | None = None

    def on_masks(self, search: MaskSearch, k: int) -> Prover:
        return self._on_core(lambda masks, start: search(masks, classes_of(start.tolist()), k, self.rng), k)

    def on_lists(self, search: ListSearch, k: int) -> Prover:
        def converted(masks: Masks, start: NDArray[np.uint32]) -> Search:
            if self._lists is None or self._lists[0] is not masks:
                self._lists = masks, _Shared(lists_of_masks(masks))
            return (yield from search((yield from self._lists[1].get()), start, k, self.rng))

        return self._on_core(converted, k)

    def _on_core(self, search: Callable[[Masks, NDArray[np.uint32]], Search], k: int) -> Prover:
        if self._peeled_for != self.goal:
            self._peeled_for, self._core = self.goal, _Shared(core_of(self._masks, self.goal))
        core = yield from self._core.get()
        start = by_size(np.array(self.palette.colors)[core.vertices])
        colors = start.tolist() if start.max(initial=0) < k else (yield from search(core.masks, start))
        if colors is not None and len(set(extended := core.extended(colors))) < self.best:
            self.palette.offer(extended)


class _Shared(Generic[T]):
    """A computation that is done once. Every search that waits for it helps it along."""

    def __init__(self, steps: Generator[int, None, T]) -> None:
        self._steps = steps
        self._result: list[T] = []

    def get(self) -> Generator[int, None, T]:
        while not self._result:
            try:
                work = next(self._steps)
            except StopIteration as end:
                self._result.append(end.value)
            else:
                yield work
        return self._result[0]
