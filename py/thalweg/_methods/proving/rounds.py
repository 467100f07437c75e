"""The steps of the global search, as they are kept and explained."""

from typing import NamedTuple

from ..._numerics.subdivision import Sides
from ..._teaching.lesson import Lesson
from ..options import counted

_REASONS = {
    "higher": "f is everywhere higher than the best value found",
    "slope": "f has a slope throughout, which leads downhill out of the box",
    "undefined": "f has no value",
    "infeasible": "no point meets the constraints",
}
_LABELS = {
    "higher": "higher",
    "slope": "sloping",
    "undefined": "no value",
    "infeasible": "infeasible",
}
_MOST_LABELS = 4


class Round(NamedTuple):
    halved: int
    ruled_out: int
    left: int
    bound: float
    """No value of f is below this."""
    reasons: tuple[tuple[str, int], ...]
    discarded: tuple[tuple[Sides, str], ...]
    """Some of the boxes just ruled out, each with its reason."""
    boxes: tuple[Sides, ...]
    """Between them they hold every box that is left."""
    parts: int
    kind: str

    def teach(self, lesson: Lesson) -> None:
        if self.parts > 1:
            lesson.say(
                "f is a sum of @parts parts that share no variable, so each is searched alone."
            )
        if self.halved:
            purpose = "with the lowest bound" if self.kind == "bound" else "to place the minimum"
            lesson.say(f"Halve {_boxes(self.halved)} {purpose}, and enclose f on each half.")
        else:
            lesson.say("Enclose f and its gradient on the whole box, by interval arithmetic.")
        for reason, count in self.reasons:
            lesson.mark(reason)
            lesson.say(f"Rule out {_boxes(count)} where {_REASONS[reason]}.")
        _teach_range(lesson, self.bound, f"That leaves {_boxes(self.left)}.")
        for index, (sides, reason) in enumerate(self.discarded):
            lesson.box(sides, "rejected", _LABELS[reason] if index < _MOST_LABELS else "")
        for sides in self.boxes:
            lesson.box(sides, "trial")
        lesson.point(lesson.x, lesson.fun, "current", "best")


class Conclusion(NamedTuple):
    left: int
    bound: float
    ties: tuple[tuple[float, ...], ...]
    boxes: tuple[Sides, ...]
    kind: str = "conclude"

    def teach(self, lesson: Lesson) -> None:
        lesson.say("Search locally in the boxes that are left, for the last digits.")
        _teach_range(lesson, self.bound, "")
        if self.ties:
            others = counted(len(self.ties), "other place")
            lesson.say(f"The same value, to within the gap, is reached at {others}.")
        for sides in self.boxes:
            lesson.box(sides, "accepted")
        for x in self.ties:
            lesson.point(x, lesson.fun, "accepted")
        lesson.point(lesson.x, lesson.fun, "current", "best")


def _teach_range(lesson: Lesson, bound: float, opening: str) -> None:
    lesson.compare(bound, lesson.fun)
    lesson.say(f"{opening} The best point so far is".lstrip(), r"x = @x,\quad f(x) = @fun")
    lesson.say("Everywhere that is allowed,", "f ≽ @~bound")


def _boxes(count: int) -> str:
    return "1 box" if count == 1 else f"{count:,} boxes"
