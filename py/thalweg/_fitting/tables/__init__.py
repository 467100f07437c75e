"""Reads a table as people save and paste it.

bytes -> `decoding` or `workbook` -> text -> `markup`, `splitting` -> cells -> `layout` -> `columns`
"""

import math
import os
from collections.abc import Collection, Iterable
from itertools import islice
from typing import Any

from .columns import Cells
from .decoding import decode
from .headings import Heading, headings
from .layout import lay_out
from .splitting import split_text
from .table import (
    MOST_CHARACTERS,
    MOST_COLUMNS,
    MOST_ROWS,
    Column,
    LeftOut,
    Table,
    quoted,
    refusal,
    too_large,
)

__all__ = ["Column", "LeftOut", "Table", "file_text", "given_column", "read_table", "read_text"]

# UTF-16 takes two bytes a character.
_MOST_BYTES = 2 * MOST_CHARACTERS


def read_table(data: Any, words: Collection[str] = ()) -> Table:
    """From a path, a file, a table's text or bytes, a mapping of columns or a DataFrame.

    `words` are those of the model. They settle the code page, and which line is the header.
    """
    if hasattr(data, "items"):
        return _from_columns(list(data.items()))
    if isinstance(data, os.PathLike) or (isinstance(data, str) and _is_path(data)):
        data = _file_bytes(data)
    elif hasattr(data, "read"):
        data = data.read(_MOST_BYTES + 1)
    notes: list[str] = []
    if isinstance(data, bytes):
        data, notes = file_text(data, words)
    if not isinstance(data, str):
        raise refusal(
            "data must be a path, a table's text, a mapping of columns or a DataFrame, "
            f"not {type(data).__name__}."
        )
    table = read_text(data, words)
    return table._replace(notes=notes + table.notes)


def read_text(text: str, words: Collection[str] = ()) -> Table:
    return lay_out(split_text(text), words)


def file_text(data: bytes, words: Collection[str] = ()) -> tuple[str, list[str]]:
    """A file's table as text, with notes on what had to be chosen."""
    if len(data) > _MOST_BYTES:
        raise too_large("characters", MOST_CHARACTERS)
    if data.startswith(b"PK\x03\x04"):
        from .workbook import workbook_text

        return workbook_text(data)
    if data.startswith(b"\xd0\xcf\x11\xe0"):
        raise refusal("This is an old .xls workbook, or a locked one. Save it as .xlsx or CSV.")
    return decode(data, words)


def _is_path(text: str) -> bool:
    one_line = "\n" not in text and "\r" not in text
    return one_line and bool(text.strip()) and text.lstrip()[0] not in "([{"


def _file_bytes(path: "str | os.PathLike[str]") -> bytes:
    try:
        with open(os.path.expanduser(path), "rb") as file:
            return file.read(_MOST_BYTES + 1)
    except (OSError, ValueError) as error:
        cause = getattr(error, "strerror", None) or error
        raise refusal(f"The file {quoted(os.fspath(path), 200)} cannot be read: {cause}.") from None


def _from_columns(items: list[tuple[object, Any]]) -> Table:
    if len(items) > MOST_COLUMNS:
        raise too_large("columns", MOST_COLUMNS)
    titles = headings([str(key) for key, _ in items])
    columns = [given_column(t, values) for t, (_, values) in zip(titles, items, strict=True)]
    if len(columns) < 2:
        raise refusal("The data needs two columns at least.")
    first = columns[0]
    for column in columns:
        if len(column.values) != len(first.values):
            raise refusal(
                f"Column {column.name} has {len(column.values):,} values, "
                f"but {first.name} has {len(first.values):,}."
            )
    has_header = any(isinstance(key, str) for key, _ in items)
    return Table(columns, list(range(1, len(first.values) + 1)), [], [], has_header)


def given_column(heading: Heading, values: Any) -> Column:
    """Numbers, with None or nan where one is missing, or cells as text."""
    if not isinstance(values, Iterable) or isinstance(values, str | bytes | set):
        raise refusal(f"Column {heading.name} must be a list of numbers.")
    if hasattr(values, "keys") and not hasattr(values, "tolist"):
        values = values.values()  # type: ignore[attr-defined]
    listed = list(islice(values, MOST_ROWS + 1))
    if len(listed) > MOST_ROWS:
        raise too_large("rows", MOST_ROWS)
    try:
        if not any(isinstance(value, str | complex) for value in listed):
            numbers = [math.nan if value is None else float(value) for value in listed]
            if math.inf not in map(abs, numbers):
                return Column(*heading, numbers)
    except (TypeError, ValueError, OverflowError):
        pass
    cells = Cells(heading, ["" if value is None else str(value).strip() for value in listed])
    return cells.column(range(1, len(listed) + 1), None)
