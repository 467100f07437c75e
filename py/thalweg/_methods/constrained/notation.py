"""How the methods' lessons write constraints: an equality as h = 0, an inequality as g >= 0."""

from collections.abc import Sequence
from typing import NamedTuple

from ..._formula import Formula
from ..._formula.sides import less
from ..._numerics.vectors import Vector
from ..._problem.constraints import Constraint
from ..._problem.feasible_set import FeasibleSet
from ..._teaching.lesson import Lesson
from ..method import Column, teach_start

MOST_WRITTEN_OUT = 4

VIOLATION = Column("violation", r"\text{violation}")


class Opening(NamedTuple):
    violation: float
    kind: str = "start"

    @classmethod
    def at(cls, region: FeasibleSet, x: Vector) -> "Opening":
        return cls(max(region.violations(x), default=0.0))

    def teach(self, lesson: Lesson) -> None:
        _teach_names(lesson)
        teach_start(lesson)
        if self.violation:
            lesson.say("It breaks a constraint, by @violation.")


def symbol(constraints: Sequence[Constraint], i: int) -> str:
    return f"{'h' if constraints[i].relation == '=' else 'g'}_{{{i + 1}}}"


def written_out(lesson: Lesson, equality: str, inequality: str) -> tuple[list[str], list[str]]:
    """The terms of the equalities and the inequalities. `#` is a constraint, and `§` its number."""
    constraints = lesson.problem.constraints
    found: tuple[list[str], list[str]] = [], []
    for i, constraint in enumerate(constraints):
        is_equality = constraint.relation == "="
        term, terms = (equality, found[0]) if is_equality else (inequality, found[1])
        if len(constraints) <= MOST_WRITTEN_OUT:
            terms.append(term.replace("#", symbol(constraints, i)).replace("§", str(i + 1)))
        elif not terms:
            name = "h_i" if is_equality else "g_i"
            terms.append(r"\sum " + term.replace("#", name).replace("§", "i"))
    return found


def teach_slacks(lesson: Lesson, opening: str, slacks: Sequence[float]) -> None:
    constraints = lesson.problem.constraints
    if 0 < len(slacks) <= MOST_WRITTEN_OUT:
        shown = [f"{symbol(constraints, i)} = @slack{i}" for i in range(len(slacks))]
        values = {f"slack{i}": slack for i, slack in enumerate(slacks)}
        lesson.say(opening, r",\quad ".join(shown), **values)
    elif slacks:
        lesson.say(f"{opening} no constraint is broken by more than @violation.")


def teach_prices(lesson: Lesson, multipliers: Vector) -> None:
    """A method's multipliers belong to g >= 0 and to minimising, and so can differ in sign."""
    problem = lesson.problem
    pairs = zip(problem.constraints, multipliers, strict=True)
    prices = tuple([problem.sign * c.sign * multiplier + 0.0 for c, multiplier in pairs])
    if prices != tuple(multipliers):
        lesson.say("With the signs of shadow prices, as in the answer:", "@prices", prices=prices)


def _teach_names(lesson: Lesson) -> None:
    constraints = lesson.problem.constraints
    slacks = [slack for c in constraints[:MOST_WRITTEN_OUT] if (slack := _slack(c))]
    if len(slacks) < len(constraints):
        lesson.say("Write each equality as h = 0, and each inequality as g ≥ 0.")
        return
    for i, slack in enumerate(slacks):
        relation = "=" if constraints[i].relation == "=" else r"\ge"
        opening = "" if i else f"Write the constraint{'s' * (len(slacks) > 1)} as"
        lesson.say(opening, f"{symbol(constraints, i)} = @slack {relation} 0", slack=slack)


def _slack(constraint: Constraint) -> Formula | None:
    left, right = constraint.left, constraint.right
    if left is None or right is None:
        return None
    return less(left, right) if constraint.sign > 0 else less(right, left)
