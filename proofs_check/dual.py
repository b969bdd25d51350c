"""Section 10.2: the dual matrix, whose value is a lower bound on theta."""

from itertools import compress

from gmpy2 import mpq

from . import values
from .graph import Graph
from .refusals import Rational, Rejected, decimal, show
from .settings import Settings
from .work import VISIT, product_work


def dual_value(
    H: Graph, vertices: list[int], variant: str, dual: dict[str, object], place: str, settings: Settings
) -> Rational:
    digits = values.integer(dual["digits"], f"{place}.digits", settings)
    text, m = values.base64(dual["entries"], f"{place}.entries"), len(vertices)
    settings.limit("digits", digits, f"{place}.digits")
    if digits < 1 or not 0 < len(text) <= digits * m * m or len(text) % (digits * m):
        found = f"{len(text)} characters, with digits = {show(digits)}"
        raise Rejected(f"{place} has {found}; it takes from 1 to {m} rows of {m} numbers", "dual")
    rows = len(text) // (digits * m)
    settings.spend(product_work(m, rows, 6 * digits) + 4 * VISIT * m * (m + rows))
    from flint import fmpz_mat  # only now, as FLINT is slow to import

    middle = 64**digits // 2
    R = fmpz_mat(rows, m, [number - middle for number in values.fixed_width(text, digits)])
    Y = R.transpose() * R
    total = trace = a = b = 0
    for i, apart in enumerate(H.complement().rows(vertices)):
        earlier, diagonal = [int(Y[i, j]) for j in range(i)], int(Y[i, i])
        total += 2 * sum(earlier) + diagonal
        trace += diagonal
        on_nonedges = list(compress(earlier, apart))
        a += sum(y for y in on_nonedges if y > 0)
        b -= sum(y for y in {"szegedy": [], "lovasz": on_nonedges, "schrijver": earlier}[variant] if y < 0)
    if trace <= 0:
        raise Rejected(f"{place} is zero", "dual")
    value = mpq(total + 4 * b, trace + 2 * a + 2 * b)
    settings.say(f"dual: a matrix of {rows} rows on {m} vertices has the {variant} value {decimal(value)}")
    return value
