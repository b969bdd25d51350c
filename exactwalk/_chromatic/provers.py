"""A colouring and a clique of the same size prove each other optimal. This looks for both."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace

from exactwalk import _limits
from exactwalk._budget import Stopped
from exactwalk._cliques import provers as cliques
from exactwalk._cliques.bounds import Bounds, Problem, colors_from
from exactwalk._cliques.branching.degeneracy import Degeneracy
from exactwalk._cliques.local import greedy_clique
from exactwalk._cliques.stable.matching import bipartite_optimum, two_coloring
from exactwalk._cliques.stable.peeling import components, greedy_cover, greedy_stable_set, peel, restricted
from exactwalk._colorings import dsatur, improve_coloring
from exactwalk._graph import Graph, Masks, induced
from exactwalk._holes import BRIEF_WORK, Obstruction, find_obstruction
from exactwalk._piece import Piece
from exactwalk._run.context import Run
from exactwalk._run.journal import Journal
from exactwalk._run.turns import at_most, drive

# The colouring searches take bit masks, which are quadratic in the vertices.
_MASKED_VERTICES = 20_000
# A clique is only a lower bound here, so its search ends after some seconds of branching.
_CLIQUE_WORK = 5_000_000


class Coloring:
    """The best colouring, listed in the order of `vertices`, and the best clique. Both are valid at all times."""

    def __init__(self, problem: Problem, vertices: Sequence[int]) -> None:
        self.problem, self.vertices = problem, vertices
        self.colors: Sequence[int] = range(len(vertices))
        self.count = len(vertices)
        self.clique = list(vertices[:1])
        self.obstruction: Obstruction | None = None
        """An odd hole or antihole of the problem's own graph, not of its complement."""
        self.searched = False

    @property
    def optimal(self) -> bool:
        return self.count == len(self.clique)

    def offer(self, colors: Sequence[int] | None = None, clique: Sequence[int] = ()) -> None:
        if colors is not None and (count := len(set(colors))) < self.count:
            self.colors, self.count = colors, count
        if len(clique) > len(self.clique):
            self.clique = sorted(clique)


def solve(best: Coloring, run: Run) -> None:
    """Make `best` optimal, or as good as the searches can."""
    if best.optimal:
        return
    # These searches are short and write no proof, so they have nothing to resume.
    run = replace(run, journal=Journal())
    if run.method == "walk":
        _by_walks(best, run)
    elif best.problem.is_dense(best.vertices):
        _dense(best, run)
    elif best.problem.complement:
        _cover_sparse(best, run)
    else:
        _color_sparse(best, run)
    if not best.optimal:
        _seek_obstruction(best, run)


def _dense(best: Coloring, run: Run, known: int = 0) -> None:
    """`known` colours are needed elsewhere, so no more effort goes into using fewer."""
    piece = best.problem.piece(best.vertices)
    best.offer(dsatur(piece.masks), piece.outer(greedy_clique(piece)))
    if best.optimal or best.count <= known:
        return
    bounds = Bounds(best.problem, best.vertices)
    bounds.offer_clique(best.clique)
    try:
        # The cliques of a large core have been searched while it was still sparse.
        if not known or piece.n <= _limits.BLOCKS:
            drive(at_most(_CLIQUE_WORK, cliques.settle_piece(piece, bounds, run)), run.budget)
    finally:
        best.offer(bounds.colors, bounds.clique)
    place = {v: i for i, v in enumerate(piece.vertices)}
    clique = [place[v] for v in best.clique]
    enough = max(known, len(clique))
    for effort in (1, 2):
        if best.count <= enough:
            return
        for colors in improve_coloring(piece.masks, clique, best.colors, run.seed, run.budget, effort):
            best.offer(colors)
            if best.count <= enough:
                return
        if effort == 1 and bounds.settled and piece.n <= _limits.BLOCKS:
            _seek_obstruction(best, run)
            if best.obstruction is None:
                _reduce(best, piece, clique, run)


def _by_walks(best: Coloring, run: Run) -> None:
    from exactwalk._cliques import walk_method

    bounds = Bounds(best.problem, best.vertices)
    try:
        walk_method.solve(bounds, run)
    except Stopped:
        best.offer(clique=bounds.clique)
        if len(best.vertices) > _limits.BLOCKS:
            raise
        best.offer(dsatur(best.problem.piece(best.vertices).masks))
        run.budget.check()
    else:
        best.offer(clique=bounds.clique)
        _reduce(best, best.problem.piece(best.vertices), bounds.clique, run)


