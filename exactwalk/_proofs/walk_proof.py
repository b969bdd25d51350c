"""A certificate of Theorem 1, opened: its numbers by the names of the graph's nodes."""

from __future__ import annotations

from collections import Counter
from collections.abc import Hashable, Iterator, Mapping, Sequence
from functools import cached_property
from typing import TYPE_CHECKING

from gmpy2 import mpq, mpz

from exactwalk._errors import InputError
from exactwalk._proofs import values
from exactwalk._proofs.encoding import numbers_in
from exactwalk._proofs.statement import Statement

if TYPE_CHECKING:
    import sympy

Pair = tuple[Hashable, Hashable]

# A dict or a SymPy matrix takes some hundred bytes an entry, so a square of this side takes about a gigabyte.
MOST_ROWS = 3000


class ByPair(dict[Pair, mpq]):
    """Each pair is a key once, and can be looked up in either order."""

    def __missing__(self, pair: Pair) -> mpq:
        if isinstance(pair, tuple) and pair[::-1] in self:
            return self[pair[1], pair[0]]
        raise KeyError(pair)


class WalkProof:
    """The numbers of a proof by Theorem 1, as its certificate stores them. `Certificate.walk` gives one.

    The theorem says that there is no clique of size k if every walk ratio ψ_{2T̂+1}(i) / ψ_{2T̂}(i) of the matrix
    A = I + p₀J − Σ p_ij Y_ij is below the threshold (1 − ε̂)(p₀k + 1). Nothing here is checked; `Certificate.check`
    does that. All numbers are gmpy2's.

    Attributes
    ----------
    nodes : list
        The nodes, in the order of the ratios and of the matrix. Those of weight 0 are left out.
    k : mpq
        The size that is ruled out, or the upper bound on theta.
    complement : bool
        Whether the proof works in the complement of the stored graph, as it does for stable sets and theta.
    p0, epsilon_hat, threshold : mpq
    T_hat : mpz
    p : dict
        The weight of each non-edge of the graph that the proof works in, under the pair of its nodes in either order.
        A proof that also weighs edges lists those too.
    walk_ratios : list of mpq
        One for each node. Unless `exact`, the certificate only encloses the ratios, and these are the upper ends.
    ratio_bounds : list of (mpq, mpq)
        Both ends for each node.
    exact : bool
    copies : list of int
        For each node, its weight as an integer. The theorem is applied to that many adjacent copies of it.

    Examples
    --------
    >>> import exactwalk, networkx as nx
    >>> walk = exactwalk.decide(nx.cycle_graph(5), 3, method="walk").certificate.walk
    >>> walk.p0 + sum(walk.p.values()) == 1 and max(walk.walk_ratios) < walk.threshold
    True

    References
    ----------
    Ahmadi, Kothari and Tang, *A Polynomial-Time Algorithm for Coloring Perfect Graphs Based on Walk Counting*.
    """

    def __init__(self, statement: Statement, walk: values.Walk) -> None:
        goal = statement.goal()
        self._graph, self._vertices, self._stored = statement.graph, goal.vertices, walk.p
        self.nodes = [statement.graph.names[v] for v in goal.vertices]
        self.copies = [1 if goal.weights is None else goal.weights[v] for v in goal.vertices]
        self.k, self.complement = goal.k, statement.flipped
        self.p0, self.epsilon_hat, self.T_hat = walk.p.p0, walk.epsilon_hat, mpz(walk.t_hat)
        self.threshold = (1 - self.epsilon_hat) * (self.p0 * self.k + 1)
        self._blocks = _blocks(walk.p, len(self.nodes))
        bounds = [ratio if isinstance(ratio, tuple) else (ratio, ratio) for ratio in walk.ratios]
        if len(bounds) not in (1, max(self._blocks, default=-1) + 1):
            raise InputError("the certificate does not hold one walk ratio for each block")
        self.ratio_bounds = [bounds[block if len(bounds) > 1 else 0] for block in self._blocks]
        self.walk_ratios = [high for _, high in self.ratio_bounds]
        self.exact = all(low == high for low, high in bounds)

    @cached_property
    def p(self) -> dict[Pair, mpq]:
        require_few(len(self.nodes))
        stored, nodes = self._stored, self.nodes
        apart = list(self._pairs(adjacent=False))
        if isinstance(stored, values.ByColors):
            weights = [stored.unit * (self._blocks[i] == self._blocks[j]) for i, j in apart]
        else:
            numbers = numbers_in(stored.nonedges, stored.digits, len(apart))
            weights = [(number - (stored.offset or 0)) * stored.unit for number in numbers]
            if stored.edges is not None:
                joined = list(self._pairs(adjacent=True))
                weights += [-number * stored.unit for number in numbers_in(stored.edges, stored.digits, len(joined))]
                apart += joined
        return ByPair({(nodes[i], nodes[j]): weight for (i, j), weight in zip(apart, weights, strict=True)})

    def matrix(self) -> sympy.Matrix:
        """The matrix A = I + p₀J − Σ p_ij Y_ij.

        Returns
        -------
        sympy.Matrix
            Its entries are rationals. It has a row for each copy of each node, in order.

        Raises
        ------
        InputError
            If there would be more than 3,000 rows.

        Examples
        --------
        >>> import exactwalk, networkx as nx
        >>> walk = exactwalk.decide(nx.cycle_graph(5), 3, method="walk").certificate.walk
        >>> walk.matrix().shape, walk.matrix().is_symmetric()
        ((5, 5), True)
        """
        require_few(sum(self.copies))
        return walk_matrix(list(Counter(dict(zip(self.nodes, self.copies, strict=True))).elements()), self.p0, self.p)

    def _pairs(self, *, adjacent: bool) -> Iterator[tuple[int, int]]:
        """The edges or the non-edges of the graph that the proof works in, as places in `nodes`, by row."""
        vertices = self._vertices
        for i, v in enumerate(vertices):
            row = set(self._graph.neighbors[v])
            wanted = adjacent != self.complement
            yield from ((i, j) for j in range(i + 1, len(vertices)) if (vertices[j] in row) == wanted)

    def __repr__(self) -> str:
        return f"<WalkProof for k = {self.k} on {len(self.nodes)} nodes: ε̂ = {self.epsilon_hat}, T̂ = {self.T_hat}>"


def walk_matrix(nodes: Sequence[Hashable], p0: mpq, p: Mapping[Pair, mpq]) -> sympy.Matrix:
    """A = I + p₀J − Σ p_ij Y_ij. A node that is listed again is an adjacent copy."""
    import sympy

    def entry(i: int, j: int) -> sympy.Rational:
        u, v = nodes[i], nodes[j]
        value = p0 + (i == j) - p.get((u, v), p.get((v, u), 0))
        return sympy.Rational(int(value.numerator), int(value.denominator))

    return sympy.Matrix([[entry(i, j) for j in range(len(nodes))] for i in range(len(nodes))])


def require_few(rows: int) -> None:
    if rows > MOST_ROWS:
        raise InputError(f"p and A are spelt out for at most {MOST_ROWS:,} vertices, and here there are {rows:,}")


def _blocks(p: values.ByColors | values.ByNonedges, n: int) -> Sequence[int]:
    """The block of each vertex. Colours count in order of first appearance."""
    if isinstance(p, values.ByNonedges):
        return range(n)
    if len(p.colors) != n:
        raise InputError("the certificate's p does not hold one colour for each vertex")
    numbers: dict[int, int] = {}
    return [numbers.setdefault(color, len(numbers)) for color in p.colors]
