"""Opening saved certificates."""

from __future__ import annotations

import os
import sys
from collections.abc import Iterator

from exactwalk._api.asking import whole
from exactwalk._errors import InputError
from exactwalk._files import StrPath
from exactwalk._formats import printable
from exactwalk._proofs.certificate import Certificate, from_bytes
from exactwalk._proofs.documents import read_document, read_documents

# Four times what the checker admits by default. A small gzip file cannot then fill the memory.
MAX_BYTES = 2**30


def load(path: StrPath, *, line: int | None = None, max_bytes: int = MAX_BYTES) -> Certificate:
    """Read a certificate of any version of the format. It is not checked; `Certificate.check` does that.

    Parameters
    ----------
    path : str or path
        A file of JSON, plain or gzipped.
    line : int, optional
        For a stream, the line of the certificate, counted from 1.
    max_bytes : int
        The largest certificate to read, uncompressed.

    Returns
    -------
    Certificate
        Saving it writes the bytes that were read.

    Raises
    ------
    InputError
        If the file cannot be read, is no certificate, or is a stream and `line` is not given.

    Examples
    --------
    >>> import tempfile, exactwalk, networkx as nx
    >>> with tempfile.TemporaryDirectory() as folder:
    ...     exactwalk.decide(nx.cycle_graph(5), 3).certificate.save(f"{folder}/pentagon.json")
    ...     certificate = load(f"{folder}/pentagon.json")
    >>> certificate.claim, certificate.graph.number_of_edges(), bool(certificate.check())
    ({'type': 'no-clique', 'k': 3}, 5, True)

    References
    ----------
    docs/certificate-format.md defines the files.
    """
    name, limit = _name(path), _limit(max_bytes)
    line = None if line is None else whole("line", line, least=1)
    document = read_document(path, line, limit, "pick one with line=N, or read them all with load_all")
    return _opened(document.data, name if line is None else f"{name}, line {line}", limit)


def load_all(path: StrPath, *, max_bytes: int = MAX_BYTES) -> Iterator[Certificate]:
    """Read the certificates of a stream, one at a time and in order. A file with one certificate gives that one.

    Parameters
    ----------
    path, max_bytes
        As for `load`.

    Yields
    ------
    Certificate

    Raises
    ------
    InputError
        When the file cannot be read, or at the first line that is no certificate.

    Examples
    --------
    >>> import pathlib, tempfile, exactwalk, networkx as nx
    >>> lines = [exactwalk.max_clique(nx.complete_graph(n)).certificate.to_bytes() for n in (2, 3)]
    >>> with tempfile.TemporaryDirectory() as folder:
    ...     size = pathlib.Path(folder, "all.jsonl").write_bytes(b"".join(lines))
    ...     [certificate.claim["upper"] for certificate in load_all(f"{folder}/all.jsonl")]
    [2, 3]

    References
    ----------
    docs/certificate-format.md defines the files.
    """
    name, limit = _name(path), _limit(max_bytes)
    return (_opened(data, f"{name}, line {line}", limit) for line, data in read_documents(path, limit))


def _name(path: object) -> str:
    if not isinstance(path, str | os.PathLike):
        raise InputError(f"a certificate is loaded from a path, not from {type(path).__name__}")
    return printable(os.fspath(path))


def _limit(max_bytes: int) -> int:
    return min(whole("max_bytes", max_bytes, least=1), sys.maxsize - 1)


def _opened(data: bytes, place: str, limit: int) -> Certificate:
    if len(data) > limit:
        raise InputError(f"{place}: the certificate has more than {limit:,} bytes; raise max_bytes to read it")
    try:
        return from_bytes(data)
    except InputError as error:
        raise InputError(f"{place}: {error}") from None
