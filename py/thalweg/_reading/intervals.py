"""Two ends: of the interval to search, or of one variable's bounds."""

import re
from collections.abc import Sequence

from .lists import listed, unwrapped
from .numbers import finite, labelled
from .pieces import Piece, as_piece, items_of, refusal, subject

RELATION = r"<=|>=|=<|=>|[<>≤≥]|\\[lg]eq?\b"
MEMBERSHIP = r"∈|\\in\b|\bin\b"
RANGE = r"\.{2,3}|\bto\b|:(?!=)"


def read_interval(value: object, field: str) -> tuple[float, float]:
    given = as_piece(value, field)
    ends = ends_of(given, field)
    if len(ends) != 2:
        found = f"{len(ends)} numbers" if len(ends) != 1 else "1 number"
        raise refusal(
            given, field, f"{subject(field)} needs two ends, such as 0, 1, but has {found}."
        )
    low, high = finite(ends[0], field), finite(ends[1], field)
    if low == high:
        wider = f"{low - max(1, abs(low)):.12g}, {low + max(1, abs(low)):.12g}"
        message = f"{subject(field)} is empty: both ends are {low:.12g}. Try {wider}."
        raise refusal(given, field, message, wider)
    check_order(given, field, subject(field), ends, low, high)
    return low, high


def check_order(
    given: object, field: str, name: str, ends: Sequence[object], low: float, high: float
) -> None:
    if low <= high:
        return
    message = f"{name} must have the lower end first: {high:.12g}, {low:.12g}."
    error = refusal(given, field, message)
    first, second = ends
    if isinstance(given, Piece) and isinstance(first, Piece) and isinstance(second, Piece):
        (a, b), (c, d) = sorted([first.span, second.span])
        text = given.whole
        error.suggestion = text[:a] + text[c:d] + text[b:c] + text[a:b] + text[d:]
    else:
        error.suggestion = f"{high!r}, {low!r}"
    raise error


def ends_of(given: object, field: str) -> Sequence[object]:
    """What stands for the ends, in text or in a sequence. There should be two."""
    if not isinstance(given, Piece):
        items = items_of(given, field)
        return [given] if items is None else [as_piece(item, field) for item in items]
    piece = given.split(MEMBERSHIP)[-1]
    signs = [found[0] for found in piece.outermost(RELATION)]
    if len(signs) == 2 and is_rising(signs[0]) == is_rising(signs[1]):
        first, _, last = piece.split(RELATION)
        return [first, last] if is_rising(signs[0]) else [last, first]
    piece = unwrapped(piece, keep_comma=True)
    if found := re.match(r"(?:from|between)\b", piece.text):
        return piece.part(found.end()).split(rf"{RANGE}|\band\b")
    if len(ends := piece.split(RANGE)) > 1:
        return ends
    if found := re.fullmatch(r"(-?[\d.]+)(?:-| - )([\d.]+)", piece.text):
        return [piece.group(found, 1), piece.group(found, 2)]
    return [labelled(end)[1] for end in listed(piece, (2,))] if piece.text else []


def is_rising(sign: str) -> bool:
    return any(mark in sign for mark in "<≤l")
