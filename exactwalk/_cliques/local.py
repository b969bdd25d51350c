"""Greedy and tabu searches for a heavy clique."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from itertools import count
from random import Random

from exactwalk._budget import Budget
from exactwalk._cliques.bounds import Bounds
from exactwalk._graph import complemented, members
from exactwalk._piece import Piece
from exactwalk._run.context import Run
from exactwalk._run.turns import Prover

# In rough microseconds: one call of the kernel.
_SLICE = 5_000
# The kernel's searches take turns: tabu search, and the dynamic search with a short and with a long memory.
_MEMORIES = (0, 2, 0, 15, 0, 45)


def by_swaps(piece: Piece, bounds: Bounds, run: Run) -> Prover:
    """A short tabu search in plain Python, which finds a heaviest clique of most small graphs."""
    rng, clique = run.rng(), greedy_clique(piece)
    for _ in range(4):
        moves = min(piece.n**2 // 32, piece.n, 500)
        clique = tabu_clique(piece, clique, bounds.enough, moves, rng, run.budget)
        bounds.offer_clique(piece.outer(clique))
        yield 10 + moves * (5 + len(clique) // 4 + (piece.n // 20 if piece.weights else 0))


def by_compiled_swaps(piece: Piece, bounds: Bounds, rng: Random) -> Prover:
    """Local search in a kernel, for ever. Each search lasts a little longer than the one before it."""
    import numpy as np

    from exactwalk._kernels import swaps

    apart = Piece(piece.vertices, complemented(piece.masks)).words
    # Only the leading bits of a weight steer the search. The bounds weigh what it finds exactly.
    spare = max(0, max(piece.sizes).bit_length() - 40)
    weights = np.array([max(1, weight >> spare) for weight in piece.sizes], np.int64)
    random = np.array([rng.getrandbits(63) + 1], np.uint64)
    for number in count():
        inside, counters = np.zeros(apart.shape[1], np.uint64), np.zeros(swaps.COUNTERS, np.int64)
        state = np.zeros((swaps.ROWS, piece.n), np.int64)
        state[swaps.GAIN] = weights
        for _ in range(2 + number):
            swaps.swap(apart, weights, inside, state, counters, random, _MEMORIES[number % len(_MEMORIES)], _SLICE)
            bounds.offer_clique(piece.outer(np.flatnonzero(state[swaps.BEST]).tolist()))
            yield _SLICE


def in_order(piece: Piece, order: Iterable[int]) -> list[int]:
    """The clique of each vertex in turn that is adjacent to all those taken."""
    clique, common = [], piece.everyone
    for v in order:
        if common >> v & 1:
            clique.append(v)
            common &= piece.masks[v]
            if not common:
                break
    return clique


def greedy_clique(piece: Piece, start: Sequence[int] = ()) -> list[int]:
    """A maximal clique that contains the clique `start`, preferring weight and degree."""
    masks, sizes = piece.masks, piece.sizes
    order = sorted(range(piece.n), key=lambda v: -sizes[v] * (1 + masks[v].bit_count()))
    return in_order(piece, [*start, *order])


def tabu_clique(piece: Piece, start: Sequence[int], enough: int, moves: int, rng: Random, budget: Budget) -> list[int]:
    """The heaviest clique met in `moves` additions and swaps from `start`, stopping at the weight `enough`."""
    masks, weights, n = piece.masks, piece.weights, piece.n
    clique, best, record = list(start), list(start), piece.weigh(start)
    inside = sum(1 << v for v in clique)
    banned, tried, release = 0, 0, [0] * 32
    for move in range(moves):
        if record >= enough:
            break
        if not move % 64:
            budget.check()
        banned &= ~release[move % 32]
        release[move % 32] = 0
        # `fits` are adjacent to the whole clique, and `near` to all of it but one.
        fits, near = piece.everyone, 0
        for v in clique:
            stays = fits & masks[v]
            near = near & masks[v] | fits ^ stays
            fits = stays
        options = fits & ~banned or near & ~(banned | inside)
        if not options or move % 256 == 255:
            options = piece.everyone ^ inside
            if not options:
                break
            v = _any(options & ~tried or options, n, rng)
        elif weights is None or rng.random() < 0.1:
            v = _any(options & ~tried or options, n, rng)
        else:
            v = max(members(options), key=lambda u: _gain(u, inside & ~masks[u], weights))
        # Favouring vertices not tried lately gets past graphs that hide their clique among low degrees.
        tried = tried | 1 << v if move % n else 0
        if dropped := inside & ~masks[v]:
            clique = [u for u in clique if not dropped >> u & 1]
            banned |= dropped
            release[(move + 5 + int(10 * rng.random())) % 32] |= dropped
        clique.append(v)
        inside ^= dropped | 1 << v
        if (weight := piece.weigh(clique)) > record:
            best, record = clique[:], weight
    return best


def _any(mask: int, n: int, rng: Random) -> int:
    return (mask & ((2 << int(n * rng.random())) - 1) or mask).bit_length() - 1


def _gain(v: int, displaced: int, weights: Sequence[int]) -> int:
    return weights[v] - (weights[displaced.bit_length() - 1] if displaced else 0)
