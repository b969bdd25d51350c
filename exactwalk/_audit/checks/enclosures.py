"""Theorem 1 with a rational k and signed weights (docs/theta.md), on graphs whose theta numbers are known."""

from __future__ import annotations

from collections.abc import Callable, Iterator

import networkx as nx
from gmpy2 import mpq

import proofs_check
from exactwalk._audit import graphs, reference
from exactwalk._audit.claim import Trial, decimal, on_examples
from exactwalk._audit.subject import Subject
from exactwalk._graph import Masks, complemented

_TOLERANCE = 1e-6
_SYMBOLS = {"schrijver": "ϑ′", "lovasz": "ϑ", "szegedy": "ϑ⁺"}

Excess = Callable[[mpq], mpq]
"""A polynomial that has the sign of its argument less the known value, near that value."""


def _known() -> Iterator[tuple[str, Masks, str, str, Excess]]:
    c5, c7, petersen = map(graphs.masks_of, (nx.cycle_graph(5), nx.cycle_graph(7), nx.petersen_graph()))
    yield "C5", c5, "lovasz", "√5", lambda x: x**2 - 5
    yield "The complement of C7", complemented(c7), "lovasz", "1 + 1/cos(π/7)", lambda x: 7 * x**2 - 7 * x - 7 - x**3
    yield "The Paley graph on 13 vertices", graphs.paley(13), "lovasz", "√13", lambda x: x**2 - 13
    yield "The Petersen graph", petersen, "lovasz", "4", lambda x: x - 4
    yield "Its complement", complemented(petersen), "lovasz", "5/2", lambda x: 2 * x - 5
    near = graphs.even_words()
    for name, masks, values in (
        ("The even words of length 6, joined at distance 2", near, ("4", "16/3", "16/3")),
        ("The same words, joined at distance 4 or more", complemented(near), ("6", "6", "8")),
    ):
        for variant, value in zip(_SYMBOLS, values, strict=True):
            yield name, masks, variant, value, mpq(value).__rsub__


@on_examples(
    "theta-enclosures",
    "Theorem 1, generalised",
    "Certified bounds contain the known values",
    statement="This claim is exactwalk's, not the paper's. With a rational k, a walk certificate bounds ϑ⁺ from above, "
    "and with signed weights also ϑ and ϑ′. A repaired Gram matrix bounds each from below.",
    method="Each number is enclosed to a relative 10⁻⁶. The independent checker must verify the "
    "certificate, and the closed form must lie between its ends, which the signs of a polynomial decide.",
    tightness="the widest enclosure",
)
def closed_forms(subject: Subject) -> Iterator[Trial]:
    for name, masks, variant, value, excess in _known():
        result = subject.theta(reference.as_graph(masks), variant, _TOLERANCE)
        lower, upper = mpq(result.lower), mpq(result.upper)
        verified = result.certificate is not None and proofs_check.check(result.certificate.to_bytes()).verified
        holds = verified and excess(lower) <= 0 <= excess(upper) and 10**6 * (upper - lower) <= lower
        ends = f"{'verified' if verified else 'not verified'} to lie from {decimal(lower, 12)} to {decimal(upper, 12)}"
        yield Trial(holds, 1 - upper / lower, f"{name}: {_SYMBOLS[variant]} = {value} is {ends}.")
