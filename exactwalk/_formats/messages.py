"""The pieces that one-line errors and notices are made of."""

from __future__ import annotations

import unicodedata
from collections.abc import Sequence

from exactwalk._errors import InputError

# Controls, invisible formatting (which includes the bidirectional overrides), surrogates, and line separators.
_UNSAFE = frozenset({"Cc", "Cf", "Cs", "Zl", "Zp"})


class Fault(Exception):
    """What is wrong with a file, raised by code that does not know the file's name."""

    def __init__(self, cause: str, line: int | None = None) -> None:
        super().__init__(cause)
        self.line = line

    def located(self, name: str) -> InputError:
        return InputError(printable(f"{name}: {self}" if self.line is None else f"{name}, line {self.line}: {self}"))


def printable(name: object) -> str:
    """A name made safe for a terminal: control and bidirectional characters are escaped."""
    text = str(name)
    if text.isprintable():
        return text
    return "".join(ascii(c)[1:-1] if unicodedata.category(c) in _UNSAFE else c for c in text)


def quoted(value: object) -> str:
    """A piece of the input, short and safe enough for a message."""
    text = str(value)
    return f"'{printable(text if len(text) <= 40 else text[:39] + '…')}'"


def picked(names: Sequence[str], wanted: str | None, noun: str) -> str:
    """The part of a file that --part names, or its only one."""
    if wanted in names or (wanted is None and len(names) == 1):
        return names[0] if wanted is None else wanted
    if not names:
        raise Fault(f"holds no {noun} that could be a graph")
    some = ", ".join(map(quoted, names[:5])) + ", …" * (len(names) > 5)
    raise Fault(f"holds {counted(len(names), noun)}; choose one with --part: {some}")


def counted(count: int, noun: str, plural: str | None = None) -> str:
    return f"1 {noun}" if count == 1 else f"{count:,} {plural or noun + 's'}"
