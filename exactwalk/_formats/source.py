"""The bytes of a file or of standard input, unpacked, and handed on as soon as they arrive."""

from __future__ import annotations

import bz2
import lzma
import os
import re
import stat
import sys
import zlib
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from itertools import chain
from typing import IO, Any

from exactwalk._formats.messages import Fault

MAX_BYTES = 2**30
"""The most that one graph may take, unpacked. A stream of graphs may be of any length."""

# Graph files pack by a factor of 3 to 50. Small ones may do better, so the ratio counts only past a harmless size.
MAX_RATIO = 200
RATIO_APPLIES_FROM = 2**25
CHUNK = 2**16
ZIP = rb"PK(\x03\x04|\x05\x06)"

_PACKINGS: list[tuple[bytes, str, Callable[[], Any]]] = [
    (rb"\x1f\x8b", "gzip", lambda: zlib.decompressobj(wbits=31)),
    (rb"BZh[1-9](1AY|\x17rE)", "bzip2", bz2.BZ2Decompressor),
    (rb"\xfd7zXZ\x00", "xz", lambda: lzma.LZMADecompressor(memlimit=2**28)),
]
_FOREIGN = [
    (rb"\x93NUMPY", "a NumPy array; load it in Python and pass the matrix, or write it with savetxt"),
    (rb"\xd0\xcf\x11\xe0", "an old or encrypted Office file; save it as CSV or .xlsx"),
    (rb"\x28\xb5\x2f\xfd", "packed with Zstandard; unpack it, or use gzip, bzip2 or xz"),
    (rb"(?s).{257}ustar(\x00| +\x00)", "a tar archive; unpack it"),
    (rb"%PDF-", "a PDF document, not a graph"),
]


class Source:
    """Bytes that can be looked at before they are consumed."""

    def __init__(self, chunks: Iterator[bytes], *, live: bool) -> None:
        self._chunks = chunks
        self.head = b""
        self.live = live
        """Whether asking for more may mean waiting for another program."""

    def extend(self) -> bool:
        """Add the next bytes to `head`. False at the end."""
        chunk = next(self._chunks, b"")
        self.head += chunk
        self.live = self.live and bool(chunk)
        return bool(chunk)

    def chunks(self) -> Iterator[bytes]:
        return chain([self.head], self._chunks)

    def whole(self) -> bytes:
        data = bytearray()
        for chunk in self.chunks():
            data += chunk
            check_size(len(data))
        return bytes(data)


def check_size(size: int, line: int | None = None) -> None:
    if size > MAX_BYTES:
        raise Fault(f"too large: the limit is {MAX_BYTES:,} bytes for one graph", line)


def check_unpacked(size: int, packed_size: int) -> None:
    if size > max(RATIO_APPLIES_FROM, MAX_RATIO * packed_size):
        raise Fault(
            f"it unpacks to more than {MAX_RATIO} times its size, the limit that guards against "
            "compression bombs; if it is genuine, unpack it first"
        )


def held(data: bytes) -> Source:
    """A file that was taken out of an archive."""
    source = Source((data[start : start + CHUNK] for start in range(0, len(data), CHUNK)), live=False)
    source.extend()
    if any(re.match(magic, source.head) for magic in (ZIP, *(packing[0] for packing in _PACKINGS))):
        raise Fault("the file in this archive is packed again; take it out")
    return _unpacked(source)


@contextmanager
def opened(path: str) -> Iterator[tuple[Source, int]]:
    """The unpacked content of `path`, and its size on disk, which is 0 for a pipe."""
    if path == "-":
        stream = getattr(sys.stdin, "buffer", None)
        if stream is None:
            raise Fault("it is closed")
        yield _unpacked(Source(_chunks(stream), live=True)), 0
        return
    if os.path.isdir(path):
        raise Fault("this is a folder, not a graph file")
    with open(path, "rb") as stream:
        status = os.fstat(stream.fileno())
        yield _unpacked(Source(_chunks(stream), live=not stat.S_ISREG(status.st_mode))), status.st_size


def _chunks(stream: IO[bytes]) -> Iterator[bytes]:
    read = getattr(stream, "read1", stream.read)
    return iter(lambda: read(CHUNK), b"")


def _unpacked(source: Source) -> Source:
    size_on_disk = [0]
    # A browser or a server sometimes packs a packed file again.
    for depth in range(3):
        while len(source.head) < 8 and b"\n" not in source.head and source.extend():
            pass
        packing = next((packing for packing in _PACKINGS if re.match(packing[0], source.head)), None)
        if packing is None:
            break
        if depth == 2:
            raise Fault("packed more than twice over; unpack it")
        packed = source.chunks() if depth else _tallied(source.chunks(), size_on_disk)
        source = Source(_bounded(_inflated(packed, *packing[1:]), size_on_disk), live=source.live)
    if size_on_disk[0] and re.match(ZIP, source.head):
        raise Fault("this is an archive that was packed again; unpack it")
    for magic, what in _FOREIGN:
        if re.match(magic, source.head):
            raise Fault(f"this is {what}")
    return source


def _tallied(chunks: Iterator[bytes], tally: list[int]) -> Iterator[bytes]:
    for chunk in chunks:
        tally[0] += len(chunk)
        yield chunk


def _bounded(chunks: Iterator[bytes], packed_size: list[int]) -> Iterator[bytes]:
    size = 0
    for chunk in chunks:
        size += len(chunk)
        check_unpacked(size, packed_size[0])
        yield chunk


def _inflated(chunks: Iterator[bytes], name: str, start: Callable[[], Any]) -> Iterator[bytes]:
    # The standard file classes take a damaged second bzip2 or xz member for trailing rubbish and stop without a word.
    unpacker = None
    for data in chunks:
        while True:
            if unpacker is None:
                data = data.lstrip(b"\0")
                if not data:
                    break
                unpacker = start()
            try:
                piece = unpacker.decompress(data, CHUNK)
            except (OSError, zlib.error, lzma.LZMAError) as error:
                raise Fault(f"the {name} data is damaged ({error})") from None
            if piece:
                yield piece
            if unpacker.eof:
                data, unpacker = unpacker.unused_data, None
            else:
                data = getattr(unpacker, "unconsumed_tail", b"")
                if not piece and not data:
                    break
    if unpacker is not None:
        raise Fault(f"the {name} data is cut short")
