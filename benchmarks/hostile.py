"""Measures how soon, and in how much memory, the checker refuses hostile certificates.

Run `python benchmarks/hostile.py` on Linux or macOS. It prints a Markdown table, and exits with 1 unless every
absurd certificate is refused within 2 s and 500 MB with the right limit named, and every costly one, which is small and
within each limit on a part, is verified or refused for its total work within 10 s and 2 GB.
"""

import gzip
import json
import os
import subprocess
import sys
import tempfile
import time
from collections.abc import Iterable, Iterator
from concurrent.futures import ProcessPoolExecutor
from fractions import Fraction
from itertools import chain
from pathlib import Path
from typing import Any

ABSURD, COSTLY = (2, 500), (10, 2000)  # the most seconds and megabytes
TOTAL = "unearned-work"


def certificate(
    n: int = 5, edges: dict[str, str] | None = None, p: dict[str, Any] | None = None, **proof: Any
) -> bytes:
    """A valid proof that the 5-cycle has no triangle, but for the given fields. None removes one."""
    weights = {"p0": "2/17", "unit": "1/17", "digits": 1, "nonedges": "DDDDD"} | (p or {})
    walk = {"rule": "walk", "epsilon_hat": "1/168", "T_hat": 2048, "precision": 40, "walk_ratios": [["1", "4/3"]]}
    value = {
        "format": "exactwalk-certificate",
        "version": 1,
        "claim": {"type": "no-clique", "k": 3},
        "graph": {"n": n, "first": 0} | (edges or {"graph6": "Dhc"}),
        "proof": {key: field for key, field in (walk | {"p": weights} | proof).items() if field is not None},
    }
    return json.dumps(value).encode()


