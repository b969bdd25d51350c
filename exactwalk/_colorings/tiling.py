"""Colouring with k colours when every vertex lies in a clique of size k. Importing this module loads Numba.

Each colour class then meets each such clique exactly once. Where that is so tight a demand that few stable sets meet
it, as on a chessboard of queens, local search and SAT both fail, but the sets can be listed and the graph tiled.
A tiling that some automorphisms map to itself is made of whole orbits of tiles, and is found far sooner.
"""

from __future__ import annotations

from collections.abc import Generator, Iterator
from random import Random

import numpy as np
from numpy.typing import NDArray

from exactwalk._colorings.core import bits_of
from exactwalk._colorings.palette import Search, row_work
from exactwalk._colorings.partial import SLICE
from exactwalk._graph import Masks, mask_of, members
from exactwalk._kernels.exact_cover import LIVE, UNCHOSEN, covers
from exactwalk._kernels.recoloring import TICKS
from exactwalk._run.turns import Entrant, Prover, in_turns

# With more vertices than this, or more entries in the list of tiles, the demand is loose and other searches do better.
MAX_ORDER = 512
MAX_ENTRIES = 4 * 10**6
# A graph whose cliques take more steps a vertex than this to list, or outnumber its vertices, is not of that kind.
CLIQUE_STEPS = 200
# So many groups are tried, each made by one or two random automorphisms.
GROUPS = 24

Table = NDArray[np.int32]
"""A set in each row, padded with −1."""
Permutation = NDArray[np.intp]


def tiling_search(masks: Masks, k: int, rng: Random) -> Search:
    """Find a colouring with k colours. Gives up if there is none, or if the graph is not of that kind."""
    n = len(masks)
    cliques = (yield from _covering_cliques(masks, k)) if n <= MAX_ORDER else None
    tiles = (yield from _tiles(masks, cliques)) if cliques else None
    if tiles is None or not len(tiles):
        return None
    found: list[list[int]] = []
    groups = yield from _groups(masks, rng)
    yield from in_turns([Entrant(_tile(n, tiles, group, found)) for group in groups], lambda: bool(found))
    return found[0] if found else None


def _covering_cliques(masks: Masks, k: int) -> Generator[int, None, list[int] | None]:
    """The cliques of size k, by Bron and Kerbosch's pivoting. The first vertex that is in none ends the search."""
    n = len(masks)
    found: list[int] = []
    later, covered, steps = (1 << n) - 1, 0, 0
    for first in sorted(range(n), key=lambda v: masks[v].bit_count()):
        later ^= 1 << first
        stack = [(1 << first, masks[first] & later)]
        while stack:
            if (steps := steps + 1) > CLIQUE_STEPS * n or len(found) > n:
                return None
            clique, candidates = stack.pop()
            missing = k - clique.bit_count()
            if not missing:
                found.append(clique)
                covered |= clique
                continue
            degrees = {v: (masks[v] & candidates).bit_count() for v in members(candidates)}
            yield row_work(10 + 2 * len(degrees), n)
            candidates = mask_of(v for v, degree in degrees.items() if degree >= missing - 1)
            if candidates.bit_count() >= missing:
                for v in members(candidates & ~masks[max(degrees, key=degrees.__getitem__)]):
                    candidates ^= 1 << v
                    stack.append((clique | 1 << v, candidates & masks[v]))
        if not covered >> first & 1:
            return None
    return found


def _tiles(masks: Masks, cliques: list[int]) -> Generator[int, None, Table | None]:
    """The stable sets that meet every one of the cliques, or None if they are too many."""
    n = len(masks)
    within = _packed(np.array([bits_of(clique, n)[:n] for clique in cliques]).T)
    itself, around = _packed(np.eye(n, dtype=np.uint8)), _packed(np.array([bits_of(row, n)[:n] for row in masks]))
    batches, entries = [], 0
    for work, batch in _exact_covers(np.hstack([within, itself]), np.hstack([within, around]), len(cliques)):
        yield work
        batches.append(batch.copy())
        if (entries := entries + int((batch >= 0).sum())) > MAX_ENTRIES:
            return None
    width = max(int((batch >= 0).any(axis=0).sum()) for batch in batches)
    return np.concatenate([batch[:, :width] for batch in batches])


