"""The steps of a split proof as text (docs/certificate-format.md, 6)."""

from __future__ import annotations

from collections.abc import Iterable, Sequence

from exactwalk._proofs.encoding import color_string
from exactwalk._proofs.values import Refutation, Size, Split, Walk

SIZE, WALK = ".", "*"
# These open the steps of version 2, and occur nowhere else.
_VERSION_2_MARKS = "~-^@"

Cycles = Sequence[Sequence[int]]
"""A permutation."""


def branch(v: int) -> str:
    return str(v)


def part(bound: int, vertices: Iterable[int]) -> str:
    return f"/{bound}={_listed(vertices)}"


def coloring(colors: Iterable[int]) -> str:
    """`colors` are those of the goal's vertices, in order."""
    return ":" + color_string(colors)


def named_coloring(names: Iterable[str]) -> str:
    """The same from the colours' names, for a loop that has no time to convert them."""
    return ":" + "".join(names)


def cover(stable_sets: Iterable[Iterable[int]]) -> str:
    return "+" + ";".join(map(_listed, stable_sets))


def orbit(vertices: Iterable[int], permutations: Iterable[Cycles]) -> str:
    return f"~{_listed(vertices)}=" + ";".join("/".join(map(_listed, cycles)) for cycles in permutations)


def drop(u: int, reasons: Iterable[int]) -> str:
    return f"-{u},{_listed(reasons)}"


def fold(v: int, u: int) -> str:
    return f"^{v},{u}"


def tree(order: Iterable[int], nodes: str) -> str:
    return f"@{_listed(order)}={nodes}"


def joined(items: Iterable[str | Refutation]) -> Split:
    """Steps, and whole refutations of the goals that they leave, as one split proof."""
    steps: list[str] = []
    walks: list[Walk] = []
    for item in items:
        match item:
            case str():
                steps.append(item)
            case Size():
                steps.append(SIZE)
            case Walk():
                steps.append(WALK)
                walks.append(item)
            case Split():
                steps.append(item.steps)
                walks += item.walks
    return Split(" ".join(filter(None, steps)), walks)


def has_tree(steps: str) -> bool:
    return "@" in steps


def need_version_2(steps: str) -> bool:
    return any(mark in steps for mark in _VERSION_2_MARKS)


def _listed(vertices: Iterable[int]) -> str:
    return ",".join(map(str, vertices))
