"""Branch and price: two vertices get one colour or two, until weights close each branch or a colouring turns up."""

from __future__ import annotations

import json
from contextlib import closing, suppress

import numpy as np

from exactwalk import _limits
from exactwalk._chromatic.color_bounds import ColorBounds
from exactwalk._chromatic.fractional import Node, Relaxation, TooLong
from exactwalk._cliques.bounds import Problem
from exactwalk._colorings import dsatur
from exactwalk._kernels.machine import Words
from exactwalk._kernels.pricing import Rows
from exactwalk._proofs.values import ColorStep, ZykovStep
from exactwalk._proofs.writer import color_step_fields
from exactwalk._run.context import Run
from exactwalk._run.turns import Prover
from exactwalk._walks.weighted import nonadjacency

# The pair to branch on shares about this part of its colour in the fractional colouring (Held, Cook and Sewell).
_EVEN_SPLIT = 0.55
_TINY = 1e-6


def branch_and_price(bounds: ColorBounds, run: Run) -> Prover:
    """Raise the lower bound by weights alone while they can, and then by one tree for each further colour."""
    run.compiled = True
    n = bounds.n
    adjacent = (~nonadjacency(bounds.piece.masks)).astype(np.uint8)
    np.fill_diagonal(adjacent, 0)
    sets = (np.arange(bounds.upper)[:, None] == np.array(bounds.colors)).astype(np.uint8)
    state = np.array([run.rng().getrandbits(63) | 1], np.uint64)
    opposite = Problem(bounds.problem.graph, not bounds.problem.complement)
    root = Relaxation(Node(np.array(bounds.vertices), adjacent, sets, np.ones(n)), opposite, state, run)
    with suppress(TooLong):
        while not bounds.settled:
            goal = bounds.goal
            if step := (yield from root.refute(goal)):
                bounds.offer_steps((sum(step.weights) - 1) // (step.k - 1) + 1, [step])
                continue
            with closing(_tree(bounds, root, opposite, state, run, goal)) as tree:
                for work in tree:
                    yield work
                    if bounds.goal != goal:
                        break


def _tree(bounds: ColorBounds, root: Relaxation, opposite: Problem, state: Words, run: Run, colors: int) -> Prover:
    steps: list[ColorStep] = []
    size = values = 0
    # Each open node comes with the place in it of every vertex of the root.
    waiting: list[tuple[Node, np.ndarray]] = []
    program, places = root, np.arange(bounds.n)
    while True:
        node = program.node
        if program is not root and (step := (yield from program.refute(colors))):
            steps.append(step)
            size += len(json.dumps(color_step_fields(step)))
            values += 2 * len(step.vertices) + 30
            if size > run.max_bytes or values > _limits.VALUES:
                raise TooLong
        else:
            bounds.offer_coloring(_rounded(program)[places].tolist())
            if bounds.upper <= colors:
                return
            u, v = _pair(program)
            steps.append(ZykovStep((int(node.vertices[u]), int(node.vertices[v]))))
            node = Node(node.vertices, node.adjacent, program.best_sets(), node.weights)
            merged = np.where(places == v, u, places)
            waiting += [(_joined(node, u, v), places), (_merged(node, u, v), merged - (merged > v))]
        if not waiting:
            bounds.offer_steps(colors + 1, steps)
            return
        yield 500 + len(node.vertices) * 10 + node.sets.size // 100
        node, places = waiting.pop()
        program = Relaxation(node, opposite, state, run)


def _rounded(program: Relaxation) -> np.ndarray:
    """A colouring: the sets with a share of more than a half, and a greedy colouring of what they leave."""
    node = program.node
    colors = np.full(len(node.vertices), -1)
    large = node.sets[np.flatnonzero(program.shares > 0.5)]
    for color, row in enumerate(large):
        colors[row > 0] = color
    rest = np.flatnonzero(colors < 0)
    packed = np.packbits(node.adjacent[np.ix_(rest, rest)], axis=1, bitorder="little")
    colors[rest] = len(large) + np.array(dsatur([int.from_bytes(row.tobytes(), "little") for row in packed]), int)
    return colors


def _pair(program: Relaxation) -> tuple[int, int]:
    """Two vertices, not adjacent, that the fractional colouring is undecided about."""
    node = program.node
    used = np.flatnonzero(program.shares > _TINY)
    # With whole numbers the product is exact, so it does not depend on how BLAS adds.
    sets = node.sets[used].astype(np.float64)
    together = (sets.T * np.rint(program.shares[used] / _TINY)) @ sets
    alone = together.diagonal()
    share = 2 * together / (alone[:, None] + alone)
    doubt = np.minimum(share / _EVEN_SPLIT, (1 - share) / (1 - _EVEN_SPLIT))
    doubt[(node.adjacent > 0) | np.tri(len(doubt), dtype=bool)] = -1
    u, v = divmod(int(doubt.argmax()), len(doubt))
    return u, v


def _merged(node: Node, u: int, v: int) -> Node:
    adjacent, sets, weights = node.adjacent.copy(), node.sets.copy(), node.weights.copy()
    adjacent[u] = adjacent[:, u] = adjacent[u] | adjacent[v]
    sets[:, u] = (sets[:, u] | sets[:, v]) & ~(sets & adjacent[u]).any(axis=1)
    weights[u] += weights[v]
    kept = np.arange(len(weights)) != v
    sets = np.concatenate([sets, _alone(u, len(weights))])
    return Node(node.vertices[kept], adjacent[np.ix_(kept, kept)], np.ascontiguousarray(sets[:, kept]), weights[kept])


def _joined(node: Node, u: int, v: int) -> Node:
    adjacent, sets = node.adjacent.copy(), node.sets.copy()
    adjacent[u, v] = adjacent[v, u] = 1
    both = (sets[:, u] & sets[:, v]) > 0
    halves = sets[both]
    sets[both, u] = halves[:, v] = 0
    return Node(node.vertices, adjacent, np.concatenate([sets, halves]), node.weights.copy())


def _alone(v: int, n: int) -> Rows:
    return np.eye(1, n, v, np.uint8)
