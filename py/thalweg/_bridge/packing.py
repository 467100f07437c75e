"""A table's columns as web/engine/rows.ts reads them. Numbers are slow to write as JSON."""

from array import array
from itertools import chain
from typing import Any

from .._display.views import plain
from .job import Reply

_NUMBERS = {float, int}


def packed(columns: list[list[Any]]) -> Reply:
    described: list[object] = []
    arrays = []
    for cells in columns:
        kinds = set(map(type, cells))
        are_points = kinds == {tuple} and len(set(map(len, cells))) == 1 and cells[0]
        numbers = list(chain.from_iterable(cells)) if are_points else cells
        if set(map(type, numbers)) <= _NUMBERS:
            described.append(len(cells[0]) if are_points else 0)
            arrays.append(array("d", numbers))
        else:
            described.append(cells if kinds == {str} else plain(cells))
    return Reply({"count": len(columns[0]), "columns": described}, tuple(arrays))
