"""Problem files, with the page's limits and the page's refusals."""

import codecs
import json
import math
import re
import sys
from typing import Any

from .._errors import InputError
from .refusal import Refusal, refuse_over
from .shape import read_shape

Document = dict[str, Any]

MOST_BYTES = 2_000_000
MOST_SWEEP_CELLS = 200
_MOST_DEPTH = 32
_MOST_TITLE, _MOST_NOTE = 1000, 10_000
_MOST_RUNS, _MOST_SWEEPS, _MOST_OPTIONS = 50, 10, 50

_STRING = re.compile(r'"(?:[^"\\\x00-\x1f]|\\.?)*+(?:"|\Z)')
_OUTSIDE_STRINGS = re.compile(r"[][{}\s\d,:.+Eaeflnrstu-]*")
_SLIPS = {
    ("//", "/*", "#"): "JSON has no comments",
    ("```",): "remove the code fence",
    ("'", "“", "”", "„", "‘", "’"): "JSON needs straight double quotes",
    ("\\",): "a backslash must be written twice",
}


def open_document(path: str) -> Document:
    try:
        if path == "-":
            return read_document(sys.stdin.buffer.read(MOST_BYTES + 1) if sys.stdin else b"")
        with open(path, "rb") as file:
            return read_document(file.read(MOST_BYTES + 1))
    except OSError as error:
        raise InputError(f"“{path:.200}” cannot be read: {error.strerror or error}.") from None


def read_document(data: bytes) -> Document:
    refuse_over(MOST_BYTES, len(data), "bytes")
    value = _parse(_decode(data))
    document = read_shape(value)
    # A view is a convenience: nothing in it can keep a problem from opening.
    _check_values({key: item for key, item in value.items() if key != "view"})
    _check_limits(document)
    return document


def _decode(data: bytes) -> str:
    try:
        # As a stream, so that a file cut off inside a character is reported as cut off.
        text = codecs.getincrementaldecoder(json.detect_encoding(data))().decode(data)
    except UnicodeError:
        # Guessing a code page could turn one formula into another.
        raise Refusal("garbled", "it is not text in UTF-8 or UTF-16; save it as UTF-8") from None
    return text.strip("\ufeff").rstrip()


def _parse(text: str) -> Any:
    if not text:
        raise Refusal("cut-off", "it is empty")
    try:
        return json.loads(text, parse_int=_whole_number)
    except RecursionError:
        raise Refusal("oversized", f"it holds more than {_MOST_DEPTH} levels of nesting") from None
    except json.JSONDecodeError as error:
        if _ends_early(text):
            raise Refusal("cut-off", "it ends before the problem does") from None
        cause = f"line {error.lineno}, column {error.colno}: {_slip(error)}"
        raise Refusal("garbled", f"it is not valid JSON ({cause})") from None


def _slip(error: json.JSONDecodeError) -> str:
    """What people do to JSON by hand, in words plainer than the decoder's."""
    before, rest = error.doc[: error.pos].rstrip(), error.doc[error.pos :]
    if re.match(r",\s*[]}]", rest) or (before.endswith(",") and rest.startswith(("]", "}"))):
        return "a comma comes before a closing bracket"
    slips = (words for openings, words in _SLIPS.items() if rest.startswith(openings))
    return next(slips, error.msg.removesuffix(" at"))


def _whole_number(digits: str) -> float:
    """As JavaScript reads it, which has only floats."""
    return int(digits) if len(digits) < 16 else float(digits)


def _ends_early(text: str) -> bool:
    if not re.match(r'\s*\{\s*("|\Z)', text):
        return False
    depth = place = 0
    while True:
        between = _OUTSIDE_STRINGS.match(text, place)
        assert between
        depth += sum(map(between[0].count, "[{")) - sum(map(between[0].count, "]}"))
        if between.end() == len(text):
            return depth > 0
        if not (string := _STRING.match(text, between.end())):
            return False
        place = string.end()


def _check_values(value: object, depth: int = 1) -> None:
    if isinstance(value, float) and not math.isfinite(value):
        raise Refusal("garbled", "it holds a number that is not finite")
    if isinstance(value, dict | list):
        refuse_over(_MOST_DEPTH, depth, "levels of nesting")
        for item in value.values() if isinstance(value, dict) else value:
            _check_values(item, depth + 1)


def _check_limits(document: Document) -> None:
    runs, sweeps = document["runs"], document.get("sweeps", [])
    refuse_over(_MOST_TITLE, len(document.get("title", "")), "characters of title")
    refuse_over(_MOST_NOTE, len(document.get("note", "")), "characters of note")
    refuse_over(_MOST_RUNS, len(runs), "runs")
    refuse_over(_MOST_SWEEPS, len(sweeps), "sweeps")
    for part in runs + sweeps:
        refuse_over(_MOST_OPTIONS, len(part.get("options", ())), "options for one run")
    for sweep in sweeps:
        origins = len(sweep.get("starts", ())) + len(sweep.get("intervals", ()))
        values = 1 if isinstance(sweep["values"], str) else len(sweep["values"])
        cells = math.prod(max(1, side) for side in (len(sweep["methods"]), origins, values))
        refuse_over(MOST_SWEEP_CELLS, cells, "cells in one sweep")
