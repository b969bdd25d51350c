"""Section 6: the split rule, as a stack of goals."""

from collections import Counter
from dataclasses import replace
from functools import partial
from typing import NamedTuple, TypeAlias

from . import values
from .graph import Graph
from .leaves import check_colouring, check_cover, check_goal, check_size
from .masks import Adjacency
from .orbits import check_symmetries, orbit, read_permutation
from .refusals import Malformed, Refusal, Rejected, quote, show
from .rivals import check_drop, fold_sides
from .settings import Settings
from .shares import Share, share_out
from .trail import Trail
from .trees import check_tree
from .walk import check_walk
from .work import MEMBER, STEP, VISIT

# P, its size, its weight, k, and the mark to which the trail must be undone for P and the graph to be the goal's own.
Goal: TypeAlias = tuple[set[int], int, int, int, int]

SINCE_VERSION_2 = {"~": "orbit", "-": "drop", "^": "fold", "@": "tree"}
KINDS = {"/": "part", ".": "size", ":": "colouring", "+": "cover", "*": "walk"} | SINCE_VERSION_2
EXPLAINED_STEPS = 100
# Processes pay for themselves from about half a second of work: this many characters of steps, or a few walks.
PARALLEL_FROM = 10**6
TREE_COST = 8  # for each character, in a proof that has trees
WALK_COST = 10**5


class Split(NamedTuple):
    steps: str
    walks: list[object]
    place: str


def check_split(H: Graph, P: set[int], k: int, value: object, place: str, settings: Settings) -> None:
    fields = values.fields(value, place, ["rule", "steps", "walks"])
    steps, walks = values.string(fields["steps"], f"{place}.steps"), values.items(fields["walks"], f"{place}.walks")
    for kind in SINCE_VERSION_2:
        if kind in steps:
            settings.require_version_2(f"{place}.steps: the {KINDS[kind]} step")
    settings.spend(STEP * steps.count(" "))
    large = len(steps) * (TREE_COST if "@" in steps else 1) + WALK_COST * len(walks) >= PARALLEL_FROM
    share_out(partial(_replay, H, P, k, Split(steps, walks, place)), large, settings)
    if settings.explain is not None:
        counts = Counter(KINDS.get(step[0], "branch") for step in values.words(steps))
        summary = ", ".join(f"{count} {kind}" for kind, count in sorted(counts.items()))
        settings.say(f"steps: all {counts.total()} hold ({summary}), and no goal is left")


def _replay(H: Graph, P: set[int], k: int, split: Split, share: Share, settings: Settings) -> None:
    """Follow every step, and make this share of the tests that leave the stack alone. P and H end as they began."""
    stack, adjacency = Stack(H, settings), Adjacency(H, changing="^" in split.steps)
    stack.push(P, H.weight(P), k)
    count = walks = 0
    total = split.steps.count(" ") + 1
    for count, step in enumerate(values.words(split.steps), 1):
        try:
            P, weight, k = stack.pop()
            kind, text = step[:1], step[1:]
            if settings.explain is not None:
                settings = _explain(settings, count, step, len(P), weight, k)
            if count % 1024 == 0 or kind in "*@":
                settings.tell(f"step {count:,} of {total:,}")
            if step == ".":
                check_size(weight, k)
            elif kind == ":":
                if share.takes(len(step)):
                    check_colouring(H, P, k, text, settings)
            elif kind == "+":
                if share.takes(len(step)):
                    check_cover(H, P, k, text, stack.numbers, settings)
            elif kind == "@":
                if share.takes(TREE_COST * len(step)):
                    listed, hints = _sides(text)
                    if len(stack.numbers.distinct(listed, P, "tree")) != len(P):
                        raise Rejected(f"a tree must list all {len(P)} vertices of its goal", "tree")
                    check_tree(adjacency, stack.numbers.listed(listed), k, values.packed_numbers(hints), settings)
            elif step == "*":
                if walks == len(split.walks):
                    raise Rejected(f"all {walks} entries of walks are used already", "steps")
                if share.takes(WALK_COST) or settings.estimating:
                    check_walk(H, P, k, split.walks[walks], f"walks[{walks}]", replace(settings, progress=None))
                walks += 1
            elif kind == "/":
                stack.part(P, weight, k, text)
            elif kind == "~":
                stack.orbits(P, weight, k, text, share.takes(len(step)))
            elif kind == "-":
                stack.drop(P, weight, k, text)
            elif kind == "^":
                stack.fold(P, weight, k, text)
            else:
                stack.branch(P, weight, k, stack.numbers[step])
        except Refusal as refusal:
            raise refusal.at(f"{split.place}, step {count} {quote(step)}") from None
    if stack.goals or walks != len(split.walks):
        left = f"open goals: {len(stack.goals)}; unused walks: {len(split.walks) - walks}"
        raise Rejected(f"{split.place}: the steps end after {count} ({left})", "steps")
    stack.trail.undo(0)


