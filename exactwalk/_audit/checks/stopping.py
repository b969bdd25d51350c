"""The early stop of Algorithm 5 (docs/paper.md), which is exactwalk's and not the paper's."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import replace
from itertools import islice

import networkx as nx
from gmpy2 import mpq

from exactwalk._audit import graphs, reference
from exactwalk._audit.cases import Case
from exactwalk._audit.claim import Trial, on_examples, on_graphs
from exactwalk._audit.subject import Subject
from exactwalk._graph import Masks
from exactwalk.paper._decision import Round
from exactwalk.paper._early_stop import Ledger
from exactwalk.paper._errors import NotPerfectError
from exactwalk.paper._oracle import last_round
from exactwalk.paper._parameters import nonedges_of

# A run is given this many rounds to stop in, or as many as the published run was followed for.
_WATCHED = 100
_PENTAGON_VECTOR = (-1, 0, 2, 4, 3)


@on_graphs(
    "early-stop",
    "The early stop",
    "Stopping early changes no answer",
    statement="This claim is exactwalk's, not the paper's. A run stops early only if k − 1 colours are too few, and "
    "until then its rounds are the published ones. So if χ = ω, it stops only where all T rounds would answer YES.",
    method=f"Each run on the grid, at k = ω and ω + 1, is repeated with the early stop for at least {_WATCHED} rounds. "
    "Its rounds are compared with the published ones, and its answer with χ and ω from exhaustive searches.",
    tightness="the latest stop",
)
def early_stop(case: Case) -> Iterator[Trial]:
    for run in (run for run in case.runs if run.rounded):
        k = run.given.k
        hasty = list(islice(case.subject.rounds(run.given, early_stop=True), max(_WATCHED, len(run.steps))))
        last = hasty[-1]
        same = all(
            replace(one, needs_k_colors=False) == step.round for one, step in zip(hasty, run.steps, strict=False)
        )
        if last.needs_k_colors:
            detail = f"k = {k}: stops in round {last.t:,} of {run.given.t:,}, with ω = {case.omega} and χ = {case.chi}"
            yield Trial(same and case.chi >= k, -last.t, detail)
        elif last.refutes:
            yield Trial(same and case.omega < k, 0, f"k = {k}: NO in round {last.t:,}, with ω = {case.omega}")


@on_examples(
    "stop-needs-witness",
    "The early stop",
    "A stop is no clique",
    statement="This claim is exactwalk's, not the paper's. On an imperfect graph, vectors x can pass the stop's test "
    "although there is no clique of size k. A YES is given only with its clique, so the answer is still the "
    "published one.",
    method="Five chosen vectors are put to the test on C5 with k = 3. Then the oracle of Algorithms 1 to 3 is made "
    "to believe that its own first round stopped the run.",
    tightness="the only trial",
    matters="It is why a stop is followed by Algorithm 1, and by all the rounds if that finds no clique.",
)
def needs_witness(subject: Subject) -> Iterator[Trial]:
    pentagon = graphs.masks_of(nx.cycle_graph(5))
    given = subject.parameters(5, nonedges_of(pentagon), 3)
    ledger, vectors = Ledger(given), ([mpq(_PENTAGON_VECTOR[v - turn]) for v in range(5)] for turn in range(5))
    passed = any(ledger.needs_k_colors(x, subject.losses(x, given.nonedges, 3)) for x in vectors)

    def stopping(masks: Masks, k: int, early: bool) -> Round:
        if early and len(masks) == 5:
            return replace(next(subject.rounds(given)), needs_k_colors=True)
        return last_round(masks, k, early)

    answer = subject.oracle(stopping)(pentagon, 3)
    tested = f"The rotations of x = {_PENTAGON_VECTOR} {'pass' if passed else 'fail'} the test"
    detail = f"C5 needs 3 colours and has no triangle. {tested}, and after a stop the oracle answers"
    yield Trial(passed and not answer, 0, f"{detail} {'YES' if answer else 'NO'}.")


@on_examples(
    "end-to-end",
    "Algorithms 1 to 5",
    "The whole method colours",
    statement="Algorithm 3, with Algorithm 5 as its oracle, gives a perfect graph a colouring with ω colours.",
    method="The oracle runs on the grid and stops early. The classes are compared with an exhaustive search.",
    tightness="the most colours",
)
def end_to_end(subject: Subject) -> Iterator[Trial]:
    named = {"Figure 1": graphs.figure_1(), "The bull": graphs.masks_of(nx.bull_graph())}
    for name, masks in (named | {"The house": graphs.masks_of(nx.house_graph())}).items():
        omega = reference.clique_number(masks)
        try:
            classes = subject.color(masks, subject.oracle(last_round), subject.hitting_stable_set)
        except NotPerfectError as error:
            yield Trial(False, 0, f"{name} is refused: {error}")
        else:
            holds = reference.is_coloring(masks, classes) and len(classes) == omega
            yield Trial(holds, -omega, f"{name} gets {len(classes)} colours, and ω = {omega}.")
