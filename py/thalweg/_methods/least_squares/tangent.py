"""What the methods for fits share: when to stop, and how the linearised model is explained."""

from typing import NamedTuple

from ..._numerics.vectors import Vector
from ..._problem.objective import Objective
from ..._problem.squares import Linearised, squares_of
from ..._teaching.card import Rule
from ..._teaching.lesson import Lesson
from ..method import Column
from ..options import Option, stopping

SETTLED = "another step would move the curve by less than tol times the residuals"
EXACT = "the curve meets the data to within rounding"
PARAMETERS = Column("x", r"\theta")
SUM = Column("fun", "S")
OFFSET = Column("offset", r"\|J\delta\|/\|r\|")
LINEARISE = Rule(
    "Find the residuals r, the data less the model, and the model's derivatives J, with a row "
    "for each point and a column for each parameter.",
    marks="step accept reject",
)
STOP = Rule(
    "Stop when the undamped step would hardly move the curve:", r"\|J\delta\| \le tol \|r\|"
)


class FirstGuess(NamedTuple):
    """A model has an x of its own, so its parameters are θ, and the sum of squares is S."""

    kind: str = "start"

    def teach(self, lesson: Lesson) -> None:
        names = ", ".join(lesson.problem.variables)
        lesson.say("The parameters are θ = (@names). Start at", "θ = @x", names=names)
        lesson.say("The sum of the squared residuals there is", "S = @fun")
        lesson.point(lesson.x, lesson.fun, "current", "start")


def offset_stopping(tol: float, max_iter: int) -> tuple[Option, ...]:
    meaning = "Stop when a full step would move the curve by less than this share of the residuals."
    return stopping(tol, meaning, max_iter)


def why_settled(
    objective: Objective, x: Vector, value: float, tangent: Linearised, tol: float
) -> str | None:
    if tangent.offset <= tol:
        return SETTLED
    is_exact = squares_of(objective).is_exact(value) and value <= objective.noise(x, value)
    return EXACT if is_exact else None


def teach_tangent(lesson: Lesson, gradient: Vector) -> None:
    lesson.say(
        "At @before, replace the model by its tangent. With r the data less the model, and J the "
        "model's derivatives at each row,",
        r"J^{T} r = @pull",
        pull=tuple(-g / 2 for g in gradient),
    )
