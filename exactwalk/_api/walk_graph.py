"""Walk counting with a p of the caller's own."""

from __future__ import annotations

from collections.abc import Hashable, Mapping
from math import lcm
from numbers import Rational
from typing import TYPE_CHECKING, Any

import numpy as np
from gmpy2 import mpq

from exactwalk import _limits
from exactwalk._api.asking import whole
from exactwalk._budget import Budget
from exactwalk._errors import InputError
from exactwalk._formats import as_graph
from exactwalk._formats.messages import Fault, quoted
from exactwalk._formats.values import weight_from
from exactwalk._proofs.values import Claim
from exactwalk._proofs.walk_proof import ByPair, Pair, require_few, walk_matrix
from exactwalk._questions.asked import Asked, Question, with_decimal
from exactwalk._walks.parameters import largest_epsilon_hat, smallest_t_hat, threshold
from exactwalk._walks.ratios import enclose_ratios, exact_ratios
from exactwalk._walks.refutation import refute, within_reach
from exactwalk._walks.weighted import by_nonedges, nonadjacency

if TYPE_CHECKING:
    import sympy

    from exactwalk._result import Result

# The bits of all the entries of one power of A: 256 MB.
SIZE_LIMIT = 2**31
# Theorem 1 admits any ε̂ below its limit, and a smaller one brings the threshold nearer to p₀k + 1.
_HALVINGS = (0, 4, 16, 64)
# Enough for a ratio to be quoted to twelve figures.
_SPARE_BITS = 64


