"""One task of a split proof: a stretch of steps, worked on for a fraction of a second and then handed back.

A task depends on nothing but its arguments, so it gives the same steps on any worker and after any interruption.
"""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import dataclass

from exactwalk import _limits
from exactwalk._budget import Budget
from exactwalk._cliques.branching import compiled, plain
from exactwalk._cliques.branching.goals import Attempt, Found, Goal, Item, branches
from exactwalk._graph import members
from exactwalk._piece import Piece
from exactwalk._proofs import steps
from exactwalk._proofs.values import Split
from exactwalk._run.blas import blas_threads
from exactwalk._walks.costs import enclosure_work, leaf_work, step_work

# All in rough microseconds. A task is long enough to dwarf the cost of sending it, and short enough to share well.
TASK_WORK = 120_000
# Plain Python gets this much of a first task. What it closes needs no Numba, and no rule of version 2.
PLAIN_WORK = 100_000
# A goal that takes longer is divided, and each part gets a better order of its own. That saves about a third of the
# nodes, and with smaller trees the checker would spend its time on setting them up.
TREE_WORK = 12_000
# The steps of the search for one walk leaf.
_LEAF_STEPS = 80


@dataclass(frozen=True)
class Task:
    pieces: Mapping[int, Piece]
    items: Sequence[Item]
    compiled: bool = False
    leaves: bool = False
    """Whether to try a walk leaf on each goal that a short search does not close."""


@dataclass(frozen=True)
class Outcome:
    """The `proof` of the items that were finished, and the items that are `left`. A `clique` weighs k or more."""

    proof: Split
    left: Sequence[Item]
    clique: list[int] | None
    work: int

    @property
    def tied(self) -> bool:
        """Whether the proof may fail for a larger k."""
        return bool(self.proof.walks) or steps.has_tree(self.proof.steps)

    @property
    def size(self) -> int:
        """In bytes. The checker also limits JSON containers, so a leaf counts for at least its share of those."""
        least = _limits.CERTIFICATE_BYTES // _limits.WALK_LEAVES
        return len(self.proof.steps) + sum(least + len(getattr(walk.p, "nonedges", "")) for walk in self.proof.walks)


def work_on(task: Task, k: int, budget: Budget | None = None) -> Outcome:
    budget = budget or Budget()
    stack, finished = list(reversed(task.items)), []
    work, clique = 0, None
    while stack:
        if not isinstance(goal := stack[-1], Goal):
            finished.append(goal)
            stack.pop()
            continue
        if work >= (TASK_WORK if task.compiled else PLAIN_WORK):
            break
        budget.check()
        piece, need = task.pieces[goal.piece], k - goal.used
        try:
            if task.compiled:
                items, spent = _reduce(piece, goal, need, task.leaves, budget)
            else:
                undone, closing, spent = _attempt(piece, goal.mask, need, PLAIN_WORK, compile=False)
                items = [goal] if undone or closing is None else [closing]
        except Found as found:
            work, clique = work + found.work, [*goal.chosen, *found.clique]
            break
        work += spent
        if items == [goal]:
            break
        stack[-1:] = reversed(items)
    return Outcome(steps.joined(finished), stack[::-1], clique, work)


def _attempt(piece: Piece, mask: int, need: int, allowance: int, *, compile: bool) -> Attempt:
    if need <= 0:
        raise Found([])
    if (mask.bit_count() if piece.weights is None else piece.weigh(members(mask))) < need:
        return Attempt([], steps.SIZE, 2)
    return (compiled.attempt if compile and compiled.fits(piece) else plain.attempt)(piece, mask, need, allowance)


def _allowance(n: int, leaves: bool) -> int:
    return min(leaf_work(n), TASK_WORK) if leaves else TREE_WORK + n * n // 8


def _reduce(piece: Piece, goal: Goal, need: int, leaves: bool, budget: Budget) -> tuple[list[Item], int]:
    """Close the goal by a short search. Failing that, use its symmetry, or a walk leaf, or else divide it."""
    allowance = _allowance(goal.mask.bit_count(), leaves)
    undone, closing, work = _attempt(piece, goal.mask, need, allowance, compile=True)
    if closing and not undone:
        return [closing], work
    if goal.symmetric:
        from exactwalk._cliques.branching.symmetry import by_orbits

        items, spent = by_orbits(piece, goal)
        work, goal = work + spent, goal._replace(symmetric=False)
        if items:
            return items, work
    if leaves:
        return _with_leaf(piece, goal, need, Attempt(undone, closing, work), budget)
    items, rest = branches(piece, goal, undone)
    return [*items, closing or rest], work


def _with_leaf(piece: Piece, goal: Goal, need: int, attempt: Attempt, budget: Budget) -> tuple[list[Item], int]:
    from exactwalk._walks.proposal import walk_leaf

    in_order = piece.sub(sorted(members(goal.mask), key=piece.vertices.__getitem__))
    with blas_threads(1):
        proof, excess, taken = walk_leaf(in_order, need, _LEAF_STEPS, budget)
    work = attempt.work + taken * step_work(in_order.n)
    if proof is not None:
        return [proof], work + enclosure_work(in_order.n)
    # ϑ⁺ falls at most in proportion as loosely tied vertices go, so no earlier try would succeed. Waiting ever longer
    # between tries keeps their number logarithmic.
    skip = max(1, int((excess - 1) * in_order.n), goal.skipped)
    items, rest = branches(piece, goal, attempt.undone[:skip])
    closing = attempt.closing if skip >= len(attempt.undone) else None
    return [*items, closing or rest._replace(skipped=goal.skipped + skip)], work
