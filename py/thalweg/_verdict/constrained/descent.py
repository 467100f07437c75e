"""Going all the way down within the feasible set.

Each step solves a quadratic programme in a trust region and is then brought back to the set, so
the function alone decides whether it is kept (Wright and Tenny, 2004). Probes end the descent.
"""

import math
from collections.abc import Generator, Iterator
from itertools import islice
from typing import Literal, NamedTuple

from ..._formula import Compiled
from ..._formula.structure import radicands
from ..._numerics.vectors import EPSILON, Vector, along, dot, minus, norm
from ..._problem.feasible_set import FeasibleSet, FunctionSlack
from ..._problem.objective import Objective
from ..sampling import Bottom
from .kinks import Cut, CutModel, cuts_at, still_near
from .linearisation import scaled_length, units_of
from .local_model import LocalModel, Proposal
from .probes import Probe, probe_around
from .restoration import restore
from .runaway import Runaway
from .tidying import roundings, snapped

Way = Literal["newton", "trust-region", "kink", "stretch", "leap", "escape", "round"]

_STEPS_A_PHASE = 25
_MOST_LEAPS, _STEPS_AFTER_A_LEAP = 12, 4
# How many scales inside a boundary a point is put, if the function has no value just outside.
_MARGIN = 16 * EPSILON
_LARGEST_RADIUS = 100.0
_SMALLEST_RADIUS = 4 * EPSILON
# The share of its promise that a step must gain to be kept, and to earn a larger radius.
_KEPT, _GOOD = 1e-3, 0.5
# A gain above this share of the value and its slope is no rounding, so that need not be measured.
_PLAIN_GAIN = 1e-8
# A variable this far below its unit may live on a scale of its own, unless it is mere rounding.
_SMALL, _NEGLIGIBLE = 1e-2, 1e-13


class Move(NamedTuple):
    way: Way
    x: Vector
    value: float
    aim: Vector
    """Where the step ended, before it was brought back to the feasible set."""


