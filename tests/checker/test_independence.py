"""What the checker may not use: the producer, NumPy, floating point and `assert`."""

import ast
import subprocess
import sys
from pathlib import Path
from types import FrameType
from typing import Any

import proofs_check

from .builder import encoded, examples
from .gallery import accepted
from .test_walk import EXACT

PACKAGE = Path(proofs_check.__file__).parent
NODES = [node for path in PACKAGE.glob("*.py") for node in ast.walk(ast.parse(path.read_text(encoding="utf-8")))]
# The only names that may be taken from modules that also offer floating point.
EXACT_NAMES = {
    "math": {"isqrt", "lcm"},
    "time": {"monotonic_ns"},
    "operator": {"mul"},
    "gmpy2": {"mpq", "mpz"},
    "flint": {"ctx", "fmpz", "fmpz_mat"},
    "sympy": {"ZZ"},
    "sympy.polys.matrices": {"DomainMatrix"},
}
PLAIN_MODULES = sys.stdlib_module_names - {*EXACT_NAMES, "cmath", "decimal", "importlib", "random", "statistics"}


def test_the_source_imports_only_the_standard_library_and_exact_arithmetic() -> None:
    assert NODES
    for node in NODES:
        if isinstance(node, ast.Import):
            assert {alias.name.split(".")[0] for alias in node.names} <= PLAIN_MODULES
        elif isinstance(node, ast.ImportFrom) and node.module in EXACT_NAMES and not node.level:
            assert {alias.name for alias in node.names} <= EXACT_NAMES[node.module]
        elif isinstance(node, ast.ImportFrom):
            assert node.level == 1 or str(node.module).split(".")[0] in PLAIN_MODULES


def test_the_source_has_no_float_no_true_division_and_no_assert() -> None:
    for node in NODES:
        assert not isinstance(node, ast.Assert | ast.Div)
        assert not (isinstance(node, ast.Constant) and isinstance(node.value, float | complex))
        assert not (isinstance(node, ast.Name) and node.id in ("float", "complex", "eval", "exec", "__import__"))


def test_no_variable_holds_a_float_during_a_check() -> None:
    kinds: set[str] = set()

    def trace(frame: FrameType, event: str, result: object) -> Any:
        if Path(frame.f_code.co_filename).parent != PACKAGE:
            return None
        for value in result, *frame.f_locals.values():
            kinds.update(type(x).__name__ for x in (value if isinstance(value, list | tuple) else [value]))
        return trace

    stream = b"\n".join(map(encoded, [EXACT, *examples().values(), *accepted().values()]))
    assert proofs_check.check(stream)  # so that nothing is imported while tracing
    earlier = sys.gettrace()
    sys.settrace(trace)
    try:
        proofs_check.check(stream, explain=len)
    finally:
        sys.settrace(earlier)
    assert {"mpq", "fmpz_mat", "DomainMatrix"} <= kinds
    assert not kinds & {"float", "complex", "mpfr", "mpf", "Float", "arb"}


def test_heavy_libraries_are_loaded_only_for_walks_and_the_producer_never() -> None:
    script = "import sys, proofs_check; print(proofs_check.check('-').status, *sys.modules)"
    for name, needed in ("stable", set()), ("walk", {"flint", "sympy"}):
        command = [sys.executable, "-c", script]
        status, *modules = subprocess.check_output(command, input=encoded(examples()[name]), cwd=PACKAGE.parent).split()
        assert status == b"verified"
        assert {module.decode() for module in modules} & {"exactwalk", "numpy", "networkx", "flint", "sympy"} == needed
