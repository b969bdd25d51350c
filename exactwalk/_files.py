"""Writing a file so that it appears whole or not at all."""

from __future__ import annotations

import gzip
import os
import re
import secrets
import shutil
import sys
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from pathlib import Path
from typing import IO, cast

StrPath = str | os.PathLike[str]

MAX_LINKS = 40
"""As many symbolic links as Linux follows."""
_DESCRIPTOR = re.compile(r"(/dev|/proc/[0-9]+(/task/[0-9]+)?)/fd/[0-9]{1,9}")


@contextmanager
def atomic_write(path: StrPath, place: Callable[[], StrPath | None] | None = None) -> Iterator[IO[bytes]]:
    """Open `path` for writing, gzipped if its name ends in `.gz`. An earlier file is replaced only on success.

    `place` is asked at the end where the file goes after all, and None discards it.
    """
    with _replacing(path, place) as raw:
        if os.fspath(path).lower().endswith(".gz"):
            # With no name and no time in the header, equal content gives equal bytes.
            with gzip.GzipFile(filename="", mode="wb", fileobj=raw, mtime=0, compresslevel=6) as packed:
                yield cast("IO[bytes]", packed)
        else:
            yield raw


def is_written_through(path: StrPath) -> bool:
    """Whether `path` is a device, a pipe or an open descriptor such as /dev/stdout, which is never replaced."""
    return _descriptor(Path(path)) is not None or (os.path.exists(path) and not os.path.isfile(path))


def _descriptor(path: Path) -> Path | None:
    """The entry in a folder of descriptors that `path` leads to. Behind it may be a file that holds someone's log."""
    for _ in range(MAX_LINKS):
        path = Path(os.path.realpath(path.parent), path.name)
        if _DESCRIPTOR.fullmatch(str(path)):
            return path
        if not path.is_symlink():
            break
        path = path.parent / path.readlink()
    return None


def _opened_in_place(path: Path) -> IO[bytes]:
    entry = _descriptor(path)
    if entry is None or entry.parts[1:3] not in (("dev", "fd"), ("proc", str(os.getpid()))):
        return path.open("ab")
    # Opening the name again would start a second position in the file, and the two writers would overwrite each other.
    for stream in filter(None, (sys.stdout, sys.stderr)):
        with suppress(ValueError):  # it is closed
            stream.flush()
    try:
        return os.fdopen(os.dup(int(entry.name)), "wb")
    except OSError as error:
        raise OSError(error.errno, error.strerror, os.fspath(path)) from None


@contextmanager
def _replacing(given: StrPath, place: Callable[[], StrPath | None] | None) -> Iterator[IO[bytes]]:
    path = Path(given)
    if is_written_through(path):
        with _opened_in_place(path) as stream:
            yield stream
        return
    target = path.resolve()
    scratch = target.with_name(f".exactwalk-{secrets.token_hex(6)}.tmp")
    try:
        try:
            stream = scratch.open("xb")
        except OSError as error:
            raise OSError(error.errno, error.strerror, os.fspath(path)) from None
        with stream:
            yield stream
            stream.flush()
            os.fsync(stream.fileno())
        if place is not None and (final := place()) != os.fspath(given):
            if final is not None:
                shutil.move(scratch, final)
            return
        if target.exists():
            shutil.copymode(target, scratch)
        scratch.replace(target)
    finally:
        scratch.unlink(missing_ok=True)
