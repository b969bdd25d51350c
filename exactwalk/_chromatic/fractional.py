"""The fractional chromatic number by column generation, after Mehrotra and Trick, and Held, Cook and Sewell.

HiGHS covers the vertices with the stable sets known so far, and a tabu search looks for sets that its dual weights make
too heavy. Both only propose: the weights are rounded to integers, and the provers for cliques bound every stable set.
"""

from __future__ import annotations

from collections.abc import Generator
from dataclasses import dataclass, replace
from typing import Any

import highspy
import numpy as np
from numpy.typing import NDArray

from exactwalk._chromatic.by_cliques import clique_search
from exactwalk._cliques.bounds import Bounds, Problem
from exactwalk._kernels.machine import Words
from exactwalk._kernels.pricing import Rows, heavy_stable_sets, make_maximal
from exactwalk._piece import Piece
from exactwalk._proofs.values import WeightsStep
from exactwalk._run.context import Run

Floats = NDArray[np.float64]

# A bound must pass a whole number by this much to count, which is well above the solver's tolerances.
_MARGIN = 1e-4
# Sets are sought under this mixture of the best weights so far with the latest, which swing widely (Wentges).
_SMOOTHING = 0.7
# Each tabu search makes this many moves, and there is one search for every few vertices.
_MOVES, _VERTICES_FOR_A_SEARCH = 40, 3
# Before weights are relied on, they are searched this many times as hard.
_THOROUGH = 4
# For each vertex: the program is pruned when it has the first number of sets, down to the second.
_MOST_SETS, _KEPT_SETS = 5, 3
# Weights are tried as integers up to each of these in turn, since small ones make short proofs.
_SCALES = [4**power for power in range(1, 11)]
_PRIMAL_SIMPLEX = 4
_SLICE = 100_000


@dataclass
class Node:
    """A graph on some of the problem's vertices, stable sets that cover it, and weights to start from."""

    vertices: NDArray[np.int64]
    adjacent: Rows
    sets: Rows
    weights: Floats


