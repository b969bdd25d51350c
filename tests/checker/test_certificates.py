"""The certificates that come with the project, and the format page's tables."""

import os
import re
import subprocess
import sys
from pathlib import Path

import pytest

from proofs_check import check
from proofs_check.settings import DEFAULT_LIMITS

from .builder import encoded, examples
from .gallery import files

ROOT = Path(__file__).parents[2]
PAGE = (ROOT / "docs" / "certificate-format.md").read_text(encoding="utf-8")
ACCEPTED = sorted((ROOT / "certificates").glob("*.json"))
REJECTED = sorted((ROOT / "certificates" / "rejected").glob("*.json"))


@pytest.mark.parametrize("path", ACCEPTED, ids=lambda path: path.stem)
def test_an_example_verifies(path: Path) -> None:
    assert check(path).status == "verified"


@pytest.mark.parametrize("path", REJECTED, ids=lambda path: path.stem)
def test_a_rejected_example_fails_the_condition_in_its_name(path: Path) -> None:
    verdict = check(path)
    assert (verdict.status, verdict.condition, verdict.exit_code) == ("rejected", path.stem, 1)


def test_the_examples_of_version_2_are_those_that_the_gallery_builds() -> None:
    for path, text in files().items():
        assert path.read_text(encoding="utf-8") == text


def test_a_certificate_about_another_graph() -> None:
    folder = ROOT / "certificates" / "rejected" / "graph"
    assert check(folder / "pentagon.json")
    assert check(folder / "pentagon.json", folder / "house.col").condition == "graph"


def test_every_condition_has_a_rejected_example() -> None:
    assert set(re.findall(r"\*\*([\w-]+)\*\*", PAGE)) - {"bold"} == {path.stem for path in REJECTED} | {"graph"}


def test_the_page_gives_the_default_limits() -> None:
    table = re.findall(r"^\| `([a-z-]+)` \| (?:(\d+) · )?([\d,]+)(?:\^(\d+))? \|", PAGE, re.MULTILINE)
    limits = {
        name: int(times or 1) * int(base.replace(",", "")) ** int(power or 1) for name, times, base, power in table
    }
    assert limits == DEFAULT_LIMITS


def test_the_verdicts_are_the_same_on_python_s_own_integers(tmp_path: Path) -> None:
    (stream := tmp_path / "examples.jsonl").write_bytes(b"\n".join(map(encoded, examples().values())))
    script = "import sys, proofs_check; code = proofs_check.main(); import sympy; print(code, sympy.ZZ.dtype.__name__)"
    command = [sys.executable, "-c", script, *map(str, [stream, *ACCEPTED, *REJECTED])]
    outputs = {
        kind: subprocess.check_output(command, cwd=ROOT, env=os.environ | {"SYMPY_GROUND_TYPES": kind}, text=True)
        for kind in ("python", "gmpy", "auto")
    }
    assert outputs["python"].endswith("\n1 int\n") and outputs["gmpy"].endswith("\n1 mpz\n")
    assert len({output.rsplit("\n", 2)[0] for output in outputs.values()}) == 1
