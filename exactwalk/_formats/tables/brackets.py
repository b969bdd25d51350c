"""Rows in brackets, as programs print them: `(1, 2)` or `edge(1,2).` on each line, or one list of lists."""

from __future__ import annotations

import re

from exactwalk._formats.text import tokens

_QUOTED = r""""[^"\\\n]*+"|'[^'\\\n]*+'"""
_CELL = rf"""{_QUOTED}|[^\s,;"'()\[\]{{}}]++"""
_OPEN, _CLOSE = r"[(\[{]", r"[)\]}]"
_ROW = rf"{_OPEN}\s*+(?:{_CELL})(?:(?:(?:\s*+,\s*+(?:{_CELL}))++|(?:\s++(?:{_CELL}))++))?+\s*+{_CLOSE}"
_REMARKS = r"(?:\s|[#%][^\n]*+)*+"
# Several rows on a line need brackets around them all, since `(0, 0) (0, 1)` may be two names.
_ONE_A_LINE = re.compile(rf"{_REMARKS}(?=(?P<word>[\w.]*+))(?P<rows>(?:(?P=word){_ROW}[.,;]?[ \t]*+(?:\n\s*+|\Z))++)")
_ONE_LIST = re.compile(
    rf"{_REMARKS}(?:\w++\s*+=\s*+)?(?P<call>[\w.]++\()?{_OPEN}\s*+(?P<rows>(?:{_ROW}\s*+,?\s*+)++){_CLOSE}(?(call)\));?\s*+"
)
_NEXT_ROW = re.compile(rf"[^(\[{{]*+({_ROW}|\Z)")


def bracketed_rows(text: str) -> list[tuple[int, list[str]]]:
    """Each row with its line, or none unless the whole text is of this kind."""
    found = _ONE_A_LINE.fullmatch(text) or _ONE_LIST.fullmatch(text)
    if found is None:
        return []
    above, cells = text.count("\n", 0, found.start("rows")), re.compile(_CELL).findall
    return [
        (above + line, [cell[1:-1] if cell[0] in "\"'" else cell for cell in cells(row)])
        for row, line in tokens(_NEXT_ROW, found["rows"])
    ]
