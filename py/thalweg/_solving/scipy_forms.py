"""SciPy's ways of giving bounds, a gradient and a callback, in the engine's terms."""

import inspect
from collections.abc import Callable
from typing import Any

from .._errors import InputError


def bound_pairs(bounds: Any, count_variables: Callable[[], int]) -> list[tuple[float, float]]:
    """A `scipy.optimize.Bounds`, in which a single pair stands for every variable."""
    import numpy as np

    lows, highs = (side.ravel().tolist() for side in np.broadcast_arrays(bounds.lb, bounds.ub))
    pairs = list(zip(lows, highs, strict=True))
    return pairs * count_variables() if len(pairs) == 1 else pairs


def wants_result(callback: Callable[..., Any]) -> bool:
    """Whether it is `callback(intermediate_result)` rather than `callback(x)`."""
    try:
        return set(inspect.signature(callback).parameters) == {"intermediate_result"}
    except (TypeError, ValueError):
        return False


class ValueAndGradient:
    """A function that returns both, as with `jac=True`, called once for the two at one point."""

    def __init__(self, f: Callable[..., Any]) -> None:
        self.__wrapped__ = f
        self._point: object = None
        self._pair: tuple[Any, Any] = (None, None)

    def __call__(self, x: Any) -> Any:
        return self._at(x)[0]

    def gradient(self, x: Any) -> Any:
        return self._at(x)[1]

    def _at(self, x: Any) -> tuple[Any, Any]:
        point = x if isinstance(x, float) else x.tolist()
        if point != self._point:
            answer = self.__wrapped__(x)
            if not isinstance(answer, tuple | list) or len(answer) != 2:
                raise InputError(
                    "With jac=True, f must return its value and its gradient, "
                    f"but it returned {answer!r:.80}.",
                    field="jac",
                )
            self._point, self._pair = point, (answer[0], answer[1])
        return self._pair
