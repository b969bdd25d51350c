"""Sections 5.7 and 10 over again: dual matrices, signed weights and theta certificates."""

from collections.abc import Iterable, Mapping
from itertools import combinations
from typing import Any

from gmpy2 import mpq

from . import arithmetic
from .builder import BASE64, Graph, Json, certificate, graph


def in_base64(numbers: Iterable[int], digits: int) -> str:
    return "".join(BASE64[x >> 6 * place & 63] for x in numbers for place in reversed(range(digits)))


def dual(R: arithmetic.Matrix, digits: int = 1) -> Json:
    return {"digits": digits, "entries": in_base64((x + 64**digits // 2 for row in R for x in row), digits)}


def marking(clique: list[int], vertices: Iterable[int]) -> Json:
    return dual([[int(v in clique) for v in vertices]])


def matrix_of(step: Json, m: int) -> arithmetic.Matrix | None:
    digits, text = step["digits"], step["entries"]
    if digits < 1 or len(text) not in [rows * m * digits for rows in range(1, m + 1)]:
        return None
    numbers = [
        sum(BASE64.index(x) << 6 * place for place, x in enumerate(text[i : i + digits][::-1])) - 64**digits // 2
        for i in range(0, len(text), digits)
    ]
    return [numbers[i : i + m] for i in range(0, len(numbers), m)]


def dual_value(H: Graph, vertices: list[int], variant: str, R: arithmetic.Matrix) -> Any:
    """Repair Y = RᵀR as the proof in 10.2 does, and return the sum of the result over its trace."""
    X = arithmetic.product([list(column) for column in zip(*R, strict=True)], R)
    for (i, u), (j, v) in combinations(enumerate(vertices), 2):
        y, edge = X[i][j], H.adjacent(u, v)
        if (y > 0 and not edge) or (y < 0 and (variant == "schrijver" or (variant == "lovasz" and not edge))):
            X[i][j] = X[j][i] = 0
            X[i][i] += abs(y)
            X[j][j] += abs(y)
    return mpq(sum(map(sum, X)), sum(X[i][i] for i in range(len(X))))


def signed(
    H: Graph, share: int, numbers: Mapping[tuple[int, int], int], digits: int = 1
) -> tuple[Json, arithmetic.Weights]:
    """p in proportion to `share` for p₀ and to `numbers` for the pairs, with only the fields that their signs need."""
    pairs, sizes = list(combinations(range(H.n), 2)), [H.weight([v]) for v in range(H.n)]
    unit = 1 / mpq(share + sum(abs(x) * sizes[u] * sizes[v] for (u, v), x in numbers.items()))
    apart = [numbers.get(pair, 0) for pair in pairs if not H.adjacent(*pair)]
    beside = [-numbers.get(pair, 0) for pair in pairs if H.adjacent(*pair)]
    offset = -min([0, *apart])
    field = {"p0": str(share * unit), "unit": str(unit), "digits": digits}
    field |= {"nonedges": in_base64((x + offset for x in apart), digits)} | ({"offset": offset} if offset else {})
    field |= {"edges": in_base64(beside, digits)} if any(beside) else {}
    p = [[unit * numbers.get((min(u, v), max(u, v)), 0) for v in range(H.n)] for u in range(H.n)]
    return field, arithmetic.Weights(sizes, share * unit, p)


def theta(G: Graph, variant: str, lower: Any, upper: Any, below: Json, above: Json) -> Json:
    proof = {"rule": "enclosure", "lower": below, "upper": above}
    return certificate(G, "theta", proof, variant=variant, lower=str(lower), upper=str(upper), version=2)


EVEN_WORDS = [word for word in range(64) if word.bit_count() % 2 == 0]


def distance(u: int, v: int) -> int:
    return (EVEN_WORDS[u] ^ EVEN_WORDS[v]).bit_count()


def even_words(*distances: int) -> Graph:
    """The 32 even words of length 6, adjacent at the given distances."""
    return graph(32, [pair for pair in combinations(range(32), 2) if distance(*pair) in distances])
