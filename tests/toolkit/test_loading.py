"""`exactwalk.load`, the one reader, and what a certificate shows of itself."""

import gzip
import json
import pickle
from fractions import Fraction
from pathlib import Path

import networkx as nx
import numpy as np
import pytest
import sympy
from gmpy2 import mpq

import exactwalk
import proofs_check
from exactwalk import InputError
from exactwalk._proofs.certificate import from_bytes
from tests.checker import builder

FOLDER = Path(__file__).parents[2] / "certificates"
GOOD, REJECTED = sorted(FOLDER.glob("*.json")), sorted(FOLDER.glob("rejected/*.json"))


@pytest.mark.parametrize("path", GOOD, ids=lambda path: path.stem)
def test_the_typed_values_hold_the_whole_certificate(path, tmp_path):
    certificate = exactwalk.load(path)
    certificate.save(tmp_path / "copy.json.gz")
    assert gzip.decompress((tmp_path / "copy.json.gz").read_bytes()) == path.read_bytes()
    rebuilt = exactwalk.Certificate(certificate._graph, certificate._claim, certificate._proof)
    assert rebuilt.check(certificate.graph) == proofs_check.check(path) and rebuilt.check()
    assert [each.claim for each in exactwalk.load_all(path)] == [certificate.claim]
    assert pickle.loads(pickle.dumps(certificate)).to_bytes() == path.read_bytes()


def test_a_wrong_proof_loads_and_is_rejected():
    assert [exactwalk.load(path).check().condition for path in REJECTED] == [path.stem for path in REJECTED]


@pytest.mark.parametrize("path", [path for path in GOOD if path.stat().st_size < 3000], ids=lambda path: path.stem)
def test_the_reader_and_the_checker_agree_on_damage(path):
    """Whatever the checker verifies loads. Whatever loads has the syntax, but for the texts that are not parsed."""
    original = json.loads(path.read_bytes())
    junk = [..., None, True, 1.5, -1, 10**30, "", "1/0", "0x1", " 1", "1e9", "é", [], [[]], {}]
    for number, (place, _) in enumerate(builder.paths(original)):
        for value in junk[number % 3 :: 3] if place else ():
            data = builder.encoded(builder.changed(original, place, value))
            status = proofs_check.check(data).status
            try:
                certificate = from_bytes(data)
            except InputError as error:
                assert status != "verified" and str(error).isprintable(), (place, value)
                continue
            assert status != "malformed" or place.endswith(("steps", "lemmas", "digits")), (place, value)
            try:
                assert certificate.walk is None or certificate.walk.matrix().is_symmetric()
            except InputError:
                assert status != "verified", (place, value)


