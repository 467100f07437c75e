"""Stretches of typed text that know their place in the whole, so that errors can point at them."""

import re
from collections.abc import Iterable, Iterator, Mapping
from itertools import islice

from .._errors import InputError
from .._formula.characters import normalised
from .._formula.syntax.source import printable

MAX_TEXT = 50_000
MAX_ITEMS = 10_000

OPENERS, CLOSERS = "([{⟨", ")]}⟩"
_NOUNS = ("start", "interval", "simplex", "point", "bounds")


def subject(field: str) -> str:
    return f"The {field}" if field in _NOUNS else f"The value of {field}"


class Piece:
    """`text` is in plain characters, with no space at either end."""

    def __init__(self, whole: str, field: str, text: str, origins: list[int]) -> None:
        self.whole = whole
        self.field = field
        self.text = text.strip()
        start = len(text) - len(text.lstrip())
        self._origins = origins[start : start + len(self.text)]

    def part(self, start: int, end: int | None = None) -> "Piece":
        return Piece(self.whole, self.field, self.text[start:end], self._origins[start:end])

    def group(self, found: re.Match[str], name: int | str) -> "Piece":
        return self.part(*found.span(name))

    def outermost(self, pattern: str) -> Iterator[re.Match[str]]:
        """The matches that lie outside all brackets."""
        depth = 0
        for found in re.finditer(rf"(?:{pattern})|(?P<bracket>[()\[\]{{}}⟨⟩])", self.text):
            if found["bracket"]:
                depth += 1 if found[0] in OPENERS else -1
            elif depth <= 0:
                yield found

    def cut(self, marks: Iterable[re.Match[str]]) -> "list[Piece]":
        ends = [0, *[end for mark in marks for end in mark.span()], len(self.text)]
        if len(ends) > 2 * MAX_ITEMS:
            raise too_many(self.field)
        return [self.part(start, end) for start, end in zip(ends[::2], ends[1::2], strict=True)]

    def split(self, pattern: str) -> "list[Piece]":
        return self.cut(self.outermost(pattern))

    def is_enclosed(self) -> bool:
        """Whether one pair of brackets, of any shapes, holds all of it."""
        depth = 0
        for place, character in enumerate(self.text):
            depth += (character in OPENERS) - (character in CLOSERS)
            if depth <= 0:
                return 0 < place == len(self.text) - 1
        return False

    @property
    def span(self) -> tuple[int, int]:
        return (self._origins[0], self._origins[-1] + 1) if self.text else (0, len(self.whole))

    @property
    def typed(self) -> str:
        return self.whole[slice(*self.span)] if self.text else ""

    @property
    def quoted(self) -> str:
        text = printable(self.typed)
        return f'"{text if len(text) <= 40 else text[:39] + "…"}"'

    def error(self, message: str, instead: str | None = None) -> InputError:
        start, end = self.span
        mended = None if instead is None else self.whole[:start] + instead + self.whole[end:]
        return InputError(message, field=self.field, span=(start, end), suggestion=mended)


def as_piece(value: object, field: str) -> object:
    """Text as a `Piece`, and anything else as it is."""
    if not isinstance(value, str):
        return value
    if len(value) > MAX_TEXT:
        message = f"{subject(field)} has {len(value):,} characters, and the limit is {MAX_TEXT:,}."
        raise InputError(message, field=field)
    plain = normalised(value)
    return Piece(value, field, plain.text, list(plain.origins))


def items_of(value: object, field: str) -> list[object] | None:
    """The items of a sequence or an array, or None if `value` is a single thing."""
    if isinstance(value, list | tuple) and len(value) <= MAX_ITEMS:
        return list(value)
    if isinstance(value, set | frozenset | Mapping | bytes | bytearray):
        message = f"{subject(field)} must be numbers in order, not a {type(value).__name__} object."
        raise InputError(message, field=field)
    if not isinstance(value, Iterable) or isinstance(value, str) or not getattr(value, "ndim", 1):
        return None
    items: list[object] = list(islice(value, MAX_ITEMS + 1))
    if len(items) > MAX_ITEMS:
        raise too_many(field)
    return items


def refusal(value: object, field: str, message: str, instead: str | None = None) -> InputError:
    if isinstance(value, Piece):
        return value.error(message, instead)
    return InputError(message, field=field)


def too_many(field: str) -> InputError:
    return InputError(f"{subject(field)} has more than {MAX_ITEMS:,} numbers.", field=field)
