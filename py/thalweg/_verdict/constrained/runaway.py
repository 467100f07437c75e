"""Telling a descent that falls without limit from one that levels off, as it runs far out."""

import math
from itertools import pairwise

from ..._errors import Halt
from ..._numerics.vectors import Vector, norm
from ..._problem.feasible_set import FeasibleSet
from ..._problem.objective import Bottomless, Levelling, Objective
from .linearisation import Linearisation, scales_at

# This many times as far out as anything in the problem, its constants are lost in rounding.
_HORIZON = 1e13
# From here on, rounding can close a valley that goes on for ever.
_DOUBTFUL = 1e7
# From here on, probes can lose the floor of one.
_SUSPECT = 1e2
# The gain for each tenfold distance is steady if it keeps this share.
_STEADY = 0.9
# Where the way out was not watched, a fall of this many times the first value has no limit.
_PLUNGE = 1e6


class Runaway:
    def __init__(self, objective: Objective, region: FeasibleSet) -> None:
        start = objective.start
        self._extent = _extent(region, start)
        self._falls: list[tuple[float, float]] = []
        self.height = 0.0
        """The size of the first value that was not 0."""
        if math.isfinite(value := objective.peek(start)):
            self.note(start, value)

    def note(self, x: Vector, value: float) -> None:
        size, self.height = max(norm(x), 1.0), self.height or abs(value)
        if not self._falls or size > 2 * self._falls[-1][0]:
            self._falls.append((size, value))

    def refuse(self, x: Vector) -> None:
        if norm(x) > _HORIZON * self._extent:
            raise self._ending()

    def twice_as_far(self, x: Vector) -> Vector:
        """In the variables that have run out beyond everything in the problem."""
        return tuple([2 * c if abs(c) > _SUSPECT * self._extent else c for c in x])

    def doubt(self, x: Vector) -> None:
        """Far out, only a plain bowl is believed."""
        if norm(x) > _DOUBTFUL * self._extent:
            raise self._ending()

    def _ending(self) -> Halt:
        recent = self._falls[-(len(self._falls) // 2 + 2) :]
        rates = [(a - b) / math.log(far / near) for (near, a), (far, b) in pairwise(recent)]
        (near, a), (far, b) = self._falls[0], self._falls[-1]
        if len(rates) > 1:
            is_steady = rates[-1] > _STEADY * max(abs(rates[0]), (a - b) / math.log(far / near))
        else:
            is_steady = a - b > _PLUNGE * (1 + abs(a))
        if is_steady:
            return Bottomless("the value keeps improving without limit")
        return Levelling()


def _extent(region: FeasibleSet, x: Vector) -> float:
    """The distance of the farthest thing in the problem: the start, a bound or a boundary."""
    near = Linearisation(region, x, scales_at(x, (1.0,) * len(x)))
    size = max(near.scales)
    boundaries = [abs(row.offset) * size for row in near.rows]
    ends = [abs(end) for side in region.box.sides for end in side if math.isfinite(end)]
    return min(max(size, *boundaries, *ends), 1e100)
