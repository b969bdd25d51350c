"""Sections 1, 2 and 7: files, values, the stored graph and the limits."""

import gzip
import json
import random
from pathlib import Path
from typing import Any

import pytest
from gmpy2 import mpq

from proofs_check import check
from proofs_check.graph import graph6, read_graph
from proofs_check.refusals import Malformed, PastLimit
from proofs_check.settings import DEFAULT_LIMITS, Settings

from .builder import (
    by_colours,
    certificate,
    changed,
    cycle,
    encoded,
    examples,
    graph,
    outcome,
    paths,
    random_graph,
    refuting,
    walk,
)
from .gallery import accepted

EXAMPLES = examples() | accepted()
GOOD = encoded(EXAMPLES["size"])
FALSE = encoded(changed(EXAMPLES["size"], "claim.k", 2))
SETTINGS = Settings(DEFAULT_LIMITS)


def test_every_value_must_have_its_type() -> None:
    seen = set()
    for name, example in EXAMPLES.items():
        for path, value in paths(example):
            if (kind := (path, example["proof"]["rule"], type(value))) in seen:
                continue
            seen.add(kind)
            wrongs: list[Any] = [None, 1.0, {}, "?!", 0 if isinstance(value, bool) else True]
            for wrong in wrongs if value == [] else [*wrongs, [None]]:
                assert outcome(changed(example, path, wrong)) == "malformed", (name, path, wrong)


def test_no_field_may_be_missing_or_unknown() -> None:
    for example in EXAMPLES.values():
        assert outcome(example | {"note": ""}) == "malformed"
        for path, value in paths(example):
            if isinstance(value, dict):
                assert outcome(changed(example, f"{path}.note", "")) == "malformed", path
            key = path.split(".")[-1]
            if not key.isdigit() and key not in ("complement", "obstruction", "precision", "offset", "edges"):
                assert outcome(changed(example, path, ...)) == "malformed", path


def test_version_1_has_none_of_the_later_rules_and_version_2_has_all_the_earlier() -> None:
    for name, example in accepted().items():
        assert outcome(example | {"version": 1}) == "malformed", name
    for name, example in examples().items():
        assert outcome(example | {"version": 2}) == "verified", name


def test_a_rule_must_belong_to_its_claim() -> None:
    rules = ["size", "walk", "split", "witness", "bounds", "partition", "odd-hole"]
    for example in EXAMPLES.values():
        for rule in set(rules) - {example["proof"]["rule"], "odd-hole" if "cycle" in example["proof"] else ""}:
            assert outcome(changed(example, "proof.rule", rule)) == "malformed"
    assert outcome(changed(EXAMPLES["size"], "version", 3)) == "malformed"
    assert outcome(changed(EXAMPLES["size"], "graph.weights", ["1"] * 5)) == "malformed"
    assert outcome(changed(EXAMPLES["clique"], "claim.upper", "5/2")) == "malformed"


def test_the_grammars_of_numbers() -> None:
    for k, expected in ("6", "verified"), ("10", "verified"), ("5", "size"), ("-6", "goal"), (10**30, "verified"):
        assert outcome(changed(EXAMPLES["size"], "claim.k", k)) == expected
    assert check(GOOD.replace(b'"k": 6', b'"k": 1' + b"0" * 5000)).claim.endswith(" 1" + "0" * 5000)
    assert check(encoded(changed(EXAMPLES["size"], "claim.k", "10"))).claim.endswith(" 10")
    for text in "", "06", "+6", "6 ", "6\n", "6.0", "6e0", "1_0", "٦", "0x6", "6/0", "6/01", "6/-1", "6/1/1":
        assert outcome(changed(EXAMPLES["size"], "claim.k", text)) == "malformed"
        assert outcome(changed(EXAMPLES["clique-weight"], "claim.upper", text)) == "malformed"
    assert check(encoded(changed(EXAMPLES["clique-weight"], "claim.upper", "30/12"))).claim.endswith("weight 5/2")
    assert outcome(changed(EXAMPLES["clique-weight"], "claim.upper", 3)) == "malformed"
    assert outcome(changed(EXAMPLES["witness"], "proof.set.0", "0")) == "malformed"


def test_text_that_is_not_a_certificate() -> None:
    texts = [b"", b" \n\n", b"[]", b"]", b"7", b"\xff", GOOD[:-1], GOOD + b"x", GOOD + GOOD, gzip.compress(GOOD)[:-4]]
    texts += [GOOD.replace(b'"k": 6', b'"k": ' + k) for k in (b'2, "k": 6', b"NaN", b"Infinity", b"6e0", b"6.0")]
    for text in texts:
        verdict = check(text)
        assert (verdict.status, verdict.exit_code, verdict.verified) == ("malformed", 2, False), text
        assert str(verdict).startswith("MALFORMED: ")
    assert "line 4, column 2" in check(b'\n{\n"a":\n ?}').message
    assert check("no such file").status == check(".").status == check(7).status == "malformed"  # type: ignore[arg-type]


