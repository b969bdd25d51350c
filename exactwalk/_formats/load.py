"""From a path to graphs: open, detect, read, and put the file's name on whatever goes wrong."""

from __future__ import annotations

import os
import re
from collections.abc import Iterator
from contextlib import closing
from dataclasses import dataclass
from importlib import import_module
from itertools import chain, islice
from typing import TYPE_CHECKING, Any

from exactwalk._errors import InputError
from exactwalk._formats import detect, dimacs, graph6
from exactwalk._formats.catalog import Options, delimiter_named, format_implied, format_named
from exactwalk._formats.draft import Draft
from exactwalk._formats.lookalikes import doubts_about
from exactwalk._formats.messages import Fault, printable
from exactwalk._formats.source import ZIP, Source, check_size, held, opened
from exactwalk._formats.text import check_encoding, decoded, marked_encoding, streamed_lines
from exactwalk._graph import Graph

if TYPE_CHECKING:
    from collections.abc import Generator

    from exactwalk._files import StrPath

# The module whose `read(text, options)` takes each format, imported when it is needed. `tables` takes the rest.
_READERS: dict[str | None, str] = {
    "dimacs": "dimacs",
    "dimacs-binary": "dimacs",
    "pace": "dimacs",
    "mtx": "matrix_market",
    "metis": "metis",
    "gml": "gml",
    "graphml": "xml_graphs",
    "gexf": "xml_graphs",
    "pajek": "pajek",
    "dot": "dot",
    "json": "node_link",
}


@dataclass(frozen=True)
class Loaded:
    """A graph, where it came from, and what was dropped or merged to make it simple and undirected."""

    graph: Graph
    format: str
    place: str
    notices: tuple[str, ...]
    layout: str = ""
    """In words, how a file was read that does not state its own layout."""

    @property
    def guess(self) -> str:
        """The words that a verdict ends with if the layout had to be worked out, and otherwise none."""
        return self.layout and f"; {self.place} was read as {self.layout} (n = {self.graph.n}, m = {self.graph.m})"


def read_graphs(
    path: StrPath,
    format: str | None = None,
    *,
    header: bool | None = None,
    delimiter: str | None = None,
    columns: str | None = None,
    comments: bool | None = None,
    encoding: str | None = None,
    part: str | None = None,
    weights: bool = False,
) -> Generator[Loaded | InputError, None, None]:
    """The graphs of a file, or of standard input for `-`, one at a time.

    A bad line among many graphs is yielded as an `InputError`, and reading goes on. A fault of the whole file is
    raised as one. The options are those of docs/graph-files.md.
    """
    path = os.fsdecode(path)
    name = _name_of(path)
    try:
        if encoding is not None:
            check_encoding(encoding)
        options = Options(
            format=None if format in (None, "auto") else format_named(str(format)),
            implied=format_implied(path),
            header=header,
            delimiter=None if delimiter is None else delimiter_named(delimiter),
            columns=columns,
            comments=comments,
            encoding=encoding,
            part=part,
            weights=weights,
        )
        if "\0" in path:
            raise Fault("no such file")
        with opened(path) as (source, size):
            if re.match(ZIP, source.head):
                from exactwalk._formats.archives import unzipped

                check_size(size)
                data, options = unzipped(source.whole(), options)
                source = held(data)
            if detect.is_line_stream(source, options):
                yield from _read_stream(source, name, options)
                return
            check_size(size)
            loaded = _read_whole(source, name, options)
        yield loaded
    except Fault as fault:
        raise fault.located(name) from None
    except (InputError, UnicodeError) as error:
        raise Fault(str(error)).located(name) from None
    except OSError as error:
        raise Fault(f"cannot be read: {error.strerror or error}").located(name) from None
    except MemoryError:
        raise Fault("too large for the memory of this machine").located(name) from None


def read_one(path: StrPath, format: str | None = None, **options: Any) -> Loaded:
    """The graph of a file that holds exactly one."""
    with closing(read_graphs(path, format, **options)) as graphs:
        found = list(islice(graphs, 2))
    for item in found:
        if isinstance(item, InputError):
            raise item
    if len(found) > 1:
        raise InputError(f"{_name_of(os.fsdecode(path))}: holds more than one graph, and exactly one is needed here")
    assert isinstance(found[0], Loaded)
    return found[0]


def _name_of(path: str) -> str:
    return "standard input" if path == "-" else printable(path)


def _read_stream(source: Source, name: str, options: Options) -> Iterator[Loaded | InputError]:
    encoding = options.encoding or marked_encoding(source.head) or "utf-8"
    lines = (
        (number, body)
        for number, line in streamed_lines(source.chunks(), encoding)
        if line[0] != "#" and (body := graph6.without_header(line))
    )
    # Looking ahead tells a file of one graph from one of many, but would hold up a pipe.
    first = list(islice(lines, 1 if source.live else 2))
    if not first:
        raise Fault("holds no graph")
    alone = len(first) == 1 and not source.live
    for number, line in chain(first, lines):
        try:
            graph, format, notices = graph6.decode(line)
        except Fault as fault:
            fault.line = number
            if alone:
                raise
            yield fault.located(name)
        else:
            yield Loaded(graph, format, name if alone else f"{name}, line {number}", tuple(notices))


def _read_whole(source: Source, name: str, options: Options) -> Loaded:
    if b"\0" * 16 in source.head and not source.head[:1].isdigit():
        raise Fault("this is binary data, not a graph in a known format")
    data = source.whole()
    if options.format in (None, "dimacs", "dimacs-binary") and dimacs.is_binary(data):
        draft = dimacs.read_binary(data, options)
    else:
        draft = _read_text(data, options)
    graph, notices = draft.finish()
    if options.part is not None and draft.format != "pajek":
        raise Fault("--part picks from a zip archive, a workbook or a Pajek project, and this is none of them")
    return Loaded(graph, draft.format, name, (*notices, *doubts_about(graph.names)), draft.layout)


def _read_text(data: bytes, options: Options) -> Draft:
    text = decoded(data, options.encoding)
    if not text.content or text.content.isspace():
        raise Fault("the file is empty")
    content, title = detect.without_title(text.content)
    options = detect.settled_by_mark(content, options)
    format = options.format or detect.text_format(content, options)
    draft: Draft = import_module(f"exactwalk._formats.{_READERS.get(format, 'tables')}").read(content, options)
    if title:
        draft.note(f"skipped the title on line {title}")
    # The encoding of comments is of no consequence.
    if text.guessed and any(isinstance(name, str) and not name.isascii() for name in draft.names):
        if text.mixed:
            raise Fault("this line is not UTF-8, though others seem to be; name one with --encoding", text.guessed)
        draft.notices.append(f"line {text.guessed} is not UTF-8, so names were read as Windows-1252 (see --encoding)")
    return draft
