"""Minimum cuts with exact integers: the optimum of a bipartite graph, and the crown of any graph.

In both the flow is the proof. Its edges, cut down to a forest and listed from the leaves, are a cover.
"""

from __future__ import annotations

from collections.abc import Callable, Sequence
from functools import cache
from itertools import accumulate, chain

from exactwalk._cliques.stable.covers import Cover, Optimum, weigh
from exactwalk._cliques.stable.matching import two_coloring
from exactwalk._cliques.stable.peeling import Adjacency, Weights, Working
from exactwalk._kernels import KERNEL_DELAY
from exactwalk._kernels.transport import push_relabel

Flow = dict[int, dict[int, int]]
"""For each vertex, the positive amounts on its edges."""

# How many times faster the compiled flow runs.
_SPEEDUP = 40


def bipartite_cut(rivals: Adjacency, component: Sequence[int], weights: Weights) -> Working[Optimum | None]:
    """The optimum of a connected component, or None if it has an odd cycle."""
    if not (side := two_coloring(rivals, component)):
        return None
    senders, receivers = [v for v in component if side[v]], [v for v in component if not side[v]]
    reached, sent = yield from _maximum_flow(rivals, senders, receivers, weights)
    blocked = set().union(*(rivals[v] for v in reached))
    stable = [*reached, *(v for v in receivers if v not in blocked)]
    return Optimum(stable, (yield from _cover_from(component, sent, weights)))


def crown(rivals: Adjacency, vertices: Sequence[int], weights: Weights) -> Working[Optimum]:
    """The least stable set that outweighs its neighbours by the most, with a cover of it and them.

    These are the vertices at 1 in every optimum of the linear relaxation (Nemhauser and Trotter). Often there are none.
    """
    stable, sent = yield from _maximum_flow(rivals, vertices, vertices, weights)
    inside = set(stable)
    covered = sorted(inside.union(*(rivals[v] for v in stable)))
    cover = yield from _cover_from(covered, [entry for entry in sent if entry[0] in inside], weights)
    assert cover.bound == weigh(stable, weights)
    return Optimum(stable, cover)


def _maximum_flow(
    rivals: Adjacency, senders: Sequence[int], receivers: Sequence[int], weights: Weights
) -> Working[tuple[list[int], list[tuple[int, int, int]]]]:
    """The senders on the source's side of the least minimum cut, and each (sender, receiver, amount) of the flow."""
    names, first = [*senders, *receivers], len(senders)
    place = {v: i for i, v in enumerate(receivers, first)}
    rows = [[place[u] for u in rivals[v]] for v in senders]
    sources = [i for i, row in enumerate(rows) for _ in row]
    target = list(chain.from_iterable(rows))
    yield len(names) + len(target) // 2
    m = len(target)
    arriving = sorted(range(m), key=target.__getitem__)
    target += map(sources.__getitem__, arriving)
    start = [0, *accumulate(len(rivals[v]) for v in names)]
    edge = [*range(m), *arriving]
    spare = [weights[v] for v in names] if weights else [1] * len(names)
    flow, spare = yield from _push_all(first, start, target, edge, spare)

    reached = [i for i in range(first) if spare[i]]
    seen = set(reached)
    for i in reached:
        for a in range(start[i], start[i + 1]):
            if target[a] not in seen and (i < first or flow[edge[a]]):
                seen.add(target[a])
                reached.append(target[a])
    sent = [(names[sources[e]], names[target[e]], amount) for e, amount in enumerate(flow) if amount]
    yield m // 2
    return [names[i] for i in reached if i < first], sent


