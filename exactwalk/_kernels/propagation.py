"""Unit propagation on a colouring formula, to trim a solver's lemmas backwards and to record their hints.

Literals and the way they are assumed are those of docs/certificate-format.md, 9.4: edges are no clauses, but act when a
vertex gets a colour. The method is that of Heule, Hunt and Wetzler, "Trimming while checking clausal proofs" (2013).
"""

from __future__ import annotations

from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from exactwalk._kernels.machine import kernel

Ints = NDArray[np.int32]
Longs = NDArray[np.int64]
Bytes = NDArray[np.uint8]
# Numba compiles a function anew for each type of argument, so numbers are widened before they are passed.
Wide = int | np.int64

# The places in `Replay.state`.
COLORS, GIVEN, TOP, NOW, DEAD, VISITS, CONFLICT, LEMMAS, HINTS = range(9)
# A reason is a clause, or this, or `_RIVAL` less the literal whose vertex and colour rule this one out.
_ASSUMED, _RIVAL = -1, -2
_NONE = -1
# The values of `Replay.watched`.
_WATCHED, _DELETED = 1, 2


class Replay(NamedTuple):
    """Clause t is `literals[starts[t]:starts[t + 1]]`. The first `state[GIVEN]` clauses need no proof."""

    state: Longs
    row_starts: Longs
    rows: Ints
    literals: Ints
    starts: Longs
    dying: Ints
    deaths: Ints
    """Clause `dying[i]` is deleted just before clause `deaths[i]` is added. These rise."""
    watches: Ints
    watch_starts: Longs
    watch_ends: Longs
    """List 2 * literal + used holds pairs of a clause and a literal that, when true, spares a visit to it."""
    false: Bytes
    reasons: Ints
    needed: Bytes
    trail: Ints
    heights: Ints
    """The length of the trail before each clause was added."""
    watched: Bytes
    used: Bytes
    proved: Ints
    hint_counts: Ints
    hints: Ints
    """The output, last lemma and last hint first. Beyond the clauses, `proved` counts units by literal, then `[]`."""


@kernel
def parse(text: Bytes, literals: Ints, sizes: Ints, hashes: Longs) -> tuple[int, int]:
    """Read whole lines of binary DRAT. A deletion has size −1 and no literals. Returns the lines and the literals."""
    lines = count = place = 0
    while place < len(text):
        added, first, total = text[place] == 97, count, np.uint64(0)
        place += 1
        while text[place]:
            value = shift = 0
            while text[place] & 128:
                value |= (text[place] & 127) << shift
                shift += 7
                place += 1
            value |= text[place] << shift
            place += 1
            literals[count] = value - 2
            count += 1
            mixed = np.uint64(value) * np.uint64(0x9E3779B97F4A7C15)
            mixed = (mixed ^ mixed >> np.uint64(31)) * np.uint64(0xBF58476D1CE4E5B9)
            total += mixed ^ mixed >> np.uint64(29)
        place += 1
        sizes[lines], hashes[lines] = count - first if added else -1, total >> np.uint64(1)
        lines += 1
        if not added:
            count = first
    return lines, count


@kernel
def match_deletions(sizes: Ints, hashes: Longs, deaths: Ints) -> None:
    """Set `deaths[t]`, for each lemma t that is deleted, to the number of lemmas before that deletion."""
    heads = np.full(len(deaths) + 1, _NONE, np.int32)
    following, own = np.empty(len(deaths), np.int32), np.empty(len(deaths), np.int64)
    count = 0
    for line in range(len(sizes)):
        slot = hashes[line] % len(heads)
        if sizes[line] >= 0:
            following[count], own[count], heads[slot] = heads[slot], hashes[line], count
            count += 1
            continue
        before, t = _NONE, heads[slot]
        while t != _NONE and own[t] != hashes[line]:
            before, t = t, following[t]
        if t != _NONE:
            deaths[t] = count
            if before == _NONE:
                heads[slot] = following[t]
            else:
                following[before] = following[t]


