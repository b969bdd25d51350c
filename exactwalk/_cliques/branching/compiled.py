"""Working on a goal with the compiled kernel, which writes a tree step."""

from __future__ import annotations

from exactwalk._cliques.branching.goals import Attempt, Found
from exactwalk._piece import Piece
from exactwalk._proofs import steps

# The kernel adds weights in signed words.
_HEAVIEST = 2**62


def fits(piece: Piece) -> bool:
    return piece.weights is None or sum(piece.weights) < _HEAVIEST


def attempt(piece: Piece, mask: int, need: int, allowance: int) -> Attempt:
    """Order the vertices of `mask` afresh, and search for a clique of weight `need`, which is at most theirs."""
    import numpy as np

    from exactwalk._kernels import trees

    chosen = np.frombuffer(mask.to_bytes(8 * piece.words.shape[1], "little"), "<u8").astype(np.uint64)
    order, local = trees.by_degeneracy(piece.words, chosen)
    weights = np.ones(len(order), np.int64) if piece.weights is None else np.array(piece.weights, np.int64)[order]
    outcome, text, vertices, work = trees.grow(local, weights, need, allowance)
    work += 60 + len(order) // 4 + len(order) ** 2 // 250
    if outcome == trees.FOUND:
        raise Found(piece.outer(order[vertices].tolist()), work)
    undone, kept = order[vertices[::-1]].tolist(), np.delete(order, vertices) if len(vertices) else order
    if not len(kept) or (undone and weights.max() > 1):
        return Attempt(undone, None, work)
    return Attempt(undone, steps.tree(piece.outer(kept.tolist()), text.tobytes().decode()), work)
