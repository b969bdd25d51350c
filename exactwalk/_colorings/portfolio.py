"""Which searches run, at which numbers of colours, and with what share of the work."""

from __future__ import annotations

from collections.abc import Sequence
from functools import partial
from itertools import count
from random import Random

from exactwalk._colorings.campaign import Attempt, Campaign, MaskedCampaign, SparseCampaign
from exactwalk._colorings.ejection import ejection_search
from exactwalk._colorings.greedy import classes_of, colors_of, regreedy
from exactwalk._colorings.kempe import kempe_search
from exactwalk._colorings.palette import Palette, row_work
from exactwalk._graph import Masks
from exactwalk._kernels import KERNEL_DELAY
from exactwalk._run.turns import Entrant, Prover, at_most, in_turns

# Iterated greedy gains most of what it ever will in its first few dozen rounds.
GREEDY_ROUNDS = 40
# The work of loading Numba and the cached kernels.
LOADING = 400_000
# The hardest perfect graphs yield to Kempe exchanges alone, which therefore have a large share for this long.
KEMPE_WORK = 2 * 10**6
# The kernels' adjacency lists may take 200 MB. Each of four tabu searches holds two tables of vertices by colours,
# which may take 128 MB in all.
MAX_LIST_ENTRIES = 5 * 10**7
MAX_TABLE_ENTRIES = 4 * 10**6
# Multiples of the golden ratio spread the probes evenly between the goal and the best colouring.
GOLDEN = 0.618
# The first probe gets this much work for each vertex, the second twice as much, and so on.
PROBE_WORK = 300
# Colouring by large classes is tried with each of these patiences. Every step of it reads all the vertices, so it is
# for graphs up to this order, which also keeps its count of steps below `NEVER`.
PATIENCES = (4, 8, 16, 32, 64, 128)
LARGE_CLASSES_ORDER = 2500


def improve(masks: Masks, palette: Palette, seed: int) -> Prover:
    """Offer ever better colourings. It returns only once the goal is met, so otherwise the caller closes it."""
    campaign = MaskedCampaign(masks, palette, Random(seed))
    aim, descend = campaign.aim, campaign.descend
    kempe, ejection = partial(campaign.on_masks, kempe_search), partial(campaign.on_masks, ejection_search)
    entrants = [Entrant(_iterated_greedy(masks, campaign), 8), _for_at_most(KEMPE_WORK, aim(kempe, 10))]
    ejecting = [aim(ejection, 3), descend(ejection, 2)]
    if sum(row.bit_count() for row in masks) <= MAX_LIST_ENTRIES:
        ejecting = [_for_at_most(KERNEL_DELAY, entrant) for entrant in ejecting]
        entrants.append(Entrant(_compiled(campaign), 30, KERNEL_DELAY))
    yield from in_turns([*entrants, *ejecting, aim(kempe, 1), descend(kempe, 1)], campaign.finished)


def improve_sparse(neighbors: Sequence[Sequence[int]], palette: Palette, seed: int) -> Prover:
    """As `improve`, in memory that is linear in the edges. It peels nothing, so it is best given a core."""
    campaign = SparseCampaign(neighbors, palette, Random(seed))
    if not campaign.finished():
        yield KERNEL_DELAY
        yield from _compiled(campaign)


def _for_at_most(work: int, entrant: Entrant) -> Entrant:
    return entrant._replace(prover=at_most(work, entrant.prover))


def _iterated_greedy(masks: Masks, campaign: Campaign) -> Prover:
    classes = classes_of(campaign.palette.colors)
    for _ in range(GREEDY_ROUNDS):
        classes = regreedy(masks, classes, campaign.rng)
        if len(classes) < campaign.best:
            campaign.palette.offer(colors_of(classes))
        yield row_work(20 + len(masks) + len(classes) ** 2 // 4, len(masks))


def _compiled(campaign: Campaign) -> Prover:
    yield LOADING
    if campaign.finished():
        return
    from exactwalk._colorings.head import head_search
    from exactwalk._colorings.large_classes import large_classes
    from exactwalk._colorings.partial import fast_ejection_search, probe, weighted_search

    def with_tables(search: Attempt) -> Attempt:
        def attempt(k: int) -> Prover:
            if campaign.n * k <= MAX_TABLE_ENTRIES:
                yield from search(k)

        return attempt

    def probes() -> Prover:
        for index in count():
            k = campaign.goal + int(index * GOLDEN % 1 * (campaign.best - campaign.goal))
            search = partial(probe, work=PROBE_WORK * campaign.n * (1 + index))
            yield from campaign.on_lists(search, k)
            yield 20 + campaign.n // 4

    def by_large_classes() -> Prover:
        for patience in PATIENCES if campaign.n <= LARGE_CLASSES_ORDER else ():
            yield from campaign.on_lists(partial(large_classes, patience=patience), campaign.goal)

    ejection = partial(campaign.on_lists, fast_ejection_search)
    weighted = with_tables(partial(campaign.on_lists, weighted_search))
    entrants = [
        campaign.aim(ejection, 3),
        campaign.descend(weighted, 3),
        campaign.descend(with_tables(partial(campaign.on_lists, head_search)), 6),
        campaign.descend(ejection, 1),
        campaign.aim(weighted, 3),
        Entrant(probes(), 2, ready=lambda: campaign.n * campaign.best <= MAX_TABLE_ENTRIES),
        Entrant(by_large_classes(), 4),
    ]
    if isinstance(campaign, MaskedCampaign):
        from exactwalk._colorings.tiling import tiling_search

        # Tiling soon gives up on a graph that does not suit it, so its large share costs the others little.
        tiling = partial(campaign.on_masks, lambda masks, _, k, rng: tiling_search(masks, k, rng))
        entrants.append(campaign.aim(tiling, 16))
    yield from in_turns(entrants, campaign.finished)
