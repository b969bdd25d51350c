"""Mycielski's construction, which adds one colour to a graph, found wherever it lies in a larger one."""

from __future__ import annotations

from collections.abc import Generator

from exactwalk._chromatic.color_bounds import DEEPEST, ColorBounds, support
from exactwalk._chromatic.parts import Settle
from exactwalk._chromatic.shrinking import shrunk
from exactwalk._colorings import dsatur
from exactwalk._colorings.palette import row_work
from exactwalk._graph import Masks, mask_of, members
from exactwalk._proofs.values import MycielskiStep
from exactwalk._run.context import Run
from exactwalk._run.turns import Prover


def mycielski(bounds: ColorBounds, run: Run, settle: Settle) -> Prover:
    """Try each vertex as the apex. What has shadows among its neighbours is a colouring problem with one colour less.

    A greedy colouring of that says what it can prove at most. Those that cannot close the gap wait until the end.
    """
    later = []
    for apex in _apexes(bounds):
        most, part = yield from _below(bounds, apex, run)
        if part and most >= bounds.upper:
            yield from _from_the_bottom(part, run, settle)
        elif part:
            later.append((-most, apex))
    for negated, apex in sorted(later):
        if -negated > bounds.goal and (part := (yield from _below(bounds, apex, run))[1]):
            yield from _from_the_bottom(part, run, settle)


def _from_the_bottom(bounds: ColorBounds, run: Run, settle: Settle) -> Prover:
    """Go down a repeated construction at once. By way of `settle`, each level would get a share of a share."""
    for apex in _apexes(bounds):
        most, part = yield from _below(bounds, apex, run)
        if bounds.settled:
            return
        if part and most >= bounds.upper:
            yield from _from_the_bottom(part, run, settle)
            break
    if not bounds.settled:
        yield from settle(bounds)


def _apexes(bounds: ColorBounds) -> list[int]:
    masks = bounds.piece.masks
    return sorted(range(bounds.n), key=lambda v: -masks[v].bit_count()) if bounds.depth < DEEPEST else []


def _below(bounds: ColorBounds, apex: int, run: Run) -> Generator[int, None, tuple[int, ColorBounds | None]]:
    """The most that this apex can prove, and if that is news, the bounds on the graph below it."""
    piece = bounds.piece
    shadows, rows = _shadows(piece.masks, apex)
    core = shrunk(piece.masks, mask_of(shadows), bounds.goal - 1, run.budget)[0]
    yield row_work(rows + 8 * len(shadows), piece.n)
    if not core:
        return 0, None

    def lift(part: ColorBounds) -> None:
        if part.lower >= bounds.lower:
            used = support(part.steps)
            cast = piece.outer(shadows[bounds.place[v]] for v in used)
            bounds.offer_steps(part.lower + 1, [MycielskiStep(used, piece.vertices[apex], cast), *part.steps])

    part = bounds.part(piece.outer(members(core)), lambda: bounds.goal - 1, lift)
    lift(part)
    if not part.settled:
        part.offer_coloring(dsatur(part.piece.masks))
        yield row_work(40 * part.n, part.n) + part.m // 4
    return part.upper + 1, None if part.settled else part


def _shadows(masks: Masks, apex: int) -> tuple[dict[int, int], int]:
    """Each vertex away from the apex that has a shadow, with that shadow; and the number of rows that were read."""
    away = (1 << len(masks)) - 1 ^ masks[apex] ^ 1 << apex
    shadows, rows = {}, len(masks)
    for v in members(away):
        row, candidates = masks[v] & away, masks[apex]
        while candidates:
            rows += 2
            shadow = candidates.bit_length() - 1
            if not (missed := row & ~masks[shadow]):
                shadows[v] = shadow
                break
            candidates &= masks[missed.bit_length() - 1]
    return shadows, rows
