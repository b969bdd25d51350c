"""Every public function and method is described in full, with an example that runs."""

import doctest
import inspect
import re
import sys

import pytest

import exactwalk
import exactwalk.paper
import proofs_check

PUBLIC = [getattr(package, name) for package in (exactwalk, exactwalk.paper, proofs_check) for name in package.__all__]
CLASSES = list(filter(inspect.isclass, PUBLIC))
FUNCTIONS = list(filter(inspect.isfunction, PUBLIC))
METHODS = [each for cls in CLASSES for name, each in vars(cls).items() if inspect.isfunction(each) and name[0] != "_"]


def name_of(each):
    return f"{each.__module__}.{each.__qualname__}"


@pytest.mark.parametrize("function", FUNCTIONS + METHODS, ids=name_of)
def test_sections(function):
    sections = dict(re.findall(r"^(\w+)\n-+\n((?:.+\n?)+)", inspect.getdoc(function), re.MULTILINE))
    signature = inspect.signature(function)
    described = re.findall(r"\w+", " ".join(re.findall(r"^\S[^:\n]*", sections.get("Parameters", ""), re.MULTILINE)))
    assert set(described) >= set(signature.parameters) - {"self", "options"}
    assert signature.return_annotation == "None" or sections.keys() & {"Returns", "Yields"}
    assert ">>>" in inspect.getdoc(function)
    assert function in METHODS or "References" in sections


@pytest.mark.parametrize("module", sorted({each.__module__ for each in CLASSES + FUNCTIONS}))
def test_examples(module):
    assert not doctest.testmod(sys.modules[module]).failed
