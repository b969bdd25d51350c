"""A certificate's graph, claim and proof, as the pictures need them."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from exactwalk._proofs.reader import read_certificate
from exactwalk._proofs.statement import Statement
from exactwalk._proofs.values import Proof
from exactwalk._report.text import name_text


@dataclass(frozen=True)
class Contents(Statement):
    """The graph and the claim are well formed. The proof is salvaged, and any part of it may be damaged."""

    proof: Proof

    def name(self, v: int, most: int = 40) -> str:
        return name_text(self.graph.names[v], most)

    def adjacency(self, vertices: Sequence[int]) -> NDArray[np.bool_]:
        """The stored graph's adjacency matrix on `vertices`, in that order."""
        place = {v: i for i, v in enumerate(vertices)}
        matrix = np.zeros((len(place), len(place)), bool)
        for v, i in place.items():
            matrix[i, [place[u] for u in self.graph.neighbors[v] if u in place]] = True
        return matrix


def read_contents(data: bytes) -> Contents:
    return Contents(*read_certificate(data, salvage=True))
