"""Which provers enclose theta, and when their proposals are certified."""

from __future__ import annotations

from contextlib import closing

from exactwalk import _limits
from exactwalk._budget import Budget, Stopped
from exactwalk._cliques.bounds import Problem
from exactwalk._cliques.local import greedy_clique
from exactwalk._colorings import dsatur
from exactwalk._kernels import KERNEL_DELAY
from exactwalk._run.blas import blas_threads
from exactwalk._run.context import Run
from exactwalk._run.turns import Entrant, Prover, at_most, drive, in_turns
from exactwalk._theta import interior_point, searches
from exactwalk._theta.enclosure import ThetaBounds
from exactwalk._theta.estimates import Estimates
from exactwalk._theta.large import bound_sparse
from exactwalk._walks.costs import eigen_work, enclosure_work

# Where no matrix can be tried, a clique and a colouring get this much work, in rough microseconds.
_LARGE_WORK = 3_000_000
# So that an interrupted run has something to show, proposals are certified once the search has cost this many
# certificates, and again whenever it has doubled.
_FIRST_SAVING = 5


def enclose(problem: Problem, bounds: ThetaBounds, run: Run) -> None:
    """Settle `bounds` on the theta number between the problem's ω and χ, or raise `Stopped` with the reason."""
    vertices = range(problem.graph.n)
    if bounds.settled:
        return
    if len(vertices) > _limits.BLOCKS:
        if run.method != "walk":
            _bound_large(problem, bounds, run)
        reason = f"a walk certificate takes at most {_limits.BLOCKS:,} vertices"
    else:
        estimates = Estimates(problem.piece(vertices), bounds)
        # LAPACK's rounding depends on the number of threads, and a certificate must not.
        with blas_threads(1):
            if run.method == "walk":
                _certifying(searches.by_walks(estimates, run), estimates, run)
            else:
                _by_all_means(estimates, run)
        reason = "the searches came no closer" + ("; the default method goes further" if run.method == "walk" else "")
    if not bounds.settled:
        raise Stopped(reason)


def _bound_large(problem: Problem, bounds: ThetaBounds, run: Run) -> None:
    vertices = range(problem.graph.n)
    if problem.is_dense(vertices):
        estimates = _greedily(Estimates(problem.piece(vertices), bounds))
        drive(at_most(_LARGE_WORK, searches.by_clique_and_coloring(estimates, run, _LARGE_WORK)), run.budget)
    else:
        bound_sparse(problem, bounds, run.budget)


def _greedily(estimates: Estimates) -> Estimates:
    estimates.bounds.offer_clique(greedy_clique(estimates.piece))
    estimates.bounds.offer_coloring(dsatur(estimates.piece.masks))
    return estimates


def _by_all_means(estimates: Estimates, run: Run) -> None:
    if _greedily(estimates).bounds.settled:
        return
    n, pairs = estimates.piece.n, int((estimates.apart | estimates.signed).sum()) // 2
    entrants = [Entrant(searches.by_boundary_points(estimates, run), 4)]
    if pairs <= interior_point.MOST_PAIRS:
        # It starts once the others have cost a third of what it will, by when they have finished on most graphs.
        delay = interior_point.USUAL_STEPS * interior_point.step_work(pairs, n) // 3
        entrants.append(Entrant(interior_point.interior_point(estimates), 16, delay))

    def search() -> Prover:
        # The run ends when the searches for matrices do. A colouring is not worth the loading of compiled kernels.
        with closing(searches.by_clique_and_coloring(estimates, run, KERNEL_DELAY)) as exact:
            owed = 2000 + 3 * eigen_work(n)
            for work in in_turns(entrants, lambda: estimates.bounds.settled):
                # An integer is worth as much work as the certificate that it would spare.
                owed += work // 6 + (enclosure_work(n) if estimates.close else 0)
                while owed > 0 and not estimates.bounds.settled and (done := next(exact, None)) is not None:
                    owed -= done
                    run.budget.check()
                yield work

    _certifying(search(), estimates, run)


def _certifying(search: Prover, estimates: Estimates, run: Run) -> None:
    """Run the search until its proposals are close, certifying them then, and now and again on the way."""
    bounds, budget, cost = estimates.bounds, run.budget, enclosure_work(estimates.piece.n)
    allowed, spent, due = budget.remaining(), 0, _FIRST_SAVING * cost

    def certify() -> None:
        if estimates.fresh and not bounds.settled:
            estimates.certify(run)

    with closing(search):
        for steps, work in enumerate(search, 1):
            spent += work
            budget.report("enclosing theta", steps)
            if estimates.close:
                return certify()
            if estimates.fresh and _last_chance(budget, allowed, (2 * cost + work) / spent):
                certify()
                raise Stopped("the time limit left no room for a closer certificate")
            if spent >= due:
                certify()
                due = 2 * spent
    return certify()


def _last_chance(budget: Budget, allowed: float | None, share: float) -> bool:
    """Whether the time that is left is at most this share of what the search has taken."""
    left = budget.remaining()
    return allowed is not None and left is not None and left <= share * (allowed - left)
