"""Keeping the best bounds in the run's journal, so that a run that is cut short can be carried on."""

from __future__ import annotations

from exactwalk._chromatic.color_bounds import ColorBounds
from exactwalk._holes import Obstruction
from exactwalk._proofs.reader import read_color_step
from exactwalk._proofs.writer import color_step_fields
from exactwalk._run.journal import Journal


class Saver:
    """Gives `bounds` what the journal holds about their graph. The two bounds are saved apart, as each improves."""

    def __init__(self, bounds: ColorBounds, journal: Journal) -> None:
        self._bounds, self._journal = bounds, journal
        self._stem = b""
        if len(journal):
            if colors := journal.recall(self._key(b"upper")):
                bounds.offer_coloring(colors)
            if proof := journal.recall(self._key(b"lower")):
                bounds.offer_clique(proof["clique"])
                bounds.offer_steps(proof["lower"], list(map(read_color_step, proof["steps"])))
                bounds.offer_obstruction(proof["obstruction"] and Obstruction(*proof["obstruction"]))
        self._lower, self._upper = bounds.lower, bounds.upper

    def save(self) -> None:
        bounds, journal = self._bounds, self._journal
        if journal.path is None or bounds.settled:
            return
        if bounds.upper < self._upper:
            journal.record(self._key(b"upper"), bounds.colors)
        if bounds.lower > self._lower:
            found, steps = bounds.obstruction, list(map(color_step_fields, bounds.steps))
            proof = {"lower": bounds.lower, "clique": bounds.clique, "steps": steps}
            journal.record(self._key(b"lower"), proof | {"obstruction": found and [found.antihole, found.cycle]})
        self._lower, self._upper = bounds.lower, bounds.upper

    def _key(self, name: bytes) -> bytes:
        problem = self._bounds.problem
        self._stem = self._stem or self._journal.key([], ["colouring", problem.complement, problem.graph.neighbors])
        return self._stem + name
