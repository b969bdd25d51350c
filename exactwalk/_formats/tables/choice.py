"""Asking each layout about a table: one graph is read, and several or none are refused."""

from __future__ import annotations

from collections.abc import Callable, Iterable
from dataclasses import replace

from exactwalk._formats.catalog import Options
from exactwalk._formats.draft import Draft
from exactwalk._formats.messages import Fault
from exactwalk._formats.tables import adjacency_lists, edge_list, matrix, multiline, sections, size_line
from exactwalk._formats.tables.cells import Table
from exactwalk._formats.tables.offer import Reading

Layout = Callable[[Table, Options], Iterable[Reading]]

# From the most particular layout to the most general, each with the values of --format that allow it.
_LAYOUTS: list[tuple[Layout, tuple[str, ...]]] = [
    (multiline.lgl_readings, ("lgl",)),
    (multiline.networkx_readings, ("adjlist",)),
    (adjacency_lists.marked_readings, ("adjlist", "sif")),
    (adjacency_lists.metis_readings, ()),
    (matrix.readings, ("matrix", "csv", "tsv")),
    (sections.readings, ("sections", "csv", "tsv")),
    (size_line.readings, ("edgelist", "csv", "tsv")),
    (adjacency_lists.bare_readings, ("csv", "tsv")),
    (edge_list.readings, ("edgelist", "csv", "tsv")),
]


def read(text: str, options: Options) -> Draft:
    """The graph of a table.

    A reading that fails still counts against the others. The table bore its marks, so it may be a damaged file of that
    layout, and a damaged file must not pass for a sound one of another.
    """
    table = Table(text, options)
    if not table.body and "lgl" not in (options.format, options.implied):
        hint = "; if they are edges, use --no-comments" if table.doubtful else ""
        raise Fault(f"holds no graph, only comments or empty rows{hint}")
    if table.bracketed and options.header is None:
        options = replace(options, header=False)
    outcomes = [(reading, _outcome(reading)) for reading in _offered(table, options)]
    fits = [(reading, draft) for reading, draft in outcomes if isinstance(draft, Draft)]
    faults = [fault for _, fault in outcomes if isinstance(fault, Fault)]
    if not fits:
        raise max(reversed(faults), key=lambda fault: fault.line or 0)
    if faults or any(_shape(draft) != _shape(fits[0][1]) for _, draft in fits[1:]):
        choices = ", or ".join(_in_words(*outcome) for outcome in reversed(outcomes))
        raise Fault(f"this could be {choices}", table.body[0][0])
    reading, draft = fits[0]
    if options.format in (None, "csv", "tsv"):
        draft.layout = reading.layout
    return draft


def _offered(table: Table, options: Options) -> list[Reading]:
    readings: list[Reading] = []
    # Only a list of edges has columns to name.
    format = options.format or ("edgelist" if options.columns else None)
    for layout, formats in _LAYOUTS[-1:] if options.columns and format in ("csv", "tsv") else _LAYOUTS:
        if format is None or format in formats:
            readings += layout(table, options)
            if any(reading.final for reading in readings):
                break
    return readings


def _outcome(reading: Reading) -> Draft | Fault:
    try:
        return reading.read()
    except Fault as fault:
        return fault


def _shape(draft: Draft) -> tuple[set[str], set[frozenset[str]]]:
    names = list(map(str, draft.names))
    pairs = zip(draft.tails, draft.heads, strict=True)
    return set(names), {frozenset((names[u], names[v])) for u, v in pairs if u != v}


def _in_words(reading: Reading, outcome: Draft | Fault) -> str:
    if isinstance(outcome, Draft):
        return f"{reading.layout} ({reading.option})"
    return f"{reading.layout} (but {f'line {outcome.line}: ' if outcome.line else ''}{outcome})"
