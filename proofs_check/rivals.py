"""Section 6.1: the conditions of the drop and fold steps. Rivals are distinct vertices of P that are not adjacent."""

from .graph import Graph
from .refusals import Rejected, show
from .settings import Settings
from .work import MEMBER, VISIT


def rivals(H: Graph, v: int, P: set[int], settings: Settings) -> set[int]:
    """The rivals of v among P. In the complement of a sparse graph, this costs no more than v's degree."""
    found = H.complement().neighbours(v, P)
    settings.spend(3 * VISIT + MEMBER * (min(len(P), len(H.stored[v])) + len(found)))
    return found


def check_drop(H: Graph, P: set[int], listed: list[int], settings: Settings) -> None:
    """Some heaviest clique in P avoids the first of the listed vertices."""
    if len(listed) < 2 or not P.issuperset(listed):
        raise Rejected("a drop must list two or more vertices, all of them in the goal", "drop")
    T = {listed[0]}
    for i, v in enumerate(listed[1:], 2):
        R = rivals(H, v, P, settings)
        inside = R & T
        if v in T or len(inside) != 1 or H.weight_of(v) < H.weight(inside):
            raise Rejected(f"vertex {v} must lie outside T, and have one rival in T, which is no heavier", "drop")
        X = {x for x in R - T if not rivals(H, x, T, settings)}
        if len(X) != (wanted := 1 if i < len(listed) else 0):
            raise Rejected(f"vertex {v} has {len(X)} rivals beyond T and its rivals, not {wanted}", "drop")
        T |= X


def fold_sides(H: Graph, P: set[int], listed: list[int], settings: Settings) -> tuple[set[int], set[int]]:
    """R(v) and R(u), once the fold of v and u is known to be allowed."""
    if len(listed) != 2 or not P.issuperset(listed):
        raise Rejected("a fold must list two vertices of the goal", "fold")
    v, u = listed
    R = rivals(H, v, P, settings)
    if u not in R:
        raise Rejected(f"vertices {show(v)} and {show(u)} are not rivals", "fold")
    others = R - {u}
    for x in others:
        if len(rivals(H, x, others, settings)) != len(others) - 1:
            raise Rejected(f"vertex {x} is adjacent to another rival of {v}", "fold")
    return R, rivals(H, u, P, settings)
