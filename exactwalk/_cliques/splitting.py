"""Putting a split proof together from its tasks, while the best clique may still grow."""

from __future__ import annotations

import json
from collections.abc import Callable, Iterable

from exactwalk import _limits
from exactwalk._budget import Stopped
from exactwalk._cliques.bounds import Bounds
from exactwalk._cliques.schedule import Schedule
from exactwalk._cliques.split import Outcome, Task
from exactwalk._proofs.reader import read_walk
from exactwalk._proofs.steps import part
from exactwalk._proofs.values import Split
from exactwalk._run.context import Run


def split(
    roots: Iterable[Task],
    bounds: Bounds,
    run: Run,
    most_tasks: int | None = None,
    guess: Callable[[int], None] | None = None,
) -> None:
    """Settle `bounds` by the split proof that `roots` begin, or give up after `most_tasks` long ones.

    Each time the long tasks have doubled, `guess` gets their number, and may offer a better clique.
    """
    schedule = Schedule(roots, run)
    parts: list[tuple[int, Outcome]] = []
    size = steps = leaves = long_tasks = 0
    while (outcome := schedule.take(bounds.wanted)) is not None:
        parts.append((bounds.wanted, outcome))
        if outcome.clique is not None:
            bounds.offer_clique(outcome.clique)
        elif outcome.left:
            long_tasks += 1
            if guess is not None and long_tasks >= 4 and long_tasks.bit_count() == 1:
                guess(long_tasks)
        if bounds.settled or long_tasks == most_tasks:
            return
        size += len(outcome.steps) + len(json.dumps(outcome.leaves))
        leaves += len(outcome.leaves)
        # The checker also limits JSON containers, so a leaf counts for at least its share of those.
        if max(size, leaves * _limits.CERTIFICATE_BYTES // _limits.WALK_LEAVES) > run.max_bytes:
            raise Stopped(f"the proof grew past {run.max_bytes:,} bytes; --max-bytes allows more")
        steps += outcome.steps.count(" ") + 1
        run.budget.report("steps of the split proof", steps)
    text = " ".join(_steps(outcome, k < bounds.wanted) for k, outcome in parts if outcome.steps)
    bounds.offer_refutation(bounds.wanted, Split(text, [read_walk(leaf.proof) for _, o in parts for leaf in o.leaves]))


def _steps(outcome: Outcome, outdated: bool) -> str:
    """Steps stay valid when k grows, but a walk leaf is tied to its own k. A part step asks it for just that."""
    if not outdated:
        return outcome.steps
    first, *rest = outcome.steps.split("*")
    wrapped = [f"{part(leaf.need - 1, leaf.vertices)} * ." for leaf in outcome.leaves]
    return first + "".join(map(str.__add__, wrapped, rest))
