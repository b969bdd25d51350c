"""Section 9.4: clause proofs. A set of literals is an integer mask, and `free` holds the literals outside F."""

from collections.abc import Callable
from functools import partial, reduce
from typing import Any, TypeAlias

from gmpy2 import mpz

from . import values
from .graph import Graph
from .refusals import Malformed, Refusal, Rejected, quote
from .settings import Settings
from .shares import Share, share_out
from .work import BYTE, MEMBER, STEP, VISIT

Mask: TypeAlias = Any  # gmpy2.mpz, which is faster than int on wide masks

TABLE_BYTES = 2**28  # a table of masks is emptied at this size, and fills again with those that are still in use
PARALLEL_FROM = 3 * 10**6  # characters, or about half a second
RUN = 4096  # lemmas in a row go to one process, since they tend to use the same clauses


class Table(dict[Any, Mask]):
    """Masks that are made when they are first asked for."""

    def __init__(self, make: Callable[[Any], Mask], width: int) -> None:
        self.make, self.room = make, TABLE_BYTES // (width // 8 + 200)

    def __missing__(self, key: object) -> Mask:
        if len(self) > self.room:
            self.clear()
        mask = self[key] = self.make(key)
        return mask


class Formula:
    """The clauses about colouring the vertices s with c colours, and the lemmas so far, as their packed literals."""

    def __init__(self, H: Graph, s: list[int], c: int, q: int, settings: Settings) -> None:
        self.H, self.s, self.c, self.q, self.settings = H, s, c, q, settings
        self.width = 2 * len(s) * c
        self.operation = 40 + self.width // 100  # the work of one operation on masks
        settings.spend(BYTE * self.width + VISIT * len(s))
        self.position = {v: i for i, v in enumerate(s)}
        self.members = set(s)
        self.everything = (mpz(1) << self.width) - 1
        self.lemmas: list[str] = []
        self.alone = Table(lambda packed: self.mask([self.literal(packed)]), self.width)

    def mask(self, literals: list[int]) -> Mask:
        self.settings.spend(STEP + self.width // 8 + (VISIT + self.operation) * len(literals))
        return reduce(mpz.bit_set, literals, mpz(0))

    def literal(self, packed: str) -> int:
        if (literal := values.unpacked(packed)) >= self.width:
            raise Rejected(f"there is no literal {quote(packed)}", "hint")
        return literal

    def assuming(self, literal: int) -> Mask:
        """The literals that assuming this one does not add to F."""
        c, false = self.c, [literal ^ 1]
        if literal % 2 == 0:
            i, j = divmod(literal // 2, c)
            self.settings.spend(MEMBER * self.H.reach(self.s[i], self.members))
            false += [2 * (i * c + other) for other in range(c) if other != j]
            false += [2 * (self.position[v] * c + j) for v in self.H.neighbours(self.s[i], self.members)]
        return self.everything ^ self.mask(false)

    def clause(self, packed: str) -> Mask:
        m, c, number = len(self.s), self.c, values.unpacked(packed)
        if number < m:
            return self.mask([2 * (number * c + j) for j in range(c)])
        if (x := number - m) < m * c and x % c > self.q:
            return self.mask([2 * x + 1, *(2 * (i * c + x % c - 1) for i in range(x // c))])
        if 0 <= (t := x - m * c) < len(self.lemmas):
            self.settings.spend(self.operation * len(self.lemmas[t]))
            literals = map(self.alone.__getitem__, values.PACKED.findall(self.lemmas[t]))
            return reduce(mpz.__or__, literals, self.mask([]))
        raise Rejected(f"no clause has the number {quote(packed)}, so far", "hint")


def check_clauses(H: Graph, s: list[int], c: int, q: int, text: str, place: str, settings: Settings) -> None:
    """Return only if the vertices s, of which the first q ≤ c are a clique, cannot be coloured with c colours."""
    if not text or _parts(text[text.rfind(" ") + 1 :])[0]:
        raise Rejected(f"{place} does not end with a lemma that has no literals", "empty-clause")
    share_out(partial(_prove_lemmas, H, s, c, q, text, place), len(text) >= PARALLEL_FROM, settings)
    settings.say(f"clauses: all {text.count(' ') + 1} lemmas hold, and the last has no literals")


def _parts(lemma: str) -> tuple[str, str]:
    literals, colon, hints = lemma.partition(":")
    if not (colon and values.is_packed(literals) and values.is_packed(hints)):
        raise Malformed(f"the lemma {quote(lemma)} is not packed numbers, then ':', then packed numbers")
    return literals, hints


def _prove_lemmas(
    H: Graph, s: list[int], c: int, q: int, text: str, place: str, share: Share, settings: Settings
) -> None:
    """Read every lemma, and prove this share of them."""
    formula = Formula(H, s, c, q, settings)
    total, numbers = text.count(" ") + 1, values.PACKED.findall
    settings.spend(4 * STEP * total + (VISIT + 3 * formula.operation) * len(text) // 2)
    clauses = Table(formula.clause, formula.width)
    denying = Table(lambda packed: formula.assuming(formula.literal(packed) ^ 1), formula.width)
    assuming_top = Table(lambda length: formula.assuming(length - 1), formula.width)  # by a mask's bit length
    known = reduce(mpz.__and__, (formula.assuming(2 * (i * c + i)) for i in range(q)), formula.everything)
    mine = False
    for t, lemma in enumerate(values.words(text)):
        try:
            settings.limit("values", len(lemma), "the length of a lemma")
            literals, hints = _parts(lemma)
            if t % RUN == 0:
                mine = share.takes(RUN)
                settings.tell(f"lemma {t:,} of {total:,}")
            if mine:
                if not hints:
                    raise Rejected("it has no hint", "hint")
                free = reduce(mpz.__and__, map(denying.__getitem__, numbers(literals)), known)
                *units, last = numbers(hints)
                for hint in units:
                    rest = clauses[hint] & free
                    if rest.bit_count() != 1:
                        found = f"{rest.bit_count()} literals that are not false"
                        raise Rejected(f"clause {values.unpacked(hint)} has {found}, and must have one", "hint")
                    free &= assuming_top[rest.bit_length()]
                if clauses[last] & free:
                    raise Rejected(f"the last hint, {values.unpacked(last)}, has a literal that is not false", "hint")
            if values.PACKED.fullmatch(literals):
                known &= formula.assuming(formula.literal(literals))
            formula.lemmas.append(literals)
        except Refusal as refusal:
            raise refusal.at(f"{place}, lemma {t}") from None
