"""The fast walk search: a descent on the weights of the non-edges, steered by counts of all walks.

With W = p_ij / p₀, a certificate exists near W when λ_max(J − W) < k. Under vertex weights w the matrix is
M = uuᵀ − V, where u = √w and V = W ∘ uuᵀ. The search lowers (Σ_i ψ_T(i))^(1/T), a smooth estimate of λ_max whose
slope in V_ij is −ψ_T(i, j). It only proposes: `exactwalk._walks.refutation` decides.
"""

from __future__ import annotations

import math
from collections.abc import Sequence
from typing import Any

import numpy as np
from gmpy2 import mpq
from numpy.typing import NDArray

from exactwalk._walks.grid import is_below, on_grid, roots_of
from exactwalk._walks.quasi_newton import QuasiNewton, Vector, dot
from exactwalk._walks.variants import Matrix, Pairs, never_negative
from exactwalk._walks.weighted import WeightedGraph
from exactwalk._walks.wide import limb_bits

# Walks get twice as long once this many steps gain less than this share of the blur that length would remove.
_WINDOW, _STALL = 3, 0.03
# Fewer squarings make a power too unlike an exponential. More leave 22-bit counts with nothing but rounding error.
_FEWEST_SQUARINGS, _MOST_SQUARINGS = 5, 19
_BACKTRACKS = 4
_MOST_STEPS = 1500


