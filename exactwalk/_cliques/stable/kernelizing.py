"""The prover for stable sets of sparse graphs: reduce, then let the components of the kernel take turns.

docs/stable-sets.md describes the stages.
"""

from __future__ import annotations

from collections.abc import Callable, Sequence
from contextlib import closing

from exactwalk import _limits
from exactwalk._budget import Stopped
from exactwalk._cliques.bounds import Bounds
from exactwalk._cliques.stable.backtracking import by_backtracking, perfect_optimum
from exactwalk._cliques.stable.covers import Cover, Optimum, as_part, charged_cover, closing_step, colors_of, weigh
from exactwalk._cliques.stable.cuts import crown
from exactwalk._cliques.stable.improving import by_annealing
from exactwalk._cliques.stable.peeling import (
    Adjacency,
    Neighbors,
    Working,
    components,
    first_fit,
    greedy_stable_set,
    peel,
)
from exactwalk._cliques.stable.reductions import Reducer, Reduction
from exactwalk._cliques.stable.regions import by_regions
from exactwalk._graph import complemented
from exactwalk._kernels import KERNEL_DELAY
from exactwalk._piece import Piece
from exactwalk._proofs import steps
from exactwalk._proofs.values import Refutation, Split
from exactwalk._run.context import Run
from exactwalk._run.turns import Entrant, Prover, at_most, in_turns

DenseProver = Callable[[Piece, Bounds, Run], Prover]

# In rough microseconds: the search that a component gets at once, before it has to take turns.
_FIRST_TRY = 10_000
# Up to this mean degree, branching sets off enough reductions to rival the dense provers.
_SPARSE_DEGREE = 8
# The share of a prover that suits the component, where the others have 1.
_FAVOUR = 6
# Branching seldom ends on a kernel with more vertices, and more independent cycles, than this.
_BRANCHED_SIZE = 400
# In rough microseconds for each vertex. By then annealing has long ceased to improve.
_ANNEALING_WORK = 5_000
# The work between two reports of progress.
_REPORT_WORK = 200_000


def by_reductions(apart: Neighbors, bounds: Bounds, run: Run, settle_piece: DenseProver, *, sole: bool) -> Prover:
    """Seek the cliques of `bounds` as the stable sets of `apart`. The bounds are offered when it ends or is closed.

    Unless it is the `sole` prover, it returns at once if the graph does not reduce, fall apart or have low degrees.
    """
    if bounds.settled:
        return
    kernel = _Kernel(apart, bounds, run)
    try:
        yield from kernel.shrink()
        whole = len(kernel.parts) == 1 and len(kernel.parts[0].vertices) == len(bounds.vertices)
        if sole or not whole:
            yield from kernel.search(settle_piece)
        elif _is_sparse(kernel.rivals, bounds.vertices):
            yield from kernel.search(None)
    finally:
        if not bounds.settled:
            kernel.offer()


