"""The bytes of the certificates in a file, read once, so that the checker and whatever shows them get the same."""

from __future__ import annotations

import gzip
import os
import re
import sys
import zlib
from collections.abc import Generator, Iterator
from contextlib import ExitStack, contextmanager
from dataclasses import dataclass
from io import BufferedIOBase, BufferedReader
from typing import cast

from exactwalk._errors import InputError
from exactwalk._files import StrPath
from exactwalk._formats import printable
from exactwalk._proofs.fields import parse

_CHUNK = 2**20
_GZIP = b"\x1f"
_FIRST_LINE = re.compile(rb"\s*+[^\n]*+\n")
# No object inside a certificate has one of these keys.
_CERTIFICATE = re.compile(rb'\s*+(?:\xef\xbb\xbf)?\{\s*+"(?:format|version|claim|graph|proof)"')


@dataclass(frozen=True)
class Document:
    data: bytes
    """Uncompressed. If there are more bytes than the limit, just enough of them for the checker to say so."""
    index: int = 0
    """How many certificates of the stream come before it."""


def read_document(path: StrPath, line: int | None, limit: int, advice: str = "pick one with --line N") -> Document:
    """The only certificate of a file, or of standard input for `-`, or the one on `line` of a stream."""
    with _opened(path) as stream:
        document = Document(_rest(stream, b"", limit)) if line is None else _on_line(stream, line, limit)
        if document.data.startswith(_GZIP):
            raise InputError("is not JSON, nor gzip of JSON")
        if (first := _FIRST_LINE.match(document.data)) and _CERTIFICATE.match(document.data, first.end()):
            raise InputError(f"holds a stream of certificates; {advice}")
    return document


def read_documents(path: StrPath, limit: int = sys.maxsize - 1) -> Generator[tuple[int, bytes], None, None]:
    """The line and the bytes of each certificate in a file, one at a time. A longer one than `limit` is cut short."""
    with _opened(path) as stream:
        lines = enumerate(iter(lambda: stream.readline(limit + 1), b""), 1)
        filled = ((number, text) for number, text in lines if not text.isspace())
        if (first := next(filled, None)) is None:
            return
        second = next(filled, None)
        if second is not None and not _CERTIFICATE.match(second[1]) and not _is_json(first[1]):
            yield first[0], _rest(stream, first[1] + second[1], limit)  # one certificate, spread over lines
            return
        yield first
        if second is not None:
            yield second
            yield from filled


def _is_json(text: bytes) -> bool:
    try:
        parse(text)
    except InputError:
        return False
    return True


@contextmanager
def _opened(path: StrPath) -> Iterator[BufferedIOBase]:
    name = printable(os.fspath(path))
    try:
        with ExitStack() as stack:
            raw = cast("BufferedReader", sys.stdin.buffer) if path == "-" else stack.enter_context(open(path, "rb"))
            yield stack.enter_context(gzip.GzipFile(fileobj=raw)) if raw.peek(1).startswith(_GZIP) else raw
    except InputError as error:
        raise InputError(f"{name}: {error}") from None
    except (OSError, EOFError, ValueError, zlib.error) as error:
        raise InputError(f"{name}: cannot be read: {getattr(error, 'strerror', None) or error}") from None


def _rest(stream: BufferedIOBase, start: bytes, limit: int) -> bytes:
    data = bytearray(start)
    while len(data) <= limit and (piece := stream.read(_CHUNK)):
        data += piece
    return bytes(data)


def _on_line(stream: BufferedIOBase, line: int, limit: int) -> Document:
    index, at, occupied = 0, 1, False
    while at < line and (piece := stream.readline(_CHUNK)):
        occupied = occupied or not piece.isspace()
        if piece.endswith(b"\n"):
            index, at, occupied = index + occupied, at + 1, False
    data = stream.readline(min(limit + 1, sys.maxsize))
    if len(data) <= limit and not data.strip():
        raise InputError(f"there is no certificate on line {line}")
    return Document(data, index)
