"""The default method for cliques: cheap guesses, then one certificate, then splitting."""

from __future__ import annotations

from contextlib import suppress
from functools import partial

from exactwalk import _limits
from exactwalk._budget import Stopped
from exactwalk._cliques.bounds import Bounds
from exactwalk._cliques.degeneracy import Degeneracy
from exactwalk._cliques.local import greedy_clique, tabu_clique
from exactwalk._cliques.split import TASK_WORK, Goal, Task, expected_work, step_work
from exactwalk._cliques.splitting import split
from exactwalk._cliques.stable.parts import Parts
from exactwalk._colorings import dsatur, quick_coloring
from exactwalk._graph import Graph, complemented, members
from exactwalk._holes import BRIEF_WORK, find_obstruction
from exactwalk._piece import Piece
from exactwalk._proofs.reader import read_refutation
from exactwalk._proofs.writer import proof_fields
from exactwalk._run.context import Run
from exactwalk._run.turns import Prover

# Beyond this weight a gap of one is finer than the walk search resolves.
_FINEST_WEIGHT = 20_000
# Listing more non-edges than this, to look for parts, costs more than it is likely to save.
_LISTED_NONEDGES = 10**6
# Each stage of the walk search takes about this many steps, and is run only if branching would take longer.
_PURSUIT_STEPS, _TIGHTENING_STEPS, _EXTRACTION_STEPS = 40, 200, 3000
# In rough microseconds: the most for one long tabu search, which also gets at most a tenth of what branching would.
_TABU_WORK = 1_500_000


def settle(bounds: Bounds, run: Run) -> Prover:
    """Work on `bounds` until they are settled, by whichever provers suit the size of the graph."""
    yield 0
    solve(bounds, run)


def settle_piece(piece: Piece, bounds: Bounds, run: Run) -> Prover:
    """The same on a dense piece, whose vertices are those of `bounds`. Only the piece says what is adjacent."""
    yield 0
    solve_dense(piece, bounds, run)


def solve(bounds: Bounds, run: Run, most_tasks: int | None = None) -> None:
    """Settle `bounds`. With `most_tasks` only the clique matters, and a long split proof is given up."""
    problem, vertices = bounds.problem, bounds.vertices
    if bounds.settled:
        return
    if problem.is_dense(vertices):
        solve_dense(problem.piece(vertices), bounds, run, most_tasks, whole=most_tasks is None)
    elif problem.complement:
        Parts(problem.graph.neighbors, run.budget, partial(_solve_part, run)).solve(bounds)
    else:
        solve_sparse(Degeneracy(problem.graph, vertices, problem.weights, run.budget), bounds, run, most_tasks)


def solve_sparse(order: Degeneracy, bounds: Bounds, run: Run, most_tasks: int | None = None) -> None:
    colors = order.color()
    bounds.offer_coloring([colors[v] for v in bounds.vertices])
    bounds.offer_clique(order.greedy_clique())
    if not bounds.settled:
        split(order.tasks(bounds.wanted, colors), bounds, run, most_tasks)