class _Kernel:
    """The vertices in three groups: those with a tight cover, those that `reduction` removed, and `parts`.

    The first group needs only steps of version 1, and all its covers merge into the proof's last step.
    """

    def __init__(self, apart: Neighbors, bounds: Bounds, run: Run) -> None:
        self._apart, self._bounds, self._run, self._weights = apart, bounds, run, bounds.problem.weights
        self._stable: list[int] = []
        self._cliques: list[list[int]] = []
        # Under weights a cover is no colouring, so it is kept apart from the peeled cliques.
        self._charged = Cover([], 0)
        self._reduction = Reduction()
        self._uncovered: Sequence[int] = []
        self.rivals: Adjacency = {}
        self.parts: list[Bounds] = []
        self._peeled = False
        # The sums of the bounds over all three groups, and the terms that each part has in them.
        self._lower = self._upper = 0
        self._counted: dict[Bounds, tuple[int, int]] = {}

    def shrink(self) -> Working[None]:
        """Reduce as far as possible, and give each component that is left its greedy bounds."""
        bounds = self._bounds
        yield len(bounds.vertices)
        if bounds.k is not None:
            bounds.offer_clique(_low_degrees_first(self._apart, bounds.vertices))
        if bounds.settled:
            return
        peeled = peel(self._apart, bounds.vertices, self._weights, self._run.budget)
        self._stable, self._cliques, self.rivals, self._peeled = peeled.stable, peeled.cliques, peeled.kernel, True
        yield sum(len(self._apart[v]) for v in bounds.vertices) // 2
        for component in components(self.rivals):
            if optimum := (yield from self._tight_cover(component)):
                self._stable += optimum.stable
                (self._charged.cliques if self._weights else self._cliques).extend(optimum.cover.cliques)
                if self._weights:
                    self._charged = Cover(self._charged.cliques, self._charged.bound + optimum.cover.bound)
                for v in component:
                    del self.rivals[v]
        self._uncovered = sorted(self.rivals)
        yield from self._reduce()
        known = set(bounds.clique)
        self._lower = self._upper = weigh(self._stable, self._weights) + self._reduction.gain
        for component in components(self.rivals):
            part = self._part(component, first_fit(self.rivals, filter(known.__contains__, component)))
            part.offer_clique(greedy_stable_set(self.rivals, component, self._weights))
            yield _scan_work(self.rivals, component)

    def _tight_cover(self, component: list[int]) -> Working[Optimum | None]:
        if optimum := (yield from perfect_optimum(self.rivals, component, self._weights, self._run.budget)):
            return optimum
        yield _scan_work(self.rivals, component) // 2
        cover = charged_cover(self.rivals, component, self._weights)
        stable = first_fit(self.rivals, (clique[0] for clique in cover.cliques))
        return Optimum(stable, cover) if weigh(stable, self._weights) == cover.bound else None

    def _reduce(self) -> Working[None]:
        """A rule can come to fit a vertex that nothing has touched, so all are tried again while that pays."""
        graph = Reducer(self.rivals, self._weights)
        while size := len(self.rivals):
            graph.touched.update(self.rivals)
            yield from graph.reduce(self._reduction)
            found = yield from crown(self.rivals, list(self.rivals), self._weights)
            if found.stable:
                graph.take(found, self._reduction)
                yield from graph.reduce(self._reduction)
            if 50 * (size - len(self.rivals)) <= size:
                return

    def _part(self, vertices: list[int], stable: list[int]) -> Bounds:
        part = Bounds(self._bounds.problem, vertices)
        part.offer_clique(stable)
        _offer_cover(part, charged_cover(self.rivals, vertices, self._weights))
        self.parts.append(part)
        self._count(part)
        return part

    def _count(self, part: Bounds) -> None:
        lower, upper = self._counted.get(part, (0, 0))
        self._lower += part.lower - lower
        self._upper += part.upper - upper
        self._counted[part] = part.lower, part.upper

    def _decided(self) -> bool:
        bounds = self._bounds
        return bounds.settled or self._upper < max(bounds.wanted, self._lower + 1) or self._lower >= bounds.enough

    def search(self, settle_piece: DenseProver | None) -> Prover:
        """Settle the small components one after another. Then the rest take turns."""
        for part in self.parts:
            self._count(part)
        for part in self.parts:
            if not part.settled and not self._decided() and _scan_work(self.rivals, part.vertices) < _FIRST_TRY:
                yield from at_most(_FIRST_TRY, self._backtrack(part))
                self._count(part)
        hard = [Entrant(self._turns(part, settle_piece)) for part in self.parts if not part.settled]
        since = 0
        with closing(in_turns(hard, self._decided)) as turns:
            for work in turns:
                if (since := since + work) > _REPORT_WORK:
                    since, done = 0, sum(part.settled for part in self.parts)
                    self._run.budget.report("components of the kernel", done, len(self.parts))
                yield work

    def _backtrack(self, part: Bounds) -> Prover:
        def floor() -> int:
            return max(part.lower, self._bounds.wanted - 1 - (self._upper - self._counted[part][1]))

        return by_backtracking(self.rivals, part, floor, self._run)

    def _turns(self, part: Bounds, settle_piece: DenseProver | None) -> Prover:
        """All provers of one component."""
        rivals, run, size = self.rivals, self._run, len(part.vertices)
        sparse, dense = _is_sparse(rivals, part.vertices), _fits_masks(rivals, part.vertices)
        cycles = _ends(rivals, part.vertices) // 2 - size + 1
        own = _FAVOUR if sparse or not dense else 1
        search = self._backtrack(part) if dense else self._only_search(part)
        wait = _FIRST_TRY if run.compiled else KERNEL_DELAY
        entrants = [
            Entrant(search, own if min(size, cycles) <= _BRANCHED_SIZE else 1),
            Entrant(at_most(_ANNEALING_WORK * size, by_annealing(rivals, part, run)), own, wait),
            # Regions are cut to fit the best stable set, so annealing goes first.
            Entrant(by_regions(rivals, part, run), own, 2 * wait + 10 * _scan_work(rivals, part.vertices)),
        ]
        if settle_piece and dense:
            share, delay = (_FAVOUR, wait) if sparse else (3 * _FAVOUR, 0)
            entrants.append(Entrant(self._as_piece(part, settle_piece), share, delay))
        held = 0
        with closing(in_turns(entrants, lambda: part.settled)) as turns:
            for work in turns:
                # Choosing whose turn it is takes a pass over the components, so each turn must outlast that.
                if (held := held + work) > 5 * len(self.parts):
                    self._count(part)
                    self._pass_question(part)
                    yield held
                    held = 0
        self._count(part)

    def _pass_question(self, part: Bounds) -> None:
        """Once all other parts are settled, a decision is a decision about this one."""
        if (k := self._bounds.k) is not None and self._upper - self._lower == part.upper - part.lower:
            part.k = k - (self._upper - part.upper)

    def _only_search(self, part: Bounds) -> Prover:
        yield from self._backtrack(part)
        self._count(part)
        if not part.settled and not self._decided():
            raise Stopped(f"the proof grew past {self._run.max_bytes:,} bytes; --max-bytes allows more")

    def _as_piece(self, part: Bounds, settle_piece: DenseProver) -> Prover:
        vertices, weights = part.vertices, self._weights
        yield _scan_work(self.rivals, vertices)
        bit = {v: 1 << i for i, v in enumerate(vertices)}
        masks = complemented([sum(map(bit.__getitem__, self.rivals[v])) for v in vertices])
        yield from settle_piece(Piece(vertices, masks, weights and [weights[v] for v in vertices]), part, self._run)

    def offer(self) -> None:
        """Offer the union of the stable sets and the sum of the bounds, at whatever stage the work is."""
        bounds, reduction = self._bounds, self._reduction
        if not self._peeled:
            bounds.offer_clique(_low_degrees_first(self._apart, bounds.vertices))
            return
        if rest := sorted(self.rivals.keys() - {v for part in self.parts for v in part.vertices}):
            self._part(rest, _low_degrees_first(self.rivals, rest))
        bounds.offer_clique([*self._stable, *reduction.unfold(v for part in self.parts for v in part.clique)])
        inner = reduction.gain + sum(part.upper for part in self.parts)
        upper = weigh(self._stable, self._weights) + inner
        classes, proved = list(self._cliques), self.parts
        if not reduction.steps:
            classes += [clique for part in self.parts if part.colors is not None for clique in _classes(part)]
            proved = [part for part in self.parts if part.colors is None]
        # A walk certificate holds for one k only, so even the last component is a part with a bound of its own.
        items: list[str | Refutation] = [*reduction.steps]
        for part in proved:
            items += [steps.part(part.upper, part.vertices), part.refutation]
        if reduction.steps and self._stable:
            items = [steps.part(inner, self._uncovered), *items, steps.SIZE]
        if classes and self._charged.cliques:
            items.append(as_part(self._charged))
        last = classes or self._charged.cliques
        if items:
            bounds.offer_refutation(upper + 1, steps.joined([*items, closing_step(last)]))
        else:
            _offer_cover(bounds, Cover(last, upper))


