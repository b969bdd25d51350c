"""Brélaz's backtracking with backjumps, written down as lemmas. It settles tiny graphs before any library is loaded."""

from __future__ import annotations

from dataclasses import dataclass

from exactwalk._chromatic.color_bounds import ColorBounds
from exactwalk._chromatic.formula import Formula, formula_for
from exactwalk._proofs.encoding import packed
from exactwalk._proofs.values import ClausesStep
from exactwalk._run.turns import Prover

# The search recurses once for each vertex.
_MOST_VERTICES = 200
# Past this much work the SAT solver does better.
_PATIENCE = 30_000
_UNCOLORED = -1


@dataclass(eq=False)
class _Lemma:
    """These colours of these vertices leave `vertex` none: each is a neighbour's, or fails by one of the `reasons`."""

    choices: dict[int, int]
    vertex: int
    reasons: list[_Lemma]


class _OutOfPatience(Exception):
    pass


def backtrack(bounds: ColorBounds) -> Prover:
    while bounds.n <= _MOST_VERTICES and not bounds.settled:
        search = _Search((yield from formula_for(bounds)))
        formula = search.formula
        try:
            lemma = search.extend()
        except _OutOfPatience:
            yield search.work
            return
        if lemma is None:
            color = dict(zip(formula.vertices, search.colors, strict=True))
            bounds.offer_coloring([color[v] for v in bounds.vertices])
        else:
            bounds.offer_steps(formula.colors + 1, [_step(formula, lemma)])
        yield search.work


class _Search:
    def __init__(self, formula: Formula) -> None:
        self.formula, self.work = formula, 0
        self.colors = [_UNCOLORED] * len(formula.rows)
        # For each vertex: the colours that its neighbours have, each with the first neighbour to have it.
        self._taken: list[dict[int, int]] = [{} for _ in formula.rows]
        for v in range(formula.clique):
            self._paint(v, v)

    def extend(self) -> _Lemma | None:
        """Colour the remaining vertices, or say why that cannot be done."""
        colors, taken = self.colors, self._taken
        if not (left := [v for v, color in enumerate(colors) if color == _UNCOLORED]):
            return None
        self.work += 8 + len(left) // 5
        if self.work > _PATIENCE:
            raise _OutOfPatience
        v = max(left, key=lambda u: len(taken[u]))
        lemma = _Lemma({u: color for color, u in taken[v].items() if u >= self.formula.clique}, v, [])
        for color in range(self.formula.colors):
            if color not in taken[v]:
                blocked = self._paint(v, color)
                if (reason := self.extend()) is None:
                    return None
                colors[v] = _UNCOLORED
                for u in blocked:
                    del taken[u][color]
                if v not in reason.choices:
                    return reason
                lemma.reasons.append(reason)
                lemma.choices |= reason.choices
        lemma.choices.pop(v, None)
        return lemma

    def _paint(self, v: int, color: int) -> list[int]:
        self.colors[v] = color
        blocked = [u for u in self.formula.rows[v] if color not in self._taken[u]]
        for u in blocked:
            self._taken[u][color] = v
        return blocked


def _step(formula: Formula, last: _Lemma) -> ClausesStep:
    lemmas: list[_Lemma] = []

    def collect(lemma: _Lemma) -> None:
        for reason in lemma.reasons:
            collect(reason)
        lemmas.append(lemma)

    collect(last)
    kept = sorted({*range(formula.clique), *(lemma.vertex for lemma in lemmas)})
    place, c = {v: i for i, v in enumerate(kept)}, formula.colors
    number = {lemma: len(kept) * (1 + c) + t for t, lemma in enumerate(lemmas)}
    # The checker keeps what a lemma with one literal says, so no hint may say it again.
    known: set[tuple[int, int]] = set()
    texts = []
    for lemma in lemmas:
        v = lemma.vertex
        hints = [number[reason] for reason in lemma.reasons if (v, reason.choices[v]) not in known]
        literals = [2 * (place[u] * c + color) + 1 for u, color in lemma.choices.items()]
        texts.append(packed(literals) + ":" + packed([*hints, place[v]]))
        if len(literals) == 1:
            known.update(lemma.choices.items())
    return ClausesStep([formula.vertices[v] for v in kept], formula.clique, " ".join(texts))
