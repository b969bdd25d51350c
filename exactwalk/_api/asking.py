"""What the public functions share: checking their arguments, and starting a run."""

from __future__ import annotations

import math
import operator
from numbers import Real
from typing import TYPE_CHECKING, Literal

from exactwalk._budget import Budget
from exactwalk._errors import InputError
from exactwalk._formats import as_graph
from exactwalk._questions.answers import answer
from exactwalk._questions.asked import Question
from exactwalk._run.context import Run
from exactwalk._run.workers import Workers

if TYPE_CHECKING:
    import networkx as nx

    from exactwalk._formats.objects import Weights
    from exactwalk._result import Result

Method = Literal["auto", "walk", "paper"]


def ask(
    G: nx.Graph,
    question: Question,
    weight: Weights | None,
    method: str,
    time_limit: float | None,
    seed: int,
    jobs: int,
    all_rounds: bool = False,
) -> Result:
    if method not in ("auto", "walk", "paper"):
        raise InputError(f"method must be 'auto', 'walk' or 'paper', not {method!r}")
    if method == "paper" and question.weighted:
        raise InputError("the paper's method takes no vertex weights")
    if all_rounds and method != "paper":
        raise InputError("all_rounds is an option of the paper's method")
    if time_limit is not None and not (isinstance(time_limit, Real) and 0 <= time_limit <= math.inf):
        raise InputError(f"time_limit must be a number of seconds, not {time_limit!r}")
    seed, graph = whole("seed", seed), as_graph(G, weight)
    budget = Budget(None if time_limit is None else float(min(time_limit, 1e18)))
    with Workers(whole("jobs", jobs, least=1)) as workers:
        return answer(graph, question, Run(budget, method, seed, workers, all_rounds=all_rounds))


def whole(name: str, value: int, least: int | None = None) -> int:
    if isinstance(value, bool) or not hasattr(value, "__index__"):
        raise InputError(f"{name} must be an integer, not {value!r}")
    if least is not None and value < least:
        raise InputError(f"{name} must be at least {least}, not {value}")
    return operator.index(value)
