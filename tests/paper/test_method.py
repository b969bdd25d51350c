"""`PaperMethod`: certificates, notices, progress and stopping."""

from __future__ import annotations

import io

import networkx as nx
import pytest

import proofs_check
from exactwalk._audit import graphs
from exactwalk._audit.reference import as_graph
from exactwalk._budget import Budget, Stopped
from exactwalk._proofs.certificate import no_clique
from exactwalk.paper._method import PaperMethod
from exactwalk.paper._trace import replay

C6, P3 = graphs.masks_of(nx.cycle_graph(6)), graphs.masks_of(nx.path_graph(3))


def stopping_after(rounds: int) -> Budget:
    def progress(stage: str, done: int, total: int | None) -> None:
        if done == rounds:
            budget.interrupt()

    budget = Budget(progress=progress)
    return budget


@pytest.mark.parametrize(
    ("masks", "k"),
    [(graphs.figure_1(), 4), (C6, 3), (graphs.rook(), 4), (graphs.masks_of(nx.cycle_graph(5)), 3), ([0, 0], 2)],
    ids=["Figure 1", "C6", "line graph of K3,3", "C5", "two vertices"],
)
def test_no_comes_with_a_certificate_that_verifies(masks: list[int], k: int) -> None:
    proof = PaperMethod(Budget()).decide(masks, k)
    assert proof is not None
    verdict = proofs_check.check(no_clique(as_graph(masks), k, proof).to_bytes())
    assert verdict.verified, str(verdict)


def test_with_all_rounds_yes_is_announced_and_takes_every_round() -> None:
    events: list[object] = []
    method = PaperMethod(
        Budget(progress=lambda _, done, total: events.append((done, total))), notice=events.append, all_rounds=True
    )
    assert method.decide(P3, 2) is None
    assert "the paper allows 1,598 rounds" in str(events[0])
    assert events[1:] == [(done, 1598) for done in range(1598)]
    assert method.decide(P3, 2) is None
    assert len(events) == 1599


def test_colouring_gives_classes_and_its_trace_replays() -> None:
    trace = io.BytesIO()
    assert PaperMethod(Budget(), trace).color(P3) == [[1], [0, 2]]
    runs = list(replay(io.BytesIO(trace.getvalue()), Budget()))
    assert {run.end for run in runs} == {"early", "no"}
    assert len({run.given for run in runs}) == len(runs)


def test_a_run_cut_short_gives_no_answer_and_a_whole_trace() -> None:
    trace = io.BytesIO()
    with pytest.raises(Stopped, match="interrupted"):
        PaperMethod(stopping_after(7), trace).decide(C6, 3)
    assert [(run.rounds, run.end) for run in replay(io.BytesIO(trace.getvalue()), Budget())] == [(7, "stopped")]


def test_a_graph_past_the_limit_is_undecided() -> None:
    with pytest.raises(Stopped, match="limited to 512 vertices"):
        PaperMethod(Budget()).max_clique([0] * 513)