class WalkGraph:
    """The weighted graph G_p of a graph and a vector p, whose matrix is A = I + p₀J − Σ p_ij Y_ij.

    Y_ij has ones at ij and ji, and p is a probability vector on the non-edges and one more index, 0. As in version 2
    of the certificates, a non-edge may also have a negative weight, and so may an edge; the absolute values then sum
    to 1. Everything is computed exactly.

    Parameters
    ----------
    G : graph
    p0 : number
    p : dict
        From pairs of nodes to numbers. A pair that is left out weighs 0. A float stands for its shortest decimal.
    normalize : bool
        Divide p₀ and p by their sum.

    Attributes
    ----------
    nodes : list
        In the order of the matrix, the counts and the ratios.
    p0 : mpq
    p : dict

    Raises
    ------
    InputError
        If p is no such vector. The message says why.

    Examples
    --------
    >>> import networkx as nx
    >>> pentagon = nx.cycle_graph(5)
    >>> weighted = WalkGraph(pentagon, 1, dict.fromkeys(nx.non_edges(pentagon), 1), normalize=True)
    >>> weighted.matrix()[0, :]
    Matrix([[7/6, 1/6, 0, 0, 1/6]])
    >>> weighted.counts(2)[0]
    mpq(17,12)
    >>> weighted.certify(3).status, weighted.certify(4).status
    ('undecided', 'no')

    References
    ----------
    Ahmadi, Kothari and Tang, *A Polynomial-Time Algorithm for Coloring Perfect Graphs Based on Walk Counting*,
    Theorem 1.
    """

    def __init__(self, G: object, p0: Any, p: Mapping[Pair, Any], *, normalize: bool = False) -> None:
        self._graph = as_graph(G)
        self.nodes: list[Hashable] = list(self._graph.names)
        if not self.nodes:
            raise InputError("the graph has no vertices, and so no walks")
        require_few(len(self.nodes))
        apart = nonadjacency(self._graph.masks())
        p0, placed = _number(p0, "p0"), self._placed(p)
        if p0 < 0:
            raise InputError(f"p0 must be at least 0, not {with_decimal(p0)}")
        if on_edge := next(((i, j) for (i, j), weight in placed.items() if weight > 0 and not apart[i, j]), None):
            u, v = (quoted(self.nodes[i]) for i in on_edge)
            raise InputError(f"p is positive on the pair {u}, {v}, which is an edge")
        total = p0 + sum(map(abs, placed.values()))
        if total != 1 and not (normalize and total):
            advice = "; normalize=True divides them by it" if total else ""
            raise InputError(f"p0 and p must sum to 1, and their sum is {with_decimal(total)}{advice}")
        self.p0: mpq = p0 / total
        self.p: dict[Pair, mpq] = ByPair({(self.nodes[i], self.nodes[j]): w / total for (i, j), w in placed.items()})

        common = lcm(*{int(weight.denominator) for weight in (p0, *placed.values())})
        table = np.zeros(apart.shape, object)
        for pair, weight in placed.items():
            table[pair] = int(weight * common)
        self._weighted = by_nonedges(
            apart, [1] * len(apart), int(p0 * common), table[np.triu(apart)], table[np.triu(~apart, 1)]
        )

    def _placed(self, p: Mapping[Pair, Any]) -> dict[tuple[int, int], mpq]:
        if not isinstance(p, Mapping):
            raise InputError(f"p must be a dict from pairs of nodes to numbers, not {type(p).__name__}")
        place = {node: i for i, node in enumerate(self.nodes)}
        placed: dict[tuple[int, int], mpq] = {}
        for pair, value in p.items():
            ends = sorted({place.get(node, -1) for node in pair}) if isinstance(pair, tuple | frozenset) else []
            if len(ends) != 2 or len(pair) != 2 or ends[0] < 0:
                raise InputError(f"p has the key {quoted(pair)}, which is not a pair of distinct nodes of the graph")
            weight = _number(value, f"the weight of {quoted(pair)}")
            if placed.setdefault((ends[0], ends[1]), weight) != weight:
                raise InputError(f"p gives the pair {quoted(pair)} two different weights")
        return placed

    def matrix(self) -> sympy.Matrix:
        """The matrix A = I + p₀J − Σ p_ij Y_ij.

        Returns
        -------
        sympy.Matrix
            Its entries are rationals, and its rows are in the order of `nodes`.

        Examples
        --------
        >>> import networkx as nx
        >>> WalkGraph(nx.empty_graph(2), "1/4", {(0, 1): "3/4"}).matrix()
        Matrix([
        [ 5/4, -1/2],
        [-1/2,  5/4]])
        """
        return walk_matrix(self.nodes, self.p0, self.p)

    def counts(self, T: int, *, size_limit: int = SIZE_LIMIT) -> list[mpq]:
        """ψ_T(i) = (A^T)_ii for each node: the total weight of its closed walks of length T.

        Parameters
        ----------
        T : int
            The length, 0 or more.
        size_limit : int
            The most bits that A^T may take.

        Returns
        -------
        list of mpq
            In the order of `nodes`.

        Raises
        ------
        InputError
            If T is no such number, or A^T could be past `size_limit`.

        Examples
        --------
        >>> import networkx as nx
        >>> WalkGraph(nx.empty_graph(2), "1/4", {(0, 1): "3/4"}).counts(2)
        [mpq(29,16), mpq(29,16)]
        """
        from flint import fmpz_mat

        T, weighted = whole("T", T, least=0), self._weighted
        self._require_room(T, size_limit)
        entries = np.array([weighted.w0 - level for level in weighted.levels], object)[weighted.index]
        entries[np.diag_indices(weighted.n)] += weighted.total
        power, scale = fmpz_mat(entries.tolist()) ** T, mpq(weighted.total) ** T
        return [int(power[i, i]) / scale for i in range(weighted.n)]

    def ratios(self, T_hat: int, *, size_limit: int = SIZE_LIMIT) -> list[mpq]:
        """The walk ratio ψ_{2T̂+1}(i) / ψ_{2T̂}(i) of each node, which Theorem 1 compares with its threshold.

        Parameters
        ----------
        T_hat : int
            T̂, which is 1 or more.
        size_limit : int
            As for `counts`.

        Returns
        -------
        list of mpq
            In the order of `nodes`.

        Raises
        ------
        InputError
            If T̂ is no such number, or the counts could be past `size_limit`.

        Examples
        --------
        >>> import networkx as nx
        >>> WalkGraph(nx.empty_graph(2), "1/4", {(0, 1): "3/4"}).ratios(1)
        [mpq(185,116), mpq(185,116)]
        """
        T_hat = whole("T_hat", T_hat, least=1)
        self._require_room(2 * T_hat + 1, size_limit)
        return exact_ratios(self._weighted, T_hat)

    def _require_room(self, length: int, size_limit: int) -> None:
        # No eigenvalue of A is above n + 1.
        bits = len(self.nodes) ** 2 * length * (self._weighted.total * (len(self.nodes) + 1)).bit_length()
        if bits > whole("size_limit", size_limit):
            raise InputError(f"the exact counts could take {bits:,} bits; raise size_limit to compute them")

    def certify(self, k: int) -> Result:
        """Whether this p proves that there is no clique of size k.

        The parameters are the theorem's largest ε̂, or a smaller one if only that succeeds.

        Parameters
        ----------
        k : int
            From 2 to the number of nodes.

        Returns
        -------
        Result
            It is `no` with its certificate, or else `undecided` with the reason. That says nothing about whether there
            is such a clique.

        Raises
        ------
        InputError
            If k is out of its range.

        Examples
        --------
        >>> import networkx as nx
        >>> WalkGraph(nx.empty_graph(2), "1/2", {(0, 1): "1/2"}).certify(2)
        <Result NO: the graph has no clique of size 2>
        """
        n, k = len(self.nodes), whole("k", k)
        if not 2 <= k <= n:
            raise InputError(f"Theorem 1 needs a k from 2 to n = {n}, not {k}")
        asked = Asked(self._graph, Question("decide", k))
        reason = "its certificate would be past the checker's limits"
        if within_reach([1] * n, k) and self._weighted.total.bit_length() <= _limits.DENOMINATOR_BITS:
            for halvings in _HALVINGS:
                if proof := refute(self._weighted, k, Budget(), epsilon_hat=largest_epsilon_hat(n, k) / 2**halvings):
                    summary = f"the graph has no clique of size {k}"
                    return asked.result(Claim("no-clique", k), proof, status="no", summary=summary)
                if not halvings:
                    reason, hopeless = self._shortfall(k)
                    if hopeless:
                        break
        summary = f"this p does not rule out a clique of size {k}"
        return asked.result(None, None, status="undecided", summary=summary, reason=reason)

    def _shortfall(self, k: int) -> tuple[str, bool]:
        """Why the largest ε̂ fails, and whether every smaller one fails too."""
        n = len(self.nodes)
        epsilon_hat = largest_epsilon_hat(n, k)
        t = (smallest_t_hat(n, epsilon_hat) - 1).bit_length()
        intervals = enclose_ratios(self._weighted, t, t + n.bit_length() + _SPARE_BITS, Budget()).intervals
        worst = max(range(n), key=lambda i: intervals[i][0])
        ratio, limit = intervals[worst][0], threshold(self.p0, k, epsilon_hat)
        where = f"at T̂ = {2**t:,} the walk ratio of node {quoted(self.nodes[worst])} is about {float(ratio):.12g}"
        relation = "is not below" if ratio >= limit else "is too near"
        reason = f"{where}, which {relation} the threshold (1 − ε̂)(p₀k + 1), about {float(limit):.12g}"
        return reason, ratio >= self.p0 * k + 1

    def __repr__(self) -> str:
        return f"<WalkGraph on {len(self.nodes)} nodes with p0 = {self.p0}>"


def _number(value: object, what: str) -> mpq:
    if isinstance(value, Rational):
        return mpq(int(value.numerator), int(value.denominator))
    text = str(value)
    try:
        return -weight_from(text[1:]) if text.startswith("-") else weight_from(text)
    except Fault:
        raise InputError(f"{what} must be a number, not {quoted(value)}") from None
