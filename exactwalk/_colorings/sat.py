"""Colouring by CaDiCaL. Unlike a local search it can find that there is no colouring, which ends the effort early."""

from __future__ import annotations

from collections.abc import Sequence
from concurrent.futures import ThreadPoolExecutor
from typing import Any

from exactwalk._colorings.turns import Failure, Search, row_work
from exactwalk._graph import Masks, mask_of, members

# Beyond this the encoding takes seconds to load and hundreds of megabytes, and the local searches do better.
MAX_CLAUSES = 10**6
# The solver cannot be interrupted, so it is called for about this much work at a time.
SLICE = 50_000


def sat_search(masks: Masks, clique: Sequence[int], k: int, patience: int) -> Search:
    """Decide whether k colours suffice, with the vertices of `clique` in the first ones.

    Gives up if merely loading the clauses would take more than about `patience` units of work.
    """
    n = len(masks)
    unfixed = (1 << n) - 1 ^ mask_of(clique)
    allowed = [unfixed & ~masks[v] for v in clique] + [unfixed] * (k - len(clique))
    clauses = 0
    for candidates in allowed:
        clauses += sum((masks[v] & candidates).bit_count() for v in members(candidates)) // 2
        yield row_work(2 * candidates.bit_count(), n)
        if clauses > min(MAX_CLAUSES, patience):
            return Failure.GAVE_UP

    from pysat.solvers import Cadical195

    with Cadical195() as solver:
        # These passes ignore the limit on conflicts, and made single slices last most of a second.
        solver.configure({"inprocessing": 0, "walk": 0})
        choices: dict[int, list[int]] = {v: [] for v in members(unfixed)}
        meaning: list[tuple[int, int]] = []
        for color, candidates in enumerate(allowed):
            variable: dict[int, int] = {}
            for v in members(candidates):
                meaning.append((v, color))
                variable[v] = len(meaning)
                choices[v].append(variable[v])
                rivals = members(masks[v] & candidates & (1 << v) - 1)
                for u in rivals:
                    solver.add_clause((-variable[u], -variable[v]))
                yield row_work(8 + 5 * len(rivals), n)
        if not all(choices.values()):
            return Failure.IMPOSSIBLE
        for clause in choices.values():
            solver.add_clause(clause)

        conflicts, before = 100, 0
        while (answer := _solve(solver, conflicts)) is None:
            total = _work_so_far(solver, clauses // max(1, len(meaning)))
            work, before = 200 + clauses // 100 + total - before, total
            yield work
            conflicts = max(20, min(2 * conflicts, conflicts * SLICE // work))
        if not answer:
            return Failure.IMPOSSIBLE

        classes = [1 << v for v in clique] + [0] * (k - len(clique))
        for v, color in dict(meaning[literal - 1] for literal in solver.get_model() if literal > 0).items():
            classes[color] |= 1 << v
        return classes


def _solve(solver: Any, conflicts: int) -> bool | None:
    # On the main thread python-sat replaces the handler of Ctrl-C by a jump out of the solver. On another it leaves
    # the program's own handler alone.
    solver.conf_budget(conflicts)
    with ThreadPoolExecutor(1) as pool:
        answer: bool | None = pool.submit(solver.solve_limited).result()
    return answer


def _work_so_far(solver: Any, clauses_per_variable: int) -> int:
    """An estimate from the solver's counters, fitted to the DIMACS colouring graphs."""
    counts = solver.accum_stats()
    return int(25 * counts["conflicts"] + counts["propagations"] * (20 + clauses_per_variable) // 200)
