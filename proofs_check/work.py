"""Section 7.1: the work of one check, in units of about a nanosecond. Nothing here decides what is true.

The figures were fitted to timings of CPython 3.11 on one core of an AMD EPYC.
"""

from collections.abc import Iterator
from dataclasses import dataclass
from string import ascii_letters

BYTE = 4  # holding a byte of memory, so that the default `unearned-work` holds about a gigabyte at most
MEMBER = 50  # copying, testing or removing one member of a set
VISIT = 250  # one turn of a short loop in Python
STEP = 2000  # what a step costs however small its goal

# What each part of a proof earns. Each is a few times what it takes to check in the proofs that exactwalk writes.
LETTER = 2000
LISTED = 16_000
MATRIX_DIGIT = 50_000
TREE_BRANCH = 200_000
RATIOS_SQUARED = 25_000
MOST_RATIOS = 1024


@dataclass
class Work:
    spent: int = 0
    earned: int = 0
    free_walk: int = 0  # of the costliest walk so far, the part that ordinary numbers would have cost too
    due: int = 0  # for the walks that an estimate has passed over
    rate: int = 1  # above 1 once weights or bounds are so long that adding them is the larger part of every step

    def slow_down(self, bits: int) -> None:
        self.rate = max(self.rate, 1 + bits // 2048)


def objects_in(value: object) -> Iterator[dict[str, object]]:
    pending = [value]
    while pending:
        if isinstance(value := pending.pop(), dict):
            yield value
            pending += value.values()
        elif isinstance(value, list) and value and isinstance(value[0], dict):
            pending += value


def earned_by(proof: object) -> int:
    return sum(_earned(key, value) for part in objects_in(proof) for key, value in part.items())


def _earned(key: str, value: object) -> int:
    if isinstance(value, list):
        if key == "walk_ratios":
            return RATIOS_SQUARED * min(len(value), MOST_RATIOS) ** 2
        return LISTED * sum(len(item) if isinstance(item, list) else 1 for item in value)
    if not isinstance(value, str):
        return 0
    if key == "steps":
        letters = len(value) - len(value.encode(errors="replace").translate(None, ascii_letters.encode()))
        return LETTER * letters + LISTED * value.count(",") + TREE_BRANCH * value.count("A") * ("@" in value)
    return (MATRIX_DIGIT if key in ("nonedges", "edges", "entries") else LETTER) * len(value)


def graph_work(n: int, m: int) -> int:
    """Building the sets of neighbours, where a set that is not empty takes 300 bytes."""
    return 3 * MEMBER * n + 8 * MEMBER * m + 300 * BYTE * min(n, 2 * m)


def product_work(size: int, inner: int, bits: int) -> int:
    """Multiplying a size × inner matrix by an inner × size one, in FLINT, when their entries have that many bits."""
    words = bits // 30 + 1
    return size * size * (inner * words // 2 + 50 * words + words * words + BYTE * bits // 4)