def _push_all(
    senders: int, start: list[int], target: list[int], edge: list[int], spare: list[int]
) -> Working[tuple[list[int], list[int]]]:
    """Push until the flow is a maximum. Returns it, and the spare capacities. A long run goes on compiled."""
    n, work, fits = len(spare), 0, max(spare, default=0) < 2**63
    state = [start, target, edge, [0] * (len(edge) // 2), spare, [0] * n, [0] * n, [0] * n]
    # Loading Numba costs several times the delay.
    while not fits or work + len(edge) < 3 * KERNEL_DELAY:
        if not (steps := push_relabel(senders, *state)):
            return state[3], spare
        work += (cost := (n + len(edge) + 2 * steps) // 6)
        yield cost
    import numpy as np

    yield KERNEL_DELAY
    arrays = [np.array(numbers, np.int64) for numbers in state]
    while steps := _compiled()(senders, *arrays):
        yield (n + len(edge) + 2 * steps) // (6 * _SPEEDUP)
    return arrays[3].tolist(), arrays[4].tolist()


@cache
def _compiled() -> Callable[..., int]:
    from exactwalk._kernels.machine import kernel

    return kernel(push_relabel)


def _cover_from(vertices: Sequence[int], sent: list[tuple[int, int, int]], weights: Weights) -> Working[Cover]:
    """A cover by edges and single vertices that saves, on the weight of `vertices`, all that a maximum flow sends."""
    if weights is None:
        matched = {v for entry in sent for v in entry[:2]}
        cliques = [[v, u] for v, u, _ in sent] + [[v] for v in vertices if v not in matched]
        return Cover(cliques, len(cliques))
    flow: Flow = {v: {} for v in vertices}
    for v, u, amount in sent:
        flow[v][u] = flow[u][v] = amount
    parent = yield from _forest(flow)
    children = dict.fromkeys(vertices, 0)
    for above in parent.values():
        children[above] += 1
    # On a forest it is best for each leaf to share all that it can with its parent.
    debts = {v: weights[v] for v in vertices}
    leaves, cliques, bound = [v for v in vertices if not children[v]], [], 0
    for v in leaves:
        if v in parent:
            u = parent[v]
            if charge := min(debts[v], debts[u]):
                cliques.append([v, u])
                debts[v] -= charge
                debts[u] -= charge
                bound += charge
            children[u] -= 1
            if not children[u]:
                leaves.append(u)
        if debts[v]:
            cliques.append([v])
            bound += debts[v]
    yield 3 * len(vertices)
    return Cover(cliques, bound)


def _forest(flow: Flow) -> Working[dict[int, int]]:
    """The parents in a forest that can carry the whole flow. Each other edge is cancelled as in the network simplex."""
    parent: dict[int, int] = {}
    seen: set[int] = set()
    for root in flow:
        if root not in seen:
            seen.add(root)
            tree = [root]
            for v in tree:
                for u in flow[v]:
                    if u not in seen:
                        seen.add(u)
                        parent[u] = v
                        tree.append(u)
    for v, u in [(v, u) for v, row in flow.items() for u in row if v < u and parent.get(v) != u and parent.get(u) != v]:
        paths = _paths_to_meeting(parent, v, u)
        # The cycle is even. Along each path the edges gain and lose by turns, and the edge from v to u loses.
        amount, side, cut = flow[v][u], None, 0
        for path in paths:
            for i in range(1, len(path) - 1, 2):
                if flow[path[i]][path[i + 1]] < amount:
                    amount, side, cut = flow[path[i]][path[i + 1]], path, i
        for path in paths:
            for i in range(len(path) - 1):
                x, y = path[i], path[i + 1]
                flow[x][y] = flow[y][x] = flow[x][y] + (-amount if i % 2 else amount)
        flow[v][u] = flow[u][v] = flow[v][u] - amount
        if side is not None:
            parent.update(zip(side[: cut + 1], [u if side[0] == v else v, *side[:cut]], strict=True))
        yield 3 + len(paths[0]) + len(paths[1])
    return parent


def _paths_to_meeting(parent: dict[int, int], v: int, u: int) -> tuple[list[int], list[int]]:
    """The paths from two vertices of one tree up to where they meet. Both climb at once, so the root is not needed."""
    paths, seen = ([v], [u]), {v, u}
    while True:
        for path, other in paths, paths[::-1]:
            if (above := parent.get(path[-1])) is not None:
                path.append(above)
                if above in seen:
                    del other[other.index(above) + 1 :]
                    return paths
                seen.add(above)
