"""METIS: a header `n m [fmt [ncon]]`, then a line of neighbours for each vertex."""

from __future__ import annotations

import re
from collections.abc import Iterator

from exactwalk._formats.catalog import Options
from exactwalk._formats.draft import Draft
from exactwalk._formats.messages import Fault, counted, quoted
from exactwalk._formats.text import numbered_lines
from exactwalk._formats.values import Numbered, check_limits, counts, is_count, is_number

_OTHERWISE = "if this is not METIS, name the format with --format"


def read(text: str, options: Options) -> Draft:
    lines = (
        (number, line.split()) for number, line in numbered_lines(text) if not line.lstrip().startswith(("%", "#"))
    )
    header, words = next(((number, words) for number, words in lines if words), (1, []))
    if not is_header(words):
        raise Fault(
            f"expected the METIS header 'VERTICES EDGES', found {quoted(' '.join(words))}; {_OTHERWISE}", header
        )
    n, m = counts(words[:2], header)
    check_limits(n, m, header)
    sizes, weighted, edge_weights = (flag == "1" for flag in "".join(words[2:3]).zfill(3))
    # METIS takes a count of 0 weights for each vertex as no count at all.
    constraints = max(1, int(words[3]) if len(words) == 4 else 1) if weighted else 0
    if constraints > 1 and options.weights:
        raise Fault(f"each vertex has {constraints} weights, and only one can be used", header)
    draft = Draft("metis", range(1, n + 1), edge_weights=edge_weights)
    places = _read_vertices(lines, int(sizes), constraints, options, draft)
    _check_edges(draft, m, header, places)
    return draft


def is_header(words: list[str]) -> bool:
    return 2 <= len(words) <= 4 and all(map(is_count, words)) and bool(re.fullmatch("[01]{0,3}", "".join(words[2:3])))


def _read_vertices(
    lines: Iterator[tuple[int, list[str]]], sizes: int, constraints: int, options: Options, draft: Draft
) -> list[int]:
    """Returns the line of each vertex."""
    n = len(draft.names)
    vertex, step = Numbered(n), 1 + draft.edge_weights
    weights: dict[int, tuple[str, int | None]] = {}
    places: list[int] = []
    for number, words in lines:
        v = len(places)
        if v == n:
            if words:
                raise Fault(f"there are more lines than the header's {n:,} vertices; {_OTHERWISE}", number)
            continue
        rest = words[sizes + constraints :]
        if len(words) < sizes + constraints or len(rest) % step:
            raise Fault("a weight is missing: the line is cut short", number)
        if not all(map(is_number, words[: sizes + constraints] + (rest[1::2] if draft.edge_weights else []))):
            raise Fault("a weight on this line is not a number", number)
        if constraints:
            weights[v] = words[sizes], number
        try:
            draft.heads += map(vertex.__getitem__, rest[::step])
        except Fault as fault:
            raise Fault(f"{fault}; {_OTHERWISE}", number) from None
        draft.tails += [v] * (len(rest) // step)
        places.append(number)
    if len(places) < n:
        raise Fault(
            f"the file is cut short: its header promises {n:,} vertices, but it has {counted(len(places), 'line')} "
            f"for them; {_OTHERWISE}",
            places[-1] if places else None,
        )
    draft.weigh(weights, options.weights)
    return places


def _check_edges(draft: Draft, m: int, header: int, places: list[int]) -> None:
    n = len(places)
    arcs = {u * n + v for u, v in zip(draft.tails, draft.heads, strict=True)}
    for u, v in zip(draft.tails, draft.heads, strict=True):
        if v * n + u not in arcs:
            raise Fault(
                f"vertex {u + 1} lists {v + 1}, but line {places[v]} does not list {u + 1}: the file is cut short "
                f"or has a stray empty line; {_OTHERWISE}",
                places[u],
            )
    listed = len(draft.tails)
    draft.keep_one_direction()
    if m not in (len(draft.tails), listed // 2, listed):
        raise Fault(f"the header promises {counted(m, 'edge')}, but there are {len(draft.tails):,}", header)