def solve_dense(piece: Piece, bounds: Bounds, run: Run, most_tasks: int | None = None, *, whole: bool = False) -> None:
    """For a certificate's `whole` proof, one Theorem 1 certificate is preferred even to a short split."""
    key = run.journal.key([piece], ["before splitting", bounds.k, bounds.clique, run.seed, whole])
    if saved := run.journal.recall(key):
        clique, upper, refutation, floor = saved
        bounds.offer_clique(clique)
        bounds.offer_refutation(upper + 1, read_refutation(refutation))
    else:
        _guess(piece, bounds, run)
        floor = 0 if bounds.settled else _seek_one_certificate(piece, bounds, run, whole)
        if not floor:
            _search_longer(piece, bounds, run, 0)
        if floor and not bounds.settled:
            run.journal.record(key, [bounds.clique, bounds.upper, proof_fields(bounds.refutation), floor])
    if bounds.settled:
        return
    lower = bounds.lower
    if not (whole and _solve_by_parts(piece, bounds, run)):
        root = Task({0: piece}, [Goal(0, piece.everyone)])
        split([root], bounds, run, most_tasks, lambda tasks: _tabu(piece, bounds, run, tasks, tasks * TASK_WORK // 16))
    if whole and bounds.k is None and bounds.lower > lower and bounds.wanted > floor:
        # A better clique came late, so one certificate may do after all. The answer stands without it.
        again = Bounds(bounds.problem, bounds.vertices, bounds.wanted)
        again.offer_clique(bounds.clique)
        with suppress(Stopped):
            _seek_one_certificate(piece, again, run, whole, thorough=False)
        if again.refuted:
            bounds.refutation = again.refutation


def _guess(piece: Piece, bounds: Bounds, run: Run) -> None:
    """Offer the cliques and colourings that cost little."""
    clique = greedy_clique(piece)
    bounds.offer_clique(piece.outer(clique))
    if not bounds.settled:
        bounds.offer_coloring(dsatur(piece.masks))
    if not bounds.settled:
        moves = min(piece.n**2 // 8, 10 * piece.n, 20_000)
        bounds.offer_clique(piece.outer(tabu_clique(piece, clique, bounds.enough, moves, run.rng(), run.budget)))
    if not bounds.settled and piece.weights is None:
        bounds.offer_coloring(quick_coloring(piece.masks, bounds.wanted - 1, run.seed, run.budget))


def _search_longer(piece: Piece, bounds: Bounds, run: Run, attempt: int) -> None:
    if not bounds.settled:
        _tabu(piece, bounds, run, attempt, min(expected_work(piece, bounds.wanted, run.budget) // 10, _TABU_WORK))


def _tabu(piece: Piece, bounds: Bounds, run: Run, attempt: int, work: int) -> None:
    moves = work // (5 + len(bounds.clique) // 4 + (piece.n // 20 if piece.weights else 0))
    bounds.offer_clique(piece.outer(tabu_clique(piece, [], bounds.enough, moves, run.rng(1 + attempt), run.budget)))


def _seek_one_certificate(piece: Piece, bounds: Bounds, run: Run, whole: bool, *, thorough: bool = True) -> int:
    """Run the stages of the walk search that are worth their cost. Returns a lower bound on ϑ⁺, or 0 if none ran."""

    def worth(steps: int) -> bool:
        return not bounds.settled and expected_work(piece, bounds.wanted, run.budget) > steps * step_work(piece.n)

    if piece.n > _limits.BLOCKS or not ((whole and bounds.wanted <= _FINEST_WEIGHT) or worth(_PURSUIT_STEPS)):
        return 0
    from exactwalk._cliques.single import SingleCertificate
    from exactwalk._walks.refutation import within_reach

    if not within_reach(piece.sizes, bounds.wanted):
        return 0
    single = SingleCertificate(piece, bounds, run)
    if bounds.wanted <= _FINEST_WEIGHT:
        single.pursue()
    if thorough:
        _search_longer(piece, bounds, run, 0)
    if tight := thorough and worth(_TIGHTENING_STEPS):
        single.tighten()
        _search_longer(piece, bounds, run, 1)
    if bounds.wanted <= _FINEST_WEIGHT:
        single.pursue()
        if tight and worth(_EXTRACTION_STEPS) and _may_be_perfect(piece, run):
            single.extract()
    return single.floor


def _may_be_perfect(piece: Piece, run: Run) -> bool:
    graph = Graph(range(piece.n), [tuple(members(row)) for row in piece.masks])
    return find_obstruction(graph, run.budget, BRIEF_WORK) is None


def _solve_by_parts(piece: Piece, bounds: Bounds, run: Run) -> bool:
    if piece.n * (piece.n - 1) - sum(row.bit_count() for row in piece.masks) > 2 * _LISTED_NONEDGES:
        return False
    apart = {v: piece.outer(members(row)) for v, row in zip(piece.vertices, complemented(piece.masks), strict=True)}
    return Parts(apart, run.budget, partial(_solve_part, run)).solve_if_divisible(bounds)


def _solve_part(run: Run, bounds: Bounds) -> None:
    solve_dense(bounds.problem.piece(bounds.vertices), bounds, run)
