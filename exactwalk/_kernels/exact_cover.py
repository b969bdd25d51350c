"""Exact cover with clashes: every way to choose options, no two clashing, so that each item is covered once."""

from __future__ import annotations

import numpy as np
from numpy.typing import NDArray

from exactwalk._kernels.machine import ONE, Words, kernel, lowest

# The columns of the stack, which has a row for each depth.
LIVE, ITEM, OPTION = range(3)
UNCHOSEN = -1


@kernel
def covers(
    covered: Words,
    barred: Words,
    items: int,
    options: NDArray[np.uint32],
    stack: NDArray[np.int64],
    depth: int,
    found: NDArray[np.int32],
    ticks: int,
) -> tuple[int, int, int]:
    """Search on from `depth`, and write covers into the rows of `found` until it is full or the ticks are spent.

    Row i of `covered` holds the items of option i, and then, from the next word on, marks of any other kind. Choosing
    i rules out each option that has a bit of `barred[i]`. At each depth the first `LIVE` of `options` remain, and the
    search branches on the `ITEM` that the fewest of them cover. Returns the depth, which is −1 at the end, the number
    of rows written, and the ticks left.
    """
    words, item_words = covered.shape[1], (items + 63) // 64
    counts = np.empty(items, np.int64)
    written = 0
    while depth >= 0 and written < len(found) and ticks > 0:
        live = stack[depth, LIVE]
        if stack[depth, ITEM] == UNCHOSEN:
            for item in range(items):
                counts[item] = 0
            # The items of the chosen options get counts that no other item can reach.
            for i in range(live + depth):
                option, amount = (np.int64(options[i]), 1) if i < live else (stack[i - live, OPTION], live + 1)
                for word in range(item_words):
                    bits = covered[option, word]
                    while bits:
                        counts[64 * word + lowest(bits)] += amount
                        bits &= bits - ONE
                        ticks -= 2
            rarest = 0
            for item in range(items):
                if counts[item] < counts[rarest]:
                    rarest = item
            ticks -= 20 + items
            if counts[rarest] > live:
                for i in range(depth):
                    found[written, i] = stack[i, OPTION]
                written += 1
                depth -= 1
                continue
            stack[depth, ITEM] = rarest
        word, bit = stack[depth, ITEM] // 64, ONE << np.uint64(stack[depth, ITEM] % 64)
        i = 0
        while i < live and not covered[options[i], word] & bit:
            i += 1
        ticks -= 20 + live * (2 + words)
        if i == live:
            depth -= 1
            continue
        live -= 1
        chosen = options[i]
        options[i], options[live] = options[live], chosen
        stack[depth, LIVE], stack[depth, OPTION] = live, chosen
        left = 0
        for i in range(live):
            other, clash = options[i], np.uint64(0)
            for word in range(words):
                clash |= covered[other, word] & barred[chosen, word]
            options[i], options[left] = options[left], other
            left += clash == 0
        depth += 1
        stack[depth, LIVE], stack[depth, ITEM] = left, UNCHOSEN
    return depth, written, ticks
