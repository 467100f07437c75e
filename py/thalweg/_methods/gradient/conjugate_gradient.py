"""Nonlinear conjugate gradients (Nocedal and Wright, section 5.2)."""

from typing import NamedTuple

from ..._errors import Halt
from ..._numerics.vectors import Vector, along, dot, minus, times
from ..._teaching.lesson import Lesson
from ..method import POINT, VALUE, Column, Method, Moves, Search, Start
from ..options import choice
from ..wolfe import Trial, wolfe
from .slope import FLAT, GRADIENT, gradient_stopping, teach_gradient, teach_line_step, usable

# The directions are conjugate only if each line search is nearly exact.
_FLATNESS = 1e-3


class Conjugate(NamedTuple):
    gradient: Vector
    gradient_norm: float
    beta: float
    direction: Vector
    step: float
    kind: str = "descend"

    def teach(self, lesson: Lesson) -> None:
        teach_gradient(lesson)
        if self.beta:
            top = r"\nabla f \cdot (\nabla f - \nabla f_{\text{old}})"
            if lesson.options["rule"] == "fletcher-reeves":
                top = r"\|\nabla f\|^2"
            lesson.say(
                "Bend the downhill direction towards the last one, by the share",
                rf"\beta = {top} / \|\nabla f_{{\text{{old}}}}\|^2 = @beta",
            )
            lesson.show(r"d = -\nabla f + \beta\, d_{\text{old}} = @direction")
        else:
            lesson.say("Begin afresh, straight downhill:", r"d = -\nabla f = @direction")
        teach_line_step(lesson, self.gradient, self.direction, self.step)


def conjugate_gradient(search: Search, *, rule: str, tol: float) -> Moves:
    objective, box, x = search.objective, search.box, search.start
    value = objective.value(x)
    yield x, value, Start()
    raw = objective.gradient(x)
    last: Conjugate | None = None
    last_free, streak = box.free(x, raw), 0
    while True:
        g, size = usable(objective, x, raw)
        if size < tol:
            return FLAT
        free = box.free(x, raw)
        beta, direction, step = 0.0, times(-1.0, g), min(1.0, 1 / size)
        if last and free == last_free and not (rule == "fletcher-reeves" and streak >= len(x)):
            top = dot(g, g if rule == "fletcher-reeves" else minus(g, last.gradient))
            beta = max(0.0, top / last.gradient_norm / last.gradient_norm)
            bent = along(direction, beta, last.direction)
            if dot(g, bent) < 0 and box.room(x, bent) > 0:
                direction = bent
            else:
                beta = 0.0
        descent = dot(g, direction)
        if last and descent:
            step = last.step * dot(last.gradient, last.direction) / descent
        found = wolfe(objective, Trial(0.0, x, value, g, descent), direction, step, _FLATNESS)
        if found is None:
            if last is None:
                raise Halt("stalled", "no step against the gradient lowers the value")
            last = None
            continue
        x, value, raw = found.x, found.value, found.gradient
        last, last_free = Conjugate(g, size, beta, direction, found.t), free
        streak = streak + 1 if beta else 1
        yield x, value, last


METHOD = Method(
    name="conjugate-gradient",
    aliases=("cg",),
    title="Conjugate gradients",
    group="gradient",
    summary="Mixes each downhill direction with the last, so as not to undo earlier progress. "
    "It finishes a quadratic in n variables in n steps.",
    draws="The downhill direction, the step, and the line search's profile.",
    options=(
        choice(
            "rule",
            "Rule",
            "The formula for β. polak-ribiere begins afresh when β is negative, fletcher-reeves "
            "every n steps.",
            "polak-ribiere",
            "fletcher-reeves",
        ),
        *gradient_stopping(1e-8, 10_000),
    ),
    columns=(
        *GRADIENT,
        Column("beta", r"\beta"),
        Column("direction", "d"),
        Column("step", r"\alpha"),
        POINT,
        VALUE,
    ),
    run=conjugate_gradient,
)
