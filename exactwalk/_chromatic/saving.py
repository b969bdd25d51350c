"""Keeping the best bounds in the run's journal, so that a run that is cut short can be carried on."""

from __future__ import annotations

from contextlib import closing
from functools import cache

from exactwalk._chromatic.color_bounds import ColorBounds
from exactwalk._holes import Obstruction
from exactwalk._proofs.reader import read_color_step
from exactwalk._proofs.writer import color_step_fields
from exactwalk._run.journal import Journal
from exactwalk._run.turns import Prover

# In rough microseconds. A run that is killed outright loses what it proved in about this much work.
_SAVE_EVERY = 2_000_000


def with_journal(prover: Prover, bounds: ColorBounds, journal: Journal) -> Prover:
    """The prover, started from the journal's bounds. Better ones are added now and then, and at the end."""

    @cache
    def key(name: str) -> bytes:
        problem = bounds.problem
        return journal.key([], ["colouring", name, problem.complement, problem.graph.neighbors])

    if len(journal):
        if colors := journal.recall(key("upper")):
            bounds.offer_coloring(colors)
        if proof := journal.recall(key("lower")):
            bounds.offer_clique(proof["clique"])
            bounds.offer_steps(proof["lower"], list(map(read_color_step, proof["steps"])))
            bounds.offer_obstruction(proof["obstruction"] and Obstruction(*proof["obstruction"]))
    saved = {"upper": bounds.upper, "lower": bounds.lower}

    def save() -> None:
        if journal.path is None or bounds.settled:
            return
        if bounds.upper < saved["upper"]:
            journal.record(key("upper"), bounds.colors)
        if bounds.lower > saved["lower"]:
            found = bounds.obstruction
            proof = {
                "lower": bounds.lower,
                "clique": bounds.clique,
                "steps": list(map(color_step_fields, bounds.steps)),
            }
            journal.record(key("lower"), proof | {"obstruction": found and [found.antihole, found.cycle]})
        saved.update(upper=bounds.upper, lower=bounds.lower)

    waited = 0
    try:
        with closing(prover):
            for work in prover:
                yield work
                if (waited := waited + work) > _SAVE_EVERY:
                    waited = 0
                    save()
    finally:
        save()
