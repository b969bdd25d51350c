"""Running the tasks of a split proof: here, in threads or on a cluster, or by finding them in the journal.

Outcomes are taken strictly in the order of the proof. Workers only run ahead, and what they did is dropped when a
better clique is found. So the proof is the same for any number of them.
"""

from __future__ import annotations

from collections import deque
from collections.abc import Generator, Iterable, Iterator
from dataclasses import dataclass, field, replace
from itertools import islice
from typing import TYPE_CHECKING, Any

from exactwalk._budget import Budget
from exactwalk._cliques.bounds import Bounds
from exactwalk._cliques.branching.goals import Goal, Item
from exactwalk._cliques.branching.tasks import TASK_WORK, Outcome, Task, work_on
from exactwalk._kernels import KERNEL_DELAY
from exactwalk._proofs.reader import read_walk
from exactwalk._proofs.values import Split
from exactwalk._proofs.writer import proof_fields
from exactwalk._run.context import Run

if TYPE_CHECKING:
    from concurrent.futures import Future

# What a task leaves undone becomes this many tasks, so that workers seldom wait for one another.
_FAN_OUT = 6
# Each worker is given this many tasks, which keeps it busy while the other provers have their turns.
_AHEAD = 6


@dataclass(eq=False)
class _Node:
    number: int
    root: Task
    task: Task
    outcome: Outcome | None = None
    children: list[_Node] = field(default_factory=list)


class TaskQueue:
    def __init__(self, roots: Iterable[tuple[int, Task]], run: Run) -> None:
        self._roots, self._run = iter(roots), run
        self._queue: deque[_Node] = deque()
        self._running: dict[Future[Outcome], tuple[_Node, bytes]] = {}
        self._k = self._owed = 0
        self._threads_budget = Budget()

    def take(self, bounds: Bounds) -> Generator[int, None, tuple[int, Task, Outcome] | None]:
        """The next stretch of the proof for `bounds.wanted`, with its root and the root's number; None at the end."""
        run = self._run
        if not self._queue:
            if (drawn := next(self._roots, None)) is None:
                return None
            number, root = drawn
            self._queue.append(_Node(number, root, replace(root, compiled=root.compiled or run.compiled)))
        yield self._owed
        if first := self._queue[0].task.compiled and not run.compiled:
            yield KERNEL_DELAY
            run.compiled = True
        if bounds.wanted != self._k:
            self._k = bounds.wanted
            self.close()
            self._queue = deque(_Node(node.number, node.root, node.task) for node in self._queue)
        node = self._queue[0]
        shared = node.task.compiled and (run.workers.remote or (run.workers.jobs > 1 and not first))
        while node.outcome is None or shared:
            run.budget.check()
            # A lone task gains nothing from another thread.
            if shared and (run.workers.remote or self._running or len(self._queue) > 1):
                self._run_ahead()
            elif node.outcome is None and (key := self._unless_saved(node)) is not None:
                self._finish(node, work_on(node.task, self._k, run.budget), key)
            if node.outcome is not None:
                break
        assert node.outcome is not None
        self._queue.popleft()
        self._queue.extendleft(reversed(node.children))
        self._owed = node.outcome.work
        return node.number, node.root, node.outcome

    def close(self) -> None:
        """Drop the tasks that were handed out. Those in threads soon end."""
        self._threads_budget.interrupt()
        self._threads_budget = Budget()
        if not self._run.workers.remote:
            for future in self._running:
                future.cancel()
        self._running.clear()

    def _run_ahead(self) -> None:
        from concurrent.futures import FIRST_COMPLETED, wait

        workers, busy = self._run.workers, {node for node, _ in self._running.values()}
        for node in list(islice(_unfinished(self._queue), _AHEAD * workers.width)):
            if node not in busy and node.task.compiled and (key := self._unless_saved(node)) is not None:
                budget = None if workers.remote else self._threads_budget
                with workers.failures():
                    self._running[workers.submit_compiled(work_on, node.task, self._k, budget)] = node, key
        patience = 0.1 if self._queue[0].outcome is None else 0
        with workers.failures():
            done = [(future, future.result()) for future in wait(self._running, patience, FIRST_COMPLETED).done]
        for future, outcome in done:
            node, key = self._running.pop(future)
            self._finish(node, outcome, key)

    def _unless_saved(self, node: _Node) -> bytes | None:
        """Finish the node from the journal if it is there. Otherwise return the key to save it under."""
        journal, task = self._run.journal, node.task
        if not task.compiled or journal.path is None:
            return b""
        key = journal.key(task.pieces.values(), [self._k, task.leaves, list(map(_encoded, task.items))])
        if (saved := journal.recall(key)) is None:
            return key
        steps, walks, left, clique = saved
        _expand(node, Outcome(Split(steps, list(map(read_walk, walks))), list(map(_decoded, left)), clique, 0))
        return None

    def _finish(self, node: _Node, outcome: Outcome, key: bytes) -> None:
        _expand(node, outcome)
        if key and outcome.work > TASK_WORK // 10:
            walks, left = list(map(proof_fields, outcome.proof.walks)), list(map(_encoded, outcome.left))
            self._run.journal.record(key, [outcome.proof.steps, walks, left, outcome.clique])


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
    node.outcome, left = outcome, outcome.left
    size = len(left) if outcome.clique else -(-len(left) // _FAN_OUT)
    compiled = node.task.compiled or outcome.clique is None
    for start in range(0, len(left), max(size, 1)):
        items = left[start : start + size]
        pieces = {item.piece: node.task.pieces[item.piece] for item in items if isinstance(item, Goal)}
        node.children.append(_Node(node.number, node.root, Task(pieces, items, compiled, node.task.leaves)))


def _encoded(item: Item) -> Any:
    if isinstance(item, Goal):
        return [item.piece, hex(item.mask), *item[2:]]
    return item if isinstance(item, str) else proof_fields(item)


def _decoded(item: Any) -> Item:
    if isinstance(item, list):
        return Goal(item[0], int(item[1], 16), *item[2:])
    return item if isinstance(item, str) else read_walk(item)
