"""Section 9: colouring goals (P, c), which say that P cannot be coloured with c colours."""

from dataclasses import replace

from . import values
from .clauses import check_clauses
from .dual import dual_value
from .graph import Graph
from .refusals import Refusal, Rejected, decimal, show
from .refutations import refute
from .settings import Settings
from .trail import Trail
from .work import MEMBER, STEP, VISIT

FIELDS = {
    "clique": ["set"],
    "weights": ["set", "weights", "k", "refutation"],
    "zykov": ["pair"],
    "mycielski": ["set", "apex", "shadows"],
    "join": ["sets", "needs"],
    "clauses": ["set", "clique", "lemmas"],
    "dual": ["set", "digits", "entries"],
}


def refute_colourings(H: Graph, colours: int, value: object, settings: Settings) -> None:
    """Return only if H cannot be coloured with that many colours. H ends as it began."""
    steps, trail = values.items(value, "proof.steps"), Trail()
    stack = [(set(range(len(H.stored))), colours, trail.mark())]
    for index, entry in enumerate(steps):
        place = f"proof.steps[{index}]"
        rule = values.tag(entry, place, "rule", FIELDS)
        step = values.fields(entry, place, ["rule", *FIELDS[rule]])
        settings.tell(f"colouring step {index + 1:,} of {len(steps):,}")
        try:
            if not stack:
                raise Rejected("no goal is left for this step", "steps")
            P, c, mark = stack.pop()
            trail.undo(mark)
            if c < 0:
                raise Rejected(f"a colouring goal has c = {show(c)}", "goal")
            settings.work.slow_down(c.bit_length())
            settings.spend(4 * STEP)
            settings.say(f"goal: {len(P)} vertices cannot be coloured with {show(c)} colours, by the {rule} rule")
            if rule == "zykov":
                u, v = _pair(H, P, step["pair"])
                settings.spend(5 * VISIT * H.reach(v, P))
                neighbours = H.neighbours(v, P)
                trail.set_adjacent(H, {u}, {v}, True)
                stack.append((P, c, trail.mark()))
                trail.remove(P, {v})  # and with it the new edge
                trail.set_adjacent(H, {u}, neighbours, True)
                stack.append((P, c, trail.mark()))
                continue
            sets = values.items(step["sets"], "sets") if rule == "join" else [step["set"]]
            parts = [values.vertices(part, "set", len(H.stored)) for part in sets]
            listed = [v for part in parts for v in part]
            settings.spend(4 * VISIT * len(listed))
            if len(set(listed)) != len(listed) or not P.issuperset(listed):
                raise Rejected("the step must list distinct vertices of the goal", "subgraph")
            if rule == "join":
                needs = _needs(H, parts, c, step, settings)
                stack += reversed(
                    [(set(part), need - 1, trail.mark()) for part, need in zip(parts, needs, strict=True)]
                )
            elif rule == "mycielski":
                _shadows(H, P, listed, step, settings)
                stack.append((set(listed), c - 1, trail.mark()))
            else:
                {"clique": _clique, "weights": _weights, "clauses": _clauses, "dual": _dual}[rule](
                    H, listed, c, step, settings
                )
        except Refusal as refusal:
            raise refusal.at(place) from None
    if stack:
        raise Rejected(f"proof.steps end after {len(steps)} (open goals: {len(stack)})", "steps")
    trail.undo(0)


def _pair(H: Graph, P: set[int], value: object) -> list[int]:
    pair = values.vertices(value, "pair", len(H.stored))
    if len(pair) != 2 or pair[0] == pair[1] or not P.issuperset(pair) or H.adjacent(*pair):
        raise Rejected("pair must be two distinct vertices of the goal that are not adjacent", "pair")
    return pair


def _shadows(H: Graph, P: set[int], listed: list[int], step: dict[str, object], settings: Settings) -> None:
    [apex] = values.vertices([step["apex"]], "apex", len(H.stored))
    shadows, members = values.vertices(step["shadows"], "shadows", len(H.stored)), set(listed)
    if len(shadows) != len(listed) or apex not in P or not P.issuperset(shadows):
        raise Rejected("the apex, and a shadow for each vertex of set, must be vertices of the goal", "shadow")
    for v, shadow in zip(listed, shadows, strict=True):
        settings.spend(STEP + 3 * MEMBER * H.reach(v, members))
        needed = H.neighbours(v, members) | {apex}
        if missed := needed - H.neighbours(shadow, needed):
            raise Rejected(f"vertex {shadow}, the shadow of {v}, is not adjacent to {min(missed)}", "shadow")


def _needs(H: Graph, parts: list[list[int]], c: int, step: dict[str, object], settings: Settings) -> list[int]:
    needs = [values.integer(need, "each of needs", settings) for need in values.items(step["needs"], "needs")]
    if len(needs) != len(parts) or sum(needs) <= c:
        raise Rejected(f"needs must have a number for each set, and sum to more than c = {show(c)}", "join")
    earlier: set[int] = set()
    for part in parts:
        for v in part:
            settings.spend(MEMBER * H.complement().reach(v, earlier))
            if apart := H.complement().neighbours(v, earlier):
                raise Rejected(f"vertices {min(apart)} and {v} are in different sets, but not adjacent", "join")
        earlier.update(part)
    return needs


def _clique(H: Graph, listed: list[int], c: int, step: dict[str, object], settings: Settings) -> None:
    H.require_clique(listed, "set", settings)
    if len(listed) <= c:
        raise Rejected(f"the clique has {len(listed)} vertices, which is not more than c = {show(c)}", "set-size")


def _weights(H: Graph, listed: list[int], c: int, step: dict[str, object], settings: Settings) -> None:
    weights = [values.integer(w, "each of weights", settings) for w in values.items(step["weights"], "weights")]
    k = values.integer(step["k"], "k", settings)
    if len(weights) != len(listed) or min(weights, default=0) <= 0:
        raise Rejected("weights must list a positive integer for each vertex of set, which is not empty", "weights")
    settings.limit("denominator-bits", max(weights).bit_length(), "the bit length of a weight")
    settings.work.slow_down(max(weights).bit_length())
    if c * (k - 1) >= sum(weights):
        raise Rejected(f"{show(c)} colours of weight {show(k - 1)} can hold all {show(sum(weights))}", "weights")
    weighted = replace(H.complement(), weights=dict(zip(listed, weights, strict=True)))
    refute(weighted, set(listed), k, step["refutation"], "refutation", settings)


def _clauses(H: Graph, listed: list[int], c: int, step: dict[str, object], settings: Settings) -> None:
    q = values.integer(step["clique"], "clique", settings)
    if not 0 <= q <= min(len(listed), c):
        raise Rejected(f"clique = {show(q)} is not between 0 and the least of c and the size of set", "clique")
    H.require_clique(listed[:q], "set", settings)
    check_clauses(H, listed, c, q, values.string(step["lemmas"], "lemmas"), "lemmas", settings)


def _dual(H: Graph, listed: list[int], c: int, step: dict[str, object], settings: Settings) -> None:
    if (found := dual_value(H, listed, "szegedy", step, "the dual matrix", settings)) <= c:
        raise Rejected(f"the dual matrix has the value {decimal(found)}, which is not above c = {show(c)}", "dual")
