"""Writing a solving command's certificates, one or a stream, under a name that loses nothing."""

from __future__ import annotations

import sys
from collections.abc import Callable, Iterable, Iterator
from contextlib import ExitStack, contextmanager
from dataclasses import dataclass
from typing import IO

from exactwalk._cli.earlier import Vacancy
from exactwalk._files import atomic_write, is_written_through

Add = Callable[[bytes], None]


def is_file(path: str) -> bool:
    """Whether what is written to `path` can be read again."""
    return path != "-" and not is_written_through(path)


@dataclass
class Output:
    """`path` is a file, or `-` for standard output. `copy` is a file that gets the same bytes."""

    path: str
    copy: str | None = None
    count: int = 0
    likely: str | None = None
    """While a stream is written, the file that it will go to unless a later certificate decides otherwise."""

    @property
    def saved(self) -> str | None:
        return self.path if self.count and self.path != "-" else None

    @contextmanager
    def writing(self, names: Iterable[str] = (), careful: Callable[[], bool] = lambda: True) -> Iterator[Add]:
        """Give a function that adds a certificate. With none added, no file is written.

        If `careful()` at the end, the file goes to the first of `names` where it loses nothing, which becomes `path`.
        """
        vacancy = Vacancy(names if is_file(self.path) else ())

        def add(certificate: bytes) -> None:
            if certificate:
                self.count += 1
                vacancy.see(certificate)
                self.likely = (careful() and vacancy.likely) or self.path
                for stream in streams:
                    stream.write(certificate)

        def place() -> str | None:
            if (name := vacancy.name()) and careful() and self.count:
                self.path = name
            return self.saved

        with ExitStack() as files:
            streams: list[IO[bytes]] = [
                sys.stdout.buffer if self.path == "-" else files.enter_context(atomic_write(self.path, place))
            ]
            if self.copy is not None:
                streams.append(files.enter_context(open(self.copy, "wb")))
            yield add
