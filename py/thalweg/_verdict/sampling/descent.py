"""Newton's method while it works, BFGS at kinks, and a survey whenever both have finished."""

import math
from collections.abc import Callable, Generator, Iterator
from contextlib import suppress
from itertools import count

from ..._errors import Halt
from ..._numerics.vectors import Vector, axis, minus, norm, replaced
from ..._problem.objective import Bottomless, Levelling, Objective
from .neighbourhood import Bottom, LowerPoint
from .newton import newton_strides
from .quasi_newton import secant_strides
from .stride import Stride, Way, slide
from .survey import survey
from .valleys import follow_valley, lowest_across, settle_beside

Phase = Callable[[Objective, Vector, float, float], Generator[Stride, None, bool]]

_NO_LIMIT = "the value keeps improving without limit"
_FARTHEST = 1e100
_ROUNDS_FAR_OUT = 8
_STRIDES_A_LEAP = 40
_ROUNDS_A_LEAP = 3
_PRECISION = 1e-12


class Descent:
    """Raises `Bottomless` or `Levelling` when there is no end to it."""

    def __init__(self, objective: Objective, x: Vector, value: float, radius: float) -> None:
        """`radius` bounds the first steps, as a share of the variables' scale."""
        self.objective = objective
        self.x, self.value = x, value
        self.bottom: Bottom | None = None
        """Set when the bottom is reached."""
        self._radius = radius

    def strides(self) -> Iterator[Stride]:
        objective = self.objective
        rounds_far_out, earlier = 0, self.x
        for rounds in count(1):
            finished = yield from self._phase(newton_strides)
            if not finished and not objective.smooth:
                yield from self._phase(secant_strides)
            found = survey(objective, self.x, self.value)
            if isinstance(found, LowerPoint):
                rounds_far_out += self.objective.is_far_out(self.x)
                if rounds_far_out > _ROUNDS_FAR_OUT:
                    raise self._endless()
                try:
                    stride = self._follow(found)
                except (Bottomless, Levelling):
                    yield self._take(self._setting_off(found))
                    raise
                yield self._take(stride)
                if rounds % _ROUNDS_A_LEAP == 0:
                    if (leap := self._leap(earlier, patience=40)).value < self.value:
                        yield self._take(leap)
                    earlier = self.x
                continue
            if found == "plateau" and (bound := self._to_a_bound()):
                yield self._take(bound)
                continue
            if found != "bowl":
                if self.has_fallen_away() or (found != "plateau" and self._is_wedged()):
                    raise self._endless()
                if found != "plateau" and (sharper := self._sharpened()):
                    yield self._take(sharper)
            self.bottom = found
            return

    def has_fallen_away(self) -> bool:
        """So far out and so far down that only rounding can have ended the fall."""
        first = self.objective.peek(self.objective.start)
        return self.objective.is_far_out(self.x) and self.value < first - 1e6 * (1 + abs(first))

    def _is_wedged(self) -> bool:
        """Stuck far out in a smooth valley, with some slope left."""
        objective, x = self.objective, self.x
        return (
            objective.smooth
            and objective.is_far_out(x)
            and len(x) > 1
            and any(objective.gradient(x))
        )

    def _endless(self) -> Halt:
        return Bottomless(_NO_LIMIT) if self.has_fallen_away() else Levelling()

    def _take(self, stride: Stride) -> Stride:
        self.x, self.value = stride.x, stride.value
        return stride

    def _phase(self, method: Phase) -> Generator[Stride, None, bool]:
        """Runs a method to its end, leaping ahead whenever it crawls along a curved valley."""
        strides = self._begin(method)
        while True:
            origin, height = self.x, self.value
            for _ in range(_STRIDES_A_LEAP):
                try:
                    stride = next(strides)
                except StopIteration as end:
                    return bool(end.value)
                yield self._take(stride)
                if norm(self.x) > _FARTHEST:
                    raise self._endless()
            leap = self._leap(origin, patience=3)
            if self.value - leap.value > (height - self.value) / 2:
                yield self._take(leap)
                strides = self._begin(method)
            elif self.objective.is_far_out(self.x):
                return False

    def _begin(self, method: Phase) -> Generator[Stride, None, bool]:
        reach = self._radius * min(self.objective.scales(self.x))
        return method(self.objective, self.x, self.value, reach)

    def _leap(self, origin: Vector, patience: int) -> Stride:
        objective, x = self.objective, self.x
        moved = [abs(d) / s for d, s in zip(minus(x, origin), objective.scales(x), strict=True)]
        settle = settle_beside(objective, moved.index(max(moved)))
        return Stride("leap", *follow_valley(objective, origin, x, self.value, settle, patience))

    def _follow(self, lead: LowerPoint) -> Stride:
        objective, x = self.objective, self.x
        way: Way = "cross" if lead.beyond_level_ground else "escape"
        if lead.settle:
            return Stride(way, *follow_valley(objective, x, lead.x, lead.value, lead.settle, 40))
        try:
            return Stride(way, *slide(objective, x, lead.x, lead.value, _PRECISION))
        except Bottomless:
            # From a saddle or a peak, the opposite way may lead to a true minimum.
            for length in (1.0, 30.0, 1e3, 3e4):
                opposite = objective.box.move(x, length, minus(x, lead.x))
                found = objective.value(opposite)
                if found < self.value - objective.noise(x, self.value):
                    with suppress(Bottomless):
                        return Stride(way, *slide(objective, x, opposite, found, _PRECISION))
                    break
            raise

    def _setting_off(self, lead: LowerPoint) -> Stride:
        """A visible step along a way that has no end."""
        far = self.objective.box.move(self.x, max(1.0, 1 / lead.radius), minus(lead.x, self.x))
        value = self.objective.peek(far)
        return Stride("escape", *((far, value) if -math.inf < value < lead.value else lead[:2]))

    def _to_a_bound(self) -> Stride | None:
        """A slope that is lost in rounding still ends on the bound that it leads to."""
        objective, x = self.objective, self.x
        for i, side in enumerate(objective.box.sides):
            if x[i] in side:
                continue
            ends = [replaced(x, i, end) for end in side if math.isfinite(end)]
            level = [(end, v) for end in ends if (v := objective.value(end)) <= self.value]
            if len(level) == 1:
                return Stride("settle", *level[0])
        return None

    def _sharpened(self) -> Stride | None:
        """At a cusp or an edge the last digits of the point still show in the value."""
        objective, x, value = self.objective, self.x, self.value
        scales = objective.scales(x)
        tidy = rounded(objective, x, 8)
        if tidy != x and (found := objective.value(tidy)) < value:
            x, value = tidy, found
        for i in range(len(x)) if len(x) <= 20 else ():
            x, value = lowest_across(objective, x, value, axis(len(x), i, scales[i]), 1e-9)
        return Stride("sharpen", x, value) if x != self.x else None


def rounded(objective: Objective, x: Vector, places: int) -> Vector:
    """To so many decimal places of each variable's scale."""
    pairs = zip(x, objective.scales(x), strict=True)
    return objective.box.clip(
        tuple(round(c, places - math.floor(math.log10(scale))) + 0.0 for c, scale in pairs)
    )
