"""GraphML and GEXF, parsed as a stream by defusedxml.

networkx's readers expand entities and round weights to floats. Its GraphML reader also leaves out nested graphs
without a word, invents a vertex 'None' for an edge with no target, and refuses mixed directions.
"""

from __future__ import annotations

import re
from xml.sax import SAXParseException
from xml.sax.handler import ContentHandler
from xml.sax.xmlreader import AttributesImpl

from defusedxml import DefusedXmlException
from defusedxml.expatreader import create_parser

from exactwalk._formats.catalog import Options
from exactwalk._formats.declared import FLATTENED, Declared
from exactwalk._formats.draft import Draft
from exactwalk._formats.messages import Fault, quoted

Attributes = dict[str, str]

# Space before the XML declaration, which the parser would refuse, and the mere mention of a DTD are both harmless.
_PROLOG = re.compile(r"\s*+(?:<\?xml[^>]*+>)?(?:(?:\s|<!--.*?-->)*+<!DOCTYPE[^\[>]*+>)?", re.DOTALL | re.IGNORECASE)
_CUT_SHORT = ("no element found", "unclosed token", "unclosed CDATA section")


def read(text: str, options: Options) -> Draft:
    prolog = _PROLOG.match(text)
    assert prolog is not None
    parser = create_parser(forbid_dtd=True)
    handler = _Handler(options)
    handler.setDocumentLocator(parser)
    parser.setContentHandler(handler)
    try:
        parser.feed("\n" * prolog[0].count("\n") + text[prolog.end() :])
        parser.close()
    except DefusedXmlException:
        raise Fault("XML entities and other DTD declarations are refused; remove the DOCTYPE", handler.line) from None
    except SAXParseException as error:
        cause = error.getMessage()
        problem = "the file is cut short" if cause in _CUT_SHORT else f"the XML is damaged ({cause})"
        raise Fault(problem, error.getLineNumber()) from None
    return handler.finish()


class _Handler(ContentHandler):
    """The two formats use `graph`, `node` and `edge` alike, and differ in how they attach values."""

    def __init__(self, options: Options) -> None:
        super().__init__()
        self._options = options
        self._graph = Declared("graphml")
        self._graphs = 0
        self._path: list[str] = []
        self._vertices: list[int] = []
        """The nodes that are open, outermost first."""
        self._titles: dict[tuple[str, str], str] = {}
        """What each key of a node or an edge stands for."""
        self._scope = self._key = ""
        self._default_weight: tuple[str, int] | None = None
        self._text: list[str] = []
        self._value_depth = 0
        """The depth of the value that is open, if any. Markup inside a value is not part of the graph."""

    @property
    def line(self) -> int:
        return int(self._locator.getLineNumber())  # type: ignore[attr-defined]

    def startElement(self, name: str, attrs: AttributesImpl) -> None:
        tag = name.rpartition(":")[2].lower()
        self._path.append(tag)
        if self._value_depth:
            if tag == "nodelabel":
                self._text = []
            return
        attributes = {key.lower(): value for key, value in attrs.items()}
        if len(self._path) == 1:
            if tag not in ("graphml", "gexf"):
                raise Fault(f"this XML is neither GraphML nor GEXF: it starts with {quoted(name)}", self.line)
            self._graph.draft.format = tag
        elif tag in ("graph", "node", "edge"):
            self._start_part(tag, attributes)
        elif tag == "parent" and self._vertices:
            self._graph.draft.note(FLATTENED)
        elif tag in ("hyperedge", "locator", "include"):
            raise Fault(f"a <{tag}> cannot be read as part of a plain graph", self.line)
        else:
            self._start_value(tag, attributes)

    def _start_part(self, tag: str, attributes: Attributes) -> None:
        graph, draft = self._graph, self._graph.draft
        if tag == "node":
            if self._vertices or attributes.get("pid"):
                draft.note(FLATTENED)
            self._vertices.append(v := graph.add_vertex(attributes.get("id"), self.line))
            graph.labels[v] = attributes.get("label", "")
        elif tag == "edge":
            graph.add_edge(attributes.get("source"), attributes.get("target"), self.line)
            draft.directed |= attributes.get("directed") in ("true", "1") or attributes.get("type") == "directed"
            if "weight" in attributes:
                draft.drop_edge_weight(attributes["weight"])
        else:
            self._graphs += self._path[-2] not in ("node", "edge")
            if self._graphs > 1:
                raise Fault("a second graph starts here, and only one can be read", self.line)
            draft.directed |= attributes.get("edgedefault", attributes.get("defaultedgetype", "")).lower() == "directed"
            if attributes.get("mode") == "dynamic":
                draft.note("ignored the times of vertices and edges")

    def _start_value(self, tag: str, attributes: Attributes) -> None:
        if tag == "attributes":
            self._scope = attributes.get("class", "node").lower()
        elif tag in ("key", "attribute"):
            self._key = attributes.get("id", "")
            self._scope = attributes.get("for", "all").lower() if tag == "key" else self._scope
            for scope in ("node", "edge") if self._scope == "all" else (self._scope,):
                self._titles[scope, self._key] = attributes.get("attr.name", attributes.get("title", self._key))
        elif tag == "attvalue" and len(self._path) > 3:
            self._take(self._path[-3], attributes.get("for", attributes.get("id", "")), attributes.get("value", ""))
        elif tag in ("data", "default"):
            self._key = attributes.get("key", self._key)
            self._value_depth, self._text = len(self._path), []

    def characters(self, content: str) -> None:
        if self._value_depth:
            self._text.append(content)

    def endElement(self, name: str) -> None:
        tag = self._path.pop()
        if self._value_depth > len(self._path):
            self._value_depth, value = 0, "".join(self._text).strip()
            if tag == "data":
                self._take(self._path[-1], self._key, value)
            elif self._scope != "edge" and self._titles.get(("node", self._key), "").lower() == "weight":
                self._default_weight = value, self.line
        elif not self._value_depth and tag == "node":
            self._vertices.pop()
        elif self._value_depth and tag == "nodelabel" and self._vertices:
            self._take("node", "label", "".join(self._text).strip())

    def _take(self, owner: str, key: str, value: str) -> None:
        graph, title = self._graph, self._titles.get((owner, key), key).lower()
        if owner == "edge" and title == "weight":
            graph.draft.drop_edge_weight(value)
        elif owner == "node" and title == "weight":
            if graph.weights.setdefault(self._vertices[-1], (value, self.line))[0] != value and self._options.weights:
                raise Fault("this node is given a second, different weight", self.line)
        elif owner == "node" and title in ("label", "name") and not graph.labels[self._vertices[-1]]:
            graph.labels[self._vertices[-1]] = value

    def finish(self) -> Draft:
        if not self._graphs:
            raise Fault("holds no <graph> element")
        if self._default_weight:
            self._graph.weights = dict.fromkeys(self._graph.index.values(), self._default_weight) | self._graph.weights
        return self._graph.finish(self._options)
