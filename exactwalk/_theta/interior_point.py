"""A primal-dual interior point method for the theta numbers. It only proposes.

It takes about twenty steps on any graph, also on the degenerate ones on which the boundary point method crawls. But
each step factors a matrix with a row for every pair that has a weight. The direction is that of Helmberg, Rendl,
Vanderbei and Wolkowicz, *An interior-point method for semidefinite programming* (1996), with Mehrotra's corrector.
"""

from __future__ import annotations

from collections.abc import Generator

import numpy as np

from exactwalk._run.turns import Prover
from exactwalk._theta.estimates import Estimates
from exactwalk._walks.costs import eigen_work
from exactwalk._walks.variants import Matrix

# The triangular factor for this many pairs takes 580 MB.
MOST_PAIRS = 12_000
USUAL_STEPS, _MOST_STEPS = 20, 60
# The factor is held as bands of this many rows: enough for fast products, and few enough to be interrupted often.
_BAND = 256
# A step goes this part of the way to the boundary of the cone.
_DARING = 0.95

Bands = list[tuple[Matrix, Matrix]]
"""A lower triangular matrix. For each band of rows: the part left of the diagonal block, and that block's inverse."""


def step_work(pairs: int, n: int) -> int:
    return 300 + 6 * eigen_work(n) + pairs**2 // 60 + pairs**3 // 130_000


def interior_point(estimates: Estimates) -> Prover:
    """Offer ever better matrices, until rounding errors make a factorisation fail."""
    path = CentralPath(estimates)
    for _ in range(_MOST_STEPS):
        try:
            yield from path.step()
        except np.linalg.LinAlgError:
            return
        estimates.offer(path.x, path.spread(path.y[:-1]))


class CentralPath:
    """X ≻ 0 of trace 1, and Z = tI + V − J ≻ 0. The vector y lists V's weights, and then t.

    A weight of `sign` ±1 must keep that sign, and X the opposite one. Where `sign` is 0 the weight is free and X is 0.
    """

    def __init__(self, estimates: Estimates) -> None:
        apart, signed = estimates.apart, estimates.signed
        self.n = n = len(apart)
        self.rows, self.columns = pairs = np.nonzero(np.triu(apart | signed))
        self.sign = apart[pairs].astype(np.float64) - signed[pairs]
        self.bounded = np.flatnonzero(self.sign)
        self.x: Matrix = (np.eye(n) - self.spread(self.sign) / (2 * n)) / n
        self.y: Matrix = np.append(self.sign, 2.0 * n + 1)

    def spread(self, values: Matrix, diagonal: float = 0) -> Matrix:
        """The symmetric matrix with these values on the pairs."""
        matrix = diagonal * np.eye(self.n)
        matrix[self.rows, self.columns] = matrix[self.columns, self.rows] = values
        return matrix

    def gather(self, matrix: Matrix) -> Matrix:
        """The adjoint of `spread`."""
        return np.append(matrix[self.rows, self.columns] + matrix[self.columns, self.rows], matrix.trace())

    def signed_part(self, vector: Matrix) -> Matrix:
        part: Matrix = self.sign[self.bounded] * vector[self.bounded]
        return part

    def step(self) -> Prover:
        x, y, bounded = self.x, self.y, self.bounded
        z = self.spread(y[:-1], y[-1]) - 1
        x_root, z_root = np.linalg.inv(np.linalg.cholesky(x)), np.linalg.inv(np.linalg.cholesky(z))
        inverse = z_root.T @ z_root
        x_slack, y_slack = -self.signed_part(self.gather(x)), self.signed_part(y)
        barrier = np.zeros(len(y))
        barrier[bounded] = x_slack / y_slack
        bands = yield from self._factored(inverse, barrier)

        def direction(aim: Matrix, aim_slack: Matrix) -> tuple[Matrix, Matrix, Matrix, float, float]:
            """ΔX, Δy and ΔZ towards ZX = `aim`, and the longest steps for X and for y."""
            goal = inverse @ aim
            right = self.gather(goal)
            right[-1] -= 1
            right[bounded] += self.sign[bounded] * aim_slack / y_slack
            dy = _solve(bands, right)
            dz = self.spread(dy[:-1], dy[-1])
            dx = goal - x - inverse @ dz @ x
            dx = (dx + dx.T) / 2
            x_step = _longest(x_root @ dx @ x_root.T, -self.signed_part(self.gather(dx)) / x_slack)
            return dx, dy, dz, x_step, _longest(z_root @ dz @ z_root.T, self.signed_part(dy) / y_slack)

        dx, dy, dz, x_step, y_step = direction(np.zeros_like(x), np.zeros(len(bounded)))
        gap = y[-1] - x.sum()
        left = (y[-1] + y_step * dy[-1] - (x + x_step * dx).sum()) / gap
        centre = max(left**2, 0.01) * abs(gap) / (self.n + len(bounded))
        second_order = -self.signed_part(self.gather(dx)) * self.signed_part(dy)
        dx, dy, _, x_step, y_step = direction(centre * np.eye(self.n) - dz @ dx, centre - second_order)
        self.x, self.y = x + x_step * dx, y + y_step * dy

    def _factored(self, inverse: Matrix, barrier: Matrix) -> Generator[int, None, Bands]:
        """The Cholesky factor of the Schur complement, whose entry e, f is tr(E_e Z⁻¹ E_f X), built band by band."""
        x, pairs = self.x, len(self.rows)
        bands: Bands = []
        for start in range(0, pairs, _BAND):
            end = min(pairs, start + _BAND)
            yield step_work(end, self.n) - (start and step_work(start, self.n))
            i, j = self.rows[start:end], self.columns[start:end]
            band = np.zeros((end, end - start))
            for near, far in ((i, j), (j, i)):
                first, second = inverse.take(near, axis=1), x.take(far, axis=1)
                band += first[self.rows[:end]] * second[self.columns[:end]]
                band += first[self.columns[:end]] * second[self.rows[:end]]
            _extend(bands, band, barrier[start:end])
        _extend(bands, self.gather(inverse @ x)[:, None], barrier[-1:])
        return bands


def _extend(bands: Bands, columns: Matrix, barrier: Matrix) -> None:
    """Add to a Cholesky factor the rows that belong to these further columns of the matrix."""
    start = _forward(bands, columns)
    left, block = columns[:start], columns[start:]
    # On a degenerate graph the matrix tends to a singular one, and a trace of its diagonal keeps the factor alive.
    block = block + np.diag(barrier + 1e-14 * block.diagonal()) - left.T @ left
    bands.append((left.T, np.linalg.inv(np.linalg.cholesky(block))))


def _forward(bands: Bands, values: Matrix) -> int:
    """Solve by the factor in place, as far as it reaches, and return how far that is."""
    start = 0
    for left, inverse in bands:
        end = start + len(inverse)
        values[start:end] = inverse @ (values[start:end] - left @ values[:start])
        start = end
    return start


def _solve(bands: Bands, right: Matrix) -> Matrix:
    end = _forward(bands, right)
    for left, inverse in reversed(bands):
        start = end - len(inverse)
        right[start:end] = right[start:end] @ inverse
        right[:start] -= right[start:end] @ left
        end = start
    return right


def _longest(relative: Matrix, relative_slack: Matrix) -> float:
    """The step of at most 1 that keeps I + step · `relative` and 1 + step · `relative_slack` safely positive."""
    steepest = -min(np.linalg.eigvalsh(relative)[0], relative_slack.min(initial=0))
    return float(_DARING / max(steepest, _DARING))
