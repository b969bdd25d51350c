"""Section 10: the two ends of an enclosure of theta. H is the complement of the claim's graph."""

from . import values
from .dual import dual_value
from .graph import Graph
from .refusals import Rational, Rejected, decimal, show
from .settings import Settings
from .walk import check_walk

VARIANTS = {"lovasz": "Lovasz theta", "schrijver": "Schrijver theta", "szegedy": "Szegedy theta"}


def check_enclosure(
    H: Graph, variant: str, lower: Rational, upper: Rational, value: object, settings: Settings
) -> None:
    values.tag(value, "proof", "rule", ["enclosure"])
    proof = values.fields(value, "proof", ["rule", "lower", "upper"])
    _at_most(H, variant, upper, proof["upper"], "proof.upper", settings)
    _at_least(H, variant, lower, proof["lower"], "proof.lower", settings)


def _at_least(H: Graph, variant: str, lower: Rational, value: object, place: str, settings: Settings) -> None:
    n = len(H.stored)
    if values.tag(value, place, "rule", ["witness", "dual"]) == "witness":
        listed = values.vertices(values.fields(value, place, ["rule", "set"])["set"], f"{place}.set", n)
        H.require_clique(listed, f"{place}.set", settings)
        if len(listed) < lower:
            raise Rejected(f"{place}.set has {len(listed)} vertices, fewer than {show(lower)}", "set-size")
        settings.say(f"witness: the {len(listed)} vertices of {place}.set are pairwise adjacent")
    else:
        dual = values.fields(value, place, ["rule", "digits", "entries"])
        if (found := dual_value(H, list(range(n)), variant, dual, place, settings)) < lower:
            raise Rejected(f"{place} has the value {decimal(found)}, which is below {decimal(lower)}", "dual")


def _at_most(H: Graph, variant: str, upper: Rational, value: object, place: str, settings: Settings) -> None:
    n = len(H.stored)
    if values.tag(value, place, "rule", ["colouring", "walk"]) == "colouring":
        text = values.string(values.fields(value, place, ["rule", "classes"])["classes"], f"{place}.classes")
        colours = values.colours(text, f"{place}.classes", n)
        if (count := len(H.stable_classes(range(n), colours, f"{place}.classes", settings))) > upper:
            raise Rejected(f"{place}.classes uses {count} colours, more than {show(upper)}", "colour-count")
        settings.say(f"colouring: {count} stable sets hold all {n} vertices")
    else:
        bits = max(upper.numerator.bit_length(), upper.denominator.bit_length())
        settings.limit("denominator-bits", bits, "the bit length of claim.upper")
        check_walk(H, set(range(n)), upper, value, place, settings, variant)