@pytest.mark.parametrize(
    ("data", "cause"),
    [
        (b"", "not JSON"),
        (b"p edge 1 0\n", "not JSON"),
        (b"\xff", "UTF-8"),
        (b"[" * 10**6, "nested too deeply"),
        (b'{"a":1,"a":1}', "repeats a key"),
        (b'{"format":"exactwalk-certificate","version":3}', "versions 1 to 2"),
        (gzip.compress(b"{}")[:-3], "cannot be read"),
        ((FOLDER / "heptagon-fold.json").read_bytes().replace(b'"version": 2', b'"version": 1'), "version 1"),
        ((FOLDER / "antihole.json").read_bytes() * 2, "line=N"),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_bad_input_names_the_file_and_the_cause(data, cause, tmp_path):
    (tmp_path / "bad.json").write_bytes(data)
    with pytest.raises(InputError, match=rf"bad\.json: .*{cause}"):
        exactwalk.load(tmp_path / "bad.json")


def test_a_stream_is_read_by_line_or_in_turn(tmp_path):
    lines = [exactwalk.max_clique(nx.complete_graph(n)).certificate.to_bytes() for n in (2, 3)]
    (path := tmp_path / "all.jsonl").write_bytes(lines[0] + b"\n" + lines[1] + b"junk\n")
    assert exactwalk.load(path, line=3).to_bytes() == lines[1]
    stream = exactwalk.load_all(path)
    assert [next(stream).to_bytes(), next(stream).to_bytes()] == lines
    with pytest.raises(InputError, match="line 4: is not JSON"):
        next(stream)
    with pytest.raises(InputError, match="raise max_bytes"):
        exactwalk.load(path, line=1, max_bytes=20)


def test_figure_1():
    certificate = exactwalk.load(FOLDER / "figure1.json")
    assert nx.utils.edges_equal(certificate.graph.edges, [(1, 2), (2, 3), (3, 4), (4, 5), (5, 1), (2, 5)])
    walk, fifth = certificate.walk, mpq(1, 5)
    assert (walk.p0, walk.epsilon_hat, walk.T_hat, walk.exact) == (fifth, mpq(1, 310), 2493, True)
    assert walk.p == dict.fromkeys([(1, 3), (1, 4), (2, 4), (3, 5)], fifth) and walk.p[3, 1] == fifth
    assert 5 * walk.matrix() == 6 * sympy.eye(5) + sympy.Matrix(nx.to_numpy_array(certificate.graph, dtype=int))
    assert walk.walk_ratios == exactwalk.WalkGraph(certificate.graph, walk.p0, walk.p).ratios(2493)


@pytest.mark.parametrize("name", ["petersen-walk", "rook-by-colours", "signed-walk", "pentagon-theta"])
def test_each_form_of_p_gives_the_matrix_that_the_ratios_belong_to(name):
    walk = exactwalk.load(FOLDER / f"{name}.json").walk
    assert walk.p0 + sum(map(abs, walk.p.values())) == 1 and len(walk.walk_ratios) == len(walk.nodes)
    largest = np.linalg.eigvalsh(np.array(walk.matrix(), float))[-1]
    assert max(walk.ratio_bounds)[0] - 1e-9 < largest < 1.01 * max(walk.walk_ratios) and largest < walk.threshold


def test_weights_become_copies():
    G = nx.cycle_graph("abcd")
    nx.set_node_attributes(G, {"a": Fraction(1, 2), "b": 0, "c": 1, "d": 1}, "weight")
    certificate = exactwalk.max_stable_set(G, weight="weight", method="walk").certificate
    walk = certificate.walk
    assert (walk.nodes, walk.copies, walk.complement) == (list("acd"), [1, 2, 2], True)
    A = walk.matrix()
    assert A.shape == (5, 5) and mpq(str(sum(A))) == 5 + 25 * walk.p0 - 2 * (1 - walk.p0)
    assert certificate.check(G) and certificate.check(certificate.graph)
    assert certificate.check(G, weight=dict.fromkeys(G, 1)).condition == "graph"


def test_other_proofs_have_no_walk():
    assert [exactwalk.load(FOLDER / f"{name}.json").walk for name in ("antihole", "hamming6-4-split")] == [None, None]


def test_check_compares_with_a_graph_or_a_file(tmp_path):
    G = nx.relabel_nodes(nx.path_graph(3), {0: ("a", 1), 1: "b", 2: 2.5})
    exactwalk.max_clique(G).certificate.save(tmp_path / "c.json")
    certificate = exactwalk.load(tmp_path / "c.json")
    assert certificate.check(G) and certificate.check(nx.complement(G)).condition == "graph"
    exams = exactwalk.load(FOLDER / "exams-colouring.json")
    (tmp_path / "exams.txt").write_text("".join(f"{u};{v}\n" for u, v in exams.graph.edges))
    assert (verdict := exams.check(tmp_path / "exams.txt")) and "exams.txt was read as" in str(verdict)
    with pytest.raises(InputError):
        certificate.check(5)


@pytest.mark.parametrize(("limit", "name"), [("CERTIFICATE_BYTES", "bytes"), ("VALUES", "values")])
def test_save_warns_of_a_size_that_the_checker_refuses(limit, name, tmp_path, monkeypatch):
    certificate = exactwalk.max_clique(nx.path_graph(3)).certificate
    monkeypatch.setattr(f"exactwalk._limits.{limit}", 20)
    with pytest.warns(UserWarning, match=f"--limit {name}=") as caught:
        certificate.save(tmp_path / "c.json")
    needed = int(str(caught[0].message).rpartition("=")[2])
    assert proofs_check.check(tmp_path / "c.json", limits={name: needed})
    assert proofs_check.check(tmp_path / "c.json", limits={name: 20}).status == "limit"
