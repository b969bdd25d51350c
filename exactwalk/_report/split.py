"""The steps of a split proof, measured with array operations: there may be tens of millions."""

from __future__ import annotations

from dataclasses import dataclass
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from exactwalk._errors import InputError


class Kind(NamedTuple):
    name: str
    mark: str
    """The character that such a step starts with. A branch has none."""
    goals: int
    """How many it leaves. An orbit step leaves one more for each vertex past its first."""
    style: str
    meaning: str


KINDS = (
    Kind("branch", "", 2, "c0", "Takes the cliques with one vertex, then those without it"),
    Kind("part", "/", 2, "c1", "Bounds the cliques inside a set of vertices, then outside it"),
    Kind("orbit", "~", 2, "c6", "Takes one vertex for all that the graph's symmetries map it to"),
    Kind("drop", "-", 1, "c7", "Removes a vertex that some heaviest clique avoids"),
    Kind("fold", "^", 1, "c8", "Removes a vertex with few non-neighbours, lowers k, and changes the graph to match"),
    Kind("colouring", ":", 0, "c2", "Closes a case with too few colours for the clique"),
    Kind("cover", "+", 0, "c3", "Closes a case by covering the weights with stable sets"),
    Kind("size", ".", 0, "c4", "Closes a case that has too little left"),
    Kind("tree", "@", 0, "c9", "Closes a case with a whole search, whose colourings the checker finds again"),
    Kind("walk", "*", 0, "c5", "Closes a case by walk counting"),
)
BRANCH, PART, ORBIT, DROP, FOLD, TREE, WALK = 0, 1, 2, 3, 4, 8, 9

_KIND_OF_FIRST_BYTE = np.zeros(256, np.uint8)
_KIND_OF_FIRST_BYTE[[ord(kind.mark) for kind in KINDS[1:]]] = range(1, len(KINDS))
_CHANGES = np.array([kind.goals - 1 for kind in KINDS], np.int32)


@dataclass(frozen=True)
class Steps:
    """`depths[i]` counts the goals that wait while step i is taken. Step i is `text[starts[i] : starts[i + 1] - 1]`."""

    text: bytes
    starts: NDArray[np.intp]
    kinds: NDArray[np.uint8]
    depths: NDArray[np.int32]

    def __len__(self) -> int:
        return len(self.kinds)

    def __getitem__(self, i: int) -> bytes:
        return self.text[self.starts[i] : self.starts[i + 1] - 1]

    def counts(self) -> list[int]:
        return [int(np.count_nonzero(self.kinds == kind)) for kind in range(len(KINDS))]

    def lengths(self, kind: int) -> NDArray[np.intp]:
        """The bytes of each step of this kind."""
        places = np.flatnonzero(self.kinds == kind)
        return self.starts[places + 1] - self.starts[places] - 1


def read_steps(steps: str, notes: list[str]) -> Steps:
    """The steps up to the one that closes the last goal."""
    text = steps.encode("ascii", "replace")
    if not text:
        raise InputError("it has no steps")
    padded = np.frombuffer(b" %b " % text, np.uint8)
    starts = np.flatnonzero(padded == ord(" "))
    kinds = _KIND_OF_FIRST_BYTE[padded[1:][starts[:-1]]]
    changes = _CHANGES[kinds]
    for i in np.flatnonzero(kinds == ORBIT).tolist():
        changes[i] += text[starts[i] : starts[i + 1]].partition(b"=")[0].count(b",")
    after = np.cumsum(changes, dtype=np.int32)
    end = int((after < 0).argmax()) + 1 if after.min() < 0 else len(kinds)
    if end < len(kinds):
        notes.append(f"No goal is left after step {end:,} of {len(kinds):,}, and the rest are not shown.")
    elif after[-1] >= 0:
        notes.append(f"The steps end too soon. Open goals: {after[-1] + 1:,}.")
    after -= changes
    return Steps(text, starts, kinds[:end], after[:end])