class WalkSearch:
    """Looks for weights that rule out a clique of weight k. Call `step` until `proposal` gives them.

    Floats are in units of the mean vertex weight, `unit`. After each step `floor` ≤ λ_max ≤ `estimate` hold up to
    rounding, `reachable` is about the least that any weights can give, and `counts` are the walk counts with trace 1.
    `start` is a matrix of weights V to carry on from. `k` may be changed between steps. The `variant` of theta
    says which signs the weights may have: Theorem 1 as published is Szegedy's.
    """

    def __init__(
        self, apart: Pairs, weights: Sequence[int], k: int, start: Matrix | None = None, variant: str = "szegedy"
    ) -> None:
        self.apart, self.weights, self.k = apart, weights, k
        n, total = len(weights), sum(weights)
        self.unit = mpq(total, n)
        self.steps = self._squarings = self._backtracks = 0
        self.estimate = self.floor = math.inf
        self.reachable = 0.0
        self._sharpness = 4 / self.target
        self.roots = roots_of(weights)
        self._ones = np.outer(self.roots, self.roots)
        self._rows, self._columns = np.nonzero(np.triu(apart | never_negative(apart, variant)))
        self._upper, self._lower = self._rows * n + self._columns, self._columns * n + self._rows
        self._pair_ones = self._ones.take(self._upper)
        self._signed = variant != "szegedy"
        self._nonedge = apart.take(self._upper)
        ratios = self.roots[self._rows] / self.roots[self._columns]
        self._repair_cost = (ratios + 1 / ratios).astype(np.float32)
        self._matrix, self._half, self.counts = self._ones.copy(), np.empty((n, n)), np.empty((n, n))
        self._perron = np.ones(n)
        self._descent = QuasiNewton()
        self._history: list[float] = []
        self._last: tuple[Vector, Vector, float] | None = None
        self._next: Vector = (self._uniform() if start is None else start.take(self._upper)).astype(np.float32)

    @property
    def target(self) -> float:
        return float(self.k / self.unit)

    @property
    def spent(self) -> bool:
        """Whether more steps are useless, because ϑ⁺ is too close to k to tell them apart."""
        return self.steps >= _MOST_STEPS or self._squarings > _MOST_SQUARINGS

    def step(self) -> None:
        """Count the walks at the current weights, and choose the next weights."""
        self.steps += 1
        values = self._next
        self._fill(values)
        smooth, rayleigh = self._count_walks()
        between = self.counts.take(self._upper).astype(np.float32)
        reached = float(np.einsum("ij,ij->", self.counts, self._ones))
        wrong = self._allowed(between)
        if self._signed:
            reached -= 4 * dot(np.minimum(wrong, 0), self._pair_ones.astype(np.float32))
        self.reachable = reached / (1 + dot(np.abs(wrong), self._repair_cost))
        gradient = -2 * between
        if self._last is not None:
            old_values, old_gradient, old_smooth = self._last
            move = values - old_values
            self._descent.learn(move, gradient - old_gradient)
            if smooth > old_smooth + 0.1 / self._sharpness and self._backtracks < _BACKTRACKS:
                slope = min(dot(move, old_gradient), 0.0)
                self._next = old_values + min(max(-slope / (2 * (smooth - old_smooth - slope)), 0.1), 0.5) * move
                self._backtracks += 1
                return
        self._backtracks = 0
        self._last = values, gradient, smooth
        self._next = self._descend(values, gradient)
        self._history.append(smooth)
        stalled = len(self._history) > _WINDOW and self._history[-1 - _WINDOW] - smooth < _STALL * (smooth - rayleigh)
        if stalled and rayleigh < self.target:
            self._sharpness *= 2
            self._descent.steepen(2)
            self._history.clear()
            self._last = None

    def _descend(self, values: Vector, gradient: Vector) -> Vector:
        diagonal = self.counts.diagonal()
        narrow = ((2 * self._sharpness * (diagonal + 0.05 * diagonal.mean())) ** -0.5).astype(np.float32)
        movable = self._nonedge | (values < 0) | (gradient > 0) if self._signed else (values > 0) | (gradient < 0)
        free = movable.astype(np.float32)
        direction = self._descent.direction(
            gradient * free, narrow.take(self._rows) * narrow.take(self._columns) * free
        )
        direction *= free
        direction += values
        return self._allowed(direction)

    def _allowed(self, values: Vector) -> Vector:
        """The values that have a sign which weights may have, and so walk counts should not; zeros for the others."""
        return np.where(self._nonedge, values, np.minimum(values, 0)) if self._signed else np.maximum(values, 0)

    def _uniform(self) -> NDArray[np.float64]:
        n = len(self.weights)
        ones = self._pair_ones * self._nonedge
        values: NDArray[np.float64] = max(1.0, (n - self.target) * n / max(2 * (ones**2).sum(), 1e-30)) * ones
        return values

    def _fill(self, values: NDArray[Any]) -> None:
        flat = self._matrix.reshape(-1)
        flat[self._upper] = flat[self._lower] = self._pair_ones - values

    def _depth(self) -> float:
        """About λ_max(V), which bounds −λ_min(M). The Perron vector is carried from step to step."""
        x = self._perron
        # V has no eigenvalue above the largest of |V|.
        matrix = self._ones - np.abs(self.weight_matrix()) if self._signed else self._matrix
        for _ in range(4 if self.steps == 1 else 2):
            y = self.roots * np.einsum("i,i->", self.roots, x) - np.einsum("ij,j->i", matrix, x)
            depth = float((y / x).max())
            x = y + (0.1 * depth + 1e-9) * x
            x /= x.max()
            x += 1e-6
        self._perron = x
        return depth

    def _count_walks(self) -> tuple[float, float]:
        """Square M + sI, rounding to integers each time. Return the smooth estimate and the Rayleigh quotient."""
        n = len(self.weights)
        level = min(self.target, self.floor)
        # Even powers forgive negative eigenvalues, so s need only keep the lowest well short of the highest.
        reach = 0.5 * (self._depth() + level) + 5 / self._sharpness
        self._squarings = max(_FEWEST_SQUARINGS, math.ceil(math.log2(self._sharpness * max(reach, level))))
        length = 2**self._squarings
        shift = length / self._sharpness - level
        largest = 2.0 ** limb_bits(n) - 1

        source, result = self._half, self.counts
        np.copyto(result, self._matrix)
        result.reshape(-1)[:: n + 1] += shift
        top, log_scale = max(result.max(), -result.min()), 0.0
        for _ in range(self._squarings):
            np.multiply(result, largest / top, out=source)
            np.rint(source, out=source)
            np.matmul(source, source.T, out=result)
            log_scale = 2 * (log_scale + math.log(top / largest))
            top = result.diagonal().max()
        trace = float(result.trace())
        result *= 1 / trace
        log_trace = log_scale + math.log(trace)
        log_purity = math.log(np.einsum("ij,ij->", result, result))
        self.estimate = math.exp((log_trace + log_purity / 2) / length) - shift
        self.floor = math.exp((log_trace + log_purity) / length) - shift
        return math.exp(log_trace / length) - shift, float(np.einsum("ij,ij->", result, self._matrix))

    def weight_matrix(self) -> Matrix:
        """V at the last step, as a `start` for a related search."""
        weights: Matrix = self._ones - self._matrix
        return weights

    def lower_bound(self) -> mpq:
        """An exact lower bound on ϑ⁺, so on the λ_max that any weights can reach. `reachable` estimates it.

        Y = RᵀR is semidefinite for any integer R. Adding Y_ij (e_i − e_j)(e_i − e_j)ᵀ for each non-edge with Y_ij > 0
        keeps that and the sum of the entries, and leaves Y feasible for Szegedy's programme.
        """
        factor = self._half * self.roots
        factor = np.rint(factor * (2.0**19 / np.abs(factor).max()))
        gram = (factor.T @ factor).astype(np.int64)
        diagonal = gram.diagonal() + (np.maximum(gram, 0) * self.apart).sum(axis=1)
        trace = sum(mpq(entry, weight) for entry, weight in zip(diagonal.tolist(), self.weights, strict=True))
        return sum(gram.sum(axis=1).tolist()) / trace

    def margin(self) -> float:
        """How far below k to get before stopping. Room to spare lets the weights be rounded to few digits."""
        least = min(0.1 * float(1 / self.unit), (self.target - self.reachable) / 4)
        return max(least, (self.target - self.estimate) / 2, 1e-5 * self.target)

    def is_below(self, margin: float) -> bool:
        """Whether λ_max at the last step seems to be below k by `margin`."""
        return self.floor < self.target - margin and is_below(self._matrix, self.target - margin)

    def proposal(self, margin: float) -> WeightedGraph | None:
        """If `is_below(margin)`: the last step's weights, on the coarsest grid that keeps a quarter of the margin."""
        if not self.is_below(margin):
            return None
        return on_grid(self.apart, self.weights, self.weight_matrix(), self.target - margin / 4)
