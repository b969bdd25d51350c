"""Section 7: the limits, and the other settings of one run."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, field

from .refusals import Malformed, PastLimit, quote, show
from .work import Work

DEFAULT_LIMITS = {
    "bytes": 2**28,
    "graph-bytes": 2**31,
    "depth": 16,
    "containers": 10**6,
    "values": 5 * 10**6,
    "malformed-lines": 1000,
    "vertices": 10**7,
    "edges": 5 * 10**7,
    "digits": 10**5,
    "denominator-bits": 8192,
    "length-bits": 128,
    "precision": 256,
    "blocks": 1024,
    "exact-work": 2**28,
    "enclosed-work": 2**43,
    "held-vertices": 3 * 10**7,
    "work": 4 * 10**12,
    "unearned-work": 4 * 10**9,
}


@dataclass(frozen=True)
class Settings:
    limits: Mapping[str, int]
    jobs: int = 1
    explain: Callable[[str], object] | None = None
    progress: Callable[[str], object] | None = None
    version: int = 2  # of the certificate in hand
    work: Work = field(default_factory=Work)  # likewise
    estimating: bool = False  # a first pass, which counts the work of the walks and proves nothing

    def require_version_2(self, what: str) -> None:
        if self.version < 2:
            raise Malformed(f"{what} is not part of version 1")

    def spend(self, amount: int) -> None:
        """Count work that is about to be done."""
        work = self.work
        work.spent += amount * work.rate
        unearned = work.spent - work.earned - work.free_walk
        if unearned > self.limits["unearned-work"] or work.spent > self.limits["work"]:
            self.limit("unearned-work", unearned, "the work beyond what the proof's length earns")
            self.limit("work", work.spent, "the work")

    def limit(self, name: str, amount: int, what: str) -> None:
        """Refuse to go on if `amount`, which `what` describes, is past the limit `name`."""
        if amount > self.limits[name]:
            raise PastLimit(
                f"{what} reaches {show(amount)}, past the limit {name} = {show(self.limits[name])}; "
                f"raise it with --limit {name}=VALUE",
                name,
            )

    def say(self, line: str) -> None:
        if self.explain is not None:
            self.explain(line)

    def tell(self, activity: str) -> None:
        if self.progress is not None:
            self.progress(activity)


def limits_with(changes: Mapping[str, int]) -> dict[str, int]:
    for name, value in changes.items():
        if name not in DEFAULT_LIMITS:
            raise Malformed(f"there is no limit {quote(str(name))}; the limits are {', '.join(DEFAULT_LIMITS)}")
        if type(value) is not int or value < 0:
            raise Malformed(f"the limit {name} must be a whole number")
    return {**DEFAULT_LIMITS, **changes}
