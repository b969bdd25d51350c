"""The finished parts of a long run, saved as they come so that another run can pick them up.

A line is `KEY CRC JSON`. The key is a hash of everything that the part depends on, so no part is ever used for
another question, and a line that a kill cut short is simply not found.
"""

from __future__ import annotations

import hashlib
import json
import zlib
from collections.abc import Iterable
from pathlib import Path
from typing import Any

from exactwalk._piece import Piece
from exactwalk._version import __version__


class Journal:
    """Without a path nothing is kept. Parts saved earlier are never overwritten, and are used only with `resume`."""

    def __init__(self, path: Path | None = None, *, resume: bool = False) -> None:
        self.path = path
        self.reused = 0
        self._offsets: dict[bytes, int] = {}
        if resume and path is not None and path.exists():
            with path.open("rb") as stream:
                offset = 0
                for line in stream:
                    key, _, rest = line.partition(b" ")
                    if rest[:8] == _checksum(key, rest[9:-1]):
                        self._offsets[key] = offset + len(key) + 10
                    offset += len(line)

    def __len__(self) -> int:
        """The number of parts that an earlier run left."""
        return len(self._offsets)

    def key(self, pieces: Iterable[Piece], about: object) -> bytes:
        if self.path is None:
            return b""
        digest = hashlib.sha256(json.dumps([__version__, about]).encode())
        for piece in pieces:
            digest.update(json.dumps([list(piece.vertices), list(map(hex, piece.masks)), piece.weights]).encode())
        return digest.hexdigest().encode()

    def recall(self, key: bytes) -> Any:
        """The part saved under `key`, or None."""
        if self.path is None or key not in self._offsets:
            return None
        self.reused += 1
        with self.path.open("rb") as stream:
            stream.seek(self._offsets[key])
            return json.loads(stream.readline())

    def record(self, key: bytes, part: object) -> None:
        if self.path is not None:
            text = json.dumps(part, separators=(",", ":")).encode()
            with self.path.open("ab") as stream:
                # The first newline ends any line that a kill left open.
                stream.write(b"\n%s %s %s\n" % (key, _checksum(key, text), text))

    def discard(self) -> None:
        if self.path is not None:
            self.path.unlink(missing_ok=True)


def _checksum(key: bytes, text: bytes) -> bytes:
    return b"%08x" % zlib.crc32(text, zlib.crc32(key))
