"""The boundary point method for the theta numbers: one eigendecomposition a step, and many digits in the end.

It is Douglas–Rachford splitting between the semidefinite matrices of trace 1 and the variant's conditions on signs,
after Povh, Rendl and Wiegele, *A boundary point method to solve semidefinite programs* (2006). It only proposes.
"""

from __future__ import annotations

import math
from collections.abc import Callable, Sequence

import numpy as np

from exactwalk._run.blas import blas_threads
from exactwalk._walks.costs import eigen_work
from exactwalk._walks.grid import roots_of
from exactwalk._walks.variants import Matrix, Pairs, feasible_value, never_negative, violation

# Measuring both bounds costs about as much as one step.
_STEPS = 10
# Anderson's extrapolation from this many steps saves a quarter of the steps on easy graphs, and half on hard ones.
_MEMORY = 8
# For so many steps the penalty only levels the two parts of the state. Later it levels the errors of the two bounds.
_WARMING = 30
# The penalty changes only after the steps have grown by this factor, since each change forgets the extrapolation.
_SETTLING = 1.3
# It stays within these multiples of the one that levels the state. The top serves where a clique is the lower end.
_LEAST_TILT, _MOST_TILT = 1 / 3, 100


class BoundaryPoint:
    """Call `advance`, and then read `matrix` and `weights`, whose bounds `lower` and `upper` hold up to rounding.

    As in the walk search, floats are in units of the mean vertex weight, and `upper` is λ_max(uuᵀ − `weights`).
    """

    def __init__(self, apart: Pairs, sizes: Sequence[int], variant: str) -> None:
        n = len(sizes)
        self._apart, self._signed, self._roots = apart, never_negative(apart, variant), roots_of(sizes)
        self._ones = np.outer(self._roots, self._roots)
        self.matrix, self.weights = np.eye(n) / n, np.zeros((n, n))
        self.lower, self.upper = 0.0, math.inf
        self.steps = self._next_change = 0
        self.work = (_STEPS + 1) * eigen_work(n)
        """The work of one `advance`."""
        self._penalty: float = n**-1.5
        # The part of the state that has forbidden signs is the penalty times the weights. The rest tends to X.
        self._state = self.matrix
        self._extrapolation = Anderson(n * n)

    def advance(self, check: Callable[[], None], known: tuple[float, float] = (0, math.inf)) -> None:
        """Take some steps, calling `check` before each. Effort goes to the end that is worse, given `known` bounds."""
        # LAPACK's rounding depends on the number of threads, and a certificate must not.
        with blas_threads(1):
            for _ in range(_STEPS):
                check()
                stepped = self._step()
                self._state = self._extrapolation.after(self._state, stepped)
            self.weights = violation(stepped, self._apart, self._signed) / self._penalty
            self.upper = float(np.linalg.eigvalsh(self._ones - self.weights)[-1])
            self.lower = feasible_value(self.matrix, self._apart, self._signed, self._roots)
            if self.steps >= self._next_change:
                self._balance(stepped, max(self.lower, known[0]), min(self.upper, known[1]))

    def _step(self) -> Matrix:
        self.steps += 1
        wrong = violation(self._state, self._apart, self._signed)
        levels, vectors = np.linalg.eigh(self._state - 2 * wrong + self._penalty * self._ones)
        # The nearest semidefinite matrix of trace 1 keeps the largest eigenvalues, each lowered by the same cut.
        cuts = (np.cumsum(levels[::-1]) - 1) / np.arange(1, len(levels) + 1)
        rank = int((levels[::-1] > cuts).sum())
        factor = vectors[:, -rank:] * np.sqrt(np.maximum(levels[-rank:] - cuts[rank - 1], 0))
        self.matrix = factor @ factor.T
        stepped: Matrix = self.matrix + wrong
        return stepped

    def _balance(self, stepped: Matrix, lower: float, upper: float) -> None:
        """A larger penalty improves the upper bound, and a smaller one the lower."""
        wrong = self.weights * self._penalty
        level = float(np.linalg.norm(stepped - wrong) / (np.linalg.norm(wrong) + 1e-30))
        if self.steps <= _WARMING:
            factor = min(max(level, 1 / 3), 3)
        else:
            middle = float(np.vdot(self.matrix, self._ones - self.weights))
            factor = min(max(math.sqrt(max(upper - middle, 1e-15) / max(middle - lower, 1e-15)), 1 / 2), 2)
            factor = min(max(factor, level * _LEAST_TILT), level * _MOST_TILT)
        if not 2 / 3 < factor < 3 / 2:
            self._penalty *= factor
            self._state = stepped + (factor - 1) * wrong
            self._extrapolation.forget()
            self._next_change = int(self.steps * _SETTLING)


class Anderson:
    """Anderson's extrapolation of an iteration x ↦ g(x): the mix of recent g whose residuals g − x cancel best."""

    def __init__(self, size: int) -> None:
        self._moves, self._changes = np.empty((_MEMORY, size)), np.empty((_MEMORY, size))
        self._gram = np.zeros((_MEMORY, _MEMORY))
        self.forget()

    def forget(self) -> None:
        self._count = 0
        self._last: tuple[Matrix, Matrix, float] | None = None

    def after(self, point: Matrix, value: Matrix) -> Matrix:
        """The next point, given the value at this one."""
        residual = (value - point).ravel()
        size = float(residual @ residual)
        last, self._last = self._last, (value, residual, size)
        if last is None:
            return value
        if self._count and size > 4 * last[2]:
            # The extrapolation went astray, so go back to the plain step that it replaced.
            self.forget()
            return last[0]
        slot, self._count = self._count % _MEMORY, self._count + 1
        held = min(self._count, _MEMORY)
        self._moves[slot], self._changes[slot] = (value - last[0]).ravel(), residual - last[1]
        changes, gram = self._changes[:held], self._gram[:held, :held]
        gram[slot] = gram[:, slot] = changes @ changes[slot]
        damping = 1e-8 * (gram.trace() + size) + 1e-300
        mix = np.linalg.solve(gram + damping * np.eye(held), changes @ residual)
        mixed: Matrix = value - (mix @ self._moves[:held]).reshape(value.shape)
        # Sums in another order could leave the two triangles a rounding apart.
        return (mixed + mixed.T) / 2