def _reduce(best: Coloring, piece: Piece, clique: list[int], run: Run) -> None:
    """Algorithm 3 over the walk search. Whatever it leaves is coloured greedily."""
    from exactwalk._cliques.extraction import Reduction

    classes: list[list[int]] = []
    try:
        with run.threads(piece.n):
            drive(Reduction(run.rng(), run.budget).color_classes(piece.masks, clique, classes.append), run.budget)
    finally:
        best.offer(_completed(piece.masks, classes))


def _completed(masks: Masks, classes: list[list[int]]) -> list[int]:
    colors = {v: color for color, group in enumerate(classes) for v in group}
    rest = [v for v in range(len(masks)) if v not in colors]
    colors.update((v, len(classes) + color) for v, color in zip(rest, dsatur(induced(masks, rest)), strict=True))
    return [colors[v] for v in range(len(masks))]


def _color_sparse(best: Coloring, run: Run) -> None:
    """Vertices with fewer neighbours than the clique has members never need a colour of their own."""
    problem = best.problem
    order = Degeneracy(problem.graph, best.vertices, None, run.budget)
    bounds = Bounds(problem, best.vertices)
    try:
        drive(at_most(_CLIQUE_WORK, cliques.settle_sparse(order, bounds, run)), run.budget)
    finally:
        best.offer(order.color(), bounds.clique)
    if best.optimal:
        return
    kernel = restricted(problem.graph.neighbors, order.core(len(best.clique)))
    given: dict[int, int] = {}
    try:
        for component in components(kernel):
            part = Coloring(problem, component)
            part.offer([best.colors[v] for v in component], sorted(set(best.clique).intersection(component)))
            try:
                if sides := two_coloring(kernel, component):
                    part.offer([int(sides[v]) for v in component])
                elif part.count > len(best.clique) and len(component) <= _MASKED_VERTICES:
                    _dense(part, run, len(best.clique))
            finally:
                renamed = {color: i for i, color in enumerate(dict.fromkeys(part.colors))}
                given.update((v, renamed[color]) for v, color in zip(component, part.colors, strict=True))
                best.offer(clique=part.clique)
    finally:
        best.offer(order.color(given))


def _cover_sparse(best: Coloring, run: Run) -> None:
    """Cliques that cover a sparse graph: around simplicial vertices first, then component by component."""
    peeled = peel(best.problem.graph.neighbors, best.vertices, None, run.budget)
    parts = [Coloring(best.problem, component) for component in components(peeled.kernel)]
    try:
        for part in parts:
            stable, cover = bipartite_optimum(peeled.kernel, part.vertices, run.budget) or (
                greedy_stable_set(peeled.kernel, part.vertices, None),
                greedy_cover(peeled.kernel, part.vertices),
            )
            part.offer(colors_from(cover, part.vertices), stable)
        for part in parts:
            if not part.optimal and best.problem.is_dense(part.vertices):
                _dense(part, run)
    finally:
        classes = [*peeled.cliques, *(group for part in parts for group in classes_of(part))]
        best.offer(colors_from(classes, best.vertices), [*peeled.stable, *(v for part in parts for v in part.clique)])


def classes_of(coloring: Coloring) -> list[list[int]]:
    classes: dict[int, list[int]] = {}
    for v, color in zip(coloring.vertices, coloring.colors, strict=True):
        classes.setdefault(color, []).append(v)
    return list(classes.values())


def _seek_obstruction(best: Coloring, run: Run) -> None:
    if not best.searched:
        best.searched = True
        graph, vertices = best.problem.graph, best.vertices
        if len(vertices) < graph.n:
            place = {v: i for i, v in enumerate(vertices)}
            graph = Graph(vertices, [tuple(place[u] for u in graph.neighbors[v] if u in place) for v in vertices])
        if found := find_obstruction(graph, run.budget, BRIEF_WORK + 10 * graph.m):
            best.obstruction = Obstruction(found.antihole, [vertices[v] for v in found.cycle])
