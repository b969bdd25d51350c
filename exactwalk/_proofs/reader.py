"""From a certificate's JSON to typed values, in the order of docs/certificate-format.md.

The reader holds a certificate to the format's syntax. Whether the proof is right is for the checker to say, and so is
the grammar of `steps` and `lemmas`, which stay text.
"""

from __future__ import annotations

import re
from collections.abc import Callable, Mapping
from typing import Any

from gmpy2 import mpq

from exactwalk._errors import InputError
from exactwalk._formats import graph6
from exactwalk._formats.messages import Fault
from exactwalk._graph import MAX_EDGES, MAX_VERTICES, Graph
from exactwalk._proofs import values
from exactwalk._proofs.encoding import colors_in
from exactwalk._proofs.fields import Fields, as_integer, as_rational, as_vertices, parse
from exactwalk._proofs.writer import FORMAT, RATIONAL_CLAIMS, version_of

VERSIONS = (1, 2)
VARIANTS = ("lovasz", "schrijver", "szegedy")

_BASE64 = re.compile(r"[A-Za-z0-9+/]*+")
_COLORS = re.compile(r"[0-9A-Za-z]*+(?<![0-9])")
_GRAPH6 = re.compile(r"[?-~]++")
# A gap of nine digits would be past `MAX_VERTICES`.
_ROWS = re.compile(r"(?:(?:[1-9][0-9]{0,7}+(?:,[1-9][0-9]{0,7}+)*+)?;)*+")


def read_certificate(data: bytes, *, salvage: bool = False) -> tuple[Graph, values.Claim, values.Proof]:
    """With `salvage`, the proof, or any part of it that the functions below mark with `part`, may be a `Damage`."""
    top, version = _top(data)
    claim = _claim(top.inner("claim"))
    graph = _graph(top.inner("graph"), weighted=claim.type.endswith("-weight"))
    top.salvage, top.large_epsilon = salvage, version > 1
    proof = top.part(lambda: _CLAIMS[claim.type][1](top.inner("proof")))
    if not salvage and version_of(proof) > version:
        raise InputError(f"the proof uses rules that version {version} of the format does not have")
    return graph, claim, proof


def read_statement(data: bytes) -> tuple[values.Claim, object]:
    """The claim, and the graph as it is stored, which is enough to tell whether two certificates share one."""
    top, _ = _top(data)
    return _claim(top.inner("claim")), top.get("graph", dict)


def read_refutation(fields: Mapping[str, Any], *, large_epsilon: bool = False) -> values.Refutation:
    return _refutation(Fields(fields, "the refutation", large_epsilon=large_epsilon))


def read_walk(fields: Mapping[str, Any], *, large_epsilon: bool = False) -> values.Walk:
    return _walk(Fields(fields, "the walk proof", large_epsilon=large_epsilon))


def read_color_step(fields: Mapping[str, Any], *, large_epsilon: bool = False) -> values.ColorStep:
    return _color_step(Fields(fields, "the step", large_epsilon=large_epsilon))


def _top(data: bytes) -> tuple[Fields, int]:
    top = Fields(parse(data), "the certificate")
    top.choice("format", FORMAT)
    if (version := top.integer("version")) not in VERSIONS:
        raise InputError(f"this release reads versions 1 to {VERSIONS[-1]} of the format, and this is another")
    top.only("format", "version", "claim", "graph", "proof")
    return top, version


def _graph(fields: Fields, *, weighted: bool) -> Graph:
    fields.only("n", "first", "names", "graph6", "rows", *["weights"] * weighted)
    if not 0 <= (n := fields.integer("n")) <= MAX_VERTICES:
        raise InputError(f"the field n is not from 0 to {MAX_VERTICES:,}")
    names: range | list[str]
    if fields.one_of("first", "names"):
        names = range(first := fields.integer("first"), first + n)
    else:
        names = fields.get("names", list)
        if not all(isinstance(name, str) for name in names) or not n == len(names) == len(set(names)):
            raise InputError("the field names does not hold n distinct strings")
    weights = fields.each("weights", as_rational) if weighted else None
    if weights is not None and (len(weights) != n or min(weights, default=0) < 0):
        raise InputError("the field weights does not hold n numbers of at least 0")
    if fields.one_of("graph6", "rows"):
        return Graph(names, _graph6(fields.text("graph6", _GRAPH6, "graph6"), n), weights)
    return Graph(names, _rows(fields.text("rows", _ROWS, "a list of rows"), n), weights)


