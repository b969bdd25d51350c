"""The answer to a question about a graph."""

from __future__ import annotations

from collections.abc import Hashable
from dataclasses import dataclass, field
from typing import TYPE_CHECKING, Literal

if TYPE_CHECKING:
    from gmpy2 import mpq

    from exactwalk._proofs.certificate import Certificate


@dataclass(frozen=True, kw_only=True)
class Result:
    """An answer, its witness in the caller's own nodes, and its certificate. Fields that do not apply are None.

    It is true for `yes` and `optimal`, and false for `no`. Asking for the truth of `undecided` raises ValueError,
    so that a time limit is never taken for a NO.

    Examples
    --------
    >>> import exactwalk, networkx as nx
    >>> result = exactwalk.max_clique(nx.lollipop_graph(3, 2))
    >>> result.status, result.lower, result.upper, result.clique
    ('optimal', 3, 3, [0, 1, 2])
    """

    status: Literal["yes", "no", "optimal", "undecided"]
    summary: str
    """The answer in words."""
    n: int
    m: int
    lower: int | mpq | None = None
    upper: int | mpq | None = None
    """Certified bounds on the number asked for. Weights are gmpy2 rationals."""
    clique: list[Hashable] | None = None
    stable_set: list[Hashable] | None = None
    coloring: list[list[Hashable]] | None = None
    cover: list[list[Hashable]] | None = None
    odd_hole: list[Hashable] | None = None
    odd_antihole: list[Hashable] | None = None
    reason: str | None = None
    """Why the question is undecided, or why its answer has no certificate."""
    certificate: Certificate | None = field(default=None, compare=False)
    obstacle: Certificate | None = field(default=None, compare=False)
    """Where the method `walk` gave up because no p exists: a bound on theta that proves it."""

    def __bool__(self) -> bool:
        if self.status == "undecided":
            raise ValueError(f"the result is undecided ({self.reason}); look at its status")
        return self.status != "no"

    def __str__(self) -> str:
        return f"{self.status.upper()}: {self.summary}" + (f" ({self.reason})" if self.reason else "")

    def __repr__(self) -> str:
        return f"<Result {self}>"

    def _repr_html_(self) -> str:
        from exactwalk._report import notebook_html

        return notebook_html(self)
