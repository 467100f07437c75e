"""The records of Nelder-Mead's steps, and how they are told."""

from typing import NamedTuple

from ..._numerics.vectors import Vector
from ..._teaching.lesson import Lesson

_MOST_LISTED = 6


class Simplex(NamedTuple):
    kind: str
    simplex: tuple[Vector, ...]
    values: tuple[float, ...]
    vertices: tuple[Vector, ...]
    """In the order given, whereas `simplex` has the best first."""
    centroid: Vector

    @property
    def previous(self) -> tuple[Vector, ...]:
        return self.simplex

    @property
    def previous_values(self) -> tuple[float, ...]:
        return self.values

    def teach(self, lesson: Lesson) -> None:
        lesson.say(
            "Start with this simplex, best vertex first."
            if self.kind == "start"
            else "A bound has squeezed the simplex, so build a fresh one at the best vertex."
        )
        lesson.compare(*self.values[:_MOST_LISTED])
        for vertex, value in list(zip(self.simplex, self.values, strict=True))[:_MOST_LISTED]:
            lesson.show(r"x = @vertex,\quad f(x) = @~value", vertex=vertex, value=value)
        lesson.simplex(self.simplex, "current")
        lesson.point(self.simplex[0], self.values[0], "current", "best")


class Change(NamedTuple):
    kind: str
    simplex: tuple[Vector, ...]
    values: tuple[float, ...]
    previous: tuple[Vector, ...]
    previous_values: tuple[float, ...]
    centroid: Vector
    reflected: Vector
    reflected_value: float
    second: Vector | None
    """The expanded or contracted point, if one was tried."""
    second_value: float | None

    def teach(self, lesson: Lesson) -> None:
        best, runner_up, worst = (self.previous_values[i] for i in (0, -2, -1))
        names = {"xw": self.previous[-1], "fb": best, "fs": runner_up, "fw": worst}
        second = () if self.second_value is None else (self.second_value,)
        lesson.compare(best, runner_up, worst, self.reflected_value, *second)
        lesson.say("The worst vertex is", r"x_w = @xw,\quad f(x_w) = @~fw", **names)
        lesson.say("The centroid of the others is", "x_c = @centroid")
        lesson.say(
            "Reflect the worst vertex through it:",
            r"x_r = x_c + @reflection\,(x_c - x_w) = @reflected,\quad f(x_r) = @~reflected_value",
        )
        if not lesson.problem.box.is_open:
            lesson.say("(A point past a bound is moved onto it, or refused if that is too flat.)")
        if self.second is None:
            lesson.say("That beats the second worst value, @~fs, but not the best, @~fb.", **names)
        elif self.reflected_value < best:
            lesson.say(
                "That beats the best value, @~fb, so try expanding:",
                r"x_e = x_c + @expansion\,(x_r - x_c) = @second,\quad f(x_e) = @~second_value",
                **names,
            )
        else:
            outside = lesson.options["contraction_rule"] == "both" and self.reflected_value < worst
            side, toward = ("outside", "x_r") if outside else ("inside", "x_w")
            lesson.say(
                f"That does not beat the second worst value, @~fs, so contract {side}:",
                rf"x_k = x_c + @contraction\,({toward} - x_c) = @second,\quad "
                "f(x_k) = @~second_value",
                **names,
            )
        lesson.say(_OUTCOMES[self.kind])
        self._draw(lesson)

    def _draw(self, lesson: Lesson) -> None:
        lesson.simplex(self.previous, "previous")
        lesson.simplex(self.simplex, "current")
        expanded = self.second if self.reflected_value < self.previous_values[0] else None
        lesson.segment(self.previous[-1], expanded or self.reflected, "guide")
        lesson.point(self.previous[-1], self.previous_values[-1], "previous", "worst")
        lesson.point(self.centroid, float("nan"), "guide", "centroid")
        kept = self.kind == "reflect"
        lesson.point(
            self.reflected, self.reflected_value, "accepted" if kept else "rejected", "reflected"
        )
        if self.second and self.second_value is not None:
            kept = self.kind not in ("reflect", "shrink")
            label = "expanded" if expanded else "contracted"
            lesson.point(self.second, self.second_value, "accepted" if kept else "rejected", label)


_OUTCOMES = {
    "reflect": "The reflected point replaces the worst vertex.",
    "expand": "The expanded point replaces the worst vertex.",
    "contract-outside": "The contracted point is no worse, and replaces the worst vertex.",
    "contract-inside": "The contracted point beats the worst vertex, and replaces it.",
    "shrink": "That fails too, so shrink every vertex towards the best by a factor of @shrink.",
}
