"""From text to rows of cells: which separator, and which lines are comments."""

import csv
import re
from collections import Counter
from collections.abc import Iterator
from typing import NamedTuple

from .markup import without_markup
from .numbers import PLUS_MINUS, is_missing, is_number
from .table import (
    MOST_CELLS,
    MOST_CHARACTERS,
    MOST_LINES,
    MOST_ROWS,
    SPARE_ROWS,
    Row,
    refusal,
    too_large,
)
from .times import is_time

SPACES, WIDE_SPACES = " ", "  "
# These are never part of a number, so one that parts most rows is the separator.
_SURE = ("\t", ";", "|")
_UNSURE = (WIDE_SPACES, SPACES, ", ", ",")
_SAMPLE_LINES, _SAMPLE_WIDTH = 60, 2000
_LONGEST_QUOTE = 6
# A stray one may sit in a note. A larger share of them marks a binary file.
_MOST_NULS = 0.01

_COMMENT = re.compile(r'\s*"?(?:#+|%+|//|!)')
_TRAILING_COMMENT = re.compile(r"(?<=[\d ]) (?:#|//)(?![A-Z][A-Z/])[^\"]{0,500}$|\t# .*")
# A word takes the unit after it, as in `t (s)`.
_WORD = re.compile(
    r'"[^"]{0,500}"|(?=\S*?[^\W\d])\S++ (?:\([^()]{0,40}\)|\[[^][]{0,40}\]|/ \S{1,40})(?!\S)'
    r"|[^ \t]+"
)
_INVISIBLE = dict.fromkeys(map(ord, "\ufeff\u200b\u200e\u200f\u2060\x1a"))


class Sheet(NamedTuple):
    rows: list[Row]
    comments: list[Row]
    """Each has one cell: its whole line."""
    separator: str


def split_text(text: str) -> Sheet:
    if len(text) > MOST_CHARACTERS:
        raise too_large("characters", MOST_CHARACTERS)
    if max(text.count("\n"), text.count("\r")) > MOST_LINES:
        raise too_large("rows", MOST_ROWS)
    if text.rstrip("\0").count("\0") > len(text) * _MOST_NULS:
        raise refusal("The file is not text. Save the table as CSV or as .xlsx.")
    text = text.rstrip("\0").translate(_INVISIBLE)
    lines = without_markup(re.split("\r*\n|[\r\x85\u2028]", text))
    numbered, comments = [], []
    for number, line in _logical_lines(lines) if '"' in text else enumerate(lines, 1):
        if _COMMENT.match(line) and not _starts_with_missing(line):
            comments.append(Row(number, [line]))
        elif line.strip():
            plain = "#" not in line and "//" not in line
            numbered.append((number, line if plain else _TRAILING_COMMENT.sub("", line)))
    if len(numbered) > MOST_ROWS + SPARE_ROWS:
        raise too_large("rows", MOST_ROWS)
    separator = _separator([line for _, line in numbered])
    if separator not in (SPACES, WIDE_SPACES):
        if text.count(separator) > 2 * MOST_CELLS:
            raise too_large("cells", MOST_CELLS)
    elif len(text.split(None, 2 * MOST_CELLS)) > 2 * MOST_CELLS:
        raise too_large("cells", MOST_CELLS)
    rows = [Row(number, split_line(line, separator)) for number, line in numbered]
    if separator in (SPACES, WIDE_SPACES):
        _place_short_rows(rows, [line for _, line in numbered])
    return Sheet([row for row in rows if any(row.cells)], comments, separator)


def uncommented(line: str) -> str:
    return _COMMENT.sub("", line, count=1).lstrip(" ")


def split_line(line: str, separator: str) -> list[str]:
    if separator == SPACES:
        return [word.strip('"') for word in _WORD.findall(PLUS_MINUS.sub("±", line))]
    if separator == WIDE_SPACES:
        return [cell.strip('"') for cell in re.split(r"\s{2,}|\t", line.strip())]
    cells = line.split(separator)
    if '"' in line and line.count('"') % 2 == 0:
        try:
            cells = next(csv.reader([line], delimiter=separator[0], skipinitialspace=True))
        except csv.Error:
            return cells
    return [cell.strip() for cell in cells]