def test_one_certificate_in_any_layout(tmp_path: Path) -> None:
    spread = json.dumps(EXAMPLES["size"], indent=1).encode()
    for text in spread, b"\n \r\n" + GOOD + b"\r\n\n", b"\xef\xbb\xbf" + GOOD, GOOD.replace(b" ", b" " * 30000):
        (tmp_path / "file").write_bytes(gzip.compress(text))
        assert check(text) == check(tmp_path / "file") == check(GOOD)


def test_a_stream_holds_only_if_every_line_does() -> None:
    assert str(check(b"\n\n".join([GOOD] * 3))) == "VERIFIED: the claims of all 3 certificates hold"
    huge = encoded(changed(EXAMPLES["size"], "graph.n", 10**9))
    for position in range(4):
        for bad, status, code in (FALSE, "rejected", 1), (GOOD[:-1], "malformed", 2), (huge, "limit", 3):
            verdict = check(b"\n".join([GOOD] * position + [bad] + [GOOD] * (3 - position)))
            assert (verdict.status, verdict.exit_code, bool(verdict)) == (status, code, False)
            assert f"3 verified; line {position + 1}: " in verdict.message
    assert "line 5: " in check(b"\n" + GOOD + b"\n\n \n" + FALSE).message
    assert outcome(b"\n".join([huge, b"{", FALSE])) == "size"
    assert outcome(gzip.compress(b"\n".join([GOOD] * 3))[:-1]) == "malformed"


def test_both_encodings_give_the_graph() -> None:
    rng = random.Random(1)
    for n in [*range(15), 62, 63, 64, 65]:
        G = random_graph(n, rng)
        for sparse in False, True:
            stored = read_graph(certificate(G, "", None, sparse=sparse)["graph"], False, SETTINGS)
            assert (stored.n, stored.m) == (n, len(G.edges))
            assert stored.graph.stored == [{u for u in range(n) if G.adjacent(u, v)} for v in range(n)]


def test_faults_in_the_stored_graph() -> None:
    def result(n: Any, **fields: Any) -> str:
        names = {} if "names" in fields else {"first": -3}
        return outcome(changed(EXAMPLES["size"], "graph", {"n": n} | names | fields))

    assert result(5, graph6="Dhc") == result("5", rows="1,3;1;;;;") == result(0, rows="") == "verified"
    for text in (
        "",
        "D",
        "Dh",
        "Dhc?",
        "Dhd",
        "Dhe",
        "Dh ",
        "Dhc\n",
        "Ch",
        "~??Dhc",
        "~~?????Dhc",
        "~?",
        ">>graph6<<Dhc",
    ):
        assert result(5, graph6=text) == "malformed", text
    for text in ";;;;", ";;;;;;", ";;;;;1", "5;;;;;", ";;;;1;", "2,3;;;;;", "0;;;;;", "01;;;;;", "1,;;;;;", ",1;;;;;":
        assert result(5, rows=text) == "malformed", text
    for text in "1,0;;;;;", "1,,1;;;;;", ";-1;;;;", " 1;;;;;", "١;;;;;", "9" * 5000 + ";;;;;":
        assert result(5, rows=text) == "malformed", text
    assert result(-1, rows="") == result(1, rows=";", graph6="@") == result(1) == "malformed"
    assert result(2, rows=";;", names=["a", "\ud800"]) == "verified"
    for names in ["a"], ["a", "a"], ["a", "b", "a"], ["a", "b", "c"], ["a", 1]:
        assert result(2, rows=";;", names=names) == "malformed"
    assert result(1, rows=";", names=["a"], first=0) == "malformed"
    for weights in ["1"] * 4, ["1"] * 6, ["1", "1", "-1/9", "1", "1"]:
        assert outcome(changed(EXAMPLES["clique-weight"], "graph.weights", weights)) == "malformed"


def test_the_long_graph6_size_fields() -> None:
    with pytest.raises(Malformed, match="258048 vertices take 5549042696 characters"):
        graph6("~~???~??", "", SETTINGS)
    with pytest.raises(Malformed, match="4096 vertices take"):
        graph6("~@??", "", SETTINGS)
    with pytest.raises(PastLimit, match=str(2**30)):
        graph6("~~@?????", "", SETTINGS)
    with pytest.raises(Malformed, match="shortest form"):
        graph6("~~???}~~", "", SETTINGS)


