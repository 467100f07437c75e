"""`minimize` and `maximize`."""

from collections.abc import Callable, Iterable, Sequence
from typing import Any, TypeAlias

from ._formula import Formula
from ._problem import Goal, pose
from ._result import Result
from ._run import Run

_Function: TypeAlias = str | Formula | Callable[..., Any]
_Point: TypeAlias = str | float | Iterable[float | str] | None
_Bounds: TypeAlias = str | Iterable[Any] | None


def minimize(
    f: _Function,
    start: _Point = None,
    *,
    method: str = "auto",
    interval: str | Iterable[float | str] | None = None,
    bounds: _Bounds = None,
    variables: str | Sequence[str] | None = None,
    **options: Any,
) -> Result:
    """Looks for a local minimum of `f`, and checks what kind of point was reached.

    `f` is a formula as text, a `Formula`, or a Python function, which may come with `jac` and
    `hess`. Give a `start`, or for one variable an `interval`. `bounds` holds one (low, high) for
    each variable, with None for an open side. Every method takes the options `tol`, `max_iter`
    and `max_evals`, and a `callback` that is given each new point. Bad input raises `InputError`.
    """
    return _solve("min", f, start, method, interval, bounds, variables, options)


def maximize(
    f: _Function,
    start: _Point = None,
    *,
    method: str = "auto",
    interval: str | Iterable[float | str] | None = None,
    bounds: _Bounds = None,
    variables: str | Sequence[str] | None = None,
    **options: Any,
) -> Result:
    """Looks for a local maximum of `f`. The arguments are those of `minimize`."""
    return _solve("max", f, start, method, interval, bounds, variables, options)


def _solve(
    goal: Goal,
    f: _Function,
    start: object,
    method: str,
    interval: object,
    bounds: object,
    variables: object,
    options: dict[str, Any],
) -> Result:
    problem = pose(
        f,
        start,
        method=method,
        interval=interval,
        bounds=bounds,
        variables=variables,
        goal=goal,
        options=options,
    )
    return Run(problem).result()
