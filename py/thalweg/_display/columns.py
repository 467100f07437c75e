"""The columns of a method's iteration table, and a step's cells in them."""

from collections.abc import Sequence
from typing import Any

from .._formula import variable_latex
from .._methods import Column
from .._problem.problem import Problem
from .._solving.plan import Plan
from .._teaching.goal import signed
from .._teaching.step import Step
from .._teaching.typeset import plain_math

_INDEX = Column("k", "k")


def columns(plan: Plan) -> tuple[Column, ...]:
    method = plan.method
    sized = method.sized_columns(len(plan.start)) if method.sized_columns else ()
    return (_INDEX, *sized, *method.columns)


def heading(column: Column, problem: Problem) -> dict[str, str]:
    if column.field == "x" and column.tex == "x" and len(problem.variables) == 1:
        return {"label": problem.variables[0], "tex": variable_latex(problem.variables[0])}
    return {"label": plain_math(column.tex), "tex": column.tex}


def cells(plan: Plan, shown: Sequence[Column], step: Step, index: int) -> list[Any]:
    """One for each column; empty text where this step has nothing to put."""
    own: dict[str, Any] = {"k": index, "x": step.x, "fun": step.fun, "kind": step.kind}
    record, problem = step._record, plan.problem
    found = []
    for column in shown:
        cell = own[column.field] if column.field in own else getattr(record, column.field, None)
        if cell is None:
            cell = ""
        elif column.field == "variable":
            cell = problem.variables[cell]
        elif callable(column.part):
            cell = column.part(cell)
        elif column.part is not None:
            cell = cell[column.part] if -len(cell) <= column.part < len(cell) else ""
        if column.signed:
            cell = signed(cell, problem.sign)
        if isinstance(cell, bool):
            cell = "yes" if cell else "no"
        found.append(cell[0] if isinstance(cell, tuple) and len(cell) == 1 else cell)
    return found
