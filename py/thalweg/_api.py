"""`minimize`, `maximize` and `scipy_method`."""

from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from typing import Any, Protocol, TypeAlias

from ._formula import Formula
from ._problem import Goal, Problem, pose
from ._result import Result
from ._run import Run


class _SciPyBounds(Protocol):
    @property
    def lb(self) -> Any: ...
    @property
    def ub(self) -> Any: ...


_Function: TypeAlias = str | Formula | Callable[..., Any]
_Point: TypeAlias = str | float | Iterable[float | str] | None
_Bounds: TypeAlias = str | Iterable[Any] | _SciPyBounds | None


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
    return solve(prepare("min", f, start, method, interval, bounds, variables, options))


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
    return solve(prepare("max", f, start, method, interval, bounds, variables, options))


def scipy_method(name: str = "auto") -> Callable[..., Any]:
    """A method to pass as `method=` to `scipy.optimize.minimize` or `minimize_scalar`.

    Its options go in SciPy's `options`. The `OptimizeResult` also holds `verdict`, `stop`,
    `warnings` and, as `thalweg`, the whole `Result`.
    """
    from ._scipy import SciPyMethod

    return SciPyMethod(name)


def solve(problem: Problem) -> Result:
    if isinstance(problem.f, Formula):
        return _run(problem)
    from ._callable import quietly

    with quietly():
        return _run(problem)


def _run(problem: Problem) -> Result:
    if callback := problem.hooks.get("callback"):
        from ._hooks import wants_result

        if wants_result(callback):
            relay = {"callback": lambda _: callback(intermediate_result=run.steps[-1])}
            problem = problem._replace(hooks={**problem.hooks, **relay})
    run: Run = Run(problem)
    return run.result()


def prepare(
    goal: Goal,
    f: _Function,
    start: object,
    method: str,
    interval: object,
    bounds: Any,
    variables: object,
    options: Mapping[str, Any],
) -> Problem:
    """Poses a problem whose arguments may come in NumPy's and SciPy's forms."""
    start, interval, bounds, variables = map(_listed, (start, interval, bounds, variables))
    given = {name: _listed(value) for name, value in options.items()}
    if hasattr(bounds, "lb"):
        from ._hooks import bound_pairs

        bounds = bound_pairs(
            bounds, lambda: len(pose(f, start, interval=interval, variables=variables).variables)
        )
    if given.get("jac") is False:
        del given["jac"]
    elif given.get("jac") is True and callable(f) and not isinstance(f, Formula):
        from ._hooks import ValueAndGradient

        f = ValueAndGradient(f)
        given["jac"] = f.gradient
    return pose(
        f,
        start,
        method=method,
        interval=interval,
        bounds=bounds,
        variables=variables,
        goal=goal,
        options=given,
    )


def _listed(value: Any) -> Any:
    """Arrays, and iterators such as `zip(lows, highs)`, as plain lists."""
    if isinstance(value, Iterator):
        return list(value)
    return value.tolist() if hasattr(value, "tolist") else value
