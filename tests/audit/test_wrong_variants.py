"""Every check passes the real algorithms, and catches a deliberately wrong variant on the same graphs."""

from __future__ import annotations

from collections.abc import Callable, Iterator
from dataclasses import replace
from typing import Any

import networkx as nx
import pytest
from gmpy2 import mpq

from exactwalk._audit import graphs
from exactwalk._audit.cases import Case, Instance
from exactwalk._audit.checks import SECTIONS
from exactwalk._audit.claim import Example, Trial
from exactwalk._audit.subject import Subject
from exactwalk._colorings.greedy import dsatur
from exactwalk._graph import Masks, induced
from exactwalk.paper import NotPerfectError, Round, _decision
from exactwalk.paper._early_stop import Ledger
from exactwalk.paper._oracle import WalkOracle
from exactwalk.paper._parameters import Parameters

RIGHT = Subject()
CLAIMS = {claim.id: claim for claims in SECTIONS.values() for claim in claims}
GRAPHS = {
    "Figure 1": graphs.figure_1(),
    "C4": graphs.masks_of(nx.cycle_graph(4)),
    "C5": graphs.masks_of(nx.cycle_graph(5)),
    "P4": graphs.masks_of(nx.path_graph(4)),
}


def cases(subject: Subject) -> list[Case]:
    return [Case(Instance(name, masks), subject, 0) for name, masks in GRAPHS.items()]


def trials(claim_id: str, subject: Subject, given: list[Case]) -> list[Trial]:
    claim = CLAIMS[claim_id]
    if isinstance(claim, Example):
        return list(claim.check(subject))
    return [trial for case in given for trial in claim.check(case)]


def result_of(field: str, change: Callable[[Any], Any]) -> Subject:
    """The subject with one function's result changed."""
    right = getattr(RIGHT, field)
    wrong: dict[str, Any] = {field: lambda *args: change(right(*args))}
    return replace(RIGHT, **wrong)


def parameters(change: Callable[[Parameters], dict[str, Any]]) -> Subject:
    return result_of("parameters", lambda given: replace(given, **change(given)))


def each_round(change: Callable[[Round], dict[str, Any]]) -> Subject:
    def rounds(given: Parameters, **options: Any) -> Iterator[Round]:
        for right in RIGHT.rounds(given, **options):
            wrong = replace(right, **change(right))
            yield wrong
            if wrong.refutes or wrong.needs_k_colors:
                return

    return replace(RIGHT, rounds=rounds)


def refuse(*_: object) -> Any:
    raise NotPerfectError("wrongly refused")


def talkative_clique(masks: Masks, oracle: Any) -> list[int]:
    for _ in masks:
        oracle(masks, 2)
    return RIGHT.max_clique(masks, oracle)


def unguarded_clique(masks: Masks, oracle: Any) -> list[int]:
    oracle(masks, len(masks) + 1)
    return RIGHT.max_clique(masks, oracle)


def true_twins(masks: Masks, cliques: Any) -> tuple[list[int], list[int]]:
    _, original = RIGHT.false_twins(masks, cliques)
    closed = induced([row | 1 << v for v, row in enumerate(masks)], original)
    return [row ^ 1 << v for v, row in enumerate(closed)], original


def first_clique_only(masks: Masks, cliques: Any, oracle: Any) -> list[int]:
    return RIGHT.hitting_stable_set(masks, cliques[:1], oracle)


def doubled_penalty(n: int, nonedges: Any, p: Any) -> Any:
    return RIGHT.adjacency(n, nonedges, [p[0], *(2 * entry for entry in p[1:])])


def unnormalized_losses(x: Any, nonedges: Any, k: int) -> list[mpq]:
    return [sum(x) ** 2 - k, *(-2 * x[i] * x[j] for i, j in nonedges)]


def step_times(factor: mpq) -> Subject:
    return replace(RIGHT, updated=lambda w, x, at: RIGHT.updated(w, x, replace(at, epsilon=at.epsilon * factor)))


