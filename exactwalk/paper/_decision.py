"""Algorithm 5: deciding whether a perfect graph has a clique of size k."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass

from gmpy2 import mpq

from exactwalk._graph import Masks
from exactwalk.paper._counting import SIZE_LIMIT, carry_on, count_by_powering, count_on_grid, require_room
from exactwalk.paper._early_stop import Ledger
from exactwalk.paper._errors import SizeLimitError
from exactwalk.paper._parameters import Pair, Parameters, nonedges_of, published_parameters

# One round on this many vertices is some 5·10⁹ multiplications, and the passes over p between two chances to stop
# are about a second long.
MAX_VERTICES = 512


@dataclass(frozen=True)
class Round:
    """One iteration of Algorithm 5.

    `w` and `p` list the entry for the index 0, then those for the non-edges i < j, by i and then by j. On the grid,
    `w` and `x` hold integers and have lost their scale, on which nothing depends.
    """

    t: int
    w: Sequence[mpq]
    p: Sequence[mpq]
    beta: mpq
    x: Sequence[mpq]
    threshold: mpq
    needs_k_colors: bool = False
    """Whether this round makes the early stop: the rounds so far prove that k − 1 colours are too few."""

    @property
    def refutes(self) -> bool:
        """Whether this round answers NO."""
        return bool(self.beta < self.threshold)


def instance(masks: Masks, k: int) -> Parameters:
    """The parameters for a graph, unless it is too large for even one round."""
    require_few_vertices(len(masks))
    return published_parameters(len(masks), nonedges_of(masks), k)


def require_few_vertices(n: int) -> None:
    if n > MAX_VERTICES:
        raise SizeLimitError(
            f"the paper's Algorithm 5 is limited to {MAX_VERTICES} vertices, and was asked about {n:,}"
        )


def rounds(
    given: Parameters,
    *,
    rounded: bool = True,
    early_stop: bool = False,
    size_limit: int = SIZE_LIMIT,
    check: Callable[[], None] = carry_on,
) -> Iterator[Round]:
    """Algorithm 5. The answer is NO if the last round refutes, and otherwise YES, which is valid when χ = ω."""
    w = [mpq(1)] * (len(given.nonedges) + 1)
    ledger = Ledger(given)
    for t in range(1, given.t + 1):
        p = normalized(w)
        a = weighted_adjacency(given.n, given.nonedges, p)
        if rounded:
            beta, x = count_on_grid(a, given.t_hat, given.grid_bits, check)
        else:
            require_room(a, given.t_hat, size_limit)
            beta, x = count_by_powering(a, given.t_hat)
        threshold = (1 - given.epsilon_hat) * (p[0] * given.k + 1)
        stops = early_stop and beta >= threshold and ledger.needs_k_colors(x, losses(x, given.nonedges, given.k))
        yield Round(t, tuple(w), tuple(p), beta, tuple(x), threshold, stops)
        if beta < threshold or stops:
            return
        w = updated(w, x, given)
        if rounded:
            w = rounded_up(w, given.grid_bits)


def normalized(w: Sequence[mpq]) -> list[mpq]:
    total = sum(w)
    return [weight / total for weight in w]


def weighted_adjacency(n: int, nonedges: Sequence[Pair], p: Sequence[mpq]) -> list[list[mpq]]:
    """Equation (1): A = I + p₀J − Σ p_ij Y_ij."""
    a = [[p[0]] * n for _ in range(n)]
    for i in range(n):
        a[i][i] = p[0] + 1
    for (i, j), weight in zip(nonedges, p[1:], strict=True):
        a[i][j] = a[j][i] = p[0] - weight
    return a


def losses(x: Sequence[mpq], nonedges: Sequence[Pair], k: int) -> list[mpq]:
    """The vector r of equation (7)."""
    norm = sum(count * count for count in x)
    return [sum(x) ** 2 / norm - k, *(-2 * x[i] * x[j] / norm for i, j in nonedges)]


def updated(w: Sequence[mpq], x: Sequence[mpq], given: Parameters) -> list[mpq]:
    """The published update: each weight times 1 − (ε/n) r."""
    step = given.epsilon / given.n
    return [weight * (1 - step * r) for weight, r in zip(w, losses(x, given.nonedges, given.k), strict=True)]


def rounded_up(w: Sequence[mpq], bits: int) -> list[mpq]:
    """The weights scaled to sum to 2^bits, then each rounded up to an integer, so that none ever falls to 0."""
    scale = -(1 << bits) / sum(w)
    return [mpq(-(weight * scale // 1)) for weight in w]
