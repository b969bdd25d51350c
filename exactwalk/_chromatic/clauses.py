"""Asking CaDiCaL whether the goal's colours suffice. It gives a colouring, or lemmas to make a proof of."""

from __future__ import annotations

import os
from collections.abc import Generator, Iterator
from concurrent.futures import ThreadPoolExecutor
from contextlib import closing, contextmanager
from typing import IO, Any

from exactwalk._chromatic.color_bounds import ColorBounds
from exactwalk._chromatic.formula import Formula, formula_for
from exactwalk._run.context import Run
from exactwalk._run.turns import Prover

# There is a clause for each edge and colour, and this many take half a gigabyte. Of a larger graph the solver is given
# a dense part, which can only be refuted.
_MOST_CLAUSES = 6 * 10**6
# The solver cannot be interrupted, so it is called for about this much work at a time.
_SLICE = 150_000
# Its lemmas, with their deletions, take about as many bytes as the finished proof. Past this many times the limit on
# that, trimming would not help, and would take too much memory.
_LEMMA_BYTES = 1.5


def clauses(bounds: ColorBounds, run: Run) -> Prover:
    """Refute one number of colours after another, until one suffices. A goal that others have passed is dropped."""
    while not bounds.settled:
        goal = bounds.goal
        # A complement would have to be listed whole before a part of it could be chosen.
        if bounds.problem.complement and bounds.m * goal > _MOST_CLAUSES:
            return
        yield min(bounds.m * goal, _MOST_CLAUSES) // 2
        with closing(_attempt(bounds, run)) as attempt:
            for work in attempt:
                yield work
                if bounds.goal != goal:
                    break
        if bounds.goal == goal:
            return


def _attempt(bounds: ColorBounds, run: Run) -> Prover:
    formula = yield from formula_for(bounds, _MOST_CLAUSES // bounds.goal)
    with _cadical() as solver:
        yield from _load(solver, formula)
        answer = yield from _solve(solver, formula, int(_LEMMA_BYTES * run.max_bytes))
        if answer and len(formula.vertices) == bounds.n:
            chosen = (divmod(x - 1, formula.colors) for x in solver.get_model() if x > 0)
            color = {formula.vertices[i]: j for i, j in chosen}
            bounds.offer_coloring([color[v] for v in bounds.vertices])
        if answer is not False:
            return
        stream = os.fdopen(os.dup(solver.prfile.fileno()), "rb")
    with stream:
        yield from _prove(bounds, formula, stream, run)


def _prove(bounds: ColorBounds, formula: Formula, stream: IO[bytes], run: Run) -> Prover:
    from exactwalk._chromatic.trimming import NoProof, read_lemmas, trimmed

    run.compiled = True
    try:
        step = yield from trimmed(formula, (yield from read_lemmas(stream)), run.max_bytes)
    except NoProof as error:
        if run.notice:
            run.notice(f"the SAT solver refutes {formula.colors} colours, but its proof is not used: {error}")
    else:
        bounds.offer_steps(formula.colors + 1, [step])


@contextmanager
def _cadical() -> Iterator[Any]:
    """Version 1.9.5 adds no variables, so each of its lemmas follows by propagation."""
    from pysat.solvers import Cadical195, pysolvers

    with Cadical195(with_proof=True) as solver:
        try:
            yield solver
        finally:
            # python-sat closes the file under C's buffer, which would later be written to whatever took its number.
            pysolvers.flushpr(solver.prfp)


def _load(solver: Any, formula: Formula) -> Prover:
    """The solver's variable is the page's plus one. It does better without "at most one colour"."""
    c, q, add = formula.colors, formula.clique, solver.add_clause
    allowed: list[set[int]] = []
    for i, row in enumerate(formula.rows):
        allowed.append({i} if i < q else set(range(c)).difference([u for u in row if u < q]))
        for j in range(c):
            if j not in allowed[i]:
                add([-(i * c + j + 1)])
        if i < q:
            add([i * c + i + 1])
        edges = [(-(u * c + j + 1), -(i * c + j + 1)) for u in row if u < i for j in sorted(allowed[u] & allowed[i])]
        for clause in edges:
            add(clause)
        yield 1 + c + len(edges) // 2
    for _, literals in formula.starting_clauses():
        add([-1 - (x >> 1) if x & 1 else 1 + (x >> 1) for x in literals])
        yield 1 + len(literals) // 8


def _solve(solver: Any, formula: Formula, most_bytes: int) -> Generator[int, None, bool | None]:
    """Whether the formula can be satisfied, or None once the lemmas take more than `most_bytes`."""
    degree = sum(map(len, formula.rows)) // len(formula.rows)
    overhead = 200 + len(formula.rows) * formula.colors * degree // 100
    conflicts, before = 100, 0
    # On the main thread python-sat replaces the handler of Ctrl-C by a jump out of the solver. On another it leaves
    # the program's own handler alone.
    with ThreadPoolExecutor(1) as pool:
        while os.fstat(solver.prfile.fileno()).st_size <= most_bytes:
            solver.conf_budget(conflicts)
            answer: bool | None = pool.submit(solver.solve_limited).result()
            if answer is not None:
                return answer
            # An estimate from the solver's counters, fitted to the DIMACS colouring graphs.
            counts = solver.accum_stats()
            total = 15 * counts["conflicts"] + counts["propagations"] * (40 + degree) // 300
            work, before = overhead + total - before, total
            yield work
            conflicts = max(50, min(2 * conflicts, conflicts * (_SLICE + overhead) // work))
    return None
