"""Section 4: the three rules that refute a goal (P, k)."""

from . import values
from .graph import Graph
from .leaves import check_goal, check_size
from .refusals import show
from .settings import Settings
from .split import check_split
from .walk import check_walk


def refute(H: Graph, P: set[int], k: int, value: object, place: str, settings: Settings) -> None:
    """Return only if every clique of H inside P weighs less than k."""
    rule = values.tag(value, place, "rule", ["size", "walk", "split"])
    check_goal(k)
    settings.work.slow_down(k.bit_length())
    settings.say(f"goal: every clique among {len(P)} vertices weighs less than {show(k)}, by the {rule} rule")
    if rule == "size":
        values.fields(value, place, ["rule"])
        check_size(weight := H.weight(P), k)
        settings.say(f"size: together they weigh {show(weight)}")
    elif rule == "walk":
        check_walk(H, P, k, value, place, settings)
    else:
        check_split(H, P, k, value, place, settings)