def grid_of(bits: int) -> Subject:
    return replace(RIGHT, rounds=lambda given, **options: RIGHT.rounds(replace(given, grid_bits=bits), **options))


def one_colour_short(given: Parameters, early_stop: bool = False, **options: Any) -> Iterator[Round]:
    """Stops once k − 2 colours are too few."""
    ledger = Ledger(replace(given, k=given.k - 1))
    for one in RIGHT.rounds(given, **options):
        r = RIGHT.losses(one.x, given.nonedges, given.k - 1)
        if early_stop and not one.refutes and ledger.needs_k_colors(one.x, r):
            yield replace(one, needs_k_colors=True)
            return
        yield one


def coarser_when_hasty(given: Parameters, early_stop: bool = False, **options: Any) -> Iterator[Round]:
    return RIGHT.rounds(replace(given, grid_bits=40) if early_stop else given, early_stop=early_stop, **options)


EVERYTHING_PERFECT = replace(RIGHT, is_perfect=lambda masks: True)
UNIFORM_P_STAR = result_of("coloring_vector", lambda p: [mpq(1, len(p))] * len(p))
ALWAYS_NO = each_round(lambda one: {"threshold": 2 * one.beta})

WRONG: dict[str, dict[str, Subject]] = {
    "algorithm-1": {
        "drops a vertex": result_of("max_clique", lambda clique: clique[1:]),
        "asks too often": replace(RIGHT, max_clique=talkative_clique),
        "refuses": replace(RIGHT, max_clique=refuse),
    },
    "lemma-1": {"without the hypothesis": EVERYTHING_PERFECT},
    "lemma-2": {"true twins": replace(RIGHT, false_twins=true_twins), "without the hypothesis": EVERYTHING_PERFECT},
    "proposition-3": {
        "meets one clique": replace(RIGHT, hitting_stable_set=first_clique_only),
        "takes every vertex": replace(RIGHT, hitting_stable_set=lambda masks, *_: list(range(len(masks)))),
        "without the hypothesis": EVERYTHING_PERFECT,
    },
    "proposition-4-optimal": {
        "a colour a vertex": result_of("color", lambda classes: [[v] for stable in classes for v in stable]),
        "loses a vertex": result_of("color", lambda classes: [classes[0][1:], *classes[1:]]),
        "without the hypothesis": EVERYTHING_PERFECT,
    },
    "proposition-4-inner-loop": {
        "forgets the later cliques": replace(RIGHT, hitting_stable_set=first_clique_only),
        "refuses": replace(RIGHT, color=refuse),
    },
    "figure-1": {
        "doubled penalty": replace(RIGHT, adjacency=doubled_penalty),
        "not perfect": replace(RIGHT, is_perfect=lambda masks: False),
    },
    "lemma-6": {"entrywise power": replace(RIGHT, power=lambda b, t: [[entry**t for entry in row] for row in b])},
    "lemma-7": {
        "walks too short": replace(RIGHT, count=lambda a, t_hat: RIGHT.count(a, 1)),
        "a hair too large": result_of("count", lambda counts: (counts[0] + mpq(1, 10**30), counts[1])),
    },
    "lemma-8": {
        "doubled penalty": replace(RIGHT, adjacency=doubled_penalty),
        "zero": result_of("adjacency", lambda a: [[0 * entry for entry in row] for row in a]),
    },
    "theorem-1-sound": {
        "walks too short": parameters(lambda given: {"t_hat": 1}),
        "negative ε̂": parameters(lambda given: {"epsilon_hat": -given.epsilon_hat}),
    },
    "theorem-1-complete": {
        "ε̂ too large": parameters(lambda given: {"epsilon_hat": mpq(1, 4)}),
        "uniform p*": UNIFORM_P_STAR,
    },
    "p-star": {"uniform p*": UNIFORM_P_STAR, "ε̂ too large": parameters(lambda given: {"epsilon_hat": mpq(1, 4)})},
    "algorithm-4": {
        "one step more": replace(RIGHT, count_literally=lambda a, t_hat: RIGHT.count_literally(a, t_hat + 1)),
        "x reversed": result_of("count", lambda counts: (counts[0], counts[1][::-1])),
    },
    "lemma-9": {"not divided by ‖x‖²": replace(RIGHT, losses=unnormalized_losses)},
    "lemma-10": {"a step too long": step_times(mpq(2)), "a step too short": step_times(mpq(1, 2))},
    "theorem-11": {"uphill": step_times(mpq(-1)), "a step too short": step_times(mpq(1, 100))},
    "theorem-12-rounds": {"one round fewer": parameters(lambda given: {"t": given.t - 1})},
    "theorem-12-correct": {"too few rounds": parameters(lambda given: {"t": 3}), "always NO": ALWAYS_NO},
    "rounding": {
        "β too small": each_round(lambda one: {"beta": one.beta * mpq(9, 10)}),
        "β too large": each_round(lambda one: {"beta": one.beta + mpq(1, 10**6)}),
        "p stands still": each_round(lambda one: {"p": _decision.normalized([mpq(1)] * len(one.p))}),
        "long numbers": grid_of(80),
    },
    "early-stop": {
        "one colour short": replace(RIGHT, rounds=one_colour_short),
        "another update": replace(RIGHT, rounds=coarser_when_hasty),
    },
    "stop-needs-witness": {"takes a stop for YES": replace(RIGHT, oracle=lambda run: WalkOracle(run)._hasty)},
    "end-to-end": {"always YES": replace(RIGHT, oracle=lambda run: lambda *_: True)},
    "theta-enclosures": {
        "always Lovász's": replace(RIGHT, theta=lambda graph, _, tolerance: RIGHT.theta(graph, "lovasz", tolerance)),
        "too wide": replace(RIGHT, theta=lambda graph, variant, _: RIGHT.theta(graph, variant, 1e-3)),
        "no certificate": result_of("theta", lambda result: replace(result, certificate=None)),
    },
    "sandwich": {"uniform p*": UNIFORM_P_STAR},
    "dual": {"without the hypothesis": EVERYTHING_PERFECT, "uniform p*": UNIFORM_P_STAR},
    "beyond-theta": {"always NO": ALWAYS_NO, "called perfect": EVERYTHING_PERFECT},
    "imperfect": {"falls back on DSATUR": replace(RIGHT, color=lambda masks, *_: dsatur_classes(masks))},
    "bit-growth": {
        "always rounded": replace(RIGHT, rounds=lambda given, **_: RIGHT.rounds(given)),
        "long numbers": grid_of(80),
    },
    "positive-epsilon": {"β doubled": result_of("count", lambda counts: (2 * counts[0], counts[1]))},
    "oracle-range": {"asks for n + 1": replace(RIGHT, max_clique=unguarded_clique)},
}


def dsatur_classes(masks: Masks) -> list[list[int]]:
    colors = dsatur(masks)
    return [[v for v, color in enumerate(colors) if color == c] for c in set(colors)]


@pytest.fixture(scope="module")
def right_cases() -> list[Case]:
    return cases(RIGHT)


def test_every_claim_has_a_wrong_variant() -> None:
    assert WRONG.keys() == CLAIMS.keys()
    assert all(WRONG.values())


@pytest.mark.parametrize("claim_id", CLAIMS)
def test_the_real_algorithms_pass(claim_id: str, right_cases: list[Case]) -> None:
    found = trials(claim_id, RIGHT, right_cases)
    assert found
    assert [trial.detail for trial in found if not trial.holds] == []


@pytest.mark.parametrize(("claim_id", "variant"), [(claim, variant) for claim in WRONG for variant in WRONG[claim]])
def test_a_wrong_variant_is_caught(claim_id: str, variant: str) -> None:
    subject = WRONG[claim_id][variant]
    assert not all(trial.holds for trial in trials(claim_id, subject, cases(subject)))
