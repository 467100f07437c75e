"""The method that just gets the answer."""

import math
from typing import NamedTuple

from ..._errors import Halt
from ..._numerics.vectors import Vector
from ..._problem.objective import Objective
from ..._teaching.lesson import Lesson
from ..._teaching.typeset import plain_vector
from ..._verdict.sampling import Descent, rounded
from ..method import ACTION, POINT, VALUE, Method, Moves, Search, Start
from ..options import stopping
from .scatter import around, scatter
from .whole_interval import lowest_on

_REASONS = {
    "newton": "The function is shaped like a bowl here, so take Newton's step, to the bottom of "
    "the quadratic that matches its derivatives.",
    "trust-region": "Newton's full step cannot be trusted here, so take the best step that the "
    "quadratic model offers within a safe distance.",
    "stretch": "The last steps fell short, so carry on the same way while the value falls.",
    "leap": "The steps are crawling along a curved valley, so leap ahead along its floor.",
    "quasi-newton": "Second derivatives mislead here, as at a kink, so take a BFGS step.",
    "escape": "The derivatives show no way down, but probes around the point find one.",
    "cross": "The function is level here, but probing farther out finds lower ground: go there.",
    "sharpen": "The bottom is not a smooth bowl, so settle its last digits by comparing values.",
    "settle": "The function is level up to a bound, where any slope that rounding hides must end.",
    "round": "The last digits are rounding error, and the value is lower without them.",
    "scatter": "The function is level all around, so sample widely for a lower point.",
}


class Choice(NamedTuple):
    kind: str

    def teach(self, lesson: Lesson) -> None:
        lesson.say(_REASONS[self.kind])
        lesson.say("From @before, move to", r"x = @x,\quad f(x) = @fun")
        lesson.arrow(lesson.before, lesson.x, "accepted")
        lesson.point(lesson.x, lesson.fun, "current")


class Scan(NamedTuple):
    samples: int
    valleys: int
    kind: str = "scan"

    def teach(self, lesson: Lesson) -> None:
        lesson.say(
            "Sample the whole interval at @samples points, which show @valleys "
            f"{'valley' if self.valleys == 1 else 'valleys'}, and search the likely ones by golden "
            "section. The lowest point is",
            r"x = @x,\quad f(x) = @fun",
        )
        lesson.point(lesson.x, lesson.fun, "current")


def auto(search: Search, *, tol: float) -> Moves:
    objective, x = search.objective, search.start
    search.watches_divergence = True
    value = objective.value(x)
    if value == math.inf:
        x, value = _lower_elsewhere(objective, x, value)
        if value < math.inf and not search.interval:
            search.warnings["start"] = (
                f"The function has no finite value at the start, {plain_vector(search.start)}, "
                f"so the search began at {plain_vector(x)}."
            )
    if value < math.inf or not search.interval:
        yield x, value, Start()
    if search.interval:
        lowest, found, samples, valleys = lowest_on(objective, *search.interval)
        if found == math.inf == value:
            raise Halt("undefined", "the function is not defined anywhere on the interval")
        if value == math.inf:
            yield (lowest,), found, Start()
        if found <= value:
            x, value = (lowest,), found
        yield x, value, Scan(samples, valleys)
    while True:
        descent = Descent(objective, x, value, 1e-4 if search.interval else 1.0)
        for stride in descent.strides():
            yield stride.x, stride.value, Choice(stride.way)
        if descent.bottom == "unclear":
            raise Halt("stalled", "no way down could be found")
        if descent.bottom != "plateau":
            tidy = rounded(objective, descent.x, 14)
            if tidy != descent.x and (found := objective.value(tidy)) < descent.value:
                yield tidy, found, Choice("round")
            return "probes in every direction find nothing better"
        x, value = _lower_elsewhere(objective, search.start, descent.value)
        if not value < descent.value:
            raise Halt("stalled", "the function is level here, and no sample elsewhere is better")
        yield x, value, Choice("scatter")


def _lower_elsewhere(objective: Objective, centre: Vector, value: float) -> tuple[Vector, float]:
    """Samples ever wider boxes, and gives the best point of the first that beats `value`."""
    margin = 0.0 if value == math.inf else objective.noise(centre, value)
    for seed, reach in enumerate((0.3, 1.1, 2.0, 4.0, 10.0, 30.0, 100.0, 1000.0)):
        points = scatter(around(objective.box, centre, reach), 200, seed)
        points += [objective.box.clip((c,) * len(centre)) for c in (0.0, reach, -reach)]
        found, point = min((objective.value(point), point) for point in points)
        if found < value - margin:
            return point, found
    return centre, value


METHOD = Method(
    name="auto",
    title="Automatic",
    group="automatic",
    summary="Gets to a true local minimum as surely as it can: Newton's method in a trust region, "
    "BFGS at kinks, and probes that lead off saddles and peaks. On an interval it looks for the "
    "lowest point of the whole interval.",
    draws="Each move, with the reason for it.",
    options=stopping(
        1e-8,
        "How near the verdict needs the minimum to be. The search itself goes to full precision.",
        10_000,
    ),
    columns=(ACTION, POINT, VALUE),
    run=auto,
)