def is_value(cell: str) -> bool:
    return is_number(cell) or is_time(cell)


def _starts_with_missing(line: str) -> bool:
    return bool(re.match(r"#(?:N/A|NV|[A-ZÀ-Я/0]{3,}[!?])(?:[\s,;]|$)", line))


def _logical_lines(lines: list[str]) -> Iterator[tuple[int, str]]:
    """A quoted cell may hold line breaks. A quote that is never closed is only a character."""
    place = 0
    while place < len(lines):
        line, size = lines[place], 1
        if line.count('"') % 2 and line[: line.rfind('"')][-1:] in ",;\t":
            following = lines[place + 1 : place + _LONGEST_QUOTE]
            closing = next((k for k, other in enumerate(following) if other.count('"') % 2), None)
            if closing is not None and re.match(r'[^"]*"(?:[,;\t]|$)', following[closing]):
                size = closing + 2
        yield place + 1, " ".join(lines[place : place + size])
        place += size


def _separator(lines: list[str]) -> str:
    if lines and (declared := re.fullmatch(r'"?sep=([\t;|,])"?[;,]*', lines[0].strip(" "))):
        return declared[1]
    sample = [line[:_SAMPLE_WIDTH] for line in lines[:: len(lines) // _SAMPLE_LINES + 1]]
    scores = {separator: _score(sample, separator) for separator in (*_SURE, *_UNSURE)}
    most = max(rows for rows, _ in scores.values())
    for separator in _SURE:
        mixed_with_spaces = separator == "\t" and scores[SPACES] > scores[separator] > (0, 0)
        if mixed_with_spaces and any(re.search(r"\d +-?\d{1,2}\b|\d  +\d", s) for s in sample):
            continue
        if 2 * scores[separator][0] >= most > 0:
            return separator
    return max(_UNSURE, key=scores.__getitem__)


def _score(lines: list[str], separator: str) -> tuple[int, float]:
    """How many lines it parts into several numbers, and the share of their cells that are."""
    rows = values = cells = 0
    for line in lines:
        if separator in line or (separator == SPACES and "\t" in line):
            parts = [part for part in split_line(line, separator) if not is_missing(part)]
            found = sum(is_value(part) and part[-1] != "," for part in parts)
            if found > 1:
                rows, values, cells = rows + 1, values + found, cells + len(parts)
    return rows, values / max(cells, 1)


def _place_short_rows(rows: list[Row], lines: list[str]) -> None:
    """Between spaces an empty cell leaves no trace, but for the alignment of the others."""
    widths = Counter(len(row.cells) for row in rows if any(map(is_value, row.cells[:3])))
    if len(widths) < 2:
        return
    width = max(widths, key=lambda size: (widths[size], size))
    full = next(k for k in reversed(range(len(rows))) if len(rows[k].cells) == width)
    for place, (row, line) in enumerate(zip(rows, lines, strict=True)):
        if len(row.cells) == width and all(map(is_value, row.cells[:1])):
            full = place
        elif len(row.cells) < width and row.cells and all(map(is_value, row.cells)):
            columns = _spans(lines[full], rows[full].cells)
            homes = [
                [k for k, (start, end) in enumerate(columns) if start < last and first < end]
                for first, last in _spans(line, row.cells)
            ]
            aligned = WIDE_SPACES in lines[full] and all(len(home) == 1 for home in homes)
            cells = dict(zip((h[0] for h in homes), row.cells, strict=True)) if aligned else {}
            last_is_text = not is_value(rows[full].cells[len(row.cells)])
            if cells or not last_is_text:
                row.cells[:] = [cells.get(k, "?") for k in range(width)]


def _spans(line: str, cells: list[str]) -> list[tuple[int, int]]:
    spans, end = [], 0
    for cell in cells:
        start = max(line.find(cell, end), end)
        spans.append((start, end := start + len(cell)))
    return spans