@kernel
def assume(r: Replay, literal: Wide, reason: Wide) -> None:
    false, reasons, trail, rows = r.false, r.reasons, r.trail, r.rows
    colors, top = r.state[COLORS], r.state[TOP]
    false[literal ^ 1], reasons[literal >> 1], trail[top] = 1, reason, literal
    top += 1
    if not literal & 1:
        v, color = divmod(literal >> 1, colors)
        first, end = r.row_starts[v], r.row_starts[v + 1]
        for i in range(first - colors, end):
            x = rows[i] * colors + color if i >= first else v * colors + first - 1 - i
            if not false[2 * x] | false[2 * x + 1]:
                false[2 * x], reasons[x], trail[top] = 1, _RIVAL - literal, 2 * x + 1
                top += 1
        r.state[VISITS] += (end - first + colors) // 4
    r.state[TOP] = top


@kernel
def _watch(r: Replay, clause: Wide) -> None:
    for i in range(2):
        slot = 2 * r.literals[r.starts[clause] + i] + r.used[clause]
        end = r.watch_ends[slot]
        r.watches[end], r.watches[end + 1] = clause, r.literals[r.starts[clause] + 1 - i]
        r.watch_ends[slot] = end + 2


@kernel
def _unwatch(r: Replay, clause: Wide) -> None:
    watches = r.watches
    for i in range(2):
        slot = 2 * r.literals[r.starts[clause] + i] + r.used[clause]
        place = last = r.watch_ends[slot] - 2
        while watches[place] != clause:
            place -= 2
        watches[place], watches[place + 1] = watches[last], watches[last + 1]
        r.watch_ends[slot] = last


@kernel
def _propagate(r: Replay, head: Wide) -> int:
    """A clause that the trail from `head` on makes false, if any. Clauses that the proof already uses go first."""
    false, literals, starts, watches, ends, state = r.false, r.literals, r.starts, r.watches, r.watch_ends, r.state
    trail, firsts = r.trail, r.watch_starts
    used_head, visits, conflict = head, 0, _NONE
    while conflict == _NONE and head < state[TOP]:
        used = 1 if used_head < state[TOP] else 0
        lost = trail[used_head if used else head] ^ 1
        slot = 2 * lost + used
        place, end = firsts[slot], ends[slot]
        visits += 1 + (end - place) // 8
        while place < end:
            if false[watches[place + 1] ^ 1]:
                place += 2
                continue
            visits += 2
            clause = watches[place]
            first = starts[clause]
            other = literals[first] ^ literals[first + 1] ^ lost
            if false[other ^ 1]:
                watches[place + 1] = other
                place += 2
                continue
            i, stop = first + 2, starts[clause + 1]
            while i < stop and false[literals[i]]:
                i += 1
            if i < stop:
                fresh = literals[i]
                literals[first], literals[first + 1], literals[i] = other, fresh, lost
                target = ends[2 * fresh + used]
                watches[target], watches[target + 1] = clause, other
                ends[2 * fresh + used] = target + 2
                end -= 2
                watches[place], watches[place + 1] = watches[end], watches[end + 1]
            elif false[other]:
                conflict = clause
                break
            else:
                watches[place + 1] = other
                assume(r, np.int64(other), np.int64(clause))
                if not used:
                    break
        ends[slot] = end
        if used:
            used_head += 1
        elif place >= end:
            head += 1
    state[VISITS] += visits
    return conflict


@kernel
def forward(r: Replay, visits: int) -> None:
    """Add clauses, for about this many visits, until propagation meets a conflict. Those that are true are skipped."""
    state, literals, false = r.state, r.literals, r.false
    state[VISITS] = 0
    while state[CONFLICT] == _NONE and state[NOW] < len(r.used) and state[VISITS] < visits:
        clause, top = state[NOW], state[TOP]
        while state[DEAD] < len(r.dying) and r.deaths[state[DEAD]] <= clause:
            dead = np.int64(r.dying[state[DEAD]])
            if r.watched[dead]:
                _unwatch(r, dead)
                r.watched[dead] = _DELETED
            state[DEAD] += 1
        r.heights[clause] = top
        first, free, true = r.starts[clause], 0, 0
        for i in range(first, r.starts[clause + 1]):
            true |= false[literals[i] ^ 1]
            if not false[literals[i]]:
                literals[first + free], literals[i] = literals[i], literals[first + free]
                free += 1
        if not free:
            state[CONFLICT] = clause
        elif not true and free == 1:
            assume(r, np.int64(literals[first]), clause)
            state[CONFLICT] = _propagate(r, top)
        elif not true:
            r.watched[clause] = _WATCHED
            _watch(r, clause)
        state[NOW] += 1
        state[VISITS] += 40


