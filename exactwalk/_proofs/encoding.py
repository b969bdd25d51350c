"""The small text encodings of certificates and traces."""

from __future__ import annotations

import json
import re
from binascii import a2b_base64
from collections.abc import Iterable, Mapping
from string import ascii_letters
from typing import TYPE_CHECKING, Any

from gmpy2 import mpz

from exactwalk._errors import InputError

if TYPE_CHECKING:
    from numpy.typing import ArrayLike

BASE64 = b"ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/"


def json_line(fields: Mapping[str, Any]) -> bytes:
    return json.dumps(fields, separators=(",", ":")).encode() + b"\n"


def integer(value: int) -> int | str:
    """A JSON integer, or a string where a double could not hold it."""
    return int(value) if abs(value) < 2**53 else str(mpz(value))


def color_name(color: int) -> str:
    high, low = divmod(color, len(ascii_letters))
    return f"{high or ''}{ascii_letters[low]}"


def color_string(colors: Iterable[int]) -> str:
    return "".join(map(color_name, colors))


def colors_in(text: str) -> list[int]:
    """The colours of a colour string, numbered in order of first appearance."""
    numbers: dict[str, int] = {}
    return [numbers.setdefault(name, len(numbers)) for name in re.findall("[0-9]*[A-Za-z]", text)]


def numbers_in(text: str, digits: int, count: int) -> list[int]:
    """The `count` numbers of `digits` base-64 digits each in a text that holds only such digits."""
    if digits < 1 or len(text) != digits * count:
        raise InputError(f"the certificate's p does not hold one number for each of {count:,} pairs")
    pad = "A" * (-digits % 4) if count else ""
    return [int.from_bytes(a2b_base64(pad + text[i : i + digits])) for i in range(0, len(text), digits)]


def packed(numbers: ArrayLike) -> str:
    """Packed numbers: base 32, high first, with 32 added to every digit but a number's last."""
    import numpy as np

    given = np.asarray(numbers, np.int64)
    places = np.arange(max(int(given.max(initial=0)).bit_length() - 1, 0) // 5, -1, -1)
    heads = given[:, None] >> 5 * places
    digits = (heads & 31) + 32 * (places > 0)
    return bytes(np.frombuffer(BASE64, np.uint8)[digits[(heads > 0) | (places == 0)]]).decode()
