"""Section 7.1: the total work of one check. A unit is about a nanosecond; nothing here decides what is true."""

from dataclasses import dataclass

BYTE = 4  # holding a byte of memory, so that work which is within the default limit holds about a gigabyte at most
MEMBER = 50  # copying, testing or removing one member of a set
VISIT = 250  # one turn of a short loop in Python
STEP = 2000  # what a step costs however small its goal

# What a character earns. The strings that stand for matrices and trees take far longer to check than to read.
EARNED = 2000
EARNED_BY_COMPACT = 100_000
COMPACT_FIELDS = ("nonedges", "edges", "entries")


@dataclass
class Work:
    spent: int = 0
    earned: int = 0
    free_walk: int = 0  # the squarings of one ordinary walk, the largest so far, which `enclosed-work` bounds


def earned_by(value: object, rate: int = EARNED) -> int:
    """What a proof earns by its length. Each JSON value counts as at least four characters."""
    if isinstance(value, dict):
        return sum(
            earned_by(inner, EARNED_BY_COMPACT if key in COMPACT_FIELDS else EARNED) for key, inner in value.items()
        )
    if isinstance(value, list):
        return sum(map(earned_by, value))
    return 4 * EARNED + (rate * len(value) if isinstance(value, str) else 0)


def product_work(size: int, inner: int, bits: int) -> int:
    """Multiplying a size × inner matrix by an inner × size one, in FLINT, when their entries have that many bits."""
    words = bits // 30 + 1
    return size * size * (inner * words // 3 + 100 * words + words * words + BYTE * bits // 4)