@kernel
def _use(r: Replay, clause: Wide, listed: bool) -> None:
    """The proof rests on this clause, and so on the values of its variables. If `listed`, it is the next hint."""
    if not r.used[clause]:
        if r.watched[clause] == _WATCHED:
            _unwatch(r, clause)
        r.used[clause] = 1
        if r.watched[clause] == _WATCHED:
            _watch(r, clause)
    needed, literals = r.needed, r.literals
    for i in range(r.starts[clause], r.starts[clause + 1]):
        needed[literals[i] >> 1] = 1
    if listed:
        r.hints[r.state[HINTS]] = clause
        r.state[HINTS] += 1
        r.hint_counts[r.state[LEMMAS] - 1] += 1


@kernel
def _begin(r: Replay, lemma: int) -> None:
    r.proved[r.state[LEMMAS]], r.hint_counts[r.state[LEMMAS]] = lemma, 0
    r.state[LEMMAS] += 1


@kernel
def _unwind(r: Replay, height: Wide, lasting: bool) -> None:
    """Shorten the trail, and use the reasons of needed values. If those were `lasting`, each becomes a unit lemma."""
    false, needed, trail, reasons = r.false, r.needed, r.trail, r.reasons
    for place in range(r.state[TOP] - 1, height - 1, -1):
        literal = trail[place]
        false[literal ^ 1] = 0
        if needed[literal >> 1]:
            reason = np.int64(reasons[literal >> 1])
            if reason >= 0:
                stated = lasting and reason >= r.state[GIVEN] and r.starts[reason + 1] - r.starts[reason] == 1
                if lasting and not stated:
                    _begin(r, len(r.used) + literal)
                _use(r, reason, not stated)
            elif reason != _ASSUMED:
                needed[_RIVAL - reason >> 1] = 1
            needed[literal >> 1] = 0
    r.state[TOP] = height


@kernel
def backward(r: Replay, visits: int) -> bool:
    """Take clauses back, and prove those that are used, for about this many visits or until `hints` may overflow.

    Returns False if a lemma does not follow by propagation.
    """
    state, false, literals = r.state, r.false, r.literals
    state[VISITS] = state[HINTS] = 0
    # Numba would compile a function once more for each constant that it is given.
    yes = visits > 0
    if not state[LEMMAS]:
        _begin(r, len(r.used) + len(false))
        _use(r, state[CONFLICT], yes)
    while state[NOW] and state[VISITS] < visits and state[HINTS] + len(false) + 1 < len(r.hints):
        state[NOW] -= 1
        state[VISITS] += 40
        clause = state[NOW]
        top = np.int64(r.heights[clause])
        _unwind(r, top, yes)
        if r.watched[clause]:
            _unwatch(r, clause)
            r.watched[clause] = 0
        if r.used[clause] and clause >= state[GIVEN]:
            for i in range(r.starts[clause], r.starts[clause + 1]):
                if false[literals[i] ^ 1]:
                    return False
                if not false[literals[i]]:
                    assume(r, np.int64(literals[i] ^ 1), np.int64(_ASSUMED))
            conflict = _propagate(r, top)
            if conflict == _NONE:
                return False
            _begin(r, clause)
            _use(r, conflict, yes)
            _unwind(r, top, not yes)
        while state[DEAD] and r.deaths[state[DEAD] - 1] >= clause:
            state[DEAD] -= 1
            revived = np.int64(r.dying[state[DEAD]])
            if r.watched[revived]:
                _watch(r, revived)
                r.watched[revived] = _WATCHED
    return True


@kernel
def spell(literals: Ints, sizes: Ints, hints: Ints, counts: Ints, digits: Bytes, text: Bytes) -> int:
    """Write the lemmas as packed numbers, each followed by a space. Returns the length of the text."""
    length, places = 0, np.zeros(2, np.int64)
    for run in range(2 * len(sizes)):
        numbers, count = (hints, counts[run >> 1]) if run & 1 else (literals, sizes[run >> 1])
        for number in numbers[places[run & 1] : places[run & 1] + count]:
            shift = 0
            while number >> shift + 5:
                shift += 5
            while shift >= 0:
                text[length] = digits[(number >> shift & 31) + (32 if shift else 0)]
                length += 1
                shift -= 5
        places[run & 1] += count
        text[length] = 32 if run & 1 else 58
        length += 1
    return length
