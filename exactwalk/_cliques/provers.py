"""The provers of the default method for cliques, and their shares. A new prover is one more entry in a list here."""

from __future__ import annotations

from collections.abc import Iterable
from contextlib import closing

from exactwalk._cliques.bounds import Bounds
from exactwalk._cliques.branching import ProofTooLarge, by_branching
from exactwalk._cliques.branching.degeneracy import Degeneracy
from exactwalk._cliques.branching.goals import Goal
from exactwalk._cliques.branching.tasks import Task
from exactwalk._cliques.coloring import by_coloring
from exactwalk._cliques.local import by_compiled_swaps, by_swaps, greedy_clique
from exactwalk._cliques.readiness import WalkProvers
from exactwalk._cliques.stable import by_reductions
from exactwalk._graph import complemented, members
from exactwalk._holes.bits import components
from exactwalk._kernels import KERNEL_DELAY
from exactwalk._piece import Piece
from exactwalk._proofs.reader import read_refutation
from exactwalk._proofs.writer import proof_fields, version_of
from exactwalk._run.context import Run
from exactwalk._run.turns import Entrant, Prover, at_most, in_turns
from exactwalk._walks.costs import enclosure_work

# All work is in rough microseconds. A run that lasts this long may well be cut short, so it starts on better bounds.
_LONG_RUN = 2_000_000
# From here on, bounds are worth saving for --resume.
_WORTH_SAVING = 300_000
_FIRST_COLORING = 50_000
# The reductions for stable sets go first where fewer than one pair in this many is a non-edge.
_FEW_NONEDGES = 8


def settle(bounds: Bounds, run: Run) -> Prover:
    """Work on `bounds` until they are settled. A large sparse graph is never made dense."""
    problem, vertices = bounds.problem, bounds.vertices
    if bounds.settled:
        return
    if problem.is_dense(vertices):
        yield from _settle_dense(problem.piece(vertices), bounds, run)
    elif problem.complement:
        yield from by_reductions(problem.graph.neighbors, bounds, run, settle_piece, sole=True)
    else:
        yield from settle_sparse(Degeneracy(problem.graph, vertices, problem.weights, run.budget), bounds, run)


def settle_sparse(order: Degeneracy, bounds: Bounds, run: Run) -> Prover:
    """Branch on each vertex of a large sparse graph in turn, which leaves many small dense goals."""
    colors = order.color()
    bounds.offer_coloring([colors[v] for v in bounds.vertices])
    bounds.offer_clique(order.greedy_clique())
    if not bounds.settled:
        yield from by_branching(order.tasks(bounds.wanted, colors), bounds, run)


def settle_piece(piece: Piece, bounds: Bounds, run: Run, others: Iterable[Entrant] = ()) -> Prover:
    """Settle `bounds` on a dense piece, which has the same vertices. Only the piece says what is adjacent."""
    bounds.offer_clique(piece.outer(greedy_clique(piece)))
    n, walks, whole = piece.n, WalkProvers(piece, bounds, run), [Goal(0, piece.everyone)]

    def colored_closely() -> bool:
        return bounds.colors is not None and bounds.upper <= bounds.lower + 2

    entrants = [
        # A colouring that settles the question is mostly found soon, and a walk certificate does all that it can.
        Entrant(at_most(4 * min(n + 10, 500) ** 2, by_coloring(piece, bounds, run.seed)), 2),
        Entrant(by_swaps(piece, bounds, run), 16),
        Entrant(by_compiled_swaps(piece, bounds, run.rng(1)), 2, delay=n**2 if run.compiled else KERNEL_DELAY),
        # Where a colouring comes close, what is missing is most often a hidden clique.
        Entrant(by_compiled_swaps(piece, bounds, run.rng(2)), 16, delay=3 * KERNEL_DELAY, ready=colored_closely),
        Entrant(by_branching([Task({0: piece}, whole)], bounds, run), 12, delay=10 * n),
        # One certificate settles a question outright or is soon shown not to exist, so its share is the largest. It
        # waits until the others have had what its exact counts would cost in any case.
        Entrant(walks.pursue(), 48, delay=KERNEL_DELAY // 2 + enclosure_work(n), ready=walks.hopeful),
        Entrant(walks.tighten(), 8, delay=_LONG_RUN + enclosure_work(n), ready=walks.hopeless),
        Entrant(by_branching([Task({0: piece}, whole, compiled=True, leaves=True)], bounds, run), 12, ready=walks.near),
        Entrant(walks.with_signs(), 4, ready=walks.tight),
        Entrant(walks.extract(), 4, ready=walks.tight),
        *others,
    ]
    return _remembering(piece, bounds, run, _with_walks_last(entrants, walks, bounds))


def _with_walks_last(entrants: list[Entrant], walks: WalkProvers, bounds: Bounds) -> Prover:
    """The provers in turns. If a split proof grows too large, the walk search still finishes its bound."""
    try:
        yield from in_turns(entrants, lambda: bounds.settled)
    except ProofTooLarge:
        last = [Entrant(walks.pursue(), ready=walks.hopeful), Entrant(walks.tighten(), ready=walks.hopeless)]
        yield from in_turns(last, lambda: bounds.settled)
        if not bounds.settled:
            raise


def _settle_dense(piece: Piece, bounds: Bounds, run: Run) -> Prover:
    """The provers of a piece, and the reductions for stable sets on its non-edges."""
    apart = Piece(piece.vertices, complemented(piece.masks))
    is_join = next(components(apart.masks, apart.everyone)) != apart.everyone
    ends = sum(row.bit_count() for row in apart.masks)
    with closing(_by_parts(apart, ends, bounds, run, sole=is_join)) as reductions:
        if is_join or _FEW_NONEDGES * ends < piece.n**2:
            # A join is settled part by part, and few non-edges often reduce to nothing in one sweep. Until then only
            # a colouring, which is the simpler proof, is tried on the whole.
            bounds.offer_clique(piece.outer(greedy_clique(piece)))
            sweep = reductions if is_join else at_most(4 * ends + 100 * piece.n, (work for work in reductions))
            entrants = [Entrant(at_most(_FIRST_COLORING, by_coloring(piece, bounds, run.seed))), Entrant(sweep)]
            yield from in_turns(entrants, lambda: bounds.settled)
        if not bounds.settled:
            yield from settle_piece(piece, bounds, run, [Entrant(reductions, 1)])


def _by_parts(apart: Piece, ends: int, bounds: Bounds, run: Run, *, sole: bool) -> Prover:
    yield ends // 2
    rows = {v: apart.outer(members(row)) for v, row in zip(apart.vertices, apart.masks, strict=True)}
    yield from by_reductions(rows, bounds, run, settle_piece, sole=sole)


def _remembering(piece: Piece, bounds: Bounds, run: Run, prover: Prover) -> Prover:
    """Start from the bounds that an earlier run saved, and save better ones while the question is open."""
    journal, about = run.journal, ["bounds", bounds.k, run.seed]
    if journal and (saved := journal.recall(journal.key([piece], about))):
        clique, upper, refutation, version, bounds.floor = saved
        bounds.offer_clique(clique)
        bounds.offer_refutation(upper + 1, read_refutation(refutation, large_epsilon=version > 1))
    spent, last = 0, None
    with closing(prover):
        for work in prover:
            spent += work
            if spent > _WORTH_SAVING and last != (last := (bounds.lower, bounds.upper)) and not bounds.settled:
                proof = bounds.refutation
                part = [bounds.clique, bounds.upper, proof_fields(proof), version_of(proof), bounds.floor]
                journal.record(journal.key([piece], about), part)
            yield work
