"""From the page's requests to the package's objects, and from its errors back to the page."""

from functools import lru_cache
from typing import Any

from .._errors import InputError
from .._formula import Formula, parse
from .._solving.plan import Plan
from .._solving.posing import pose
from .job import Request


@lru_cache(maxsize=8)
def _parsed(text: str, variables: str | tuple[str, ...] | None) -> Formula:
    return parse(text, variables)


def formula_of(problem: Request) -> Formula:
    variables = problem.get("variables") or None
    return _parsed(problem["f"], tuple(variables) if isinstance(variables, list) else variables)


def plan_of(problem: Request, run: Request) -> Plan:
    return pose(
        formula_of(problem),
        run.get("start"),
        method=run["method"],
        interval=run.get("interval"),
        bounds=problem.get("bounds"),
        goal=problem.get("goal", "min"),
        options=run.get("options", {}),
    )


def _text_of(field: str | None, request: Request) -> object:
    request = request.get("source", request)
    run = request.get("run", {})
    fields = {**run.get("options", {}), **run, **request.get("problem", request)}
    return request["text"] if "text" in request else fields.get(field)


def describe(error: InputError, request: Request) -> dict[str, Any]:
    """The error as the page's InputProblem, whose spans count UTF-16 units."""
    text = _text_of(error.field, request)
    span = None
    if error.span and isinstance(text, str):
        span = [end + sum(letter > "\uffff" for letter in text[:end]) for end in error.span]
    return {
        "message": str(error),
        "field": error.field,
        "span": span,
        "suggestion": error.suggestion,
    }
