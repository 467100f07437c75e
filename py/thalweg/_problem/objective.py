"""The function as a method sees it: always to be minimised, counted and on a budget."""

import math
from collections.abc import Callable

from .._errors import Halt
from .._numerics.box import Box
from .._numerics.differences import gradient_by_differences, hessian_by_differences
from .._numerics.vectors import EPSILON, Matrix, Vector, times
from .function import Function, ValuesOnly


class Spent(Halt):
    def __init__(self) -> None:
        super().__init__("max-evaluations", "max_evals was reached")


class Bottomless(Halt):
    """The function has been seen to fall without limit."""

    def __init__(self, reason: str = "a little further on, the value overflows") -> None:
        super().__init__("diverged", reason)


class Overflow(Halt):
    """The value has left the range of floats, which shows nothing of what lies beyond."""

    def __init__(self) -> None:
        super().__init__("diverged", "a little further on, the value overflows")


class Levelling(Halt):
    """The function falls for ever, but towards a limit."""

    def __init__(self) -> None:
        super().__init__("diverged", "the value keeps improving as the point runs off")


class Objective:
    def __init__(
        self, function: Function, sign: float, box: Box, start: Vector, limit: float = math.inf
    ) -> None:
        self.function = function
        self.sign = sign
        self.box = box
        self.start = start
        self.limit = limit
        self.nfev = self.njev = self.nhev = 0
        self.smooth = function.smooth
        value = function.value
        # `peek` is the value, nan and all, for the trace and the checks: it is not counted.
        self.peek: Callable[[Vector], float] = value if sign > 0 else lambda x: -value(x)
        self._units = [min(1.0, high - low) or 1.0 for low, high in box.sides]
        self._last_hessian: tuple[Vector, Matrix] = ((), ())
        self._last_estimate: tuple[Vector, float, Vector] = ((), 0.0, ())
        self._last_scales: tuple[Vector, Vector] = ((), ())
        self._last_noise: tuple[Vector, float] = ((), 0.0)

    def aside(self, limit: float = math.inf, sign: float = 1.0) -> "Objective":
        """The same function, or its negative, with counts of its own."""
        return Objective(self.function, self.sign * sign, self.box, self.start, limit)

    def by_values(self) -> "Objective":
        """The same function, with every derivative estimated."""
        return Objective(ValuesOnly(self.function), self.sign, self.box, self.start)

    def gradient_disagrees(self, x: Vector) -> bool:
        """Whether a Python function's `jac` contradicts its values, at two points near x."""
        if self.function.rounding_error or not self.function.gradient:
            return False
        given, estimated = self.aside(), self.by_values()
        offset = tuple(scale / math.sqrt(i + 2) for i, scale in enumerate(self.scales(x)))
        for t in (3e-2, -1e-2):
            point = self.box.move(x, t, offset)
            value = self.peek(point)
            try:
                coarse, fine = (estimated.gradient(point, spacing) for spacing in (1e-5, 2e-6))
            except Bottomless:
                return False
            doubt = 100 * math.dist(coarse, fine) + 1e7 * self.noise(point, value) / min(
                self._units
            )
            if not math.dist(given.gradient(point), fine) > 0.01 * math.hypot(*fine) + doubt:
                return False
        return all(low < high for low, high in self.box.sides)

    @property
    def evaluations(self) -> int:
        return self.nfev + self.njev + self.nhev

    def scales(self, x: Vector) -> Vector:
        """For each variable, a length over which the function may be expected to change."""
        if x is not self._last_scales[0]:
            pairs = zip(x, self._units, strict=True)
            self._last_scales = x, tuple([max(unit, abs(c) / 100) for c, unit in pairs])
        return self._last_scales[1]

    def is_far_out(self, x: Vector) -> bool:
        """So far from the start that a valley can be narrower than the gaps between numbers."""
        return math.hypot(*x) > 1e14 * max(1.0, math.hypot(*self.start))

    def value(self, x: Vector) -> float:
        """Infinity outside the domain, so that every comparison backs away from it."""
        if self.nfev + self.njev + self.nhev >= self.limit:
            raise Spent
        self.nfev += 1
        value = self.peek(x)
        if value > -math.inf:
            return value
        if value == -math.inf:
            raise Bottomless
        return math.inf

    def gradient(self, x: Vector, spacing: float = 6e-6) -> Vector:
        """`spacing` is the relative step of finite differences, should they be needed."""
        exact = self.function.gradient
        if exact is None:
            if x is not self._last_estimate[0] or spacing != self._last_estimate[1]:
                found = gradient_by_differences(self.value, x, self.box, self._steps(x, spacing))
                self._last_estimate = x, spacing, found
            return self._last_estimate[2]
        if self.nfev + self.njev + self.nhev >= self.limit:
            raise Spent
        self.njev += 1
        return exact(x) if self.sign > 0 else times(-1.0, exact(x))

    def hessian(self, x: Vector) -> Matrix:
        if x is not self._last_hessian[0]:
            self._last_hessian = x, self._hessian(x)
        return self._last_hessian[1]

    def _hessian(self, x: Vector) -> Matrix:
        exact = self.function.hessian
        if exact is None:
            steps = self._steps(x, 6e-6 if self.function.gradient else 1e-4)
            return hessian_by_differences(self.gradient, x, self.box, steps)
        if self.evaluations >= self.limit:
            raise Spent
        self.nhev += 1
        return exact(x) if self.sign > 0 else [times(-1.0, row) for row in exact(x)]

    def _steps(self, x: Vector, spacing: float) -> Vector:
        return tuple([spacing * max(abs(c), u) for c, u in zip(x, self._units, strict=True)])

    def noise(self, x: Vector, fx: float) -> float:
        """A difference of values near x that rounding alone could make."""
        if x is not self._last_noise[0]:
            bound = self.function.rounding_error
            error = bound(x) if bound else self._scatter(x)
            self._last_noise = x, error if math.isfinite(error) else 0.0
        return 4 * max(EPSILON * abs(fx), self._last_noise[1]) + 1e-300

    def _scatter(self, x: Vector) -> float:
        """Third differences over a few last digits of x, where a true change is negligible.

        They are taken a little way off, or a vertical tangent at x would pass for rounding.
        """
        step = tuple(3 * math.ulp(length) for length in self._steps(x, 1.0))
        toward = self.box.project(x, times(-1.0, step))
        inward = tuple(h if free else -h for h, free in zip(step, toward, strict=True))
        values = [self.peek(self.box.move(x, k, inward)) for k in range(1000, 1007)]
        runs = (values[k : k + 4] for k in range(4))
        return max(abs((a - d) - 3 * (b - c)) for a, b, c, d in runs) / 2
