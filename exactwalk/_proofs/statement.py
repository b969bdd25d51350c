"""What a claim says about its graph: where its proof works, and what that must refute."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from math import lcm

from gmpy2 import mpq

from exactwalk import _limits
from exactwalk._errors import InputError
from exactwalk._graph import Graph
from exactwalk._proofs.values import Claim

_IN_THE_COMPLEMENT = ("stability-number", "stable-weight", "clique-cover-number", "theta")


@dataclass(frozen=True)
class Goal:
    """Every clique among `vertices`, which are in order, weighs less than k. Without `weights` each vertex weighs 1."""

    vertices: Sequence[int]
    k: mpq
    weights: Sequence[int] | None = None
    """By vertex of the whole graph."""


@dataclass(frozen=True)
class Statement:
    graph: Graph
    claim: Claim

    @property
    def stable(self) -> bool:
        """Whether the claim is about stable sets and cliques that cover, not cliques and colours."""
        return self.claim.type in _IN_THE_COMPLEMENT

    @property
    def flipped(self) -> bool:
        """Whether H, the graph that the proof works in, is the complement of the stored graph."""
        return self.claim.complement != self.stable

    @property
    def weights(self) -> Sequence[mpq] | None:
        if not self.claim.type.endswith("-weight"):
            return None
        return self.graph.weights or [mpq(1)] * self.graph.n

    @cached_property
    def scale(self) -> int:
        """L, which makes every weight an integer."""
        scale = 1
        for denominator in {weight.denominator for weight in self.weights or ()}:
            scale = lcm(scale, int(denominator))
            if scale.bit_length() > 16 * _limits.DENOMINATOR_BITS:
                raise InputError("the weights' common denominator is too long")
        return scale

    def goal(self) -> Goal:
        """What the claim's refutation must rule out. For theta, k is the upper bound."""
        claim, everyone = self.claim, range(self.graph.n)
        if claim.upper is None:
            return Goal(everyone, mpq(claim.k or 0))
        if claim.type == "theta":
            return Goal(everyone, mpq(claim.upper))
        k = mpq(self.scale * claim.upper // 1 + 1)
        if self.weights is None:
            return Goal(everyone, k)
        weights = [int(weight * self.scale) for weight in self.weights]
        return Goal([v for v in everyone if weights[v]], k, weights)
