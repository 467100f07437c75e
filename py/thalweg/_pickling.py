"""A result without the caller's own functions, which may be lambdas that cannot be pickled."""

import math
from copy import copy
from typing import Any

from ._formula import Formula
from ._problem import Problem
from ._step import Step


class KnownValues:
    """Stands in for a Python function, with a value only at the steps."""

    def __init__(self, steps: tuple[Step, ...]) -> None:
        self._values = {step.x: step.fun for step in steps}

    def __call__(self, x: Any) -> float:
        return self._values.get((x,) if isinstance(x, float) else tuple(x), math.nan)


def portable(problem: Problem, steps: tuple[Step, ...]) -> tuple[Problem, tuple[Step, ...]]:
    if isinstance(problem.f, Formula) and not problem.hooks:
        return problem, steps
    f = problem.f if isinstance(problem.f, Formula) else KnownValues(steps)
    problem = problem._replace(f=f, hooks={})
    steps = tuple(map(copy, steps))
    for step in steps:
        step._problem = problem
    return problem, steps
