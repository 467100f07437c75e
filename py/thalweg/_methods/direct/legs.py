"""An iteration made of several line searches, one after another."""

from typing import NamedTuple

from ..._numerics.vectors import Vector
from ..._teaching.lesson import Lesson

_MOST_TOLD = 8
_MOST_PROFILES = 3


class Leg(NamedTuple):
    direction: Vector
    multiplier: float
    span: tuple[float, float]
    x: Vector
    value: float


def teach_legs(lesson: Lesson, legs: tuple[Leg, ...]) -> None:
    origin = lesson.before
    for count, leg in enumerate(legs):
        moving = [i for i, part in enumerate(leg.direction) if part]
        name = lesson.variable(moving[0]).name if len(moving) == 1 else f"direction {count + 1}"
        if count < _MOST_TOLD:
            lesson.say(
                "Along @name:",
                r"@origin + @(t) \cdot @direction = @end,\quad f = @~value",
                name=name,
                origin=origin,
                t=leg.multiplier,
                direction=leg.direction,
                end=leg.x,
                value=leg.value,
            )
        if count < _MOST_PROFILES:
            lesson.profile(f"Along {name}", origin, leg.direction, leg.span, leg.multiplier)
        lesson.arrow(origin, leg.x, "accepted")
        origin = leg.x
    if len(legs) > _MOST_TOLD:
        lesson.say("… and so on for the rest, to", r"x = @x,\quad f(x) = @fun")
    lesson.point(lesson.x, lesson.fun, "current")
