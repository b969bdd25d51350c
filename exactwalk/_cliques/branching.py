"""Branch and bound on one piece, written down as the steps of a split proof (docs/certificate-format.md, 6)."""

from __future__ import annotations

from random import Random

from exactwalk._budget import Budget
from exactwalk._graph import complemented, members
from exactwalk._piece import Piece
from exactwalk._proofs.encoding import color_name

# Work is counted in rough microseconds: this much for a node, and one for each three of its vertices.
_NODE_WORK = 6
_DEEPEST = 300


class Found(Exception):
    """The goal is false. `clique` shows it, in the numbers of the whole graph."""

    def __init__(self, clique: list[int]) -> None:
        self.clique = clique


class _TooLong(Exception):
    pass


class Brancher:
    """Refutes goals on a piece whose vertices come in the order of branching. Colouring starts from the far end."""

    def __init__(self, piece: Piece, budget: Budget) -> None:
        self.piece, self._budget = piece, budget
        self.work = self._limit = self._pause = 0
        self._steps: list[str] = []
        self._labels = list(map(str, piece.vertices))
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

    def refute(self, need: int, work: int) -> list[str] | None:
        """The steps that rule out a clique of weight `need`, or None if they take more than `work`."""
        self._steps, self._limit = [], self.work + work
        try:
            self._branch(self.piece.everyone, need, _DEEPEST)
        except _TooLong:
            return None
        return self._steps

    def estimate(self, need: int, probes: int, rng: Random) -> int:
        """Knuth's estimate of the work that `refute` takes, from random descents."""
        masks, sizes = self.piece.masks, self.piece.sizes
        total = 0
        for _ in range(probes):
            mask, left, like = self.piece.everyone, need, 1
            while left > 0:
                self._budget.check()
                total += like * (_NODE_WORK + mask.bit_count() // 3)
                if not (branches := members(self.close(mask, left)[0])):
                    break
                turn = rng.randrange(len(branches))
                mask &= masks[branches[turn]] & ~sum(1 << v for v in branches[:turn])
                left, like = left - sizes[branches[turn]], like * len(branches)
        return total // probes

    def _branch(self, mask: int, need: int, room: int) -> None:
        if need <= 0:
            raise Found([])
        if self.work > self._pause or not room:
            if self.work > self._limit or not room:
                raise _TooLong
            self._budget.check()
            self._pause = min(self._limit, self.work + 20_000)
        branches, closing = self.close(mask, need)
        piece = self.piece
        while branches:
            bit = branches & -branches
            v = bit.bit_length() - 1
            self._steps.append(self._labels[v])
            try:
                self._branch(mask & piece.masks[v], need - (piece.weights[v] if piece.weights else 1), room - 1)
            except Found as found:
                found.clique.append(piece.vertices[v])
                raise
            branches ^= bit
            mask ^= bit
        self._steps.append(closing)

    def _color(self, mask: int, need: int) -> tuple[int, str]:
        size = mask.bit_count()
        self.work += _NODE_WORK + size // 3
        if size < need:
            return 0, "."
        if need == 1:
            return mask, "."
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
                return 0, ":" + "".join(paint)
            classes.append(before ^ mask)
        return self._recolor(mask, classes, paint), ":" + "".join(paint)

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
        self.work += _NODE_WORK + len(inside) // 3
        if self.piece.weigh(inside) < need:
            return 0, "."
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
        text = ";".join([",".join([labels[v - 1] for v in group if not debts[v]]) for group in sets])
        return unpaid, "+" + text if sets else "."
