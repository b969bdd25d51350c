"""A proof by the walk rule: its parameters, its weights and its ratios."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from functools import partial

from gmpy2 import mpq

from exactwalk._errors import InputError
from exactwalk._proofs.statement import Goal
from exactwalk._proofs.values import ByColors, Walk
from exactwalk._report import heat, parts
from exactwalk._report.contents import Contents
from exactwalk._report.ratios import Ratios, stored_ratios
from exactwalk._walks.parameters import threshold


@dataclass(frozen=True)
class WalkPart:
    goal: Goal
    p0: mpq
    epsilon_hat: mpq
    t_hat: mpq
    threshold: mpq
    classes: Sequence[Sequence[int]] | None
    """The blocks, where p is given by colours."""
    on_edges: bool
    """Whether p weighs the edges too."""
    heat: heat.HeatMap | None
    ratios: Ratios | None


def walk_part(contents: Contents, walk: Walk, goal: Goal, notes: list[str]) -> WalkPart:
    p, vertices, theta = walk.p, goal.vertices, threshold(walk.p.p0, goal.k, walk.epsilon_hat)
    if not vertices:
        raise InputError("its goal has no vertices")
    classes, on_edges = None, False
    if isinstance(p, ByColors):
        classes = [[vertices[i] for i in members] for members in parts.classes(p.colors, len(vertices))]
        weights = partial(heat.by_colors, contents, classes, p.unit)
    else:
        weights, on_edges = partial(heat.by_nonedges, contents, vertices, p), p.edges is not None
    ratios = partial(
        stored_ratios, walk.ratios, len(classes or vertices), "colour" if classes else "vertex", p.p0, theta
    )
    pictures = parts.attempt(notes, "The weights", weights), parts.attempt(notes, "The ratios", ratios)
    return WalkPart(goal, p.p0, walk.epsilon_hat, mpq(walk.t_hat), theta, classes, on_edges, *pictures)
