"""Zip archives, and the Excel workbooks that are built on them."""

from __future__ import annotations

import csv
import io
import re
import warnings
import zipfile
from collections.abc import Iterator, Sequence
from contextlib import closing, contextmanager
from dataclasses import replace
from typing import Any

from exactwalk._formats.catalog import Options, format_implied
from exactwalk._formats.messages import Fault, picked
from exactwalk._formats.source import check_size, check_unpacked

MAX_ROWS = 2**20
"""As many as a sheet can have. A damaged one may number a row in the billions."""

_BESIDE_THE_POINT = re.compile(
    r"(.*/)?(__MACOSX/.*|\.[^/]*|(read[ _-]?me|licen[cs]e)[^/]*|)", re.IGNORECASE | re.DOTALL
)


def unzipped(data: bytes, options: Options) -> tuple[bytes, Options]:
    """The one file of an archive or the one sheet of a workbook, as CSV, and the options to read it with."""
    with _damage("zip"), zipfile.ZipFile(io.BytesIO(data)) as archive:
        members = {member.filename: member for member in archive.infolist()}
        if "xl/workbook.xml" in members:
            _check(archive.infolist(), len(data))
            sheet = _sheet(data, options.part)
            return sheet, replace(options, implied="csv", delimiter=",", encoding="utf-8", part=None)
        if "mimetype" in members or "[Content_Types].xml" in members:
            raise Fault("this is an office document but no .xlsx workbook; save it as one, or as CSV")
        name = picked(_without_notes(list(members), options.part), options.part, "file")
        _check([members[name]], len(data))
        with archive.open(name) as member:
            return member.read(members[name].file_size), replace(options, implied=format_implied(name), part=None)


def _without_notes(names: list[str], wanted: str | None) -> list[str]:
    return [name for name in names if name == wanted or not _BESIDE_THE_POINT.fullmatch(name)]


@contextmanager
def _damage(kind: str) -> Iterator[None]:
    """The libraries raise whatever a damaged part leads to."""
    try:
        yield
    except (Fault, MemoryError, ImportError):
        raise
    except Exception as error:
        raise Fault(f"the {kind} data is damaged or cut short ({' '.join(str(error).split())[:80]})") from None


def _check(members: Sequence[zipfile.ZipInfo], packed_size: int) -> None:
    """zipfile hands on no more than a member's stated size, but only with Deflate does it also unpack no more."""
    for member in members:
        if member.flag_bits & 1:
            raise Fault("the archive is encrypted; unpack it")
        if member.compress_type not in (zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED):
            raise Fault("the archive is not packed with Deflate; unpack it")
    size = sum(member.file_size for member in members)
    check_unpacked(size, packed_size)
    check_size(size)


def _sheet(data: bytes, wanted: str | None) -> bytes:
    import openpyxl  # type: ignore[import-untyped, unused-ignore]

    # openpyxl reads a part whole, whatever size it states. Once each part has been read to its end, none is larger.
    plain = io.BytesIO()
    with zipfile.ZipFile(io.BytesIO(data)) as archive, zipfile.ZipFile(plain, "w") as copy:
        for name in dict.fromkeys(archive.namelist()):
            with archive.open(name) as member:
                part = member.read(archive.getinfo(name).file_size)
            if b"<!ENTITY" in part.replace(b"\0", b""):
                raise Fault("XML entities are refused, and this workbook declares some")
            copy.writestr(name, part)
    with (
        _damage("workbook"),
        warnings.catch_warnings(action="ignore"),  # about styles and other things that do not matter here
        closing(openpyxl.load_workbook(plain, read_only=True, data_only=True)) as values,
        closing(openpyxl.load_workbook(plain, read_only=True)) as formulas,
    ):
        filled = [s.title for s in values.worksheets if any(set(row) - {None} for row in _rows(s, len(data)))]
        title = picked(_without_notes(filled, wanted), wanted, "sheet")
        rows = list(_rows(formulas[title], len(data)))
        if any(str(cell).startswith("=") or hasattr(cell, "ref") for row in rows for cell in row):
            written, rows = rows, list(_rows(values[title], len(data)))
            _check_computed(written, rows)
    text, width = io.StringIO(), max(map(len, rows))
    check_unpacked(width * len(rows), len(data))
    csv.writer(text, lineterminator="\n").writerows([*map(_cell, row), *[""] * (width - len(row))] for row in rows)
    return text.getvalue().encode()


def _rows(sheet: Any, packed_size: int) -> Iterator[Sequence[object]]:
    sheet.reset_dimensions()  # Some programs state too few, and the rest of the sheet would be lost.
    size = 0
    for number, row in enumerate(sheet.iter_rows(values_only=True), 1):
        # A shared string or a distant column takes a few bytes in the file, and many here.
        size += 8 * len(row) + sum(len(cell) for cell in filter(None, row) if isinstance(cell, str))
        check_unpacked(size, packed_size)
        check_size(size)
        if number > MAX_ROWS:
            raise Fault(f"the sheet has more than {MAX_ROWS:,} rows")
        yield row


def _check_computed(formulas: list[Sequence[object]], values: list[Sequence[object]]) -> None:
    """A program that writes formulas leaves them all without values, which would pass for empty cells."""
    cells = [
        (number, value)
        for number, rows in enumerate(zip(formulas, values, strict=True), 1)
        for formula, value in zip(*rows, strict=True)
        if formula != value
    ]
    if cells and all(value is None for _, value in cells):
        raise Fault("this formula has no value; open the workbook in a spreadsheet program and save it", cells[0][0])


def _cell(value: object) -> object:
    return int(value) if isinstance(value, float) and value.is_integer() else value
