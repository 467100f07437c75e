"""What a run returns."""

from typing import Literal, NamedTuple

from ._objective import Stop
from ._problem import Problem
from ._step import Step
from ._vectors import Vector
from ._verdict import Finding, Verdict

_MIRRORED: dict[Verdict, Verdict] = {"minimum": "maximum", "maximum": "minimum"}


class Evidence(NamedTuple):
    """What the verdict rests on. A figure that could not be had is None."""

    gradient_norm: float | None
    """Without the parts that only press against a bound."""
    eigenvalues: tuple[float, ...] | None
    """Of the Hessian, in ascending order."""
    distance: float | None
    """To the optimum that refining the point leads to."""
    direction: tuple[float, ...] | None
    """A unit vector that leads to better values, if the point is not the optimum."""
    active_bounds: tuple[tuple[str, Literal["lower", "upper"]], ...]


class Optimum(NamedTuple):
    """One of the distinct optima that `multistart` found."""

    x: tuple[float, ...]
    fun: float
    starts: int
    """How many starts led to it."""


class Result:
    """The outcome of `minimize` or `maximize`. Trust `success`, and read `message`."""

    def __init__(
        self,
        *,
        problem: Problem,
        steps: tuple[Step, ...],
        counts: tuple[int, int, int],
        stop: Stop,
        finding: Finding,
        message: str,
        warnings: tuple[str, ...],
        optima: tuple[Optimum, ...],
    ) -> None:
        self._problem = problem
        self.method: str = problem.method.name
        self.variables: tuple[str, ...] = problem.variables
        self.x: tuple[float, ...] = steps[-1].x
        self.fun: float = steps[-1].fun
        self.nit: int = len(steps) - 1
        self.nfev, self.njev, self.nhev = counts
        self.steps = steps
        self.stop = stop
        self.verdict: Verdict = (
            finding.kind if problem.sign > 0 else _MIRRORED.get(finding.kind, finding.kind)
        )
        self.success: bool = stop == "converged" and finding.kind == "minimum"
        self.message = message
        self.warnings = warnings
        self.optima = optima
        self.evidence = Evidence(
            finding.gradient_norm,
            _signed(finding.eigenvalues, problem.sign),
            finding.distance,
            finding.direction,
            tuple((problem.variables[i], side) for i, side in finding.active_bounds),
        )


def _signed(eigenvalues: Vector | None, sign: float) -> Vector | None:
    return eigenvalues and tuple(sorted(sign * value + 0.0 for value in eigenvalues))
