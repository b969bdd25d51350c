"""One task of a split proof: a stretch of steps, worked on for about a second and then handed back.

A task depends on nothing but its arguments, so it gives the same steps in any process and after any interruption.
"""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from random import Random
from typing import Any, NamedTuple

from exactwalk import _limits
from exactwalk._budget import Budget
from exactwalk._cliques.branching import Brancher, Found
from exactwalk._graph import mask_of, members
from exactwalk._piece import Piece
from exactwalk._proofs.writer import proof_fields

# In rough microseconds. Long enough to dwarf the cost of sending a task, short enough to lose little at a kill.
TASK_WORK = 600_000
_PROBES = 6
# The steps of the search for one leaf: more where more branching is at stake.
_FEWEST_STEPS, _MOST_STEPS = 60, 200


class Goal(NamedTuple):
    """No clique in `mask` of a piece extends `chosen`, which weighs `used`, to the weight k."""

    piece: int
    mask: int
    chosen: tuple[int, ...] = ()
    used: int = 0
    skipped: int = 0
    """The vertices branched on since a walk leaf was first tried here."""


Item = str | Goal
"""Finished steps, or a goal whose steps go in its place."""


class Leaf(NamedTuple):
    need: int
    vertices: list[int]
    proof: dict[str, Any]


@dataclass(frozen=True)
class Task:
    pieces: Mapping[int, Piece]
    items: Sequence[Item]


@dataclass
class Outcome:
    """The steps of the items that were finished, and the items that are `left`. A `clique` weighs k or more."""

    steps: str = ""
    leaves: list[Leaf] = field(default_factory=list)
    left: list[Item] = field(default_factory=list)
    clique: list[int] | None = None
    long: bool = False
    """Whether it took enough work to be worth saving, and to suggest that workers would pay."""


def leaf_work(n: int) -> int:
    """The work of branching that is worth replacing by a walk leaf on n vertices, which is also far shorter."""
    return 10_000 + 4 * n**2 + n**3 // 100


def step_work(n: int) -> int:
    """The work of one step of the walk search."""
    return 300 + n**2 // 12 + n**3 // 5000


def expected_work(piece: Piece, need: int, budget: Budget) -> int:
    """About the work of refuting a goal by plain branching."""
    brancher = Brancher(piece.sub(piece.by_degeneracy(piece.everyone)), budget)
    return brancher.estimate(need, min(4 * _PROBES, 1 + piece.n // 4), Random(0))


def work_on(task: Task, k: int, budget: Budget | None = None) -> Outcome:
    prover = _Prover(budget or Budget())
    stack = list(reversed(task.items))
    clique = None
    while stack and (prover.work < TASK_WORK or isinstance(stack[-1], str)):
        item = stack.pop()
        if isinstance(item, str):
            prover.steps.append(item)
            continue
        try:
            stack += reversed(prover.reduce(task.pieces[item.piece], item, k - item.used))
        except Found as found:
            clique = [*item.chosen, *found.clique]
            stack.append(item)
            break
    return Outcome(" ".join(prover.steps), prover.leaves, stack[::-1], clique, prover.work > TASK_WORK // 10)


class _Prover:
    def __init__(self, budget: Budget) -> None:
        self.budget = budget
        self.steps: list[str] = []
        self.leaves: list[Leaf] = []
        self.work = 0

    def reduce(self, whole: Piece, goal: Goal, need: int) -> list[Item]:
        """Close the goal by plain branching if that is short, else by a walk leaf, else return what it splits into."""
        self.budget.check()
        if need <= 0:
            raise Found([])
        order = whole.by_degeneracy(goal.mask)
        brancher = Brancher(whole.sub(order), self.budget)
        n = len(order)
        self.work += 30 + 10 * n + n * whole.n // 40
        try:
            allowance = min(leaf_work(n), TASK_WORK)
            expected = 0 if n < 40 else brancher.estimate(need, _PROBES, Random(n))
            if expected < allowance and (steps := brancher.refute(need, 2 * allowance)) is not None:
                self.steps += steps
                return []
            skip = n
            # A search that overran its estimate may be of any length.
            if n <= _limits.BLOCKS and not allowance <= expected < leaf_work(n):
                in_order = whole.sub(sorted(order, key=whole.vertices.__getitem__))
                # Waiting ever longer between tries keeps their number logarithmic.
                skip = (wait := self._try_leaf(in_order, need, expected)) and max(wait, goal.skipped)
            if not skip:
                return []
            branches, closing = brancher.close(brancher.piece.everyone, need)
        finally:
            self.work += brancher.work
        chosen = [order[v] for v in members(branches)]
        items = _branches(whole, goal, chosen[:skip])
        if skip >= len(chosen):
            return [*items, closing]
        return [*items, goal._replace(mask=goal.mask ^ mask_of(chosen[:skip]), skipped=goal.skipped + skip)]

    def _try_leaf(self, piece: Piece, need: int, expected: int) -> int:
        """Close the goal and return 0, or return how many vertices to branch on before the next try."""
        from exactwalk._run.blas import blas_threads
        from exactwalk._walks.proposal import walk_leaf

        patience = min(max(_FEWEST_STEPS, expected // (20 * step_work(piece.n))), _MOST_STEPS)
        with blas_threads(1):
            proof, excess, steps = walk_leaf(piece, need, patience, self.budget)
        self.work += (steps + (20 if proof else 0)) * step_work(piece.n)
        if proof is None:
            # ϑ⁺ falls at most in proportion as loosely tied vertices go, so no earlier try would succeed.
            return max(1, int((excess - 1) * piece.n))
        self.steps.append("*")
        self.leaves.append(Leaf(need, list(piece.vertices), proof_fields(proof)))
        return 0


def _branches(piece: Piece, goal: Goal, chosen: list[int]) -> list[Item]:
    items: list[Item] = []
    mask, sizes = goal.mask, piece.sizes
    for v in chosen:
        outer = piece.vertices[v]
        items += [str(outer), Goal(goal.piece, mask & piece.masks[v], (*goal.chosen, outer), goal.used + sizes[v])]
        mask ^= 1 << v
    return items