def _low_degrees_first(neighbors: Neighbors, vertices: Sequence[int]) -> list[int]:
    return first_fit(neighbors, sorted(vertices, key=lambda v: len(neighbors[v])))


def _offer_cover(bounds: Bounds, cover: Cover) -> None:
    if (colors := colors_of(cover.cliques)) is None:
        bounds.offer_refutation(cover.bound + 1, Split(steps.cover(cover.cliques)))
    else:
        bounds.offer_coloring(colors)


def _classes(part: Bounds) -> list[list[int]]:
    classes: dict[int, list[int]] = {}
    for v, color in zip(part.vertices, part.colors or (), strict=True):
        classes.setdefault(color, []).append(v)
    return list(classes.values())


def _ends(rivals: Adjacency, vertices: Sequence[int]) -> int:
    return sum(len(rivals[v]) for v in vertices)


def _scan_work(rivals: Adjacency, vertices: Sequence[int]) -> int:
    return 5 * len(vertices) + _ends(rivals, vertices) // 2


def _is_sparse(rivals: Adjacency, vertices: Sequence[int]) -> bool:
    return _ends(rivals, vertices) <= _SPARSE_DEGREE * len(vertices)


def _fits_masks(rivals: Adjacency, vertices: Sequence[int]) -> bool:
    """Whether a walk proof could hold these vertices, or bit masks take no more room than their sets of rivals."""
    return len(vertices) <= _limits.BLOCKS or len(vertices) ** 2 <= 256 * _ends(rivals, vertices)
