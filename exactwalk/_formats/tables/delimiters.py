"""Telling what parts the cells of a table."""

from __future__ import annotations

import re
from itertools import islice

from exactwalk._formats.catalog import Options
from exactwalk._formats.messages import Fault
from exactwalk._formats.tables.headings import end_columns
from exactwalk._formats.text import numbered_lines
from exactwalk._formats.values import is_number

SAMPLE = 200
"""The marks of a layout are sought in this many rows. All rows are then held to it."""
TITLE_ROWS = 10
SPACE = " "
"""As a delimiter, any run of white space."""

_DELIMITERS = "\t;,|"
_ATTRIBUTED = re.compile(r"(?!\S+, \S+, \{)[^\t]*? \{(?:'.*)?\}")
_SPACED_WITH_TAB = re.compile(r"^(?=[^\n]*\S *\t)[ \t]*+(?![#%])(?:\S++ *+\t[ \t]*+)?\S++ ++\S.*", re.MULTILINE)


def loose_cells(line: str, delimiter: str) -> list[str]:
    return line.split() if delimiter == SPACE else [cell.strip().strip('"') for cell in line.split(delimiter)]


def delimiter_of(text: str, marks: str, options: Options) -> str:
    filled = ((number, line.strip()) for number, line in numbered_lines(text) if re.search(r'[^\s;,"]', line))
    sample = list(islice(((number, line) for number, line in filled if line[0] not in marks), SAMPLE))
    for _, line in sample[:TITLE_ROWS]:
        for delimiter in ";,|":
            if end_columns(loose_cells(line, delimiter)):
                return delimiter
    if sample and all(_ATTRIBUTED.fullmatch(line[:2000]) for _, line in sample):
        return SPACE  # as networkx writes edges
    # Quoted text, remarks and attributes in braces say nothing about the delimiter.
    bare = [re.sub(r'"[^"]*"', "x", line) for _, line in sample]
    bare = [re.sub(r"\s*([,;])\s*\t", r"\1", re.sub(r"\s(\{.*\}|# .*)$", "", line[:2000])) for line in bare]
    share = {d: sum(d in line.strip(d) for line in bare) for d in _DELIMITERS}
    best = max(_DELIMITERS, key=share.__getitem__)
    declared = options.format or options.implied
    if bare and declared in (None, "edgelist") and all(re.fullmatch(r"\w+-\w+", line) for line in bare):
        return "-"
    if not bare or 2 * share[best] < len(bare):
        return SPACE
    if best == "\t":
        # A first row that alone starts with a tab has an empty corner, and empty cells must then be kept.
        corner = re.match(r"\t.*\n\S", text) is not None
        return best if declared == "tsv" or corner or _tabs_matter(text) else SPACE
    names = [line.split()[:2] for line in bare]
    if not any(best in name for pair in names for name in pair) and all(is_edge_like(line.split()) for line in bare):
        return SPACE
    inside = all(len(pair) == 2 and all(best in name.strip(best) for name in pair) for pair in names)
    inside |= declared == "edgelist" and not all(pair[0].endswith(best) for pair in names)
    if inside and declared != "csv" and all(is_edge_like(line.split()) for line in bare):
        raise Fault(f"either spaces or '{best}' could part the names; choose with --delimiter", sample[0][0])
    if best == ";" and all(re.search(r",\S", ";".join(line.split(";")[:2])) for line in bare):
        raise Fault("either ',' or ';' could part the names; choose with --delimiter", sample[0][0])
    return best


def _tabs_matter(text: str) -> bool:
    """Whether a table with tabs has spaces inside its names."""
    if " " not in text:
        return False
    if '"' in text:
        text = re.sub(r'"[^"\n]*"', "x", text)
    spaced = [found for found in islice(_SPACED_WITH_TAB.finditer(text), SAMPLE) if "\t" in found[0].strip()]
    if not all(is_edge_like(found[0].split()) for found in spaced):
        return True
    # In `1<tab>2 0.5` the space comes before a weight. Names such as `0 1` would stand in either column.
    columns = {tuple(" " in cell.strip() for cell in found[0].strip().split("\t")[:2]) for found in spaced}
    numbers = all(is_number(word) for found in spaced for word in found[0].split())
    if not numbers or len(columns) > 1 or (True, True) in columns:
        line = text.count("\n", 0, spaced[0].start()) + 1
        raise Fault("a space here could be part of a name or could end it; choose --delimiter tab or space", line)
    return False


def is_edge_like(words: list[str]) -> bool:
    """Two names, then only numbers, a remark, or the attributes that networkx writes."""
    return len(words) > 1 and all(map(is_number, extras(words)))


def extras(words: list[str]) -> list[str]:
    """What follows the two names, up to a remark or attributes in braces."""
    for i in range(2, len(words)):
        if words[i].startswith(("#", "%")) or (words[i].startswith("{") and words[-1].endswith("}")):
            return words[2:i]
    return words[2:]
