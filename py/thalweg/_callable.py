"""A Python callable as a function: it gets NumPy arrays, as in SciPy."""

import math
from collections.abc import Callable
from typing import Any

import numpy as np

from ._errors import InputError
from ._vectors import Matrix, Vector

# How the math module words a ValueError for an argument outside the domain, by Python version.
_DOMAIN_ERRORS = ("math domain error", "expected a")


class PythonFunction:
    rounding_error = None
    saturates = None
    smooth = False
    size = 1000

    def __init__(
        self,
        f: Callable[..., Any],
        jac: Callable[..., Any] | None,
        hess: Callable[..., Any] | None,
        start: Vector,
        scalar: bool,
    ) -> None:
        self._f, self._jac, self._hess = f, jac, hess
        self._scalar = scalar
        self.gradient = self._gradient if jac else None
        self.hessian = self._hessian if hess else None
        if len(start) == 1:
            self._settle_argument_form(start)

    def _settle_argument_form(self, start: Vector) -> None:
        """A function of one variable may be written for a number or for an array."""
        try:
            self.value(start)
        except (TypeError, IndexError):
            self._scalar = not self._scalar

    def argument(self, x: Vector) -> Any:
        return x[0] if self._scalar else np.array(x)

    def value(self, x: Vector) -> float:
        return self._call(self._f, "f", x, 1)[0]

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
            with np.errstate(all="ignore"):
                answer = f(self.argument(x))
        except ArithmeticError:
            return [math.nan] * count
        except ValueError as error:
            if str(error).startswith(_DOMAIN_ERRORS):
                return [math.nan] * count
            raise
        if count == 1 and isinstance(answer, float):
            return [float(answer)]
        return _numbers(answer, name, count)


def _numbers(answer: Any, name: str, count: int) -> list[float]:
    array = np.asarray(answer).ravel()
    if array.dtype.kind == "c":
        array = np.where(array.imag == 0, array.real, np.nan)
    if array.size == count and array.dtype.kind not in "SU":
        try:
            return [float(entry) for entry in array]
        except OverflowError:
            return [math.nan] * count
        except (TypeError, ValueError):
            pass
    wanted = "one number" if count == 1 else f"{count} numbers"
    raise InputError(f"{name} must return {wanted}, but it returned {answer!r:.80}.", field=name)