class Relaxation:
    """The linear program of a node, whose `sets` and `weights` it keeps at their best. `shares` is its solution."""

    def __init__(self, node: Node, problem: Problem, state: Words, run: Run) -> None:
        self.node, self._problem, self._state, self._run = node, problem, state, run
        n = len(node.vertices)
        self.shares, self._duals, self._value = np.empty(0), np.zeros(n), float(n)
        self._bound = 0.0
        self._highs: Any = highspy.Highs()  # type: ignore[no-untyped-call]
        for option, value in ("output_flag", False), ("presolve", "off"), ("simplex_scale_strategy", 0):
            self._highs.setOptionValue(option, value)
        self._highs.addRows(n, np.ones(n), np.full(n, highspy.kHighsInf), 0, np.zeros(n, np.int32), [], [])
        sets, node.sets = node.sets, node.sets[:0]
        self._add(sets)

    def refute(self, colors: int) -> Generator[int, None, WeightsStep | None]:
        """Weights that rule out this many colours and perhaps more, or None if the program's value is too low."""
        node = self.node
        if not self._bound:
            yield from self._price(node.weights)
        while True:
            if self._bound > colors + _MARGIN:
                if step := (yield from self._exactly(int(self._bound - _MARGIN))):
                    return step
                continue
            yield from self._solve()
            if self._value <= colors + 2 * _MARGIN:
                return None
            for smoothing, effort in (_SMOOTHING, 1), (0, 1), (0, _THOROUGH):
                found = yield from self._price(smoothing * node.weights + (1 - smoothing) * self._duals, effort)
                if len(found := found[_weigh(found, self._duals) > 1 + _MARGIN / (4 * colors)]):
                    self._prune(_MOST_SETS)
                    self._add(found)
                if len(found) or self._bound > colors + _MARGIN:
                    break
            else:
                return None

    def best_sets(self) -> Rows:
        """The sets that are in the solution or nearest to it."""
        return self.node.sets[self._nearest()]

    def _nearest(self) -> NDArray[np.int64]:
        merit = _weigh(self.node.sets, self._duals)
        merit[: len(self.shares)] += self.shares
        return np.sort(np.argsort(-merit, kind="stable")[: _KEPT_SETS * len(self._duals)])

    def _prune(self, most: int) -> None:
        sets = self.node.sets
        if len(sets) > most * len(self._duals):
            kept = np.array([status == highspy.HighsBasisStatus.kBasic for status in self._highs.getBasis().col_status])
            kept[self._nearest()] = True
            dropped = np.flatnonzero(~kept).astype(np.int32)
            self._highs.deleteCols(len(dropped), dropped)
            self.node.sets, self.shares = sets[kept], self.shares[kept[: len(self.shares)]]

    def _add(self, sets: Rows) -> None:
        make_maximal(self.node.adjacent, sets, self._state)
        sets = sets[list({row.tobytes(): i for i, row in enumerate(sets)}.values())]
        owners, members = np.nonzero(sets)
        count, starts = len(sets), np.searchsorted(owners, np.arange(len(sets))).astype(np.int32)
        limits = np.zeros(count), np.full(count, highspy.kHighsInf)
        entries = len(members), starts, members.astype(np.int32), np.ones(len(members))
        self._highs.addCols(count, np.ones(count), *limits, *entries)
        self.node.sets = np.concatenate([self.node.sets, sets])

    def _solve(self) -> Generator[int, None, None]:
        highs, n = self._highs, len(self._duals)
        # An estimate of the work of one pivot, fitted to the DIMACS colouring graphs.
        pivot = 5 + n * n // 1500 + highs.getNumNz() // 400
        highs.setOptionValue("simplex_iteration_limit", max(200, _SLICE // pivot))
        while True:
            highs.run()
            yield 300 + pivot * (10 + highs.getInfoValue("simplex_iteration_count")[1])
            if highs.getModelStatus() != highspy.HighsModelStatus.kIterationLimit:
                break
        # New sets leave the solution feasible.
        highs.setOptionValue("simplex_strategy", _PRIMAL_SIMPLEX)
        solution = highs.getSolution()
        self.shares, self._duals = np.array(solution.col_value), np.clip(solution.row_dual, 0, 1)
        self._value = float(self.shares.sum())

    def _price(self, weights: Floats, effort: int = 1) -> Generator[int, None, Rows]:
        """Heavy sets. If the weights seem to give the best bound yet (Farley's), they become the node's."""
        found = yield from self._search((weights * (2**29 / max(weights.sum(), 1))).astype(np.int32), effort)
        heaviest = max(_weigh(found, weights).max(), _weigh(self.node.sets, weights).max())
        if heaviest and (bound := weights.sum() / heaviest) > self._bound:
            self._bound, self.node.weights = float(bound), weights / heaviest
        return found

    def _search(self, weights: NDArray[np.int32], effort: int) -> Generator[int, None, Rows]:
        n = len(weights)
        found = np.zeros((effort * (4 + n // _VERTICES_FOR_A_SEARCH), n), np.uint8)
        heavy_stable_sets(self.node.adjacent, weights, _MOVES, self._state, found)
        yield 150 + len(found) * _MOVES * (60 + n) // 1000
        return found

    def _exactly(self, colors: int) -> Generator[int, None, WeightsStep | None]:
        """The step for the node's weights. If there is none, the bound that they seemed to give is lowered."""
        node = self.node
        found = yield from self._price(node.weights, _THOROUGH)
        known = np.concatenate([node.sets, found])
        bound = node.weights.sum() / _weigh(known, node.weights).max()
        for scale in _SCALES if bound > colors + _MARGIN / 2 else ():
            weights = np.rint(node.weights * (scale / node.weights.max())).astype(np.int32)
            total = int(weights.sum())
            # Rounding may use up half of the room that there is.
            if total / _weigh(known, weights).max() <= (colors + bound) / 2:
                continue
            piece, k = self._opposite(weights), (total - 1) // colors + 1
            spread = dict(zip(piece.vertices, piece.sizes, strict=True))
            everyones = [spread.get(v, 0) for v in range(piece.vertices[-1] + 1)] if piece.weights else None
            stable = Bounds(replace(self._problem, weights=everyones), piece.vertices, k)
            yield 100 + len(everyones or ()) // 10 + 2 * piece.n
            yield from clique_search(stable, piece, self._run)
            if stable.refuted:
                return WeightsStep(piece.vertices, piece.sizes, k, stable.refutation)
            if not stable.settled:
                raise TooLong
            found = np.concatenate([found, np.isin(node.vertices, stable.clique)[None].astype(np.uint8)])
            known = np.concatenate([known, found[-1:]])
            if (bound := node.weights.sum() / _weigh(known, node.weights).max()) <= colors + _MARGIN / 2:
                break
        self._add(found[np.argsort(_weigh(found, node.weights), kind="stable")[-10:]])
        node.weights /= _weigh(known, node.weights).max()
        self._bound = min(float(bound), colors)
        return None

    def _opposite(self, weights: NDArray[np.int32]) -> Piece:
        """The complement of the node's graph, on the vertices that have weight."""
        chosen = np.flatnonzero(weights)
        apart = self.node.adjacent[np.ix_(chosen, chosen)] == 0
        np.fill_diagonal(apart, False)
        masks = [int.from_bytes(row.tobytes(), "little") for row in np.packbits(apart, axis=1, bitorder="little")]
        sizes = weights[chosen].tolist() if weights.max() > 1 else None
        return Piece(self.node.vertices[chosen].tolist(), masks, sizes)


class TooLong(Exception):
    """The proof would pass the limits on a certificate."""


def _weigh(sets: Rows, weights: NDArray[np.float64] | NDArray[np.int32]) -> Floats:
    # A matrix product would go through BLAS, whose rounding depends on the number of threads.
    totals: Floats = np.einsum("ij,j->i", sets, weights.astype(np.float64))
    return totals