def _groups(masks: Masks, rng: Random) -> Generator[int, None, list[list[Permutation]]]:
    """Generators of some groups of automorphisms whose orbits differ, the fewest orbits first. The last is trivial."""
    import igraph

    n = len(masks)
    edges = [(u, v) for u, row in enumerate(masks) for v in members(row >> u << u)]
    generators = [np.array(image) for image in igraph.Graph(n, edges).automorphism_group()]
    yield 50_000 + len(edges)

    def element() -> Permutation:
        product = np.arange(n)
        for image in 4 * generators:
            product = product[image] if rng.random() < 0.5 else product
        return product

    groups: dict[tuple[int, ...], list[Permutation]] = {tuple(range(n)): []}
    for index in range(GROUPS):
        group = [element() for _ in range(1 + index % 2)]
        groups.setdefault(tuple(_orbits(n, group).tolist()), group)
        yield 100 + 10 * len(generators)
    return [groups[orbits] for orbits in sorted(groups, key=max)]


def _tile(n: int, tiles: Table, group: list[Permutation], found: list[list[int]]) -> Prover:
    """Cover the orbits of vertices by orbits of disjoint tiles, and add the colouring to `found`."""
    yield 100 + (1 + len(group)) * tiles.size // 50
    # Tiles are told apart by a sum of random numbers. The extra entry of each array is where the padding points.
    codes = np.append(np.random.default_rng(0).integers(2**53, size=n), 0)
    keys = codes[tiles].sum(axis=1)
    order = np.argsort(keys)
    moves = [order[keys[order].searchsorted(codes[np.append(image, n)][tiles].sum(axis=1))] for image in group]
    family = _orbits(len(tiles), moves)
    _, leaders, sizes = np.unique(family, return_index=True, return_counts=True)
    orbit = _orbits(n, group)
    items = int(orbit.max()) + 1
    met = np.zeros((len(leaders), items + 1), np.uint8)
    np.put_along_axis(met, np.append(orbit, items)[tiles[leaders]], 1, axis=1)
    # The images of a tile are disjoint exactly when they have no more entries than the orbits that it meets.
    reach = sum(met[:, item] * size for item, size in enumerate(np.bincount(orbit)))
    disjoint = np.flatnonzero(sizes * (tiles[leaders] >= 0).sum(axis=1) == reach)
    blocks, firsts = np.unique(_packed(met[disjoint, :items]), axis=0, return_index=True)
    del keys, order, moves, met, reach
    for work, batch in _exact_covers(blocks, blocks, items):
        if len(batch):
            colors = np.zeros(n + 1, np.int64)
            for color, tile in enumerate(tiles[np.isin(family, disjoint[firsts[batch[0][batch[0] >= 0]]])]):
                colors[tile] = color
            found.append(colors[:n].tolist())
            return
        yield work


def _orbits(n: int, group: list[Permutation]) -> NDArray[np.intp]:
    """The orbit of each of n points, numbered from 0."""
    least, before = np.arange(n), None
    while before is None or (least != before).any():
        before = least
        for image in group:
            least = np.minimum(least, least[image])
        least = least[least]
    return np.unique(least, return_inverse=True)[1]


def _packed(rows: NDArray[np.uint8]) -> NDArray[np.uint64]:
    padded = np.pad(rows, ((0, 0), (0, -rows.shape[1] % 64)))
    return np.ascontiguousarray(np.packbits(padded, axis=1, bitorder="little")).view("<u8").astype(np.uint64)


def _exact_covers(covered: NDArray[np.uint64], barred: NDArray[np.uint64], items: int) -> Iterator[tuple[int, Table]]:
    """The work of each call of the kernel, and the covers that it found."""
    options = np.arange(len(covered), dtype=np.uint32)
    stack = np.full((items + 1, 3), UNCHOSEN)
    stack[0, LIVE], depth = len(options), 0
    while depth >= 0:
        found = np.full((2**16 // items, items), -1, np.int32)
        depth, written, left = covers(covered, barred, items, options, stack, depth, found, SLICE * TICKS)
        yield 50 + SLICE - left // TICKS, found[:written]
