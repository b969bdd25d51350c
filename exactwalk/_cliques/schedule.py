"""Running the tasks of a split proof, here or on workers.

Outcomes are taken strictly in the order of the proof. Workers only run ahead, and what they did is dropped when an
earlier task finds a better clique. So the proof is the same for any number of them.
"""

from __future__ import annotations

from collections import deque
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field
from itertools import islice
from typing import TYPE_CHECKING, Any

from exactwalk._cliques.split import Goal, Item, Leaf, Outcome, Task, work_on
from exactwalk._run.context import Run

if TYPE_CHECKING:
    from concurrent.futures import Future

# What a task leaves undone becomes this many tasks, so that workers seldom wait for one another.
_FAN_OUT = 6


@dataclass(eq=False)
class _Node:
    task: Task
    outcome: Outcome | None = None
    children: list[_Node] = field(default_factory=list)


class Schedule:
    def __init__(self, roots: Iterable[Task], run: Run) -> None:
        self._roots, self._run = iter(roots), run
        self._queue: deque[_Node] = deque()
        self._running: dict[Future[Outcome], tuple[_Node, bytes]] = {}
        self._k = self._computed = self._width = 0

    def take(self, k: int) -> Outcome | None:
        """The next stretch of the proof that no clique weighs k, or None once it is complete."""
        if k != self._k:
            self._k = k
            # Tasks are short, so those already handed out are left to finish and ignored.
            self._running.clear()
            self._queue = deque(_Node(node.task) for node in self._queue)
        if not self._queue and not self._draw_root():
            return None
        node, workers = self._queue[0], self._run.workers
        while node.outcome is None:
            self._run.budget.check()
            if workers.remote or (workers.jobs > 1 and self._computed):
                self._run_ahead()
            elif (key := self._unless_saved(node)) is not None:
                self._finish(node, work_on(node.task, k, self._run.budget), key)
        self._queue.popleft()
        self._queue.extendleft(reversed(node.children))
        return node.outcome

    def _run_ahead(self) -> None:
        from concurrent.futures import FIRST_COMPLETED, wait

        self._width = self._width or self._run.workers.width
        if len(self._queue) < 4 * self._width:
            self._draw_root()
        busy = {node for node, _ in self._running.values()}
        workers = self._run.workers
        for node in list(islice(_unfinished(self._queue), 2 * self._width)):
            if node not in busy and (key := self._unless_saved(node)) is not None:
                with workers.failures():
                    self._running[workers.submit(work_on, node.task, self._k)] = node, key
        patience = 0.1 if self._queue[0].outcome is None else 0
        with workers.failures():
            done = [(future, future.result()) for future in wait(self._running, patience, FIRST_COMPLETED).done]
        for future, outcome in done:
            node, key = self._running.pop(future)
            self._finish(node, outcome, key)

    def _draw_root(self) -> bool:
        task = next(self._roots, None)
        if task is not None:
            self._queue.append(_Node(task))
        return task is not None

    def _unless_saved(self, node: _Node) -> bytes | None:
        """Finish the node from the journal if it is there. Otherwise return the key to save it under."""
        journal = self._run.journal
        key = journal.key(node.task.pieces.values(), [self._k, _encoded(node.task.items)])
        if (saved := journal.recall(key)) is None:
            return key
        steps, leaves, left, clique = saved
        goals = [item if isinstance(item, str) else Goal(item[0], int(item[1], 16), *item[2:]) for item in left]
        _expand(node, Outcome(steps, [Leaf(*leaf) for leaf in leaves], goals, clique))
        return None

    def _finish(self, node: _Node, outcome: Outcome, key: bytes) -> None:
        _expand(node, outcome)
        if outcome.long:
            self._computed += 1
            self._run.journal.record(key, [outcome.steps, outcome.leaves, _encoded(outcome.left), outcome.clique])


def _unfinished(nodes: Iterable[_Node]) -> Iterator[_Node]:
    """The nodes still to run, in order, up to the first that is known to have found a clique."""
    stack = [iter(nodes)]
    while stack:
        node = next(stack[-1], None)
        if node is None:
            stack.pop()
        elif node.outcome is None:
            yield node
        elif node.outcome.clique is None:
            stack.append(iter(node.children))
        else:
            return


def _expand(node: _Node, outcome: Outcome) -> None:
    node.outcome = outcome
    size = len(outcome.left) if outcome.clique else -(-len(outcome.left) // _FAN_OUT)
    for start in range(0, len(outcome.left), max(size, 1)):
        items = outcome.left[start : start + size]
        pieces = {item.piece: node.task.pieces[item.piece] for item in items if isinstance(item, Goal)}
        node.children.append(_Node(Task(pieces, items)))


def _encoded(items: Iterable[Item]) -> list[Any]:
    return [item if isinstance(item, str) else [item.piece, hex(item.mask), *item[2:]] for item in items]
