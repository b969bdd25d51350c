"""Section 6: the steps that close a goal (P, k) by its size or by stable sets."""

from . import values
from .graph import Graph
from .refusals import Rejected, quote, show
from .settings import Settings
from .work import VISIT


def check_goal(k: int) -> None:
    if k <= 0:
        raise Rejected(f"a goal has k = {show(k)}, which even the empty clique reaches", "goal")


def check_size(weight: int, k: int) -> None:
    if weight >= k:
        raise Rejected(f"the goal's vertices weigh {show(weight)}, which is not below k = {show(k)}", "size")


def check_colouring(H: Graph, P: set[int], k: int, text: str, settings: Settings) -> None:
    classes = H.stable_classes(sorted(P), values.colours(text, "the colouring", len(P)), "the colouring", settings)
    total = len(classes) if H.weights is None else sum(max(map(H.weights.__getitem__, c)) for c in classes)
    if total >= k:
        raise Rejected(f"the colours weigh {show(total)} in all, which is not below k = {show(k)}", "colour-count")


def check_cover(H: Graph, P: set[int], k: int, text: str, numbers: values.Numbers, settings: Settings) -> None:
    if text.count(";") > len(P):
        raise Rejected(f"there are more sets than the goal's {len(P)} vertices, yet each pays one off", "cover")
    settings.spend(VISIT * len(text))
    debt = {v: H.weight_of(v) for v in P}
    total = 0
    for listed in text.split(";") if text else ():
        members = numbers.distinct(listed, P, "cover")
        charge = min(map(debt.__getitem__, members))
        if charge == 0:
            raise Rejected(f"vertex {min(members, key=debt.__getitem__)} has no debt left in {quote(listed)}", "cover")
        H.stable_classes(members, "a" * len(members), "the cover", settings)
        for v in members:
            debt[v] -= charge
        total += charge
    if any(debt.values()):
        raise Rejected(f"vertex {max(debt, key=debt.__getitem__)} still has debt at the end", "cover")
    if total >= k:
        raise Rejected(f"the charges sum to {show(total)}, which is not below k = {show(k)}", "cover")
