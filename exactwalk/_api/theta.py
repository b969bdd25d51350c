"""The theta numbers."""

from __future__ import annotations

import math
from numbers import Real
from typing import TYPE_CHECKING, Literal, get_args

from exactwalk._api.asking import ask
from exactwalk._errors import InputError
from exactwalk._questions.asked import Question

if TYPE_CHECKING:
    import networkx as nx

    from exactwalk._result import Result

Variant = Literal["lovasz", "schrijver", "szegedy"]


def theta(
    G: nx.Graph,
    *,
    variant: Variant = "lovasz",
    tolerance: float = 1e-4,
    complement: bool = False,
    method: Literal["auto", "walk"] = "auto",
    time_limit: float | None = None,
    seed: int = 0,
    jobs: int = 1,
) -> Result:
    """Rational bounds on Lovász's number ϑ(G), or on one of its variants, with a certificate of both.

    ϑ(G) is the largest sum of the entries of a positive semidefinite matrix of trace 1 that is 0 on the edges [1]_.
    Schrijver's ϑ′ also asks that no entry be negative [2]_, and Szegedy's ϑ⁺ lets those on the edges be negative [3]_.
    So α(G) ≤ ϑ′(G) ≤ ϑ(G) ≤ ϑ⁺(G) ≤ the clique cover number of G. Each step of the search takes O(n³) time. Beyond
    1,024 nodes the bounds are only those of a stable set and a cover by cliques.

    Parameters
    ----------
    G : graph
        Directions and loops are ignored, and parallel edges count once.
    variant : {"lovasz", "schrijver", "szegedy"}
        Which number to bound.
    tolerance : float
        The relative width to reach: upper ≤ (1 + tolerance) · lower.
    complement : bool
        Bound the number of G's complement, which lies between ω(G) and χ(G).
    method : {"auto", "walk"}
        `walk` uses the walk search alone, which seldom gets beyond three digits.
    time_limit : float, optional
        Seconds after which the best bounds proved so far are returned.
    seed : int
        For the searches for a stable set and a cover. The same seed gives the same certificate.
    jobs : int
        The threads that count walks.

    Returns
    -------
    Result
        `lower` and `upper` are gmpy2 rationals, and `certificate` proves both. The status is `optimal` within the
        tolerance, and otherwise `undecided`, with a `reason`.

    Raises
    ------
    InputError
        If the variant or the method is unknown, or the tolerance is negative or no finite number.

    Examples
    --------
    >>> import networkx as nx
    >>> pentagon = theta(nx.cycle_graph(5), tolerance=1e-6)
    >>> pentagon.status, pentagon.lower**2 <= 5 <= pentagon.upper**2
    ('optimal', True)
    >>> theta(nx.path_graph(5))
    <Result OPTIMAL: Lovász's theta is 3>

    References
    ----------
    .. [1] L. Lovász, On the Shannon capacity of a graph, IEEE Transactions on Information Theory 25 (1979).
    .. [2] A. Schrijver, A comparison of the Delsarte and Lovász bounds, IEEE Transactions on Information Theory 25
       (1979).
    .. [3] M. Szegedy, A note on the ϑ number of Lovász and the generalized Delsarte bound, FOCS 1994.
    """
    if variant not in get_args(Variant):
        raise InputError(f"variant must be 'lovasz', 'schrijver' or 'szegedy', not {variant!r}")
    if isinstance(tolerance, bool) or not isinstance(tolerance, Real) or not 0 <= tolerance < math.inf:
        raise InputError(f"tolerance must be a finite number that is not negative, not {tolerance!r}")
    question = Question("theta", complement=bool(complement), variant=variant, tolerance=float(min(tolerance, 1e18)))
    return ask(G, question, None, method, time_limit, seed, jobs)
