"""A suite's results as Markdown."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field

# More misses than this are left to the data file.
_MOST_NAMED = 16


def seconds(value: float) -> str:
    return f"{value:.{3 if value < 0.1 else 2 if value < 10 else 1}f}"


def size(count: float) -> str:
    for unit, scale in ("GB", 1e9), ("MB", 1e6), ("kB", 1e3):
        if count >= 0.9995 * scale:
            return f"{count / scale:.3g} {unit}"
    return f"{count:.0f} B"


@dataclass
class Report:
    caps: str
    met: list[str] = field(default_factory=list)
    missed: list[str] = field(default_factory=list)
    parts: list[str] = field(default_factory=list)

    def target(self, words: str, met: bool, figure: str) -> None:
        (self.met if met else self.missed).append(f"{words} ({figure})")

    def target_each(self, words: str, faults: Mapping[str, str], needed: int | None = None) -> None:
        """A target for each case, or for `needed` of them. A case's fault is empty if it meets the target."""
        if faults:
            misses = [f"{name}: {fault}" for name, fault in faults.items() if fault]
            good = len(faults) - len(misses)
            named = misses and len(misses) <= _MOST_NAMED
            figure = f"{good} of {len(faults)}" + (f"; not {'; '.join(misses)}" if named else "")
            self.target(words, good >= min(needed or len(faults), len(faults)), figure)

    def table(self, headings: Sequence[str], rows: Iterable[Sequence[object]]) -> None:
        """Add a table, unless it has no rows."""
        if body := list(rows):
            rule = ["---"] + ["---:"] * (len(headings) - 1)
            self.parts.append("\n".join(f"| {' | '.join(map(str, row))} |" for row in (headings, rule, *body)))

    def paragraphs(self) -> list[str]:
        groups = ("Missed", self.missed), ("Met", self.met)
        lines = [f"- **{title}:** {target}." for title, targets in groups for target in targets]
        return self.parts + ["\n".join(lines)] * bool(lines)
