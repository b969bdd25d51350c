"""The examples and the map in docs/paper.md stay true."""

from __future__ import annotations

import doctest
import re
from importlib import import_module
from pathlib import Path

from exactwalk._audit.checks import SECTIONS

PAGE = Path(__file__).parents[2] / "docs" / "paper.md"


def test_the_examples_run() -> None:
    result = doctest.testfile(str(PAGE), module_relative=False, encoding="utf-8")
    assert result.attempted and not result.failed


def test_the_map_names_every_claim_and_only_code_that_exists() -> None:
    table = PAGE.read_text(encoding="utf-8").split("| Audit claim |")[1].split("\n\n")[0]
    rows = [line.split("|") for line in table.splitlines()[2:]]
    named = {name for row in rows for name in re.findall(r"`(.+?)`", row[4])}
    assert named == {claim.id for claims in SECTIONS.values() for claim in claims}
    places = re.findall(r"`([\w/]+)\.py`(?:: `(\w+)`)?", table)
    assert places
    for file, function in places:
        module = import_module(file.replace("/", ".") if "/" in file else f"exactwalk.paper.{file}")
        assert not function or hasattr(module, function)