def _graph6(text: str, n: int) -> list[tuple[int, ...]]:
    try:
        graph = graph6.decode(text)[0]
    except Fault as fault:
        raise InputError(f"the field graph6: {fault}") from None
    if graph.n != n:
        raise InputError(f"the field graph6 has {graph.n:,} vertices, and n is {n:,}")
    return list(graph.neighbors)


def _rows(text: str, n: int) -> list[tuple[int, ...]]:
    if text.count(";") != n:
        raise InputError("the field rows does not hold n rows")
    if text.count(",") > MAX_EDGES:
        raise InputError(f"the field rows holds more than {MAX_EDGES:,} edges")
    neighbors: list[tuple[int, ...]] = []
    below: dict[int, list[int]] = {}
    for v, gaps in zip(range(n), text.split(";"), strict=False):
        row, u = below.pop(v, []), v
        for gap in gaps.split(",") if gaps else ():
            u += int(gap)
            row.append(u)
            below.setdefault(u, []).append(v)
        neighbors.append(tuple(row))
    if below:
        raise InputError("the field rows reaches past the last vertex")
    return neighbors


def _claim(fields: Fields) -> values.Claim:
    kind = fields.choice("type", *_CLAIMS)
    names = _CLAIMS[kind][0]
    fields.only("type", "complement", *names, *["variant"] * (kind == "theta"))
    number = fields.rational if kind in RATIONAL_CLAIMS else fields.integer
    return values.Claim(
        kind,
        **{name: number(name) for name in names},
        variant=fields.choice("variant", *VARIANTS) if kind == "theta" else None,
        complement="complement" in fields and fields.get("complement", bool),
    )


def _rule(fields: Fields, rule: str, *keys: str) -> None:
    fields.choice("rule", rule)
    fields.only("rule", *keys)


def _witness(fields: Fields) -> values.Witness:
    _rule(fields, "witness", "set")
    return values.Witness(fields.vertices("set"))


def _bracket(fields: Fields) -> values.Bracket:
    _rule(fields, "bounds", "set", "refutation")
    vertices = fields.part(lambda: fields.vertices("set"))
    return values.Bracket(vertices, fields.part(lambda: _refutation(fields.inner("refutation"))))


def _partition(fields: Fields) -> values.Partition:
    _rule(fields, "partition", "set", "steps", "classes", "obstruction")

    def lower() -> values.Witness | list[values.ColorStep]:
        by_clique = fields.one_of("set", "steps")
        return values.Witness(fields.vertices("set")) if by_clique else fields.parts("steps", _color_step)

    obstruction = fields.part(lambda: _odd_cycle(fields.inner("obstruction"))) if "obstruction" in fields else None
    return values.Partition(fields.part(lambda: _colors(fields)), fields.part(lower), obstruction)


def _colors(fields: Fields) -> list[int]:
    return colors_in(fields.text("classes", _COLORS, "a colour string"))


def _odd_cycle(fields: Fields) -> values.OddCycle:
    rule = fields.choice("rule", "odd-hole", "odd-antihole")
    fields.only("rule", "cycle")
    return values.OddCycle(fields.vertices("cycle"), rule == "odd-antihole")


def _refutation(fields: Fields) -> values.Refutation:
    match fields.choice("rule", "size", "walk", "split"):
        case "size":
            fields.only("rule")
            return values.Size()
        case "walk":
            return _walk(fields)
    fields.only("rule", "steps", "walks")
    return values.Split(fields.get("steps", str), fields.part(lambda: fields.parts("walks", _walk)))


def _walk(fields: Fields) -> values.Walk:
    _rule(fields, "walk", "epsilon_hat", "T_hat", "p", "walk_ratios", "precision")
    return values.Walk(
        fields.rational("epsilon_hat"),
        fields.integer("T_hat"),
        _p(fields.inner("p")),
        fields.part(lambda: fields.each("walk_ratios", _ratio)),
        fields.integer("precision") if "precision" in fields else None,
        fields.large_epsilon,
    )


