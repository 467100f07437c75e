"""The iteration table, with each method's textbook columns."""

from collections.abc import Iterator, Sequence
from typing import Any

from .._solving.result import Result
from .._teaching.typeset import plain_number, plain_vector
from .views import cells, columns, posed


def headings(result: Result) -> list[str]:
    return [column["label"] for column in posed(result._plan)["columns"]]


def text_row(result: Result, index: int, digits: int) -> list[str]:
    row = cells(result._plan, result.steps[index], index)
    return [cell_text(cell, digits) for cell in row]


def cell_text(cell: Any, digits: int) -> str:
    if isinstance(cell, float):
        return plain_number(cell, digits)
    return plain_vector(cell, digits) if isinstance(cell, tuple | list) else str(cell)


def flat_rows(result: Result) -> Iterator[dict[str, Any]]:
    """A vector takes one key for each variable. What a step does not have is None."""
    table = [cells(result._plan, step, index) for index, step in enumerate(result.steps)]
    keys = _keys(result, table)
    for row in table:
        flat: dict[str, Any] = {}
        for names, cell in zip(keys, row, strict=True):
            spread = isinstance(cell, tuple | list)
            parts = cell if spread else [None if cell == "" else cell] * len(names)
            flat.update(zip(names, parts, strict=True))
        yield flat


def _keys(result: Result, table: list[list[Any]]) -> list[Sequence[str]]:
    variables = result.variables
    keys: list[Sequence[str]] = []
    for place, label in enumerate(headings(result)):
        split = any(isinstance(row[place], tuple | list) for row in table)
        keys.append([f"{label} ({name})" for name in variables] if split else [label])
    point = [column.field for column in columns(result._plan)].index("x")
    keys[point] = ()
    keys[point] = point_keys(variables, {key for names in keys for key in names})
    return keys


def point_keys(variables: Sequence[str], taken: set[str]) -> Sequence[str]:
    """The variables' own names, unless one of them is another column's."""
    return variables if taken.isdisjoint(variables) else [f"x ({name})" for name in variables]
