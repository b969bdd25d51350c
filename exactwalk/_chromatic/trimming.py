"""From a solver's lemmas to a `clauses` step: only the lemmas and the vertices that it needs, and their hints."""

from __future__ import annotations

import mmap
from collections.abc import Generator
from dataclasses import dataclass
from itertools import chain
from typing import IO

import numpy as np

from exactwalk._chromatic.formula import Formula
from exactwalk._kernels import propagation
from exactwalk._kernels.propagation import CONFLICT, HINTS, LEMMAS, NOW, VISITS, Ints, Longs, Replay
from exactwalk._proofs.encoding import BASE64
from exactwalk._proofs.values import ClausesStep

# The kernels count visits to clauses, about thirty a microsecond. Trimming is sure to raise the bound, so it is charged
# a fraction of that.
_VISITS_IN_A_UNIT, _VISITS_IN_A_CALL = 300, 3 * 10**6
# Large arrays are handled this many numbers at a time, so that no copy of a whole one is made.
_CHUNK = 2**21
_NEVER = 2**31 - 1
_TOO_LONG = "it would be longer than --max-bytes allows"


class NoProof(Exception):
    """The lemmas give no proof that may be written. The message says why."""


@dataclass
class Lemmas:
    """Lemma t has `sizes[t]` of the `literals`, and is not used from lemma `deaths[t]` on."""

    literals: Ints
    sizes: Ints
    deaths: Ints


@dataclass
class _Hinted:
    """Lemmas with `counts[t]` of the `hints` each, which are numbered as in a certificate."""

    literals: Ints
    sizes: Ints
    hints: Ints
    counts: Ints


