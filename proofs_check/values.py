"""Section 1, values: the types of a certificate's fields. `place` names the field, for messages."""

import re
from binascii import a2b_base64
from collections.abc import Collection, Iterable, Iterator, Sequence
from itertools import chain
from string import ascii_lowercase, ascii_uppercase

from gmpy2 import mpq, mpz

from .refusals import Malformed, Rational, Rejected, quote, show
from .settings import Settings

INTEGER = re.compile(r"-?(?:0|[1-9][0-9]*)")
RATIONAL = re.compile(r"(-?(?:0|[1-9][0-9]*))(?:/([1-9][0-9]*))?")
COLOUR = re.compile(r"[0-9]*[A-Za-z]")
NUMBER = re.compile(r"0|[1-9][0-9]*")
NOT_BASE64 = re.compile(r"[^A-Za-z0-9+/]")
PACKED = re.compile(r"[g-z0-9+/]*+[A-Za-f]")
SHORT_THEN_LONG = re.compile(r"([A-Za-f]*+)([g-z0-9+/]++[A-Za-f])?")
BASE64 = ascii_uppercase + ascii_lowercase + "0123456789+/"
DIGIT_VALUES = bytes.maketrans(BASE64.encode(), bytes(range(64)))
TO_BASE32 = str.maketrans(BASE64, 2 * ("0123456789" + ascii_lowercase[:22]))


def fields(value: object, place: str, required: Collection[str], optional: Collection[str] = ()) -> dict[str, object]:
    if not isinstance(value, dict):
        raise Malformed(f"{place} must be an object")
    for key in required:
        if key not in value:
            raise Malformed(f"{place} lacks the field {quote(key)}")
    for key in value:
        if key not in required and key not in optional:
            raise Malformed(f"{place} has the unknown field {quote(key)}")
    return value


def tag(value: object, place: str, key: str, choices: Collection[str]) -> str:
    """The field that says which kind of object this is."""
    if not isinstance(value, dict):
        raise Malformed(f"{place} must be an object")
    choice = value.get(key)
    if not isinstance(choice, str) or choice not in choices:
        found = f", not {quote(choice)}" if isinstance(choice, str) else ""
        raise Malformed(f"{place}.{key} must be {' or '.join(map(quote, choices))}{found}")
    return choice


def string(value: object, place: str) -> str:
    if not isinstance(value, str):
        raise Malformed(f"{place} must be a string")
    return value


def items(value: object, place: str) -> list[object]:
    if not isinstance(value, list):
        raise Malformed(f"{place} must be a list")
    return value


def integer(value: object, place: str, settings: Settings) -> int:
    if type(value) is int:
        return value
    if isinstance(value, str):
        settings.limit("digits", len(value), f"the length of {place}")
        if INTEGER.fullmatch(value):
            return int(mpz(value, 10))
    raise Malformed(f"{place} must be an integer")


def rational(value: object, place: str, settings: Settings) -> Rational:
    if isinstance(value, str):
        settings.limit("digits", len(value), f"the length of {place}")
        if match := RATIONAL.fullmatch(value):
            return mpq(mpz(match[1], 10), mpz(match[2] or "1", 10))
    raise Malformed(f'{place} must be a rational in a string, such as "2/3"')


def vertices(value: object, place: str, n: int) -> list[int]:
    result = []
    for index, v in enumerate(items(value, place)):
        if type(v) is not int:
            raise Malformed(f"{place}[{index}] must be a JSON integer")
        if not 0 <= v < n:
            raise Rejected(f"{place}[{index}] is {show(v)}, but the {n} vertices are numbered from 0", "vertex")
        result.append(v)
    return result


def colours(text: str, place: str, count: int) -> Sequence[str]:
    """The colours in a colour string, which must number `count`."""
    if text and not (text.isascii() and text.isalnum() and text[-1].isalpha()):
        raise Malformed(f"{place} is not a colour string")
    length = len(text.encode().translate(None, b"0123456789"))
    if length != count:
        raise Rejected(f"{place} has {length} colours for {count} vertices", "colour-length")
    return text if length == len(text) else COLOUR.findall(text)


def base64(value: object, place: str) -> str:
    if bad := NOT_BASE64.search(text := string(value, place)):
        raise Malformed(f"{place}: character {bad.start() + 1} is not a base-64 digit")
    return text


def fixed_width(text: str, digits: int) -> list[int]:
    """The numbers in a base-64 text whose length is a multiple of `digits`."""
    zeros = "A" * (-digits % 4)
    return [int.from_bytes(a2b_base64(zeros + text[i : i + digits]), "big") for i in range(0, len(text), digits)]


def is_packed(text: str) -> bool:
    """Whether the text is a run of packed numbers, which `PACKED.findall` then separates."""
    return not NOT_BASE64.search(text) and text[-1:] in BASE64[:32]


def unpacked(number: str) -> int:
    return int(number.translate(TO_BASE32), 32)


def packed_numbers(text: str) -> Iterator[int]:
    """All the numbers in a run, for one in which most have a single digit."""
    if not is_packed(text):
        raise Malformed(f"{quote(text)} is not a run of packed numbers")

    def pieces() -> Iterator[Iterable[int]]:
        for short, long in map(re.Match.groups, SHORT_THEN_LONG.finditer(text)):
            yield short.encode().translate(DIGIT_VALUES)
            yield [unpacked(long)] if long else []

    return chain.from_iterable(pieces())


def words(text: str) -> Iterator[str]:
    """The parts between single spaces, a few at a time."""
    start = 0
    while (end := text.find(" ", start + 2**16)) >= 0:
        yield from text[start:end].split(" ")
        start = end + 1
    if text:
        yield from text[start:].split(" ")


class Numbers(dict[str, int]):
    """Maps the decimal text in a step to its number, remembering those that are vertices."""

    def __init__(self, n: int, settings: Settings) -> None:
        self.n, self.settings = n, settings

    def __missing__(self, text: str) -> int:
        if not NUMBER.fullmatch(text):
            raise Malformed(f"{quote(text)} is not a decimal number")
        number = integer(text, "a number", self.settings)
        if number < self.n:
            self[text] = number
        return number

    def listed(self, text: str) -> list[int]:
        """One or more numbers, joined by commas."""
        self.settings.limit("vertices", text.count(","), "the length of a list of vertices")
        return list(map(self.__getitem__, text.split(",")))

    def distinct(self, text: str, P: set[int], condition: str) -> set[int]:
        """One or more distinct vertices of P, joined by commas."""
        count = text.count(",") + 1
        if not text or count > len(P):
            raise Rejected(f"a set must list from 1 to the goal's {len(P)} vertices", condition)
        members = set(map(self.__getitem__, text.split(",")))
        if len(members) != count:
            raise Rejected(f"the set {quote(text)} repeats a vertex", condition)
        if not members <= P:
            raise Rejected(f"vertex {show(min(members - P))} is not in the goal", condition)
        return members
