"""Branch and bound on bit sets, written down as the numbers of a tree step (docs/certificate-format.md, 6.2).

Conflicts among colour classes are found by unit propagation and kept apart by spares, as in Li and Quan, "An efficient
branch-and-bound algorithm based on MaxSAT for the maximum clique problem" (2010).
"""

from __future__ import annotations

import numpy as np
from numpy.typing import NDArray

from exactwalk._kernels.machine import ONE, Words, inlined, kernel, lowest, ones
from exactwalk._proofs.encoding import BASE64

Numbers = NDArray[np.int64]
Text = NDArray[np.uint8]

CLOSED, FOUND, TOO_LONG = range(3)
# The spares of a class are the bits of one word.
_MOST_SPARES = 64
# Measured on random graphs of density 0.5 to 0.9: about this many counted word operations take a microsecond.
_OPERATIONS = 700
_DIGITS = np.frombuffer(BASE64, np.uint8)
_ZERO = np.uint64(0)


@kernel
def by_degeneracy(rows: Words, chosen: Words) -> tuple[Numbers, Words]:
    """The `chosen` vertices, each of least degree among itself and those before it, and their rows in that order."""
    width = len(chosen)
    left = chosen.copy()
    vertices, place = np.empty(len(rows), np.int64), np.empty(len(rows), np.int64)
    n = 0
    for w in range(width):
        word = left[w]
        while word:
            vertices[n] = 64 * w + lowest(word)
            place[vertices[n]] = n
            word &= word - ONE
            n += 1
    # Ties go to the vertex of lower degree at the start.
    keys = np.zeros(n, np.int64)
    for i in range(n):
        for w in range(width):
            keys[i] += ones(rows[vertices[i], w] & left[w]) * (n + 1)
    order, rank = np.empty(n, np.int64), np.empty(len(rows), np.int64)
    for turn in range(n - 1, -1, -1):
        least = 0
        for i in range(n):
            if keys[i] < keys[least]:
                least = i
        v = order[turn] = vertices[least]
        rank[v], keys[least] = turn, 1 << 62
        left[v >> 6] ^= ONE << np.uint64(v & 63)
        for w in range(width):
            word = rows[v, w] & left[w]
            while word:
                keys[place[64 * w + lowest(word)]] -= n
                word &= word - ONE
    local = np.zeros((n, (n + 63) // 64), np.uint64)
    for i in range(n):
        for w in range(width):
            word = rows[order[i], w] & chosen[w]
            while word:
                j = rank[64 * w + lowest(word)]
                local[i, j >> 6] |= ONE << np.uint64(j & 63)
                word &= word - ONE
    return order, local


@inlined
def _color(rows: Words, left: Words, free: Words, classes: Words, most: int) -> int:
    """Take up to `most` greedy colour classes out of `left`, and return the number of vertices taken."""
    width, taken = len(left), 0
    for c in range(most):
        before = taken
        for w in range(width):
            free[w] = left[w]
        for w in range(width):
            word, group = free[w], _ZERO
            while word:
                v = 64 * w + lowest(word)
                rest = word & (word - ONE)
                group |= word ^ rest
                word = rest & ~rows[v, w]
                for later in range(w + 1, width):
                    free[later] &= ~rows[v, later]
                taken += 1
            classes[c, w] = group
            left[w] ^= group
        if taken == before:
            break
    return taken


@inlined
def _charge(
    rows: Words, weights: Numbers, left: Words, free: Words, debts: Numbers, group: Numbers, budget: int
) -> int:
    """Take the vertices that stable sets pay off within `budget` out of `left`. Returns the sets' total size."""
    width, taken = len(left), 0
    for w in range(width):
        word = left[w]
        while word:
            v = 64 * w + lowest(word)
            debts[v] = weights[v]
            word &= word - ONE
    while True:
        size, charge = 0, budget
        for w in range(width):
            free[w] = left[w]
        for w in range(width):
            word = free[w]
            while word:
                v = 64 * w + lowest(word)
                word &= word - ONE
                if debts[v] <= budget:
                    group[size] = v
                    size, charge = size + 1, min(charge, debts[v])
                    word &= ~rows[v, w]
                    for later in range(w + 1, width):
                        free[later] &= ~rows[v, later]
        if not size:
            return taken
        taken, budget = taken + size, budget - charge
        for i in range(size):
            v = group[i]
            debts[v] -= charge
            if not debts[v]:
                left[v >> 6] ^= ONE << np.uint64(v & 63)


@inlined
def _propagate(
    rows: Words, v: int, classes: Words, spares: Words, count: int, options: Words, waiting: Numbers, trail: Numbers
) -> tuple[int, int]:
    """Choose v, and then the one option of each class that has only one, until a class has none.

    Row i of `trail` gets the i-th such class and its option, with ~z for the spare z, and row i of `options` the
    vertices open before it. Returns the length of the trail, or 0 without a conflict, and the classes looked at.
    """
    width, used, length, looked = rows.shape[1], _ZERO, 0, 0
    for w in range(width):
        options[0, w] = rows[v, w]
    for i in range(count):
        waiting[i] = count - 1 - i
    while True:
        kept = 0
        for i in range(count):
            c = waiting[i]
            found = ones(spares[c] & ~used)
            for w in range(width):
                found += ones(classes[c, w] & options[length, w])
            if found > 1:
                waiting[kept] = c
                kept += 1
                continue
            trail[length, 0] = c
            if not found:
                return length + 1, looked + i
            spare = spares[c] & ~used
            if spare:
                used |= spare
                trail[length, 1] = ~lowest(spare)
                for w in range(width):
                    options[length + 1, w] = options[length, w]
            else:
                w = 0
                while not classes[c, w] & options[length, w]:
                    w += 1
                u = trail[length, 1] = 64 * w + lowest(classes[c, w] & options[length, w])
                for w in range(width):
                    options[length + 1, w] = options[length, w] & rows[u, w]
            length += 1
        looked += count
        if kept == count:
            return 0, looked
        count = kept


@inlined
def _trim(classes: Words, spares: Words, options: Words, trail: Numbers, length: int, owed: Words) -> None:
    """Put −1 for the classes of the trail that its conflict does not rest on. An option's first remover counts."""
    width, last = len(owed), trail[length - 1, 0]
    owed_spares = spares[last]
    for w in range(width):
        owed[w] = classes[last, w]
    for i in range(length - 2, -1, -1):
        c, u = trail[i, 0], trail[i, 1]
        blamed = owed_spares >> np.uint64(~u) & ONE if u < 0 else _ZERO
        for w in range(width):
            blamed |= owed[w] & (options[i, w] ^ options[i + 1, w])
        if blamed:
            owed_spares |= spares[c]
            for w in range(width):
                owed[w] |= classes[c, w]
        else:
            trail[i, 0] = -1


@inlined
def _write(text: Text, end: int, number: int) -> int:
    shift = 0
    while number >> shift >= 32:
        shift += 5
    while shift:
        text[end] = _DIGITS[32 + (number >> shift & 31)]
        end, shift = end + 1, shift - 5
    text[end] = _DIGITS[number & 31]
    return end + 1


@kernel
def grow(rows: Words, weights: Numbers, need: int, allowance: int) -> tuple[int, Text, Numbers, int]:
    """Search for a clique of weight `need` ≥ 1. Returns the outcome, the packed numbers, some vertices, and the work.

    FOUND comes with the clique. TOO_LONG comes with the root's branch vertices that `allowance` did not reach, and the
    numbers are then a whole tree for the graph without those. Under weights no such tree is left, since a branch
    vertex may have shaped the classes. Then all the branch vertices come, and no numbers.
    """
    n, width = rows.shape
    plain = True
    for v in range(n):
        plain &= weights[v] == 1
    depths, slots = min(n, need) + 2, min(n, need) + _MOST_SPARES + 1
    goals, branches = np.zeros((depths, width), np.uint64), np.zeros((depths, width), np.uint64)
    classes, options = np.zeros((slots, width), np.uint64), np.zeros((slots, width), np.uint64)
    spares, left, free = np.zeros(slots, np.uint64), np.zeros(width, np.uint64), np.zeros(width, np.uint64)
    waiting, trail, path = np.empty(slots, np.int64), np.empty((slots, 2), np.int64), np.empty(depths, np.int64)
    debts, group, marks = np.empty(n, np.int64), np.empty(n, np.int64), np.full(n, -1)
    longest_node = n + 4 * _MOST_SPARES * slots
    text = np.empty(8 * allowance + 2 * longest_node, np.uint8)
    for v in range(n):
        goals[0, v >> 6] |= ONE << np.uint64(v & 63)
    depth = end = whole = operations = 0
    while True:
        for w in range(width):
            left[w] = goals[depth, w]
        if plain:
            count = min(need - 1, n)
            operations += (_color(rows, left, free, classes, count) + 8) * (width + 2)
        else:
            count = 0
            operations += (_charge(rows, weights, left, free, debts, group, need - 1) + 8) * (2 * width + 6)
        for c in range(count):
            spares[c] = _ZERO
        absorbed = 0
        for w in range(width):
            word, unabsorbed = left[w], _ZERO
            while word:
                v, bit = 64 * w + lowest(word), word & ~(word - ONE)
                word ^= bit
                length = 0
                if count and absorbed < _MOST_SPARES:
                    length, looked = _propagate(rows, v, classes, spares, count, options, waiting, trail)
                    operations += (looked + 4 * length + 8) * (width + 2)
                if not length:
                    if not depth:
                        marks[v] = end
                    end, unabsorbed = _write(text, end, 0), unabsorbed | bit
                    continue
                _trim(classes, spares, options, trail, length, free)
                spare = spares[count] = ONE << np.uint64(absorbed)
                for i in range(length):
                    if trail[i, 0] >= 0:
                        spares[trail[i, 0]] |= spare
                        end = _write(text, end, count - trail[i, 0])
                for other in range(width):
                    classes[count, other] = bit if other == w else _ZERO
                count, absorbed = count + 1, absorbed + 1
            branches[depth, w] = unabsorbed
            goals[depth, w] ^= unabsorbed

        # Go on to the next goal that its size does not close.
        while True:
            w = 0
            while w < width and not branches[depth, w]:
                w += 1
            if w == width:
                if not depth:
                    return CLOSED, text[:end], path[:0], operations // _OPERATIONS
                depth -= 1
                need += weights[path[depth]]
                continue
            if not depth:
                whole = end
            v = path[depth] = 64 * w + lowest(branches[depth, w])
            if weights[v] >= need:
                return FOUND, text[:0], path[: depth + 1], operations // _OPERATIONS
            if operations > allowance * _OPERATIONS or end + longest_node > len(text):
                if not plain:
                    return TOO_LONG, text[:0], np.flatnonzero(marks >= 0), operations // _OPERATIONS
                undone = _cut_back(text, whole, marks, branches[0], path[0], group)
                return TOO_LONG, text[: whole - undone], group[:undone], operations // _OPERATIONS
            branches[depth, w] ^= ONE << np.uint64(v & 63)
            goals[depth, w] |= ONE << np.uint64(v & 63)
            size = 0
            for w in range(width):
                goals[depth + 1, w] = goals[depth, w] & rows[v, w]
                size += ones(goals[depth + 1, w])
            if not plain or size >= need - 1:
                depth, need = depth + 1, need - weights[v]
                break


@inlined
def _cut_back(text: Text, end: int, marks: Numbers, branches: Words, first: int, undone: Numbers) -> int:
    """List `first` and the root's later `branches` in `undone`, delete their marks from the text, and count them."""
    count = 0
    for v in range(first, len(marks)):
        if v == first or branches[v >> 6] >> np.uint64(v & 63) & ONE:
            undone[count] = v
            count += 1
    skipped = 0
    for i in range(marks[first], end):
        if skipped < count and i == marks[undone[skipped]]:
            skipped += 1
        else:
            text[i - skipped] = text[i]
    return count
