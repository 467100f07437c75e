"""From arguments to a plan: each is read, checked and given its default."""

import math
from collections.abc import Callable, Mapping
from typing import Any

from .._errors import InputError
from .._formula import Formula, parse, with_variables
from .._methods import Method, find_method
from .._methods.options import DEFAULT_EVALUATIONS, counted, nearest
from .._numerics.box import Box
from .._numerics.vectors import Vector
from .._problem.problem import Problem
from .._reading import read_bounds, read_interval, read_numbers, read_point
from .._teaching.typeset import plain_vector
from .plan import Plan

MOST_VARIABLES = 200
_HOOKS = ("jac", "hess", "callback")
_OPTION_ALIASES = {"maxiter": "max_iter", "maxfev": "max_evals", "tolerance": "tol"}


def pose(
    f: object,
    start: object = None,
    *,
    method: object = "auto",
    interval: object = None,
    bounds: object = None,
    variables: Any = None,
    goal: object = "min",
    options: Mapping[str, object] | None = None,
) -> Plan:
    if goal not in ("min", "max"):
        raise InputError(f"goal must be min or max, not “{goal!s:.40}”.", field="goal")
    chosen = find_method(method)
    given = {_option_name(k): v for k, v in (options or {}).items() if v is not None}
    source = _read_function(f, variables)
    if chosen.group == "fitting" and not hasattr(source, "jacobian"):
        raise InputError(
            f"{chosen.title} is for fitting a model to data. Choose another method, such as auto.",
            field="method",
            suggestion="auto",
        )
    hooks = _take_hooks(given, source)
    start, interval, bounds = (None if _blank(v) else v for v in (start, interval, bounds))
    if isinstance(source, Formula) or _is_ready(source):
        names = source.variables
    else:
        names = _name_variables(variables, start, interval, bounds, given.get("simplex"))
    limits = Box(
        [(-math.inf, math.inf)] * len(names) if bounds is None else read_bounds(bounds, names)
    )
    searched = _read_search_interval(chosen, interval, names, limits, start is None)
    box = Box([searched]) if searched else limits
    values = _read_options(chosen, given, names)

    if chosen.group == "interval" and searched and "tol" not in given:
        values["tol"] *= min(1.0, searched[1] - searched[0])

    asked = None if start is None else read_point(start, "start", names)
    if (simplex := values.get("simplex")) and asked not in simplex:
        asked = simplex[0]
    inside = _default_start(box) if asked is None else box.clip(asked)
    warnings = []
    if asked is not None and asked != inside:
        warnings.append(
            f"The start {plain_vector(asked)} is outside the "
            f"{'interval' if searched else 'bounds'}, so it was moved to {plain_vector(inside)}."
        )
    if chosen.check:
        chosen.check(values, len(names))
    if callable(source) and not isinstance(source, Formula):
        from .._problem.python_function import PythonFunction

        jac, hess = hooks.get("jac"), hooks.get("hess")
        source = PythonFunction(source, jac, hess, inside, scalar=searched is not None, box=box)
    problem = Problem(source, names, 1.0 if goal == "min" else -1.0, searched, limits)
    return Plan(
        problem, chosen, inside, values, tuple(given), asked, tuple(warnings), hooks.get("callback")
    )


def _blank(value: object) -> bool:
    return value is None or (isinstance(value, str) and not value.strip())


def _option_name(name: str) -> str:
    name = name.replace("-", "_")
    return _OPTION_ALIASES.get(name, name)


def _read_function(f: object, variables: Any) -> Any:
    if isinstance(f, str):
        formula = parse(f, variables)
    elif isinstance(f, Formula):
        formula = f if variables is None else with_variables(f, variables)
    elif callable(f) or _is_ready(f):
        return f
    else:
        raise InputError(
            f"f must be a formula or a Python function, not {type(f).__name__}.", field="f"
        )
    if not formula.variables:
        raise InputError("The function has no variables, so there is nothing to vary.", field="f")
    return formula


