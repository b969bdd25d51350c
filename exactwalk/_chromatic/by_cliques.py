"""What the provers for cliques do for colourings: a large clique, and a bound on the weight of every colour."""

from __future__ import annotations

from collections import Counter
from contextlib import closing
from dataclasses import replace

from exactwalk._budget import Stopped
from exactwalk._chromatic.color_bounds import ColorBounds
from exactwalk._cliques import provers as cliques
from exactwalk._cliques.bounds import Bounds
from exactwalk._graph import complemented
from exactwalk._piece import Piece
from exactwalk._proofs.values import WeightsStep
from exactwalk._run.context import Run
from exactwalk._run.turns import Prover


def largest_clique(bounds: ColorBounds, run: Run) -> Prover:
    if not bounds.dense:
        # The search begins with a pass over the whole graph.
        yield 10 * bounds.n + 2 * bounds.stored.m
    found = Bounds(bounds.problem, bounds.vertices)
    found.offer_clique(bounds.clique)
    found.offer_coloring(bounds.colors)
    try:
        with closing(clique_search(found, bounds.piece if bounds.dense else None, run)) as search:
            for work in search:
                bounds.offer_clique(found.clique)
                yield work
    finally:
        bounds.offer_clique(found.clique)
        if found.colors is not None:
            bounds.offer_coloring(found.colors)


def equal_weights(bounds: ColorBounds, run: Run) -> Prover:
    """The bound ⌈n/α⌉. It is reached in strides that grow and then halve, so a run that is cut short has some of it."""
    n, stable = bounds.n, max(Counter(bounds.colors).values())
    opposite = replace(bounds.problem, complement=not bounds.problem.complement)
    piece, stride = None, 1
    while (most := (n - 1) // stable) >= bounds.goal:
        if piece is None and bounds.dense:
            piece = Piece(bounds.vertices, complemented(bounds.piece.masks))
        stride *= 2
        k = (n - 1) // min(bounds.goal + stride, (bounds.goal + most + 1) // 2) + 1
        found = Bounds(opposite, bounds.vertices, k)
        yield from clique_search(found, piece, run)
        if found.refuted:
            step = WeightsStep(bounds.vertices, [1] * n, found.upper + 1, found.refutation)
            bounds.offer_steps((n - 1) // found.upper + 1, [step])
        elif not found.settled:
            return
        stable = max(stable, found.lower)


def clique_search(found: Bounds, piece: Piece | None, run: Run) -> Prover:
    """Settle `found`, or give up on it if its proof grows too long."""
    try:
        yield from cliques.settle(found, run) if piece is None else cliques.settle_piece(piece, found, run)
    except Stopped:
        run.budget.check()