def test_each_limit_admits_its_own_value_and_no_more() -> None:
    enclosed, size = EXAMPLES["walk"], EXAMPLES["size"]
    exact = refuting(graph(3), 3, walk(by_colours([0, 1, 0]), 3, exact=True))
    nested = changed(size, "graph", {"n": 3, "names": ['[[[{"', "\\", ",:]]"], "rows": "1;;;"})
    thin = changed(enclosed, "proof.epsilon_hat", str(mpq(2**39, 168 * 2**39 + 1)))
    cases = [
        ("bytes", size, len(GOOD)),
        ("bytes", GOOD + b"\n" + GOOD + b"\n" + GOOD, len(GOOD) + 1),
        ("bytes", GOOD.replace(b" ", b"\n"), len(GOOD)),
        ("depth", nested, 3),
        ("containers", nested, 5),
        ("values", nested, 26),
        ("vertices", size, 5),
        ("edges", size, 5),
        ("edges", changed(size, "graph", {"n": 2, "first": 0, "graph6": "A_"}), 1),
        ("edges", certificate(cycle(5), "no-clique", {"rule": "size"}, k=6, sparse=True), 5),
        ("edges", certificate(graph(5).complement(), "no-clique", {"rule": "size"}, k=6), 10),
        ("digits", changed(size, "claim.k", "1" * 30), 30),
        ("digits", changed(size, "claim.k", 10**29), 30),
        ("digits", EXAMPLES["clique-weight"], 3),
        ("denominator-bits", changed(thin, "proof.walk_ratios", [["1", "4/3"]]), 47),
        ("denominator-bits", EXAMPLES["clique-weight"], 2),
        ("length-bits", enclosed, 12),
        ("precision", enclosed, 51),
        ("blocks", enclosed, 5),
        ("blocks", EXAMPLES["clique"], 2),
        ("exact-work", exact, 2**3 * (2 * 326 + 1) * 4),
        ("enclosed-work", enclosed, 5**3 * 11 * 51),
    ]
    for name, value, amount in cases:
        assert outcome(value, limits={name: amount}) == "verified", name
        assert outcome(value, limits={name: amount - 1}) == f"limit {name}"
    assert outcome(b"1\n" * 3, limits={"malformed-lines": 2}) == "malformed"
    assert "malformed-lines" not in str(check(b"1\n" * 5, limits={"malformed-lines": 5}))
    assert "2 malformed, 1 past a limit" in check(b"1\n" * 9, limits={"malformed-lines": 2}).message


def test_structure_is_measured_across_long_strings() -> None:
    for padding in range(4):
        names = ["x" * padding + '"[\\,' * 25000, "[," * 40000, "z"]
        value = changed(EXAMPLES["size"], "graph", {"n": 3, "names": names, "rows": "1;;;"})
        assert outcome(value, limits={"depth": 3, "containers": 5, "values": 26}) == "verified"
        assert outcome(value, limits={"values": 25}) == "limit values"


def test_reading_stops_at_the_limit() -> None:
    damaged_at_the_end = gzip.compress(b"[\n" + b"0,\n" * 10**5)[:-4]
    assert outcome(damaged_at_the_end, limits={"bytes": 100}) == "limit bytes"


def test_only_consecutive_malformed_lines_end_a_stream() -> None:
    verdict = check((b"1\n" + GOOD + b"\n") * 3, limits={"malformed-lines": 1})
    assert verdict.message.startswith("3 malformed, 3 verified")


def test_hostile_certificates_are_refused_by_default() -> None:
    enclosed = EXAMPLES["walk"]
    cases = [
        ("length-bits", changed(enclosed, "proof.T_hat", str(2**200))),
        ("exact-work", changed(changed(enclosed, "proof.T_hat", 2**40), "proof.precision", ...)),
        ("precision", changed(enclosed, "proof.precision", 10**9)),
        ("vertices", changed(enclosed, "graph.n", 10**11)),
        ("vertices", changed(enclosed, "graph.graph6", "~" * 8)),
        ("denominator-bits", changed(enclosed, "proof.p.unit", "1/" + "7" * 3000)),
        ("denominator-bits", changed(enclosed, "proof.p.p0", "7" * 3000)),
        ("denominator-bits", changed(EXAMPLES["clique-weight"], "graph.weights.0", "1/" + "7" * 3000)),
        ("denominator-bits", changed(EXAMPLES["clique-weight"], "graph.weights.0", "7" * 3000)),
        ("digits", changed(enclosed, "proof.p.digits", 10**9)),
        ("depth", b"[" * 10**5),
    ]
    for name, value in cases:
        verdict = check(value if isinstance(value, bytes) else encoded(value))
        assert (verdict.status, verdict.condition) == ("limit", name)
        assert str(verdict).startswith("PAST A LIMIT: ") and f"--limit {name}=" in str(verdict)
    assert outcome(b"[" * 10**5, limits={"depth": 10**6}) == "limit depth"


def test_limits_must_be_known_whole_numbers() -> None:
    for limits in {"size": 1}, {"depth": -1}, {"depth": "9"}:
        assert outcome(GOOD, limits=limits) == "malformed"
