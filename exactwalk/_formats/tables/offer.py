"""What a layout says about a table."""

from __future__ import annotations

from collections.abc import Callable
from typing import NamedTuple, NoReturn

from exactwalk._formats.draft import Draft
from exactwalk._formats.messages import Fault


class Reading(NamedTuple):
    """One way to read a table, which a layout offers if the table bears its marks."""

    layout: str
    """In words that can follow "read as"."""
    option: str
    """What picks this reading."""
    read: Callable[[], Draft]
    """Holds the whole file to the layout, and raises a `Fault` at the first line that does not fit."""
    final: bool = False
    """Whether the marks cannot be chance, so that the more general layouts need not be asked."""


def refuse(cause: str, line: int) -> NoReturn:
    """The `read` of a layout that is recognised and never read."""
    raise Fault(cause, line)
