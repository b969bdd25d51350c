"""Colouring with k colours when every vertex lies in a clique of size k.

Each colour class then meets each such clique exactly once. Where that is so tight a demand that few stable sets meet
it, as on a chessboard of queens, local search and SAT both fail, but the sets can be listed and the graph tiled.
"""

from __future__ import annotations

from collections.abc import Callable, Generator, Iterator, Sequence
from functools import reduce
from operator import or_

from exactwalk._colorings.greedy import colors_of
from exactwalk._colorings.palette import Search, row_work
from exactwalk._graph import Masks, mask_of, members

# With more stable sets than this the demand is loose, and the other searches do better.
MAX_TILES = 20_000
# A graph whose cliques take more steps a vertex than this to list has too many to be of use.
CLIQUE_STEPS = 200


def tiling_search(masks: Masks, k: int) -> Search:
    """Decide whether k colours suffice, or give up if the graph is not of that kind."""
    n = len(masks)
    cliques = yield from _cliques(masks, k)
    if reduce(or_, cliques, 0).bit_count() < n:
        return None

    tiles: list[list[int]] = []
    holders = [0] * n
    for work, tile in _transversals(cliques, masks.__getitem__, n):
        yield work
        if tile is not None:
            for v in tile:
                holders[v] |= 1 << len(tiles)
            tiles.append(tile)
            if len(tiles) > MAX_TILES:
                return None

    def overlapping(index: int) -> int:
        return reduce(or_, (holders[v] for v in tiles[index]))

    for work, chosen in _transversals(holders, overlapping, len(tiles)):
        yield work
        if chosen is not None:
            return colors_of([mask_of(tiles[index]) for index in chosen])
    return None


def _cliques(masks: Masks, k: int) -> Generator[int, None, list[int]]:
    """The maximal cliques of size k, by Bron and Kerbosch's pivoting, as far as the steps allow."""
    found = []
    stack = [(0, (1 << len(masks)) - 1)]
    for _ in range(CLIQUE_STEPS * len(masks)):
        if not stack:
            break
        clique, candidates = stack.pop()
        missing = k - clique.bit_count()
        if not missing:
            found.append(clique)
            continue
        degrees = {v: (masks[v] & candidates).bit_count() for v in members(candidates)}
        yield row_work(10 + 2 * len(degrees), len(masks))
        candidates = mask_of(v for v, degree in degrees.items() if degree >= missing - 1)
        if candidates.bit_count() >= missing:
            for v in members(candidates & ~masks[max(degrees, key=degrees.__getitem__)]):
                candidates ^= 1 << v
                stack.append((clique | 1 << v, candidates & masks[v]))
    return [] if stack else found


def _transversals(
    groups: Sequence[int], clashes: Callable[[int], int], width: int
) -> Iterator[tuple[int, list[int] | None]]:
    """Every way to choose one option from each group with no clash, each after many steps that yield only their work.

    Groups are masks of `width` options. The options of a group all clash with one another.
    """
    stack: list[tuple[list[int], Sequence[int], int]] = [([], groups, 0)]
    while stack:
        chosen, unmet, last = stack.pop()
        work = row_work(12 + len(unmet) // 2, width)
        if chosen:
            allowed = ~clashes(chosen[-1])
            unmet = [group & allowed for group in unmet if not group & last]
        yield work, None if unmet else chosen
        if unmet:
            stack += (([*chosen, option], unmet, 1 << option) for option in members(min(unmet, key=int.bit_count)))