class FeasibleDescent:
    """From a feasible point with a value. Raises `Bottomless` or `Levelling` if there is no end."""

    def __init__(
        self, objective: Objective, region: FeasibleSet, x: Vector, value: float, radius: float
    ) -> None:
        self.objective, self.region = objective, region
        self.x, self.value = x, value
        self.bottom: Bottom | None = None
        self._first_radius = self._radius = radius
        self._wide = self._units = units_of(region.box)
        self._model: LocalModel | None = None
        self._cuts: list[Cut] = []
        self._edges: list[Compiled] | None = None
        self._runaway = Runaway(objective, region)
        self._runaway.note(x, value)

    @property
    def model(self) -> LocalModel:
        model = self._model
        if not (
            model and (model.x, model.units, model.region) == (self.x, self._units, self.region)
        ):
            model = LocalModel(self.objective, self.region, self.x, self.value, self._units)
            self._model = model
        return model

    def moves(self) -> Iterator[Move]:
        while True:
            yield from self._settle()
            found = probe_around(self.model)
            if not isinstance(found, Probe):
                break
            self._radius = max(found.radius, self._first_radius / 10)
            yield self._take(Move("escape", found.x, found.value, found.x))
        self.bottom = found if found == "bowl" else self._runaway.doubted(found, self.x)
        for point in roundings(self.model, is_regular=found == "bowl"):
            if (value := self.objective.value(point)) <= self.value + self.model.noise:
                yield self._take(Move("round", point, value, point))
                break

    def _settle(self) -> Iterator[Move]:
        """In plain units and in small variables' own by turns, until neither gets any further."""
        stalls = 0
        while stalls < 2:
            origin = self.x
            outcome = yield from self._phase()
            if outcome == "unfinished" and (leap := self._leap(origin)):
                yield self._take(leap)
            pairs = zip(self.x, self._wide, strict=True)
            own = tuple([abs(c) if _NEGLIGIBLE < abs(c) / u < _SMALL else u for c, u in pairs])
            other = own if self._units is self._wide and own != self._wide else self._wide
            if outcome == "converged" or (outcome == "stalled" and other is self._units):
                return
            stalls = stalls + 1 if outcome == "stalled" else 0
            if other is not self._units:
                self._units, self._radius = other, max(self._radius, self._first_radius / 10)

    def _phase(self) -> Generator[Move, None, Literal["converged", "stalled", "unfinished"]]:
        earlier: Proposal | None = None
        steps = kinks_met = 0
        while steps < _STEPS_A_PHASE:
            model = self.model
            self._cuts = still_near(self._cuts, model, self._radius)
            proposal = (CutModel(model, self._cuts) if self._cuts else model).propose(self._radius)
            length, gain = proposal.length, proposal.gain
            if length <= _SMALLEST_RADIUS:
                return "converged" if proposal.is_newton else "stalled"
            if gain <= _PLAIN_GAIN * (abs(self.value) + model.size) and abs(gain) <= model.noise:
                # Values can tell no more, but Newton's steps go on sharpening the point.
                shrinks = length < (earlier.length / 2 if earlier else 1e-3)
                move = self._try(proposal) if proposal.is_newton and shrinks else None
                if not move or move.x == self.x or move.value > self.value + model.noise:
                    return "converged" if proposal.is_newton and length < 1e-9 else "stalled"
            elif not (move := self._improvement(proposal, earlier)):
                cuts = cuts_at(model, proposal.x) if model.region is self.region else []
                self._cuts += cuts
                kinks_met += 1
                if model.region is self.region and not (cuts and kinks_met % (len(self.x) + 3)):
                    self._radius = min(self._radius, length) / 4
                continue
            earlier, steps = proposal, steps + 1
            yield self._take(move)
        return "unfinished"

    def _leap(self, origin: Vector) -> Move | None:
        """Ahead along a curved valley, twice as far each time, and down to its floor again."""
        best, (before, x, value) = None, (origin, self.x, self.value)
        for _ in range(_MOST_LEAPS):
            aim = self.region.box.clip(along(x, 1.0, minus(x, before)))
            landing = restore(self.region, aim, self._units, reach=1.0)
            if not landing or (height := self.objective.value(landing)) == math.inf:
                break
            below = FeasibleDescent(self.objective, self.region, landing, height, 0.1)
            for _ in islice(below._phase(), _STEPS_AFTER_A_LEAP):
                pass
            if not below.value < value - self.model.noise:
                break
            x, value = below.x, below.value
            best = Move("leap", x, value, x)
        return best

    def _improvement(self, proposal: Proposal, earlier: Proposal | None) -> Move | None:
        move = self._try(proposal) if proposal.gain > 0 else None
        if not move or not self.value - move.value >= _KEPT * proposal.gain:
            return None
        if self.value - move.value < _GOOD / 2 * proposal.gain:
            self._radius = proposal.length / 2
        elif self.value - move.value > _GOOD * proposal.gain:
            self._radius = min(max(self._radius, 3 * proposal.length), _LARGEST_RADIUS)
        if earlier and (factor := _shortfall(earlier, proposal)):
            aim = self.model.near.point(proposal.step, factor)
            longer = self._landing(aim, proposal.pinned, factor * proposal.length)
            if longer and (value := self.objective.value(longer)) < move.value:
                return Move("stretch", longer, value, aim)
        return move

    def _try(self, proposal: Proposal) -> Move | None:
        model, length = self.model, proposal.length
        way: Way = "kink" if self._cuts else "newton" if proposal.is_newton else "trust-region"
        # A boundary that curves away from the step may not be reached after all.
        slacks, lengths = self.region.slacks, model.near.lengths
        pinned = [
            i for i in proposal.pinned if slacks[i].value(proposal.x) < length * lengths[i] / 2
        ]
        if not (x := self._landing(proposal.x, pinned, length)):
            return None
        value = self.objective.value(x)
        if value == math.inf and pinned:
            x = self._landing(x, pinned, length, _MARGIN) or x
            value = self.objective.value(x)
        if value == math.inf and not self._learns_edges(x):
            x = self._landing(model.near.point(proposal.step, 0.9), [], length) or x
            value = self.objective.value(x)
        return Move(way, x, value, proposal.x)

    def _landing(
        self, aim: Vector, pinned: list[int], length: float, margin: float = 0.0
    ) -> Vector | None:
        aim = snapped(aim, self.x, self.region.box)
        return restore(self.region, aim, self._units, pinned, 2 * length + 1e-9, margin)

    def _learns_edges(self, x: Vector) -> bool:
        """The edge of a root's domain is one more constraint, once a step has crossed it."""
        if self._edges is None:
            function = self.objective.function
            self._edges = radicands(function) if isinstance(function, Compiled) else []
        margin = 1e-9 * scaled_length(x, self.x, self.model.scales)
        crossed = [e for e in self._edges if e.value(x) < -margin * abs(e.value(self.x))]
        if crossed:
            box = self.region.box
            self._edges = [edge for edge in self._edges if edge not in crossed]
            slacks = [FunctionSlack(edge, 1.0, False, box) for edge in crossed]
            self.region = FeasibleSet([*self.region.slacks, *slacks], box)
        return bool(crossed)

    def _take(self, move: Move) -> Move:
        self._runaway.note(move.x, move.value)
        self._runaway.refuse(move.x)
        self.x, self.value = move.x, move.value
        return move


def _shortfall(earlier: Proposal, proposal: Proposal) -> float:
    """How many such steps are left, if they keep one way and shrink by a steady share."""
    a, b = norm(earlier.step), norm(proposal.step)
    if proposal.is_cut_short or dot(earlier.step, proposal.step) < 0.99 * a * b or b < 0.45 * a:
        return 0.0
    return 1 / (1 - b / a) if b < 0.9 * a else 8.0
