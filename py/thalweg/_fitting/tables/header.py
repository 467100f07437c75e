"""Finds where the numbers begin, and which line above them names the columns."""

import re
from collections.abc import Collection
from typing import NamedTuple

from .headings import looks_like_units, name_of
from .numbers import is_missing
from .splitting import SPACES, WIDE_SPACES, Sheet, is_value, split_line, uncommented
from .table import Row

# A block of settings above the table proper is no longer than this.
_MOST_SETTINGS = 2
_MOST_HEADER_ROWS = 4


class Header(NamedTuple):
    body: int
    """The place of the first row after it."""
    cells: list[str] | None = None
    units: list[str] | None = None
    misfit: Row | None = None


def cell_at(cells: list[str], place: int) -> str:
    return cells[place] if place < len(cells) else ""


def is_heading_row(cells: list[str], numeric: list[int]) -> bool:
    """Whether it has words, and no number, where the other rows have numbers."""
    own = [cell_at(cells, place) for place in numeric]
    return not any(map(_is_bare_value, own)) and not all(map(is_missing, own))


def find_header(
    sheet: Sheet, numeric: list[int], used: list[int], words: Collection[str]
) -> Header:
    """`numeric` are the places of the columns of numbers, and `used` those of all columns."""
    rows = sheet.rows
    body = _body_start(rows, numeric)
    above = rows[max(body - _MOST_HEADER_ROWS, 0) : body]
    first_number = rows[body].number
    options = [(row.number, _aligned(row.cells, numeric, used, sheet.separator)) for row in above]
    comments = [row for row in sheet.comments if row.number < first_number][-_MOST_HEADER_ROWS:]
    if not any(cells for _, cells in options):
        options = [(c.number, _commented(c.cells[0], numeric, used, sheet)) for c in comments]
    fitting = [cells for _, cells in options if cells]
    if not fitting:
        lines = above or [Row(c.number, uncommented(c.cells[0]).split()) for c in comments]
        return Header(body, misfit=lines[-1] if lines else None)

    def named(cells: list[str]) -> int:
        return sum(name_of(cell) in words for cell in cells)

    chosen = max(reversed(range(len(fitting))), key=lambda k: named(fitting[k]))
    if chosen and not named(fitting[chosen]) and looks_like_units(fitting[chosen]):
        chosen -= 1
    below = fitting[chosen + 1 :] or [row.cells for row in above[-1:]]
    has_units = below and below[0] != fitting[chosen] and looks_like_units(below[0])
    return Header(body, fitting[chosen], below[0] if has_units else None)


def _is_bare_value(cell: str) -> bool:
    """2θ and 1st are headings, though they read as a number with a unit."""
    return is_value(cell) and not re.fullmatch(r"\d[^\W\d]+", cell)


def _body_start(rows: list[Row], numeric: list[int]) -> int:
    start, passed, headed = None, 0, False
    for place, row in enumerate(rows):
        own = [cell_at(row.cells, k) for k in numeric]
        words = [cell for cell in own if not is_value(cell) and not is_missing(cell)]
        if is_heading_row(row.cells, numeric):
            is_full = sum(map(bool, own)) >= max(2, len(own) - 1)
            repeats = start is not None and start > 0 and row.cells == rows[start - 1].cells
            if not passed or (is_full and not repeats and 2 * passed < len(rows) - place):
                start, passed, headed = None, 0, is_full
        elif words and start is None and re.match(r"[^\W\d]", words[0]):
            continue
        elif start is not None or headed or sum(map(is_value, own)) > 1:
            start = place if start is None else start
            passed += 1
            if passed > _MOST_SETTINGS:
                break
    if start is None:
        return next(k for k, row in enumerate(rows) if sum(map(is_value, row.cells)) > 1)
    # Rows between the header and here belong to the table, and must not vanish as titles.
    above = next((k for k in reversed(range(start)) if _names_all(rows[k], numeric)), None)
    if above is None:
        return start
    return next(
        k for k in range(above + 1, start + 1) if not is_heading_row(rows[k].cells, numeric)
    )


def _names_all(row: Row, numeric: list[int]) -> bool:
    return is_heading_row(row.cells, numeric) and all(cell_at(row.cells, k) for k in numeric)


def _aligned(
    cells: list[str], numeric: list[int], used: list[int], separator: str
) -> list[str] | None:
    """These words, each above its column. None if they are no header of these columns."""
    spaced = separator in (SPACES, WIDE_SPACES)
    if separator == WIDE_SPACES and len(cells) < len(used):
        cells = split_line("  ".join(cells), SPACES)
    words = [cell for cell in cells if cell]
    if not any(re.search(r"[^\W\d]", word) and not _is_bare_value(word) for word in words):
        return None
    covered = sum(bool(cell_at(cells, place)) for place in numeric)
    if not spaced and covered == len(numeric):
        return cells
    for places in (used, numeric):
        if len(words) == len(places) and (spaced or separator == "\t"):
            by_place = dict(zip(places, words, strict=True))
            return [by_place.get(place, "") for place in range(used[-1] + 1)]
    ends_in_notes = numeric[-1] + 1 < len(words) < len(used)
    return cells if (ends_in_notes if spaced else covered > 1) else None


def _commented(line: str, numeric: list[int], used: list[int], sheet: Sheet) -> list[str] | None:
    """`# t U`, `# columns: t, U`, or `#,t,U` where # heads the rows' numbers."""
    text = re.sub(r"(?i)^(?:columns?|fields?) ?[:=] *", "", uncommented(line))
    if re.search(r"[=:]|^decimal (?:comma|point)", text):
        return None
    for separator in (sheet.separator, "\t", ";", ",", WIDE_SPACES, SPACES):
        words = [cell for cell in split_line(text, separator) if cell]
        if len(words) == len(used) - 1 and re.match(r"#[\t,;]", line):
            words.insert(0, "#")
        if len(words) in (len(used), len(numeric)) and not any(map(_is_bare_value, words)):
            return _aligned(words, numeric, used, SPACES)
    return None
