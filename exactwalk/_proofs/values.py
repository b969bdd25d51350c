"""Claims and proofs as typed values. Each is one rule of docs/certificate-format.md, with the fields named there.

Vertices are numbers of the certificate's graph, and a colouring lists one number for each vertex of its goal, in order.
"""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass

from gmpy2 import mpq


@dataclass(frozen=True)
class Claim:
    type: str
    k: int | None = None
    lower: int | mpq | None = None
    upper: int | mpq | None = None
    variant: str | None = None
    complement: bool = False


@dataclass(frozen=True)
class Size:
    pass


@dataclass(frozen=True)
class ByNonedges:
    p0: mpq
    unit: mpq
    digits: int
    nonedges: str
    offset: int | None = None
    edges: str | None = None


@dataclass(frozen=True)
class ByColors:
    p0: mpq
    unit: mpq
    colors: Sequence[int]


@dataclass(frozen=True)
class Walk:
    epsilon_hat: mpq
    t_hat: int
    p: ByNonedges | ByColors
    ratios: Sequence[mpq | tuple[mpq, mpq]]
    precision: int | None = None
    large_epsilon: bool = False
    """Whether ε̂ may be above the published limit, which takes version 2."""


@dataclass(frozen=True)
class Split:
    """`steps` stay text, since there may be tens of millions. `exactwalk._proofs.steps` writes them."""

    steps: str
    walks: Sequence[Walk] = ()


Refutation = Size | Walk | Split


@dataclass(frozen=True)
class Witness:
    vertices: Sequence[int]


@dataclass(frozen=True)
class Bracket:
    """The rule `bounds`: a clique, and a refutation of all that are heavier than the claim allows."""

    vertices: Sequence[int]
    refutation: Refutation


@dataclass(frozen=True)
class OddCycle:
    cycle: Sequence[int]
    antihole: bool


@dataclass(frozen=True)
class Dual:
    digits: int
    entries: str


@dataclass(frozen=True)
class Coloring:
    colors: Sequence[int]


@dataclass(frozen=True)
class ThetaEnclosure:
    lower: Witness | Dual
    upper: Coloring | Walk


@dataclass(frozen=True)
class CliqueStep:
    vertices: Sequence[int]


@dataclass(frozen=True)
class WeightsStep:
    vertices: Sequence[int]
    weights: Sequence[int]
    k: int
    refutation: Refutation


@dataclass(frozen=True)
class ZykovStep:
    pair: tuple[int, int]


@dataclass(frozen=True)
class MycielskiStep:
    vertices: Sequence[int]
    apex: int
    shadows: Sequence[int]


@dataclass(frozen=True)
class ClausesStep:
    vertices: Sequence[int]
    clique: int
    lemmas: str


@dataclass(frozen=True)
class DualStep:
    vertices: Sequence[int]
    dual: Dual


@dataclass(frozen=True)
class JoinStep:
    sets: Sequence[Sequence[int]]
    needs: Sequence[int]


ColorStep = CliqueStep | WeightsStep | ZykovStep | MycielskiStep | ClausesStep | DualStep | JoinStep


@dataclass(frozen=True)
class Partition:
    """A colouring, and why fewer colours than the claim's lower bound fail: a clique, or else steps."""

    colors: Sequence[int]
    lower: Witness | Sequence[ColorStep]
    obstruction: OddCycle | None = None


Proof = Refutation | Witness | Bracket | Partition | OddCycle | ThetaEnclosure
