"""DOT, the language of Graphviz, by its grammar.

networkx reads it only through pygraphviz, which needs Graphviz itself, or through pydot, where a graph attribute
called `name` breaks the conversion and the edges of subgraphs are left out.
"""

from __future__ import annotations

import re
from dataclasses import dataclass, field
from itertools import pairwise

from exactwalk._formats.catalog import Options
from exactwalk._formats.draft import Draft
from exactwalk._formats.messages import Fault, quoted
from exactwalk._formats.text import tokens
from exactwalk._formats.values import Named, check_limits, typed_names

MAX_DEPTH = 100

# To Graphviz every byte from 128 up is a letter, even in a no-break space.
_LETTER = r"[\w\x80-\U0010ffff]"
# An unquoted name is taken whole, so that `1a` or `a-1` is refused where Graphviz would make two names of it.
_TOKEN = re.compile(
    r"(?:\s|(?://|#)[^\n]*+|/\*.*?\*/)*+"
    rf'(--|->|"(?:[^"\\]|\\.)*+"|<(?:[^<>]|<(?:[^<>]|<[^<>]*+>)*+>)*+>|(?:{_LETTER}|\.|-(?![->]))++|/\*|.|\Z)',
    re.DOTALL | re.ASCII,
)
_BARE = re.compile(rf"(?![0-9]){_LETTER}+|-?(?:\.[0-9]+|[0-9]+(?:\.[0-9]*)?)")
_KEYWORDS = ("strict", "graph", "digraph", "subgraph", "node", "edge")

Weight = tuple[str, int | None]
"""As written, and its line. An empty one means that none is set, whatever the default."""


@dataclass
class _Scope:
    """A graph or a subgraph. One that has a name can be opened again within the same parent."""

    members: set[int] = field(default_factory=set)
    children: dict[str, _Scope] = field(default_factory=dict)
    weight: Weight | None = None
    """The default for nodes that first appear here."""


def read(text: str, options: Options) -> Draft:
    parser = _Parser(text)
    parser.graph()
    parser.draft.names = typed_names(list(parser.index))
    parser.draft.weigh({v: weight for v, weight in parser.weights.items() if weight[0]}, options.weights)
    return parser.draft


class _Parser:
    """One method for each rule of the grammar."""

    def __init__(self, text: str) -> None:
        self.draft = Draft("dot")
        self.index = Named()
        self.weights: dict[int, Weight] = {}
        self._open: list[_Scope] = []
        self._tokens = tokens(_TOKEN, text)
        self._token, self._line = next(self._tokens, ("", 1))

    def graph(self) -> None:
        self._accept("strict")
        self.draft.directed = self._accept("digraph")
        if not self.draft.directed:
            self._expect("graph")
        if self._token != "{":
            self._name()
        self._block(_Scope())
        while self._accept(";"):
            pass
        if self._token.lower() in _KEYWORDS[:3]:
            raise Fault("a second graph starts here, and only one can be read", self._line)
        if self._token:
            raise self._unexpected("nothing after the last '}'")

    def _block(self, scope: _Scope) -> set[int]:
        if len(self._open) == MAX_DEPTH:
            raise Fault(f"subgraphs are nested too deeply: the limit is {MAX_DEPTH}", self._line)
        self._expect("{")
        self._open.append(scope)
        while not self._accept("}"):
            if not self._accept(";"):
                self._statement()
        return self._open.pop().members

    def _statement(self) -> None:
        if (keyword := self._token.lower()) in ("graph", "node", "edge"):
            self._advance()
            if self._token != "[":
                raise self._unexpected(f"'[' after the keyword '{keyword}'")
            if (weight := self._attributes()) and keyword == "node":
                self._open[-1].weight = weight
            return
        name = None if keyword in ("subgraph", "{") else self._name()
        if name is not None and self._accept("="):
            self._name()
            return
        ends = [self._end(name)]
        while self._token in ("--", "->"):
            self.draft.directed |= self._advance() == "->"
            ends.append(self._end(None if self._token.lower() in ("subgraph", "{") else self._name()))
        weight = self._attributes()
        if weight and len(ends) == 1 and name is not None:
            self.weights.update(dict.fromkeys(ends[0], weight))
        for tails, heads in pairwise(ends):
            check_limits(0, len(self.draft.tails) // 2 + len(tails) * len(heads), self._line)
            for u in tails:
                self.draft.tails += [u] * len(heads)
                self.draft.heads += heads
            if weight and weight[0]:
                self.draft.drop_edge_weight(weight[0])

    def _end(self, name: str | None) -> set[int]:
        """The vertices of a subgraph, or of a list of nodes that starts with `name`."""
        if name is None:
            scope = _Scope()
            if self._accept("subgraph") and self._token != "{":
                scope = self._open[-1].children.setdefault(self._name(), scope)
            members = self._block(scope)
        else:
            members = {self._node(name)}
            while self._accept(","):
                members.add(self._node(self._name()))
        self._open[-1].members |= members
        return members

    def _node(self, name: str) -> int:
        if name not in self.index and (defaults := [scope.weight for scope in self._open if scope.weight]):
            self.weights[self.index[name]] = defaults[-1]
        while self._accept(":"):
            self._name()
            self.draft.note("ignored the ports after ':' in names")
        return self.index[name]

    def _attributes(self) -> Weight | None:
        """Read any lists in brackets, and return the weight among them."""
        weight = None
        while self._accept("["):
            while not self._accept("]"):
                key = self._name()
                value = self._name() if self._accept("=") else None
                if key.lower() == "weight" and value is not None:
                    weight = value, self._line
                if self._token in (",", ";"):
                    self._advance()
        return weight

    def _name(self) -> str:
        token = self._token
        if len(token) > 1 and token[0] == "<":
            return self._advance()[1:-1]
        if len(token) > 1 and token[0] == '"':
            pieces = [self._string()]
            while self._accept("+"):
                pieces.append(self._string())
            return "".join(pieces)
        if token.lower() in _KEYWORDS or not _BARE.fullmatch(token):
            raise self._unexpected("a name (quote any that is not a plain word or number)")
        return self._advance()

    def _string(self) -> str:
        if len(self._token) < 2 or self._token[0] != '"':
            raise self._unexpected("a string in quotes")
        text = self._advance()[1:-1]
        return re.sub(r'(\\\\)|\\(")|\\\n', r"\1\2", text) if "\\" in text else text

    def _advance(self) -> str:
        token = self._token
        self._token, self._line = next(self._tokens, ("", self._line))
        return token

    def _accept(self, token: str) -> bool:
        return self._token.lower() == token and bool(self._advance())

    def _expect(self, token: str) -> None:
        if not self._accept(token):
            raise self._unexpected(f"'{token}'")

    def _unexpected(self, wanted: str) -> Fault:
        if self._token in ('"', "<", "/*"):
            return Fault(f"the file is cut short: this {self._token} is never closed", self._line)
        if not self._token:
            return Fault("the file is cut short before its last '}'", self._line)
        return Fault(f"expected {wanted}, found {quoted(self._token)}", self._line)
