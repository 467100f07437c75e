"""A Python callable as a function: it gets NumPy arrays, as in SciPy."""

import inspect
import math
import re
from collections.abc import Callable
from contextlib import AbstractContextManager
from typing import Any

import numpy as np

from .._errors import InputError
from .._numerics.box import Box
from .._numerics.vectors import Matrix, Vector

# How the math module words an argument outside the domain: before Python 3.14, and since.
_DOMAIN_ERROR = re.compile(
    r"math domain error|expected (a \w+ input|a number (between|in range)|a noninteger"
    r"|argument value)"
)
# What a function raises when it gets an array for a number, or a number for an array.
_WRONG_FORM = (TypeError, IndexError, AttributeError, ValueError)


class PythonFunction:
    rounding_error = None
    saturates = None
    at_range_limit = None
    smooth = False
    size = 1000

    def __init__(
        self,
        f: Callable[..., Any],
        jac: Callable[..., Any] | None,
        hess: Callable[..., Any] | None,
        start: Vector,
        scalar: bool,
        box: Box | None = None,
    ) -> None:
        self._box = box
        self._f, self._jac, self._hess = f, jac, hess
        self._scalar = scalar
        self.gradient = self._gradient if jac else None
        self.hessian = self._hessian if hess else None
        if len(start) == 1:
            with quietly():
                self._settle_argument_form(start)

    def _settle_argument_form(self, start: Vector) -> None:
        """A function of one variable may be written for a number or for an array."""
        try:
            self.value(start)
        except _WRONG_FORM as first:
            self._scalar = not self._scalar
            try:
                self.value(start)
            except _WRONG_FORM:
                raise first from None

    def argument(self, x: Vector) -> Any:
        """A new array each time, so that a function may write into it."""
        return x[0] if self._scalar else np.array(x)

    def value(self, x: Vector) -> float:
        """`_call`, cut down, because this is where a run spends its time."""
        try:
            answer = self._f(x[0] if self._scalar else np.array(x))
        except (ArithmeticError, ValueError, TypeError) as error:
            if not is_outside_domain(error, self._f, "f"):
                raise
            return math.nan
        return float(answer) if isinstance(answer, float) else _numbers(answer, "f", 1)[0]

    def _gradient(self, x: Vector) -> Vector:
        assert self._jac
        return tuple(self._call(self._jac, "jac", x, len(x)))

    def _hessian(self, x: Vector) -> Matrix:
        assert self._hess
        size = len(x)
        entries = self._call(self._hess, "hess", x, size * size)
        return [entries[i : i + size] for i in range(0, size * size, size)]

    def _call(self, f: Callable[..., Any], name: str, x: Vector, count: int) -> list[float]:
        try:
            answer = f(self.argument(x))
        except (ArithmeticError, ValueError, TypeError) as error:
            if not is_outside_domain(error, f, name):
                raise
            return [math.nan] * count
        return _numbers(answer, name, count)


def quietly() -> AbstractContextManager[None]:
    """Trials outside the domain are meant, so NumPy is not to warn of them.

    Entering this costs more than a small function does, so it goes round a whole run.
    """
    return np.errstate(all="ignore")


def is_outside_domain(error: Exception, f: Callable[..., Any], name: str) -> bool:
    if isinstance(error, TypeError):
        _check_signature(f, name)
        return False
    return isinstance(error, ArithmeticError) or bool(_DOMAIN_ERROR.match(str(error)))


def _check_signature(f: Callable[..., Any], name: str) -> None:
    try:
        signature = inspect.signature(f)
    except (TypeError, ValueError):
        return
    try:
        signature.bind(None)
    except TypeError:
        raise InputError(
            f"{name} is called with one argument, the whole point, but it takes {signature}. "
            f"Pass something like lambda point: {name}(*point).",
            field=name,
        ) from None


def _dense(answer: Any) -> Any:
    """SciPy lets a Hessian be a sparse matrix or a linear operator."""
    if hasattr(answer, "toarray"):
        return answer.toarray()
    return answer.matmat(np.eye(answer.shape[1])) if hasattr(answer, "matmat") else answer


def _numbers(answer: Any, name: str, count: int) -> list[float]:
    try:
        masked = hasattr(answer, "mask") and np.ma.is_masked(answer)
        array = np.asarray(_dense(answer)).ravel()
        if array.dtype.kind == "c":
            array = np.where(array.imag == 0, array.real, np.nan)
        if array.size == count and array.dtype.kind not in "SU":
            return [math.nan] * count if masked else list(map(float, array.tolist()))
    except OverflowError:
        return [math.nan] * count
    except (TypeError, ValueError):
        pass
    wanted = "one number" if count == 1 else f"{count} numbers"
    raise InputError(f"{name} must return {wanted}, but it returned {answer!r:.80}.", field=name)


_is_outside_domain = is_outside_domain