def read_lemmas(stream: IO[bytes]) -> Generator[int, None, Lemmas]:
    """The lemmas of a file in binary DRAT."""
    # A literal takes a byte or more, and pages that are never written take no memory.
    literals, count = np.empty(stream.seek(0, 2) + 1, np.int32), 0
    stream.seek(0)
    all_sizes, all_hashes, rest = [np.empty(0, np.int32)], [np.empty(0, np.int64)], b""
    while chunk := stream.read(_CHUNK):
        text, end, rest = (rest + chunk).rpartition(b"\0")
        sizes, hashes = np.empty(len(text) // 2 + 1, np.int32), np.empty(len(text) // 2 + 1, np.int64)
        lines, added = propagation.parse(np.frombuffer(text + end, np.uint8), literals[count:], sizes, hashes)
        all_sizes.append(sizes[:lines].copy())
        all_hashes.append(hashes[:lines].copy())
        count += added
        yield len(chunk) // 200
    sizes = np.concatenate(all_sizes)
    deaths = np.full(np.count_nonzero(sizes >= 0), _NEVER, np.int32)
    propagation.match_deletions(sizes, np.concatenate(all_hashes), deaths)
    return Lemmas(literals[:count], sizes[sizes >= 0], deaths)


def trimmed(formula: Formula, lemmas: Lemmas, max_bytes: int) -> Generator[int, None, ClausesStep]:
    """The step. It is trimmed a second time if it turns out to leave vertices out. This uses up `lemmas`."""
    proof = yield from _hinted(formula, lemmas, max_bytes)
    m = len(formula.vertices)
    core = np.arange(m) < formula.clique
    core[proof.hints[proof.hints < m]] = True
    if not core.all():
        lemmas, formula = _restricted(formula, proof, core), formula.sub(np.flatnonzero(core).tolist())
        del proof
        proof = yield from _hinted(formula, lemmas, max_bytes)
    if len(text := _text(proof)) > max_bytes:
        raise NoProof(_TOO_LONG)
    return ClausesStep(formula.vertices, formula.clique, text)


def _hinted(formula: Formula, lemmas: Lemmas, max_bytes: int) -> Generator[int, None, _Hinted]:
    starting = dict(formula.starting_clauses())
    r = _replay(formula, list(starting.values()), lemmas)
    while r.state[CONFLICT] < 0:
        if r.state[NOW] == len(r.used):
            raise NoProof("the solver's lemmas end in no contradiction")
        propagation.forward(r, _VISITS_IN_A_CALL)
        yield int(r.state[VISITS]) // _VISITS_IN_A_UNIT
    chunks = []
    while r.state[NOW]:
        if not propagation.backward(r, _VISITS_IN_A_CALL):
            raise NoProof("one of the solver's lemmas does not follow by propagation")
        chunks.append(r.hints[: r.state[HINTS]].copy())
        if 2 * sum(map(len, chunks)) > max_bytes:
            raise NoProof(_TOO_LONG)
        yield int(r.state[VISITS]) // _VISITS_IN_A_UNIT

    proved, clauses = r.proved[: r.state[LEMMAS]][::-1], len(r.used)
    stated = proved < clauses
    numbers = np.zeros(clauses, np.int32)
    numbers[: len(starting)] = list(starting)
    numbers[proved[stated]] = len(formula.vertices) * (1 + formula.colors) + np.flatnonzero(stated)
    hints = np.concatenate([numbers[chunks.pop()[::-1]] for _ in range(len(chunks))])
    # A unit that propagation found borrows any one literal, which is then overwritten.
    sources = np.where(stated, proved, 0)
    sizes = np.where(stated, r.starts[sources + 1] - r.starts[sources], proved < clauses + len(r.false))
    literals, starts = _gathered(r.literals, r.starts[sources], sizes), _starts(sizes)
    units = np.flatnonzero(~stated)[:-1]
    literals[starts[units]] = proved[units] - clauses
    return _Hinted(literals, sizes.astype(np.int32), hints, r.hint_counts[: len(proved)][::-1].copy())


def _replay(formula: Formula, starting: list[list[int]], lemmas: Lemmas) -> Replay:
    variables, given = len(formula.vertices) * formula.colors, len(starting)
    literals = np.concatenate([np.fromiter(chain.from_iterable(starting), np.int32), lemmas.literals])
    lemmas.literals = literals[:0].copy()
    starts = _starts(np.concatenate([np.fromiter(map(len, starting), np.int32), lemmas.sizes]))
    clauses = len(starts) - 1
    dying = np.argsort(lemmas.deaths, kind="stable")[: np.count_nonzero(lemmas.deaths < _NEVER)]
    # Each list of watches has room for all the clauses of its literal, of which few are ever written.
    room = np.zeros(2 * variables, np.int64)
    for first in range(0, len(literals), _CHUNK):
        room += np.bincount(literals[first : first + _CHUNK], minlength=2 * variables)
    watch_starts = _starts(np.repeat(2 * room, 2))
    r = Replay(
        state=np.array([formula.colors, given, 0, 0, 0, 0, -1, 0, 0], np.int64),
        row_starts=_starts(np.fromiter(map(len, formula.rows), np.int32)),
        rows=np.fromiter(chain.from_iterable(formula.rows), np.int32),
        literals=literals,
        starts=starts,
        dying=(given + dying).astype(np.int32),
        deaths=given + lemmas.deaths[dying],
        watches=_sparse_array(int(watch_starts[-1])),
        watch_starts=watch_starts,
        watch_ends=watch_starts.copy(),
        false=np.zeros(2 * variables, np.uint8),
        reasons=np.zeros(variables, np.int32),
        needed=np.zeros(variables, np.uint8),
        trail=np.zeros(variables, np.int32),
        heights=np.zeros(clauses, np.int32),
        watched=np.zeros(clauses, np.uint8),
        used=np.zeros(clauses, np.uint8),
        proved=np.empty(clauses + variables + 1, np.int32),
        hint_counts=np.empty(clauses + variables + 1, np.int32),
        hints=np.empty(_CHUNK + 4 * variables, np.int32),
    )
    for i in range(formula.clique):
        propagation.assume(r, 2 * (i * formula.colors + i), -1)
    return r


def _sparse_array(length: int) -> Ints:
    """An array that takes memory only where it is written. numpy's own would ask for huge pages."""
    return np.frombuffer(mmap.mmap(-1, 4 * length + 4), np.int32)


def _restricted(formula: Formula, proof: _Hinted, core: np.ndarray) -> Lemmas:
    """The lemmas once the vertices outside `core` are given no colour, which keeps all used clauses true."""
    width, first_lemma = 2 * formula.colors, len(core) * (1 + formula.colors)
    inside = np.repeat(core, width)
    kept = inside[proof.literals]
    starts = _starts(proof.sizes)
    sizes = np.diff(_starts(kept)[starts])
    alive = np.diff(_starts(~kept & (proof.literals & 1 == 1))[starts]) == 0
    last_use = np.arange(first_lemma + len(sizes), dtype=np.int32) - first_lemma
    users = np.repeat(np.arange(len(sizes), dtype=np.int32), proof.counts)
    for first in range(0, len(users), _CHUNK):
        np.maximum.at(last_use, proof.hints[first : first + _CHUNK], users[first : first + _CHUNK])
    deaths = _starts(alive)[last_use[first_lemma:] + 1]
    renamed = np.cumsum(inside, dtype=np.int32) - 1
    literals = renamed[proof.literals[kept & np.repeat(alive, proof.sizes)]]
    return Lemmas(literals, sizes[alive].astype(np.int32), deaths[alive].astype(np.int32))


def _text(proof: _Hinted) -> str:
    text = np.empty(7 * (len(proof.literals) + len(proof.hints)) + 2 * len(proof.sizes), np.uint8)
    digits = np.frombuffer(BASE64, np.uint8)
    length = propagation.spell(proof.literals, proof.sizes, proof.hints, proof.counts, digits, text)
    return str(text[: length - 1].data, "ascii")


def _starts(sizes: np.ndarray) -> Longs:
    starts = np.zeros(len(sizes) + 1, np.int64)
    np.cumsum(sizes, out=starts[1:])
    return starts


def _gathered(numbers: Ints, firsts: Longs, sizes: Longs) -> Ints:
    """The runs of these `sizes` that begin at `firsts`, one after the other."""
    parts = []
    for low in range(0, len(sizes), _CHUNK // 32):
        some = sizes[low : low + _CHUNK // 32]
        starts = _starts(some)
        parts.append(numbers[np.repeat(firsts[low : low + len(some)] - starts[:-1], some) + np.arange(starts[-1])])
    return np.concatenate(parts)
