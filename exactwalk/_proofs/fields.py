"""Strict, typed access to the JSON values of a certificate (docs/certificate-format.md, 1)."""

from __future__ import annotations

import json
import re
from collections.abc import Callable, Mapping
from dataclasses import dataclass
from typing import Any, NoReturn, TypeVar, cast

from gmpy2 import mpq, mpz

from exactwalk._errors import InputError
from exactwalk._formats.messages import quoted

T = TypeVar("T")

_INTEGER = re.compile(r"-?(?:0|[1-9][0-9]*+)")
_RATIONAL = re.compile(rf"({_INTEGER.pattern})(?:/([1-9][0-9]*+))?")
# Arithmetic on longer numbers would take seconds each. It is ten times what the checker admits by default.
_LONGEST_NUMBER = 10**6
# int() refuses long texts, and a program may lower its limit to this.
_SHORT_NUMBER = 640


class SeveralValues(InputError):
    """More text follows the first JSON value."""


@dataclass(frozen=True)
class Damage:
    """Stands in a salvaged proof for a part that cannot be read."""

    reason: str


def intact(part: T) -> T:
    """The part of a salvaged proof, unless it is damaged."""
    if isinstance(part, Damage):
        raise InputError(part.reason)
    return part


def parse(data: bytes) -> object:
    """One JSON value, with no repeated key and no number but integers."""
    try:
        return json.loads(
            data.decode("utf-8-sig"),
            object_pairs_hook=_object,
            parse_int=_whole_number,
            parse_float=_no_float,
            parse_constant=_no_float,
        )
    except InputError:
        raise
    except json.JSONDecodeError as error:
        if error.msg == "Extra data":
            raise SeveralValues("holds more than one certificate, or text after it") from None
        raise InputError(f"is not JSON: {error}") from None
    except UnicodeDecodeError:
        raise InputError("is not JSON: it is not UTF-8") from None
    except RecursionError:
        raise InputError("is nested too deeply to be a certificate") from None


def _object(pairs: list[tuple[str, object]]) -> dict[str, object]:
    if len(found := dict(pairs)) < len(pairs):
        raise InputError("has an object that repeats a key")
    return found


def _whole_number(text: str) -> int:
    if len(text) > _LONGEST_NUMBER:
        raise InputError(f"has a number of more than {_LONGEST_NUMBER:,} digits")
    return int(text) if len(text) <= _SHORT_NUMBER else int(mpz(text, 10))


def _no_float(text: str) -> NoReturn:
    raise InputError(f"has the number {quoted(text)}, and a certificate holds no floats")


def as_integer(value: object, what: str) -> int:
    if type(value) is int:
        return value
    if isinstance(value, str) and len(value) <= _LONGEST_NUMBER and _INTEGER.fullmatch(value):
        return _whole_number(value)
    raise InputError(f"{what} is not an integer")


def as_rational(value: object, what: str) -> mpq:
    if isinstance(value, str) and len(value) <= _LONGEST_NUMBER and (match := _RATIONAL.fullmatch(value)):
        return mpq(mpz(match[1], 10), mpz(match[2] or "1", 10))
    raise InputError(f"{what} is not a rational in a string")


def as_vertices(value: object, what: str) -> list[int]:
    """Whether they are distinct, and in the graph, is for the checker to say."""
    if not isinstance(value, list) or not all(type(v) is int for v in value):
        raise InputError(f"{what} is not a list of vertices")
    return value


class Fields:
    """One JSON object. Every fault is an `InputError` that names the field.

    With `salvage`, unknown fields are passed over, and a `part` that cannot be read becomes a `Damage`.
    `large_epsilon` is handed on to the walk proofs inside.
    """

    def __init__(self, value: object, what: str, *, salvage: bool = False, large_epsilon: bool = False) -> None:
        if not isinstance(value, Mapping):
            raise InputError(f"{what} is not a JSON object")
        self._value, self._what = value, what
        self.salvage, self.large_epsilon = salvage, large_epsilon

    def __contains__(self, key: str) -> bool:
        return key in self._value

    def only(self, *keys: str) -> None:
        if not self.salvage and (unknown := self._value.keys() - keys):
            raise InputError(f"{self._what} has the unknown field {quoted(min(unknown))}")

    def one_of(self, first: str, second: str) -> bool:
        """Whether the field that is present is the first."""
        if (first in self) == (second in self):
            raise InputError(f"{self._what} must have exactly one of the fields {first} and {second}")
        return first in self

    def get(self, key: str, kind: type[T]) -> T:
        if key not in self._value:
            raise InputError(f"{self._what} has no field {key}")
        if not isinstance(value := self._value[key], kind):
            raise InputError(f"the field {key} is of the wrong type")
        return value

    def integer(self, key: str) -> int:
        return as_integer(self.get(key, object), f"the field {key}")

    def rational(self, key: str) -> mpq:
        return as_rational(self.get(key, object), f"the field {key}")

    def choice(self, key: str, *allowed: str) -> str:
        if (found := self.get(key, str)) not in allowed:
            raise InputError(f"the {key} of {self._what} is {quoted(found)}, not {' or '.join(allowed)}")
        return found

    def text(self, key: str, grammar: re.Pattern[str], name: str) -> str:
        if not grammar.fullmatch(found := self.get(key, str)):
            raise InputError(f"the field {key} is not {name}")
        return found

    def vertex(self, key: str) -> int:
        if type(found := self.get(key, int)) is not int:
            raise InputError(f"the field {key} is not a vertex")
        return found

    def vertices(self, key: str) -> list[int]:
        return as_vertices(self.get(key, list), f"the field {key}")

    def each(self, key: str, read: Callable[[Any, str], T]) -> list[T]:
        what = f"an entry of {key}"
        return [read(entry, what) for entry in self.get(key, list)]

    def inner(self, key: str) -> Fields:
        return self._like(self.get(key, object), f"the field {key}")

    def part(self, read: Callable[[], T]) -> T:
        try:
            return read()
        except InputError as fault:
            if not self.salvage:
                raise
            return cast("T", Damage(str(fault)))

    def parts(self, key: str, read: Callable[[Fields], T]) -> list[T]:
        """A list of objects, each of which is a part."""
        return self.each(key, lambda entry, what: self.part(lambda: read(self._like(entry, what))))

    def _like(self, value: object, what: str) -> Fields:
        return Fields(value, what, salvage=self.salvage, large_epsilon=self.large_epsilon)
