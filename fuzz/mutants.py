"""The mutants of a source file: mutmut's, and those that leave out a statement or one side of a condition."""

from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path

import libcst as cst
import libcst.matchers as m
from libcst.metadata import MetadataWrapper, PositionProvider
from mutmut.mutation.mutators import mutation_operators

# These word a message or price a step. They hand nothing back, so they cannot make a proof pass.
_ASIDE = m.Expr(m.Call(m.Attribute(attr=m.Name("say") | m.Name("tell") | m.Name("spend")))) | m.Expr(m.SimpleString())
_REMOVABLE = cst.Expr | cst.Raise | cst.AugAssign | cst.Continue | cst.Break


@dataclass(frozen=True)
class Mutant:
    """`lines` run from the start of the statement to the end of the change, and `function` is a qualified name."""

    path: Path
    function: str
    lines: range
    start: tuple[int, int]
    end: tuple[int, int]
    new: str

    def sources(self) -> tuple[str, str, str]:
        """The file's text before the change, at it, and after it."""
        text = self.path.read_text("utf-8")
        lines = text.splitlines(keepends=True)
        start, end = (sum(map(len, lines[: line - 1])) + column for line, column in (self.start, self.end))
        return text[:start], text[start:end], text[end:]

    def __str__(self) -> str:
        old, new = (" ".join(text.split()) for text in (self.sources()[1], self.new))
        return f"{self.path.name}:{self.start[0]}:{self.start[1]}\t{old}\t{new}"


def mutants_of(path: Path) -> list[Mutant]:
    """Every change inside the body of a function."""
    wrapper = MetadataWrapper(cst.parse_module(path.read_text("utf-8")))
    spans = wrapper.resolve(PositionProvider)

    def inside(node: cst.CSTNode, function: str, first: int) -> Iterator[Mutant]:
        if isinstance(node, cst.Annotation | cst.FormattedString) or m.matches(node, _ASIDE):
            return
        start, end = spans[node].start, spans[node].end
        if isinstance(node, cst.BaseStatement):
            first = start.line
        for changed in _changes(node):
            place = (start.line, start.column), (end.line, end.column)
            yield Mutant(path, function, range(first, end.line + 1), *place, wrapper.module.code_for_node(changed))
        for child in () if isinstance(node, cst.Raise) else node.children:
            yield from inside(child, function, first)

    def among(block: cst.Module | cst.BaseSuite, prefix: str) -> Iterator[Mutant]:
        for node in block.children:
            if isinstance(node, cst.ClassDef):
                yield from among(node.body, f"{node.name.value}.")
            elif isinstance(node, cst.FunctionDef):
                yield from inside(node.body, prefix + node.name.value, 0)

    return list(dict.fromkeys(among(wrapper.module, "")))


def _changes(node: cst.CSTNode) -> Iterator[cst.CSTNode]:
    for kind, name, operator in mutation_operators:
        # Respelling a string either rewords a message or breaks a field's name, which every example would show.
        if isinstance(node, kind) and name not in ("string.wrap", "string.lower", "string.upper"):
            yield from (changed for changed in operator(node) if not _loses_only_words(node, changed))
    if isinstance(node, _REMOVABLE):
        yield cst.Pass()
    if isinstance(node, cst.BooleanOperation):
        yield from (
            side.with_changes(lpar=[cst.LeftParen()], rpar=[cst.RightParen()]) for side in (node.left, node.right)
        )


def _loses_only_words(node: cst.CSTNode, changed: cst.CSTNode) -> bool:
    """Whether a call is given None for the text that names a place in a message."""
    if not (isinstance(node, cst.Call) and isinstance(changed, cst.Call) and len(node.args) == len(changed.args)):
        return False
    lost = [old.value for old, new in zip(node.args, changed.args, strict=True) if not old.deep_equals(new)]
    return bool(lost) and all(m.matches(value, m.FormattedString() | m.Name("place")) for value in lost)
