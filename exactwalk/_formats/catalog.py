"""The formats by name, the file names that suggest them, and the options that settle how a file is read."""

from __future__ import annotations

import os
from dataclasses import dataclass

from exactwalk._errors import InputError
from exactwalk._formats.messages import quoted

SUFFIXES = {
    "dimacs": ("clq", "col", "dimacs", "mis", "wclq"),
    "dimacs-binary": ("b",),
    "graph6": ("g6", "graph6"),
    "sparse6": ("s6", "sparse6"),
    "pace": ("gr",),
    "mtx": ("mtx", "mm"),
    "metis": ("graph", "metis"),
    "edgelist": ("edgelist", "edges", "el", "ncol"),
    "csv": ("csv",),
    "tsv": ("tsv", "tab"),
    "adjlist": ("adjlist",),
    "sif": ("sif",),
    "lgl": ("lgl",),
    "sections": ("tgf", "gdf", "nde"),
    "matrix": ("matrix", "mat", "adj"),
    "gml": ("gml",),
    "graphml": ("graphml",),
    "gexf": ("gexf",),
    "pajek": ("net", "paj", "pajek"),
    "dot": ("dot", "gv"),
    "json": ("json", "cyjs"),
}
COMPRESSION_SUFFIXES = (".gz", ".bz2", ".xz")
LINE_FORMATS = ("graph6", "sparse6")
"""The formats that hold one graph a line."""
MARKS = {"edgelist": "# edge list: two names a line", "adjlist": "# adjacency lists: a vertex, then its neighbours"}
"""The first line of a written list. It settles what the rows alone might leave open."""

_BY_SUFFIX = {suffix: name for name, suffixes in SUFFIXES.items() for suffix in suffixes}
_ALIASES = {"snap": "edgelist", "matrixmarket": "mtx", "matrix-market": "mtx", "adjacency": "matrix", "xlsx": "csv"}
_DELIMITERS = {"tab": "\t", "\\t": "\t", "space": " ", "comma": ",", "semicolon": ";"}


@dataclass(frozen=True)
class Options:
    """How to read a file. None leaves a question to the reader, which refuses if the file does not answer it."""

    format: str | None = None
    implied: str | None = None
    """The format that the file's name suggests."""
    header: bool | None = None
    delimiter: str | None = None
    columns: str | None = None
    comments: bool | None = None
    encoding: str | None = None
    part: str | None = None
    weights: bool = False


def format_named(name: str) -> str:
    """The format that the user calls `name`, which may also be one of its suffixes."""
    key = name.lower().lstrip(".")
    found = key if key in SUFFIXES else _ALIASES.get(key) or _BY_SUFFIX.get(key)
    if found is None:
        raise InputError(f"unknown format {quoted(name)}; the formats are {', '.join(SUFFIXES)}")
    return found


def suffix_of(path: str) -> str:
    """The last suffix before that of any compression, in lower case and without its dot."""
    stem, suffix = os.path.splitext(path.lower())
    return (os.path.splitext(stem)[1] if suffix in COMPRESSION_SUFFIXES else suffix)[1:]


def format_implied(path: str) -> str | None:
    return _BY_SUFFIX.get(suffix_of(path))


def delimiter_named(name: str) -> str:
    delimiter = _DELIMITERS.get(name.lower(), name)
    if len(delimiter) != 1 or delimiter in '"\r\n\0':
        raise InputError(f"the delimiter must be one character, 'tab' or 'space', not {quoted(name)}")
    return delimiter