def _explain(settings: Settings, count: int, step: str, size: int, weight: int, k: int) -> Settings:
    """Describe an early step. Returns the settings for the steps from here on."""
    if count > EXPLAINED_STEPS:
        settings.say("the remaining steps are checked without being shown")
        return replace(settings, explain=None)
    kind = KINDS.get(step[:1], "branch")
    settings.say(f"step {count}, {kind} {quote(step)}: {size} vertices of weight {show(weight)}, k = {show(k)}")
    return settings


class Stack:
    """The open goals, and the steps that reduce a goal (P, k) of the given weight to others, pushed last first."""

    def __init__(self, H: Graph, settings: Settings) -> None:
        self.H, self.settings, self.numbers = H, settings, values.Numbers(len(H.stored), settings)
        self.goals: list[Goal] = []
        self.trail = Trail()
        self.held = 0

    def push(self, P: set[int], weight: int, k: int) -> None:
        check_goal(k)
        self.goals.append((P, len(P), weight, k, self.trail.mark()))
        self.held += len(P)
        if self.held > self.settings.limits["held-vertices"]:  # which spares a call in the most frequent step
            self.settings.limit("held-vertices", self.held, "the total size of the open goals")

    def pop(self) -> tuple[set[int], int, int]:
        if not self.goals:
            raise Rejected("no goal is left for this step", "steps")
        P, size, weight, k, mark = self.goals.pop()
        self.trail.undo(mark)
        self.held -= size
        return P, weight, k

    def push_without(self, P: set[int], weight: int, gone: set[int], k: int) -> int:
        """Take some of its vertices out of P, push the rest, and return the rest's weight."""
        self.trail.remove(P, gone)
        self.push(P, weight := weight - self.H.weight(gone), k)
        return weight

    def branch(self, P: set[int], weight: int, k: int, v: int) -> None:
        H = self.H
        if v not in P:
            raise Rejected(f"vertex {show(v)} is not in the goal", "branch")
        weight = self.push_without(P, weight, {v}, k)
        common = P & H.stored[v]
        self.settings.spend(MEMBER * (min(len(P), len(H.stored[v])) + 2 * len(common)))
        if H.complemented:
            self.push_without(P, weight, common, k - H.weight_of(v))
        else:
            self.push(common, H.weight(common), k - H.weight_of(v))

    def part(self, P: set[int], weight: int, k: int, text: str) -> None:
        bound, listed = _sides(text)
        self.settings.spend(VISIT * len(text))
        a, R = self.numbers[bound], self.numbers.distinct(listed, P, "part")
        self.push_without(P, weight, R, k - a)
        self.push(R, self.H.weight(R), a + 1)

    def orbits(self, P: set[int], weight: int, k: int, text: str, tested: bool) -> None:
        H, settings = self.H, self.settings
        listed, generators = _sides(text)
        settings.spend(VISIT * len(text) + STEP * text.count(";"))
        permutations = [read_permutation(cycles, P, self.numbers) for cycles in generators.split(";")]
        if tested:
            check_symmetries(H, P, permutations, settings)
        self.numbers.distinct(listed, P, "orbit")
        inner = []
        held = self.held
        for v in self.numbers.listed(listed):
            if v not in P:
                raise Rejected(f"vertex {v} is in the orbit of an earlier one", "orbit")
            settings.spend(2 * MEMBER * H.reach(v, P))
            inner.append((H.neighbours(v, P), k - H.weight_of(v)))
            settings.limit("held-vertices", held := held + len(inner[-1][0]), "the total size of the open goals")
            gone = orbit(v, permutations, settings)
            self.trail.remove(P, gone)
            weight -= H.weight(gone)
        self.push(P, weight, k)
        for neighbours, less in reversed(inner):
            self.push(neighbours, H.weight(neighbours), less)

    def drop(self, P: set[int], weight: int, k: int, text: str) -> None:
        listed = self.numbers.listed(text)
        self.settings.spend(3 * STEP)
        check_drop(self.H, P, listed, self.settings)
        self.push_without(P, weight, {listed[0]}, k)

    def fold(self, P: set[int], weight: int, k: int, text: str) -> None:
        listed = self.numbers.listed(text)
        of_v, of_u = fold_sides(self.H, P, listed, self.settings)
        c = max(map(self.H.weight_of, [listed[0], *of_v]))
        gone = (of_v & of_u) | set(listed)
        A, B = of_v - gone, of_u - gone
        self.settings.spend(3 * STEP + 4 * VISIT * len(A) * len(B))
        self.trail.set_adjacent(self.H, A, B, False)
        self.push_without(P, weight, gone, k - c)


def _sides(text: str) -> tuple[str, str]:
    before, equals, after = text.partition("=")
    if not equals:
        raise Malformed("this step needs '='")
    return before, after
