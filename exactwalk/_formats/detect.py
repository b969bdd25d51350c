"""Telling the format from the content. The file's name counts only where the content has no signature."""

from __future__ import annotations

import re
from dataclasses import replace

from exactwalk._formats import graph6
from exactwalk._formats.catalog import LINE_FORMATS, MARKS, Options
from exactwalk._formats.messages import Fault
from exactwalk._formats.source import CHUNK, Source
from exactwalk._formats.text import marked_encoding, streamed_lines

_REMARKS = r"(?:\s|[#%][^\n]*+|//[^\n]*+|/\*(?s:.*?)\*/)*+"
_QUOTED = r'"(?:[^"\\]|\\.)*+"'
_TITLE = r"(?:[^\n]*+\n\s*+)??"
_NESTED = [
    ("graphml", r"\s*+<(?:\?xml|!--|!DOCTYPE|(?:\w+:)?(?:graphml|gexf)[\s>])"),
    ("dot", rf"{_REMARKS}(?:strict{_REMARKS})?(?:di)?graph\b{_REMARKS}(?:{_QUOTED}|[\w.-]++)?{_REMARKS}\{{"),
    ("gml", rf"{_REMARKS}(?:[a-z]\w*+\s++(?:\"[^\"]*+\"|[-+.\de]++){_REMARKS})*+graph{_REMARKS}\["),
]
_SIGNATURES = [
    *_NESTED,
    ("json", rf"\s*+(?:\[\s*+)?\{{\s*+{_QUOTED}\s*+:"),
    ("mtx", rf"{_TITLE}(?:\s|(?!%++ *MatrixMarket)[%#][^\n]*+)*+%++ *MatrixMarket"),
    ("pajek", rf"{_REMARKS}{_TITLE}\*\s*(?:vertices\s++\d|network\b)"),
    ("dimacs", rf"(?:\s|[c#%][^\n]*+)*+{_TITLE}(?:\s|[c#%][^\n]*+)*+p[ \t]++[a-z]\S*+(?:[ \t]++[-+]?\d++){{2}}"),
    ("dimacs", r"(?:[\s;,]|c[^\n]*+)*+p[;,](?:edges?|col|tw)[;,]"),
    # DIMACS with a broken or missing `p` line must not pass for a list of edges at the vertices `p` and `e`.
    ("dimacs", r"(?:\s|c(?:\s|$)[^\n]*+)*+p[ \t]++(?:edges?|col|tw)\b"),
    ("dimacs", r"(?:\s|c\b[^\n]*+|[pn][ \t][^\n]*+)*+(?:e(?:[ \t]++\d++){2,3}\s*+)++(?:[cen]\b[^\n]*+\s*+)*+\Z"),
]
_TABLES = ("edgelist", "csv", "tsv")


def is_line_stream(source: Source, options: Options) -> bool:
    """Whether this is graph6 or sparse6. A pipe is read no further than it takes to tell."""
    if options.format:
        return options.format in LINE_FORMATS
    if options.implied in ("lgl", "sif", "sections"):  # Their lone names may pass for graph6.
        return False
    ended = False
    while True:
        if ended or source.live or len(source.head) >= CHUNK:
            head = source.head
            lines = [line for _, line in streamed_lines([head], options.encoding or marked_encoding(head) or "latin-1")]
            if lines and lines[0] in MARKS.values():
                return False
            if not ended and len(head) < CHUNK and not head.rstrip(b"\0").endswith((b"\n", b"\r")):
                del lines[-1:]
            rows = [line for line in lines if line[0] != "#"]
            # In LGL, `# ash` stands above lone names.
            named = len(lines) - len(rows) > 1 and re.fullmatch(r"#\s*\S+", lines[0]) and not options.implied
            if named and not all(map(graph6.is_whole, map(graph6.without_header, rows))):
                return False
            verdict = _judge(rows, ended or len(head) >= CHUNK, options)
            if verdict is not None:
                return verdict
        ended = not source.extend()


def _judge(lines: list[str], final: bool, options: Options) -> bool | None:
    if lines and graph6.HEADER.match(lines[0]):
        return True
    whole = sum(map(graph6.is_whole, lines))
    single = sum(re.fullmatch(r"[:;&]?[?-~]+", line) is not None for line in lines)
    if whole and (2 * single > len(lines) or graph6.is_whole(lines[0]) & (len(lines) < 3 or 2 * single == len(lines))):
        return options.implied not in ("adjlist", "dot", "gml", "json", *_TABLES) or whole == len(lines)
    if not final:
        return None
    if options.implied in LINE_FORMATS:
        return bool(whole) or 2 * sum(len(line.split()) == 1 for line in lines) > len(lines)
    return bool(lines) and single == len(lines) and options.implied is None


def settled_by_mark(text: str, options: Options) -> Options:
    """The options for a list that `convert` wrote, or else those given."""
    for name, mark in MARKS.items():
        if options.format in (None, name) and text.startswith(mark + "\n"):
            return replace(options, format=name, header=bool(options.header), delimiter=options.delimiter or " ")
    return options


def without_title(text: str) -> tuple[str, int | None]:
    """The text with any title above DOT, GML or XML made blank, and that title's line."""
    title = re.match(r"\s*+(?=\w)[^\n{}\[\]<>\"]++(?=\n)", text)
    if title is None or any(re.match(signature, text, re.IGNORECASE) for _, signature in _NESTED):
        return text, None
    if not any(re.compile(signature, re.IGNORECASE).match(text, title.end()) for _, signature in _NESTED):
        return text, None
    above = title[0].count("\n")
    return "\n" * above + text[title.end() :], above + 1


def text_format(text: str, options: Options) -> str | None:
    """The format of a whole file, or None for a bare table, which could be edges, a matrix or METIS."""
    for name, signature in _SIGNATURES:
        if re.match(signature, text, re.IGNORECASE):
            return name
    if options.implied in ("dimacs-binary", "pace"):
        return "dimacs"
    if re.match(r"\s*<html\b", text, re.IGNORECASE):
        raise Fault("this is a web page, not a graph", 1)
    # JSON that is not an object may be a list of pairs or of rows.
    return None if options.implied in (*_TABLES, *LINE_FORMATS, "matrix", "json") else options.implied
