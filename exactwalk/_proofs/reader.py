"""From the JSON values that `writer` gives back to typed proofs."""

from __future__ import annotations

from collections.abc import Mapping
from typing import Any

from gmpy2 import mpq

from exactwalk._proofs import values
from exactwalk._proofs.encoding import colors_in

Fields = Mapping[str, Any]


def read_refutation(fields: Fields) -> values.Refutation:
    if fields["rule"] == "size":
        return values.Size()
    if fields["rule"] == "walk":
        return read_walk(fields)
    return values.Split(fields["steps"], list(map(read_walk, fields["walks"])))


def read_walk(fields: Fields, *, large_epsilon: bool = False) -> values.Walk:
    p = fields["p"]
    p0, unit = mpq(p["p0"]), mpq(p["unit"])
    offset = int(p["offset"]) if "offset" in p else None
    return values.Walk(
        mpq(fields["epsilon_hat"]),
        int(fields["T_hat"]),
        values.ByColors(p0, unit, colors_in(p["classes"]))
        if "classes" in p
        else values.ByNonedges(p0, unit, int(p["digits"]), p["nonedges"], offset, p.get("edges")),
        [(mpq(ratio[0]), mpq(ratio[1])) if isinstance(ratio, list) else mpq(ratio) for ratio in fields["walk_ratios"]],
        int(fields["precision"]) if "precision" in fields else None,
        large_epsilon,
    )


def read_color_step(fields: Fields) -> values.ColorStep:
    match fields["rule"]:
        case "clique":
            return values.CliqueStep(fields["set"])
        case "weights":
            weights, refutation = list(map(int, fields["weights"])), read_refutation(fields["refutation"])
            return values.WeightsStep(fields["set"], weights, int(fields["k"]), refutation)
        case "zykov":
            return values.ZykovStep((fields["pair"][0], fields["pair"][1]))
        case "mycielski":
            return values.MycielskiStep(fields["set"], fields["apex"], fields["shadows"])
        case "clauses":
            return values.ClausesStep(fields["set"], int(fields["clique"]), fields["lemmas"])
    return values.DualStep(fields["set"], values.Dual(int(fields["digits"]), fields["entries"]))
