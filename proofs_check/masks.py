"""Section 6.2: the edges among some listed vertices, as integer masks."""

from .graph import Graph
from .settings import Settings
from .work import MEMBER

AS_DIGITS = bytes.maketrans(b"\0\1", b"01")
WIDEST = 8192  # vertices; their rows take 64 MB


class Adjacency:
    """Serves the trees of one split proof. Unless a fold changes its graph, they can share rows of the matrix."""

    def __init__(self, H: Graph, changing: bool) -> None:
        self.H, self.changing = H, changing
        self.rows: dict[int, bytes] = {}

    def masks(self, listed: list[int], settings: Settings) -> list[int]:
        """For each of the distinct listed vertices, the mask that has bit i if it is adjacent to listed[i]."""
        stored, n, width = self.H.stored, len(listed), len(self.H.stored)
        by_sets = sum(min(n, len(stored[v])) for v in listed) * (2 * MEMBER + n // 16)
        if self.changing or width > WIDEST or by_sets < n * width:
            settings.spend(by_sets)
            members, bit = set(listed), {v: 1 << i for i, v in enumerate(listed)}
            masks = [sum(map(bit.__getitem__, members & stored[v])) for v in listed]
        else:
            new = set(listed).difference(self.rows)
            settings.spend(len(new) * width * MEMBER + n * width // 4)
            self.rows |= {v: bytes(map(stored[v].__contains__, range(width))).translate(AS_DIGITS) for v in new}
            matrix = b"".join(map(self.rows.__getitem__, reversed(listed)))
            masks = [int(matrix[v::width], 2) for v in listed]  # column v, which by symmetry is its row
        everything = 2**n - 1
        return [everything ^ mask ^ (1 << i) for i, mask in enumerate(masks)] if self.H.complemented else masks