def _is_ready(f: object) -> bool:
    """One of our own `Function`s, with `variables`, such as a fit's sum of squares."""
    return hasattr(f, "value") and hasattr(f, "smooth")


def _take_hooks(given: dict[str, Any], source: object) -> dict[str, Callable[..., Any]]:
    hooks = {name: given.pop(name) for name in _HOOKS if name in given}
    for name, hook in hooks.items():
        if not callable(hook):
            raise InputError(f"{name} must be a Python function.", field=name)
        if name != "callback" and isinstance(source, Formula):
            raise InputError(
                f"{name} is for Python functions: a formula has exact derivatives.", field=name
            )
    return hooks


def _name_variables(
    variables: Any, start: object, interval: object, bounds: Any, simplex: Any
) -> tuple[str, ...]:
    """A Python function does not say how many variables it has; its arguments must."""
    if variables is not None:
        names = variables.replace(",", " ").split() if isinstance(variables, str) else variables
        size = len(names)
        if len(set(names)) < size:
            raise InputError("A variable is named twice.", field="variables")
    elif interval is not None:
        size = 1
    elif start is not None:
        size = len(read_numbers(start, "start"))
    elif isinstance(bounds, list | tuple):
        size = len(bounds)
    elif isinstance(simplex, list | tuple):
        size = len(simplex) - 1
    else:
        raise InputError("A Python function needs a start or an interval.", field="start")
    if not 1 <= size <= MOST_VARIABLES:
        raise InputError(
            f"A problem has from 1 to {MOST_VARIABLES} variables, not {size:,}.", field="start"
        )
    if variables is not None:
        return tuple(map(str, names))
    return ("x",) if size == 1 else tuple(f"x{i}" for i in range(size))


def _read_search_interval(
    method: Method, interval: object, names: tuple[str, ...], bounds: Box, no_start: bool
) -> tuple[float, float] | None:
    if len(names) > 1:
        has = f"this function has {len(names)} ({', '.join(names[:6])}{', …' * (len(names) > 6)})"
        if method.group == "interval":
            raise InputError(
                f"{method.title} searches along one variable, but {has}. "
                "Choose another method, such as coordinate.",
                field="method",
            )
        if interval is not None:
            raise InputError(
                f"An interval is for one variable, but {has}. Give a start, and bounds if needed.",
                field="interval",
            )
        return None
    low, high = bounds.sides[0]
    if interval is None:
        return (low, high) if no_start and 0 < high - low < math.inf else None
    a, b = read_interval(interval, "interval")
    if not max(a, low) < min(b, high):
        raise InputError("The interval lies outside the bounds.", field="interval")
    if b - a == math.inf:
        raise InputError("The interval is too wide to measure.", field="interval")
    return max(a, low), min(b, high)


def _read_options(
    method: Method, given: Mapping[str, object], names: tuple[str, ...]
) -> dict[str, Any]:
    known = {option.name: option for option in method.options}
    values: dict[str, Any] = {
        name: option.default_for(len(names)) for name, option in known.items()
    }
    for name, value in given.items():
        if name not in known:
            guess = nearest(name, list(known))
            raise InputError(
                f"{method.name} has no option “{name:.40}”. "
                + (f"Did you mean {guess}? " if guess else "")
                + f"Its {counted(len(known), 'option')} are {', '.join(known)}.",
                field=name,
            )
        values[name] = known[name].read(value, names)
    if values["max_evals"] is None:
        budget = DEFAULT_EVALUATIONS * (10 if method.group == "automatic" else 1)
        values["max_evals"] = math.inf if given.keys() & {"max_iter", "count"} else budget
    return values


def _default_start(box: Box) -> Vector:
    """1 rather than 0, where so many functions are stationary or undefined."""
    return tuple(
        low / 2 + high / 2 if high - low < math.inf else min(max(1.0, low + 1), high - 1)
        for low, high in box.sides
    )
