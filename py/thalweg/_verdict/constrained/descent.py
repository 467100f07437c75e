"""Going all the way down within the feasible set: steps while they work, and then a survey."""

import math
from collections.abc import Iterator
from itertools import islice

from ..._numerics.vectors import Vector, along, minus
from ..._problem.feasible_set import FeasibleSet
from ..._problem.objective import Objective
from ..sampling import Bottom
from .linearisation import scaled_length
from .probes import Probe
from .restoration import land
from .stepping import Move, Stepper
from .survey import survey
from .tidying import roundings

_MOST_LEAPS, _STEPS_AFTER_A_LEAP = 12, 4
# A variable this far below its unit may live on a scale of its own, unless it is mere rounding.
_SMALL, _NEGLIGIBLE = 1e-2, 1e-13


class FeasibleDescent(Stepper):
    def __init__(
        self, objective: Objective, region: FeasibleSet, x: Vector, value: float, radius: float
    ) -> None:
        super().__init__(objective, region, x, value, radius)
        self.bottom: Bottom | None = None
        """Set when the bottom is reached."""
        self._fresh_radius, self._wide = radius / 10, self._units

    def moves(self) -> Iterator[Move]:
        has_run_out = False
        while True:
            yield from self._settle()
            found = survey(self.model)
            if isinstance(found, Probe):
                self._radius = max(found.radius, self._fresh_radius)
                yield self._take(Move("escape", found.x, found.value, found.x))
                continue
            farther = None if found == "bowl" else self._farther_out()
            if not farther or farther.value >= self.value - self.model.noise:
                break
            has_run_out = True
            yield self._take(farther)
        self.bottom = "plateau" if farther or (has_run_out and found != "bowl") else found
        if found != "bowl":
            self._runaway.doubt(self.x)
        for point in roundings(self.model, is_regular=found == "bowl"):
            if (value := self.objective.value(point)) <= self.value + self.model.noise:
                yield self._take(Move("round", point, value, point))
                break

    def _settle(self) -> Iterator[Move]:
        """In plain units and in small variables' own by turns, until neither gets any further."""
        stalls = 0
        while stalls < 2:
            origin = self.x
            outcome = yield from self.phase()
            if outcome == "unfinished" and (leap := self._leap(origin)):
                yield self._take(leap)
            pairs = zip(self.x, self._wide, strict=True)
            own = tuple([abs(c) if _NEGLIGIBLE < abs(c) / u < _SMALL else u for c, u in pairs])
            other = own if self._units is self._wide and own != self._wide else self._wide
            if outcome == "converged" or (outcome == "stalled" and other is self._units):
                return
            stalls = stalls + 1 if outcome == "stalled" else 0
            if other is not self._units:
                self._units, self._radius = other, max(self._radius, self._fresh_radius)

    def _leap(self, origin: Vector) -> Move | None:
        """Ahead along a curved valley, twice as far each time."""
        best, x, value = None, self.x, self.value
        for _ in range(_MOST_LEAPS):
            floor = self._floor_below(along(x, 1.0, minus(x, origin)), _STEPS_AFTER_A_LEAP)
            if not floor or not floor.value < value - self.model.noise:
                break
            best, x, value = floor, floor.x, floor.value
        return best

    def _farther_out(self) -> Move | None:
        """A point as good, twice as far out, in a valley that probes may have failed to follow."""
        aim = self._runaway.twice_as_far(self.x)
        floor = self._floor_below(aim, 3 * _STEPS_AFTER_A_LEAP) if aim != self.x else None
        if floor and floor.value <= self.value + self.model.noise:
            return floor if scaled_length(floor.x, self.x, self.model.scales) > 1 / 2 else None
        return None

    def _floor_below(self, aim: Vector, steps: int) -> Move | None:
        aim = self.region.box.clip(aim)
        landing = land(self.objective, self.region, aim, self._units, (), 1.0)
        if not landing or landing[1] == math.inf:
            return None
        below = Stepper(self.objective, self.region, *landing, 0.1)
        for _ in islice(below.phase(), steps):
            pass
        return Move("leap", below.x, below.value, below.x)
