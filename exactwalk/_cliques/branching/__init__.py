"""The complete prover: a split proof, put together from tasks while the best clique may still grow."""

from __future__ import annotations

from collections.abc import Iterable
from contextlib import closing

from exactwalk._budget import Stopped
from exactwalk._cliques.bounds import Bounds
from exactwalk._cliques.branching.queue import TaskQueue
from exactwalk._cliques.branching.tasks import Task
from exactwalk._proofs.steps import joined
from exactwalk._proofs.values import Split
from exactwalk._run.context import Run
from exactwalk._run.turns import Prover


class ProofTooLarge(Stopped):
    """The split proof would pass the size that the run allows."""


def by_branching(roots: Iterable[Task], bounds: Bounds, run: Run) -> Prover:
    """Settle `bounds` by the split proof that `roots` begin.

    Trees and walk leaves hold for one k only. When a better clique raises k, the search still goes on to its end, and
    then the roots that have such steps for an earlier k are done again. That at most doubles the work.
    """
    stretches: dict[int, list[Split]] = {}
    pending: Iterable[tuple[int, Task]] = enumerate(roots)
    done = 0
    while pending:
        tied: dict[int, tuple[Task, int]] = {}
        size, k = 0, bounds.wanted
        with closing(TaskQueue(pending, run)) as queue:
            while taken := (yield from queue.take(bounds)):
                number, root, outcome = taken
                size, k = outcome.size + (size if k == bounds.wanted else 0), bounds.wanted
                stretches.setdefault(number, []).append(outcome.proof)
                if outcome.tied:
                    tied.setdefault(number, (root, k))
                if outcome.clique is not None:
                    bounds.offer_clique(outcome.clique)
                if bounds.settled:
                    return
                if size > run.max_bytes:
                    raise ProofTooLarge(f"the proof grew past {run.max_bytes:,} bytes; --max-bytes allows more")
                done += 1
                run.budget.report("parts of the split proof", done)
        pending = [(number, root) for number, (root, k) in tied.items() if k < bounds.wanted]
        stretches |= {number: [] for number, _ in pending}
    bounds.offer_refutation(bounds.wanted, joined(part for stretch in stretches.values() for part in stretch))
