"""A model and a table made into a sum of squares: which rows count, and with what weight."""

import math
from collections.abc import Sequence
from numbers import Real
from typing import Any, NamedTuple

from .._errors import InputError
from .._formula import compiled
from .._reading import read_number
from .model import Model, find_column, read_model
from .program import Program
from .sum_of_squares import Squares
from .tables import Column, LeftOut, Table, given_column
from .tables.headings import Heading
from .tables.table import quoted, refusal

# Squares of numbers beyond these overflow or vanish.
_LARGEST, _SMALLEST = 1e150, 1e-150


class Setup(NamedTuple):
    table: Table
    model: Model
    squares: Squares
    rows: list[int]
    """The numbers of the rows that are fitted."""
    sigma: Column | None
    left_out: list[LeftOut]
    notes: list[str]


def set_up(text: object, table: Table, sigma: Any = None, constants: object = None) -> Setup:
    spread = _sigma_column(sigma, table)
    model = read_model(text, table, constants, spread)
    used = [*model.predictors.values(), *model.responses.values()]
    notes = [*table.notes, *model.notes, *(column.note for column in used if column.note)]
    response = next(iter(model.responses.values()))
    if spread is None and response.uncertainties:
        spread = Column(f"± in {response.name}", "", response.unit, response.uncertainties)
        notes.append(f"The ± values in column {response.name} are its uncertainties.")
    notes += [
        f"The ± values in column {c.name} are not used: only the response may be uncertain."
        for c in model.predictors.values()
        if c.uncertainties
    ]
    places, left_out = _complete_rows(table, used + [spread] * bool(spread))  # type: ignore[list-item]
    rows = [table.rows[k] for k in places]
    if len(rows) < len(model.parameters):
        raise refusal(
            f"The model has {len(model.parameters)} parameters ({', '.join(model.parameters)}), "
            f"but the table has only {len(rows)} usable row{'s' * (len(rows) != 1)}."
        )

    def kept(column: Column) -> list[float]:
        return [column.values[k] for k in places]

    sigmas = _checked(kept(spread), spread, rows) if spread else None
    observed, sigmas = _left_side(model, [kept(c) for c in model.responses.values()], sigmas, rows)
    weights = [1 / s for s in sigmas] if sigmas else [1.0] * len(rows)
    largest = max(abs(y * w) for y, w in zip(observed, weights, strict=True))
    if largest and not (_SMALLEST < largest < _LARGEST and _SMALLEST < max(weights) < _LARGEST):
        raise refusal(f"The values of {response.name} are too large or small: change their unit.")
    program = Program(model.right, model.parameters, weighted=bool(sigmas))
    predictors = [kept(model.predictors[node.name]) for node in program.predictors]
    squares = Squares(program, predictors, observed, weights)
    return Setup(table, model, squares, rows, spread, left_out, list(dict.fromkeys(notes)))


def _sigma_column(sigma: Any, table: Table) -> Column | None:
    if sigma is None or (isinstance(sigma, str) and not sigma.strip()):
        return None
    count = len(table.rows)
    if isinstance(sigma, str) and (column := find_column(table, sigma)):
        return column
    if isinstance(sigma, str | Real) or getattr(sigma, "ndim", None) == 0:
        try:
            return Column("sigma", "", "", [read_number(sigma, "sigma")] * count)
        except InputError:
            names = ", ".join(column.name for column in table.columns)
            message = f"sigma is {quoted(str(sigma))}, which is no number and none of {names}."
            raise InputError(message, field="sigma") from None
    column = given_column(Heading("sigma", "", ""), sigma)
    if len(column.values) != count:
        message = f"sigma has {len(column.values):,} values, but the table has {count:,} rows."
        raise InputError(message, field="sigma")
    return column


def _complete_rows(table: Table, columns: Sequence[Column]) -> tuple[list[int], list[LeftOut]]:
    gaps: dict[int, str] = {}
    for column in columns:
        if column.fault:
            raise refusal(column.fault)
        gaps = {k: column.name for k, v in enumerate(column.values) if v != v} | gaps
    left_out = [LeftOut(table.rows[k], f"it has no {name}") for k, name in gaps.items()]
    return [k for k in range(len(table.rows)) if k not in gaps], sorted(table.left_out + left_out)


def _checked(sigmas: list[float], column: Column, rows: list[int]) -> list[float]:
    for row, sigma in zip(rows, sigmas, strict=True):
        if not sigma > 0:
            message = (
                f"Row {row}, column {column.name}: an uncertainty must be above 0, not {sigma:g}."
            )
            raise InputError(message, field="sigma")
    return sigmas


def _left_side(
    model: Model, columns: list[list[float]], sigmas: list[float] | None, rows: list[int]
) -> tuple[list[float], list[float] | None]:
    """Its values, and the uncertainties of its first column carried through to them."""
    if model.left is None or not model.left._root.args:
        return columns[0], sigmas
    left, points = compiled(model.left), list(zip(*columns, strict=True))
    observed = list(map(left.value, points))
    if sigmas:
        sigmas = [abs(left.gradient(p)[0]) * s for p, s in zip(points, sigmas, strict=True)]
    for k, value in enumerate(observed):
        if not math.isfinite(value) or (sigmas and not 0 < sigmas[k] < math.inf):
            pairs = zip(model.responses, points[k], strict=True)
            lacking = "uncertainty" if math.isfinite(value) else "value"
            raise refusal(
                f"Row {rows[k]}: {model.left} has no {lacking} "
                f"at {', '.join(f'{name} = {cell:g}' for name, cell in pairs)}. "
                "Leave the row out, or fit the column itself."
            )
    return observed, sigmas
