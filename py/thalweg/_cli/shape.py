"""Checks that a JSON value is a format 1 document. Keys that it does not know are dropped."""

import math
from collections.abc import Callable
from typing import Any

from .refusal import Refusal

Reader = Callable[[Any, str], Any]
"""Gives the value in its usual form, or refuses it by its path."""


def _refusal(path: str, wanted: str) -> Refusal:
    return Refusal("garbled", f"“{path:.60}” should be {wanted}")


def _is_number(value: object) -> bool:
    return type(value) in (int, float)


def _is_numbers(value: object) -> bool:
    return isinstance(value, list) and all(map(_is_number, value))


def _text(value: Any, path: str) -> Any:
    if not isinstance(value, str):
        raise _refusal(path, "text")
    return value


def _numbers(value: Any, path: str) -> Any:
    if _is_number(value):
        return [value]
    if not isinstance(value, str) and not _is_numbers(value):
        raise _refusal(path, "a list of numbers")
    return value


def _goal(value: Any, path: str) -> Any:
    if value not in ("min", "max"):
        raise _refusal(path, "“min” or “max”")
    return value


def _bound(value: Any, path: str) -> Any:
    if value is None:
        return [None, None]
    is_pair = isinstance(value, list) and len(value) == 2
    if not is_pair or not all(end is None or _is_number(end) for end in value):
        raise _refusal(path, "a pair of numbers, with null for an open end")
    return value


def _option(value: Any, path: str) -> Any:
    is_points = isinstance(value, list) and all(map(_is_numbers, value))
    if isinstance(value, dict | list) and not is_points and not _is_numbers(value):
        raise _refusal(path, "a number, a word, or a list of numbers or of points")
    return value


def _list_of(item: Reader, or_text: bool = False) -> Reader:
    def read(value: Any, path: str) -> Any:
        if or_text and isinstance(value, str):
            return value
        if not isinstance(value, list):
            raise _refusal(path, "a list")
        return [item(each, f"{path}[{i}]") for i, each in enumerate(value)]

    return read


def _record(reader_of: Callable[[str], Reader | None], **defaults: object) -> Reader:
    """A key that holds null counts as absent."""

    def read(value: Any, path: str) -> Any:
        if not isinstance(value, dict):
            raise _refusal(path, "an object")
        return defaults | {
            key: reader(item, f"{path}.{key}" if path else key)
            for key, item in value.items()
            if item is not None and (reader := reader_of(key))
        }

    return read


_OPTIONS = _record(lambda _: _option)
_RUN = {"method": _text, "start": _numbers, "interval": _numbers, "options": _OPTIONS}
_SWEEP = {
    "methods": _list_of(_text),
    "starts": _list_of(_numbers),
    "intervals": _list_of(_numbers),
    "option": _text,
    "values": _numbers,
    "options": _OPTIONS,
}
_PROBLEM = {
    "title": _text,
    "note": _text,
    "f": _text,
    "variables": _list_of(_text, or_text=True),
    "goal": _goal,
    "bounds": _list_of(_bound, or_text=True),
    "runs": _list_of(_record(_RUN.get, method="auto")),
    "sweeps": _list_of(_record(_SWEEP.get, methods=[], option="", values=[])),
}


def read_shape(value: Any) -> dict[str, Any]:
    if not isinstance(value, dict) or "v" not in value:
        raise Refusal("garbled", 'it is not a Thalweg problem, which starts with "v": 1')
    version = value["v"]
    # The version comes first: nothing else can be assumed of a newer format.
    if _is_number(version) and 1 < version < math.inf:
        raise Refusal("newer", f"it is format {version:g}, and this Thalweg reads format 1")
    if not _is_number(version) or version != 1:
        raise _refusal("v", "the number 1")
    for key in ("f", "runs"):
        if value.get(key) is None:
            raise Refusal("garbled", f"“{key}” is missing")
    return dict(_record(_PROBLEM.get)(value, ""))
