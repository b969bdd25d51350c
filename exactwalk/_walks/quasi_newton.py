"""Limited-memory BFGS with a diagonal preconditioner that may change from step to step."""

from __future__ import annotations

from collections import deque

import numpy as np
from numpy.typing import NDArray

Vector = NDArray[np.float32]

_MEMORY = 10
# The preconditioner is already of the right scale, so a pair that suggests otherwise is noise.
_SHORTEST, _LONGEST = 0.02, 20.0


class QuasiNewton:
    def __init__(self) -> None:
        self._pairs: deque[tuple[Vector, Vector, float]] = deque(maxlen=_MEMORY)

    def learn(self, step: Vector, change: Vector) -> None:
        """Record that `step` changed the gradient by `change`, unless that shows no positive curvature."""
        curvature = dot(step, change)
        if curvature > 1e-12:
            self._pairs.append((step, change, curvature))

    def steepen(self, factor: float) -> None:
        """Keep what was learnt, for a function with `factor` times the curvature."""
        self._pairs = deque(((s, factor * y, factor * c) for s, y, c in self._pairs), maxlen=_MEMORY)

    def direction(self, gradient: Vector, scaling: Vector) -> Vector:
        """A direction of descent. With nothing learnt yet it is the scaled gradient, reversed."""
        direction = -gradient
        shares = []
        for step, change, curvature in reversed(self._pairs):
            shares.append(dot(step, direction) / curvature)
            direction -= shares[-1] * change
        direction *= scaling
        if self._pairs:
            _, change, curvature = self._pairs[-1]
            direction *= min(max(curvature / max(dot(change * scaling, change), 1e-30), _SHORTEST), _LONGEST)
        for (step, change, curvature), share in zip(self._pairs, reversed(shares), strict=True):
            direction += (share - dot(change, direction) / curvature) * step
        return direction


def dot(a: Vector, b: Vector) -> float:
    # Unlike BLAS, einsum adds in one order however many threads there are, which keeps runs repeatable.
    return float(np.einsum("i,i->", a, b))
