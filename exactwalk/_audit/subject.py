"""What the audit examines. Every check reaches the paper's constructions through a `Subject`."""

from __future__ import annotations

from collections.abc import Callable, Collection, Iterator, Sequence
from dataclasses import dataclass

from gmpy2 import mpq

from exactwalk._audit import reference
from exactwalk._graph import Graph, Masks
from exactwalk._questions.answers import answer
from exactwalk._questions.asked import Question
from exactwalk._result import Result
from exactwalk._run.context import Run
from exactwalk.paper import _counting, _decision, _reductions
from exactwalk.paper._counting import Counts, IntegerMatrix, Matrix
from exactwalk.paper._decision import Round
from exactwalk.paper._oracle import Runner, WalkOracle
from exactwalk.paper._parameters import Pair, Parameters, published_parameters
from exactwalk.paper._reductions import Hitter, Oracle

Vector = Sequence[mpq]


def coloring_vector(nonedges: Sequence[Pair], colors: Sequence[int], k: int) -> list[mpq]:
    """The p* that the proof of Theorem 1 makes of a colouring with at most k − 1 colours."""
    return _decision.normalized([mpq(1, k - 1), *(mpq(colors[i] == colors[j]) for i, j in nonedges)])


def oracle(run: Runner) -> Oracle:
    return WalkOracle(run).has_clique


def theta(graph: Graph, variant: str, tolerance: float) -> Result:
    return answer(graph, Question("theta", variant=variant, tolerance=tolerance), Run())


@dataclass(frozen=True)
class Subject:
    """The paper as implemented. Replacing a field gives a wrong variant, which the checks must catch."""

    is_perfect: Callable[[Masks], bool] = reference.is_perfect
    max_clique: Callable[[Masks, Oracle], list[int]] = _reductions.max_clique
    false_twins: Callable[[Masks, Sequence[Collection[int]]], tuple[list[int], list[int]]] = _reductions.false_twins
    hitting_stable_set: Hitter = _reductions.hitting_stable_set
    color: Callable[[Masks, Oracle, Hitter], list[list[int]]] = _reductions.color
    adjacency: Callable[[int, Sequence[Pair], Vector], Matrix] = _decision.weighted_adjacency
    coloring_vector: Callable[[Sequence[Pair], Sequence[int], int], Vector] = coloring_vector
    power: Callable[[IntegerMatrix, int], IntegerMatrix] = _counting.power
    count_literally: Callable[[Matrix, int], Counts] = _counting.count_literally
    count: Callable[[Matrix, int], Counts] = _counting.count_by_powering
    parameters: Callable[[int, tuple[Pair, ...], int], Parameters] = published_parameters
    losses: Callable[[Vector, Sequence[Pair], int], Vector] = _decision.losses
    updated: Callable[[Vector, Vector, Parameters], Vector] = _decision.updated
    rounds: Callable[..., Iterator[Round]] = _decision.rounds
    oracle: Callable[[Runner], Oracle] = oracle
    theta: Callable[[Graph, str, float], Result] = theta
