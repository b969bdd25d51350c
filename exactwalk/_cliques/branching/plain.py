"""Working on a goal in plain Python, with weights of any size. It writes only steps of version 1."""

from __future__ import annotations

from exactwalk._cliques.branching.goals import Attempt, Found
from exactwalk._graph import complemented, members
from exactwalk._piece import Piece
from exactwalk._proofs import steps
from exactwalk._proofs.encoding import color_name

# Work is counted in rough microseconds: this much for a node, and one for each two of its vertices.
_NODE_WORK = 6
_DEEPEST = 300


def attempt(piece: Piece, mask: int, need: int, allowance: int) -> Attempt:
    """Order the vertices of `mask` afresh, and search for a clique of weight `need`."""
    order = piece.by_degeneracy(mask)
    brancher = _Brancher(piece.sub(order), allowance)
    brancher.work = 30 + 10 * len(order) + len(order) * piece.n // 40
    try:
        brancher.branch(brancher.piece.everyone, need, _DEEPEST)
    except _TooLong:
        undone, closing = brancher.close(brancher.piece.everyone, need)
        return Attempt([order[v] for v in members(undone)], closing, brancher.work)
    except Found as found:
        found.work = brancher.work
        raise
    return Attempt([], " ".join(brancher.steps), brancher.work)


class _TooLong(Exception):
    pass


class _Brancher:
    """Refutes goals on a piece whose vertices come in the order of branching. Colouring starts from the far end."""

    def __init__(self, piece: Piece, allowance: int) -> None:
        self.piece, self._allowance = piece, allowance
        self.work = 0
        self.steps: list[str] = []
        self._labels = piece.vertices
        self._colors: list[str] = []
        self._blank = [""] * piece.n
        rank = {v: place for place, v in enumerate(sorted(piece.vertices))}
        # These are indexed by a mask's bit length, which is one more than its last vertex.
        self._place = [0, *(rank[v] for v in piece.vertices)]
        self._bit = [0, *(1 << v for v in range(piece.n))]
        self._adjacent = [0, *piece.masks]
        self._apart = [0, *complemented(piece.masks)]
        self.close = self._color if piece.weights is None else self._cover
        """For a goal (mask, need): the vertices to branch on, and the step that closes the goal without them."""

    def branch(self, mask: int, need: int, room: int) -> None:
        if need <= 0:
            raise Found([])
        if self.work > self._allowance or not room:
            raise _TooLong
        branches, closing = self.close(mask, need)
        piece = self.piece
        while branches:
            bit = branches & -branches
            v = bit.bit_length() - 1
            self.steps.append(steps.branch(self._labels[v]))
            try:
                self.branch(mask & piece.masks[v], need - (piece.weights[v] if piece.weights else 1), room - 1)
            except Found as found:
                found.clique.append(piece.vertices[v])
                raise
            branches ^= bit
            mask ^= bit
        self.steps.append(closing)

    def _color(self, mask: int, need: int) -> tuple[int, str]:
        size = mask.bit_count()
        self.work += _NODE_WORK + size // 2
        if size < need:
            return 0, steps.SIZE
        if need == 1:
            return mask, steps.SIZE
        while len(self._colors) < need:
            self._colors.append(color_name(len(self._colors)))
        apart, bit, place, colors = self._apart, self._bit, self._place, self._colors
        paint, classes = self._blank[:], []
        for color in colors[: need - 1]:
            free = before = mask
            while free:
                v = free.bit_length()
                free &= apart[v]
                mask ^= bit[v]
                paint[place[v]] = color
            if not mask:
                return 0, steps.named_coloring(paint)
            classes.append(before ^ mask)
        return self._recolor(mask, classes, paint), steps.named_coloring(paint)

    def _recolor(self, left: int, classes: list[int], paint: list[str]) -> int:
        """Tomita's repair: v takes a colour whose one neighbour of v can move to another. Returns those left over."""
        adjacent, bit, place, colors = self._adjacent, self._bit, self._place, self._colors
        waiting = left
        while waiting:
            v = waiting.bit_length()
            waiting ^= bit[v]
            row = adjacent[v]
            for first, group in enumerate(classes):
                clash = row & group
                if clash & (clash - 1):
                    continue
                if clash:
                    u = clash.bit_length()
                    blocked = adjacent[u]
                    for other in classes:
                        if not blocked & other and other != group:
                            break
                    else:
                        continue
                    second = classes.index(other)
                    classes[second] |= clash
                    paint[place[u]] = colors[second]
                classes[first] = group ^ clash | bit[v]
                paint[place[v]] = colors[first]
                left ^= bit[v]
                break
        return left

    def _cover(self, mask: int, need: int) -> tuple[int, str]:
        """Charge stable sets while the charges stay below `need`, and branch on the vertices still in debt."""
        debts = [0, *self.piece.sizes]
        apart, bit, labels = self._apart, self._bit, self._labels
        inside = members(mask)
        self.work += _NODE_WORK + len(inside) // 2
        if self.piece.weigh(inside) < need:
            return 0, steps.SIZE
        sets, unpaid = [], 0
        while mask:
            free, group = mask, []
            while free:
                v = free.bit_length()
                if debts[v] < need:
                    free &= apart[v]
                    group.append(v)
                else:
                    # No further charges can pay this vertex off, so it need not crowd out others.
                    free ^= bit[v]
                    mask ^= bit[v]
                    unpaid |= bit[v]
            if group:
                charge = min(map(debts.__getitem__, group))
                need -= charge
                for v in group:
                    debts[v] -= charge
                    if not debts[v]:
                        mask ^= bit[v]
                sets.append(group)
                self.work += 2 + len(group) // 2
        # The vertex that fixed a set's charge is paid off, so leaving out the unpaid changes no charge.
        paid = [[labels[v - 1] for v in group if not debts[v]] for group in sets]
        return unpaid, steps.cover(paid) if sets else steps.SIZE