def _p(fields: Fields) -> values.ByColors | values.ByNonedges:
    p0, unit = fields.rational("p0"), fields.rational("unit")
    if fields.one_of("classes", "nonedges"):
        fields.only("p0", "unit", "classes")
        return values.ByColors(p0, unit, _colors(fields))
    fields.only("p0", "unit", "digits", "nonedges", "offset", "edges")
    nonedges = fields.part(lambda: _base64(fields, "nonedges"))
    offset = fields.integer("offset") if "offset" in fields else None
    edges = fields.part(lambda: _base64(fields, "edges")) if "edges" in fields else None
    return values.ByNonedges(p0, unit, fields.integer("digits"), nonedges, offset, edges)


def _base64(fields: Fields, key: str) -> str:
    return fields.text(key, _BASE64, "in base 64")


def _ratio(entry: object, what: str) -> mpq | tuple[mpq, mpq]:
    if isinstance(entry, list) and len(entry) == 2:
        return as_rational(entry[0], what), as_rational(entry[1], what)
    return as_rational(entry, what)


def _color_step(fields: Fields) -> values.ColorStep:
    match fields.choice("rule", "clique", "weights", "zykov", "join", "mycielski", "clauses", "dual"):
        case "clique":
            fields.only("rule", "set")
            return values.CliqueStep(fields.vertices("set"))
        case "weights":
            fields.only("rule", "set", "weights", "k", "refutation")
            weights, k = fields.each("weights", as_integer), fields.integer("k")
            refutation = fields.part(lambda: _refutation(fields.inner("refutation")))
            return values.WeightsStep(fields.vertices("set"), weights, k, refutation)
        case "zykov":
            fields.only("rule", "pair")
            if len(pair := fields.vertices("pair")) != 2:
                raise InputError("the field pair does not hold two vertices")
            return values.ZykovStep((pair[0], pair[1]))
        case "join":
            fields.only("rule", "sets", "needs")
            return values.JoinStep(fields.each("sets", as_vertices), fields.each("needs", as_integer))
        case "mycielski":
            fields.only("rule", "set", "apex", "shadows")
            return values.MycielskiStep(fields.vertices("set"), fields.vertex("apex"), fields.vertices("shadows"))
        case "clauses":
            fields.only("rule", "set", "clique", "lemmas")
            return values.ClausesStep(fields.vertices("set"), fields.integer("clique"), fields.get("lemmas", str))
    return values.DualStep(fields.vertices("set"), _dual(fields, "set"))


def _dual(fields: Fields, *other_keys: str) -> values.Dual:
    fields.only("rule", "digits", "entries", *other_keys)
    return values.Dual(fields.integer("digits"), _base64(fields, "entries"))


def _enclosure(fields: Fields) -> values.ThetaEnclosure:
    _rule(fields, "enclosure", "lower", "upper")

    def lower(end: Fields) -> values.Witness | values.Dual:
        return _witness(end) if end.choice("rule", "witness", "dual") == "witness" else _dual(end)

    def upper(end: Fields) -> values.Coloring | values.Walk:
        if end.choice("rule", "colouring", "walk") == "walk":
            return _walk(end)
        end.only("rule", "classes")
        return values.Coloring(_colors(end))

    return values.ThetaEnclosure(
        fields.part(lambda: lower(fields.inner("lower"))), fields.part(lambda: upper(fields.inner("upper")))
    )


_BOUNDS = ("lower", "upper")
# The numbers of each type of claim, and the reader of its proof.
_CLAIMS: dict[str, tuple[tuple[str, ...], Callable[[Fields], values.Proof]]] = {
    "no-clique": (("k",), _refutation),
    "clique": (("k",), _witness),
    "clique-number": (_BOUNDS, _bracket),
    "stability-number": (_BOUNDS, _bracket),
    "clique-weight": (_BOUNDS, _bracket),
    "stable-weight": (_BOUNDS, _bracket),
    "chromatic-number": (_BOUNDS, _partition),
    "clique-cover-number": (_BOUNDS, _partition),
    "theta": (_BOUNDS, _enclosure),
    "not-perfect": ((), _odd_cycle),
}