def bomb(start: bytes, unit: bytes) -> bytes:
    """About 10 MB of gzip that expand to `start` and then 10 GB of `unit`."""
    return gzip.compress(start) + gzip.compress(unit * (10**7 // len(unit))) * 1000


def cases() -> Iterator[tuple[str, str, bytes]]:
    """A description, the limit that must be named, and the file."""
    yield "T̂ = 2^10000", "length-bits", certificate(T_hat=str(2**10000))
    yield "T̂ = 2^100, ratios in full", "exact-work", certificate(T_hat=str(2**100), precision=None)
    yield "T̂ of 10^7 digits", "digits", certificate(T_hat="9" * 10**7)
    yield "The same as a JSON number", "digits", certificate().replace(b"2048", b"9" * 10**7)
    yield "Precision 10^9", "precision", certificate(precision=10**9)
    yield "n = 10^11", "vertices", certificate(n=10**11)
    yield "A walk on 10^5 blocks", "blocks", certificate(n=10**5, edges={"rows": ";" * 10**5})
    complete = "~B??" + "~" * (12288 * 12287 // 12)
    yield "A complete graph, n = 12,288", "edges", certificate(n=12288, edges={"graph6": complete})
    yield "A denominator of 90,000 digits", "denominator-bits", certificate(p={"unit": "1/" + "7" * 90000})
    yield "A denominator of 10^7 digits", "digits", certificate(epsilon_hat="1/" + "7" * 10**7)
    yield "10^7 nested lists", "depth", b"[" * 10**7
    yield "10^7 empty lists", "containers", b"[" + b"[]," * 10**7
    yield "3 · 10^7 numbers", "values", b"[" + b"0," * 3 * 10**7
    yield "gzip bomb: one string", "bytes", bomb(b'{"format": "', b"a")
    yield "gzip bomb: blank lines", "bytes", bomb(b"", b"\n")
    yield "gzip bomb: a value over many lines", "bytes", bomb(b"[\n", b"0,\n")
    yield "gzip bomb: a stream of non-certificates", "malformed-lines", bomb(b"", b"0\n")


def claiming(claim: dict[str, Any], n: int, proof: dict[str, Any], rows: str = "", **graph: Any) -> bytes:
    """`rows` may stop short of the last vertex."""
    edges = {} if "graph6" in graph else {"rows": rows + ";" * (n - rows.count(";"))}
    head = {"format": "exactwalk-certificate", "version": 2, "claim": claim}
    return gzip.compress(json.dumps(head | {"graph": {"n": n, "first": 0} | edges | graph, "proof": proof}).encode(), 1)


def splitting(n: int, k: int, steps: Iterable[str], rows: str = "", complement: bool = False, walks: Any = ()) -> bytes:
    proof = {"rule": "split", "steps": " ".join(steps), "walks": walks}
    return claiming({"type": "no-clique", "k": k, "complement": complement}, n, proof, rows)


def colouring(n: int, lower: int, steps: list[dict[str, Any]], rows: str = "", complement: bool = False) -> bytes:
    proof = {"rule": "partition", "steps": steps, "classes": "".join(f"{v}a" for v in range(n))}
    return claiming({"type": "chromatic-number", "lower": lower, "upper": n, "complement": complement}, n, proof, rows)


def pairs_walk(B: int, precision: int | None = None, T: int = 0, spare_bits: int = 0) -> dict[str, Any]:
    """A true proof that 2B vertices with no edges have no clique of size B + 1, by B colours of two vertices each."""
    k, n = B + 1, 2 * B
    p0 = Fraction(1, 1 + B * B) + Fraction(spare_bits > 0, 2**spare_bits + 1) / B**4
    epsilon = Fraction(1, (k + 1) * ((k - 1) * n * (n - 1) + 2))
    t = (epsilon.denominator * (2 * n * epsilon.denominator).bit_length()).bit_length()
    p = {"p0": str(p0), "unit": str((1 - p0) / B), "classes": "".join(f"{c}a{c}a" for c in range(B))}
    walk = {"rule": "walk", "epsilon_hat": str(epsilon), "T_hat": str(T or 2**t), "p": p}
    walk["walk_ratios"] = [["1", str((1 - 2 * epsilon) * (1 + p0 * k))]]
    return walk if T else walk | {"precision": precision or 2 * t + 8}


def many_walks(count: int, B: int, **options: Any) -> bytes:
    steps = (f"/{B}={','.join(map(str, range(2 * B * i, 2 * B * (i + 1))))} *" for i in range(count))
    return splitting(2 * B * count, B * count + 1, [*steps, "."], walks=[pairs_walk(B, **options)] * count)


def costly_cases() -> Iterator[tuple[str, bytes]]:
    """True claims, whose proofs repeat something that is cheap to write and might be dear to check."""
    n, times = 200_000, 30_000
    for B, b, bits in (1024, 160, 7900), (400, 256, 7900), (700, 256, 0):
        walk = pairs_walk(B, b, spare_bits=bits)
        yield (
            f"A walk on {B} blocks, precision {b}, {bits} needless bits",
            claiming({"type": "no-clique", "k": B + 1}, 2 * B, walk),
        )
    yield "6,000 walks with ratios in full", many_walks(6000, 1, T=2**25 - 1)
    yield "20,000 tiny walks", many_walks(20_000, 1)
    yield "200 walks on 90 blocks", many_walks(200, 90)
    yield (
        "Branches in the complement of an empty graph",
        splitting(n, n + 1, [*(f"{v} {n - 1} . ." for v in range(times)), "."], complement=True),
    )
    star = f"{times}," + ",".join("1" * (n - 1 - times)) + ";"
    yield "Branches on one hub", splitting(n, n + 1, [*(f"{v} 0 . ." for v in range(1, times)), "."], star, True)
    yield (
        "Orbit steps that each copy the goal",
        splitting(n, n + 1, [*(f"~{v}={v} ." for v in range(times)), "."], complement=True),
    )
    yield (
        "One orbit step with 30,000 goals",
        splitting(n, n + 1, [f"~{','.join(map(str, range(times)))}=0", *"." * (times + 1)], complement=True),
    )
    yield (
        "30,000 orbits of 30,000 permutations",
        splitting(
            times, times + 1, [f"~{','.join(map(str, range(times)))}={';'.join('0' * times)}", *"." * (times + 1)]
        ),
    )
    yield "Drops and folds in an empty graph", splitting(n, n, [*(f"-{v},{v + 1}" for v in range(times)), "^0,1", "."])
    # Vertex 0 has many neighbours and starts a path. Each fold moves them all two places along it.
    broom = f"1,{2 * times + 1}," + ",".join("1" * (n - 2 * times - 3)) + ";" + "1;" * (2 * times)
    yield (
        "Folds that each move a hub",
        splitting(n, n + 1, [*(f"^{2 * i + 1},{2 * i}" for i in range(times)), "."], broom, True),
    )
    yield "A tree on 200,000 vertices", splitting(n, 2, [f"@{','.join(map(str, range(n)))}="])
    yield "10^7 trivial steps", splitting(5 * 10**6, 5 * 10**6 + 1, [*(f"{v} ." for v in range(5 * 10**6)), "."])
    # Every vertex is joined to the last two, which are adjacent.
    fan = "".join(f"{n - 2 - v},1;" for v in range(n - 2)) + "1;"
    edge = {"rule": "clique", "set": [n - 2, n - 1]}
    zykov = [{"rule": "zykov", "pair": [v, v + 1]} for v in range(0, times, 2)]
    yield "Zykov steps in a sparse graph", colouring(n, 2, [s for step in zykov for s in (step, edge)] + [edge], fan)
    matching = "1;;" * (times // 2)
    yield (
        "Zykov steps in a dense graph",
        colouring(n, 2, [s for step in zykov for s in (step, edge)] + [edge], matching, True),
    )
    for m, lower, lemmas in (n, 1000, 1), (n, 2, 10**5), (2, 2, 10**7), (2, 10**15, 1):
        step = {"rule": "clauses", "set": list(range(m)), "clique": 1, "lemmas": " ".join([":B"] * lemmas)}
        yield f"Clauses with m = {m:,} and c = {lower - 1:,}; lemmas: {lemmas:,}", colouring(m, lower, [step], "1;")
    dual = {"rule": "dual", "digits": 1, "entries": "h" * times}
    proof = {"rule": "enclosure", "lower": dual, "upper": {"rule": "colouring", "classes": "a" * times}}
    claim = {"type": "theta", "variant": "lovasz", "lower": "1", "upper": "1", "complement": True}
    yield "A dual matrix on 30,000 vertices", claiming(claim, times, proof)
    claim = {"type": "clique-weight", "lower": "0", "upper": str(10**20)}
    proof = {"rule": "bounds", "set": [], "refutation": {"rule": "size"}}
    many = 4_900_000
    yield "4,900,000 equal weights", claiming(claim, many, proof, weights=["1"] * many)
    yield "4,900,000 distinct weights", claiming(claim, many, proof, weights=list(map(str, range(many))))
    yield (
        "10^6 weights, scaled to 8,000 bits",
        claiming(claim, 10**6, proof, weights=[f"1/{2**8000}", *map(str, range(1, 10**6))]),
    )
    size = {"rule": "size"}
    yield (
        "A complete graph, n = 9,216",
        claiming({"type": "no-clique", "k": 9217}, 9216, size, graph6="~AO?" + "~" * (9216 * 9215 // 12)),
    )
    yield "A matching on 10^7 vertices", claiming({"type": "no-clique", "k": 10**8}, 10**7, size, "1;;" * 5 * 10**6)


def write_cases(folder: str) -> list[tuple[str, str, Path]]:
    written, totals = [], ((description, TOTAL, data) for description, data in costly_cases())
    for index, (description, limit, data) in enumerate(chain(cases(), totals)):
        (path := Path(folder) / f"{index}.json").write_bytes(data)
        written.append((description, limit, path))
    return written


def measure(path: Path) -> tuple[int, str, float, float, float]:
    """The checker's exit code, last line of standard error, seconds by the clock and of CPU, and peak megabytes."""
    start = time.perf_counter()
    command = [sys.executable, "-m", "proofs_check", str(path)]
    with subprocess.Popen(command, stdout=subprocess.DEVNULL, stderr=subprocess.PIPE, text=True) as process:
        lines = ["", *(process.stderr or [])]
        _, status, usage = os.wait4(process.pid, 0)
    megabytes = usage.ru_maxrss * (1 if sys.platform == "darwin" else 1024) / 10**6
    seconds = time.perf_counter() - start
    return os.waitstatus_to_exitcode(status), lines[-1], seconds, usage.ru_utime + usage.ru_stime, megabytes


def main() -> int:
    print("| Certificate | Outcome, or limit named | Seconds | CPU seconds | Peak MB | Target |\n|" + " --- |" * 6)
    missed = 0
    with tempfile.TemporaryDirectory() as folder:
        # In another process, because a child's peak memory starts from that of its parent.
        with ProcessPoolExecutor(1) as pool:
            written = pool.submit(write_cases, folder).result()
        for description, limit, path in written:
            code, message, seconds, cpu, megabytes = measure(path)
            named = f"--limit {limit}=" in message and code in (2, 3)
            most_seconds, most_megabytes = COSTLY if limit == TOTAL else ABSURD
            ended = code == 0 or (code == 3 and "--limit" in message) if limit == TOTAL else named
            met = ended and seconds <= most_seconds and megabytes <= most_megabytes
            outcome = "verified" if code == 0 else message.split("--limit ")[-1].removesuffix("=VALUE\n").strip()
            missed += not met
            cells = [description, outcome, f"{seconds:.2f}", f"{cpu:.2f}"]
            print("|", " | ".join([*cells, f"{megabytes:.0f}", "met" if met else "MISSED"]), "|", flush=True)
    return 1 if missed else 0


if __name__ == "__main__":
    sys.exit(main())
