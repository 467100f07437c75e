"""A result in plain sentences: what happened, what kind of point it is, and what to try."""

from collections.abc import Sequence

from ._objective import Stop
from ._options import counted
from ._problem import Problem
from ._result import Optimum
from ._step import Step
from ._typeset import plain_number, plain_vector
from ._verdict import MINIMA, Finding

_MOST_LISTED = 6
_MIRROR = {
    "minimum": "maximum",
    "maximum": "minimum",
    "minima": "maxima",
    "lower": "higher",
    "falls": "rises",
    "rises": "falls",
    "below": "above",
}


def describe(
    problem: Problem,
    last: Step,
    nit: int,
    stop: Stop,
    reason: str,
    finding: Finding,
    optima: Sequence[Optimum],
) -> str:
    words = {word: word if problem.sign > 0 else other for word, other in _MIRROR.items()}
    words |= {
        "here": _place(problem, last.x),
        "value": plain_number(last.fun),
        "there": _place(problem, finding.best),
        "best": plain_number(problem.sign * finding.best_value),
        "distance": plain_number(finding.distance or 0.0, 2),
    }
    opening = _OPENINGS[stop].format(iterations=counted(nit, "iteration"), reason=reason)
    sentences = [opening, _verdict(finding, stop).format_map(words)]
    if finding.kind == "minimum" and finding.active_bounds:
        sentences.append(_bounds(problem, finding))
    if optima:
        sentences.append(_listing(problem, optima, words))
    sentences.append(_advice(problem, stop, finding).format_map(words))
    return " ".join(filter(None, sentences))


_OPENINGS: dict[Stop, str] = {
    "converged": "Stopped after {iterations}: {reason}.",
    "max-iterations": "Stopped unfinished after {iterations}: {reason}.",
    "max-evaluations": "Stopped unfinished after {iterations}: {reason}.",
    "diverged": "Diverged after {iterations}: {reason}.",
    "undefined": "Could not go on after {iterations}: {reason}.",
    "stalled": "Stalled after {iterations}: {reason}.",
}


def _place(problem: Problem, x: Sequence[float]) -> str:
    return f"{problem.variables[0]} = {plain_vector(x)}" if len(x) == 1 else plain_vector(x)


def _verdict(finding: Finding, stop: Stop) -> str:
    if finding.ending == "undefined":
        return ""
    if finding.kind == "minimum":
        return _minimum(finding, stop)
    if finding.kind == "saddle":
        if len(finding.best) == 1:
            return "{here} is a saddle (a level inflection), not a {minimum}: one side is {lower}."
        return (
            "{here} is a saddle, not a {minimum}: the function is level there, "
            "but {rises} in some directions and {falls} in others."
        )
    if finding.kind == "maximum":
        return "{here} is a local {maximum}, not a {minimum}."
    if finding.kind == "unbounded":
        return (
            "The function is unbounded {below}: it {falls} without limit, so this is no {minimum}."
        )
    if finding.ending == "levelling":
        return "From {here} the function levels off towards a limit that it may never reach."
    if finding.kind == "not-stationary":
        if finding.ending in MINIMA:
            return (
                "{here} is not a {minimum}. "
                "There is one {distance} away, at {there}, where f = {best}."
            )
        return "{here} is not a {minimum}: the function is {lower} at {there}, where f = {best}."
    if finding.direction and finding.ending in (*MINIMA, "bottomless"):
        return "The function is level around {here}, but {lower} at {there}, where f = {best}."
    if finding.ending == "plateau":
        return (
            "Around {here} the function is level to within rounding, "
            "so whether this is a {minimum} cannot be told."
        )
    return "The check could not settle whether {here} is a {minimum}."


def _minimum(finding: Finding, stop: Stop) -> str:
    text = "{here} is a local {minimum}, with f = {value}."
    if finding.distance and finding.distance > 1e-5 * max(1e-3, *map(abs, finding.best)):
        text = (
            "{here}, with f = {value}, is a local {minimum} to within the tolerance; "
            "the exact one is about {distance} away."
        )
    if stop != "converged":
        text = "Even so, " + text
    if finding.ending == "valley":
        text += " It is not the only one: the value stays the same in some directions."
    if finding.ending == "edge":
        text += " It lies on the edge of the function's domain."
    return text


def _bounds(problem: Problem, finding: Finding) -> str:
    if problem.interval:
        return "It is at an end of the interval."
    held = [f"{problem.variables[i]} on its {side} bound" for i, side in finding.active_bounds]
    more = f", and {len(held) - _MOST_LISTED} more" if len(held) > _MOST_LISTED else ""
    return f"It has {', '.join(held[:_MOST_LISTED])}{more}."


def _listing(problem: Problem, optima: Sequence[Optimum], words: dict[str, str]) -> str:
    if len(optima) == 1:
        return f"No start led to any other {words['minimum']}."
    listed = [f"{_place(problem, o.x)} with f = {plain_number(o.fun)}" for o in optima]
    more = "; …" if len(listed) > _MOST_LISTED else "."
    return (
        f"Found {len(optima)} distinct {words['minima']}: {'; '.join(listed[:_MOST_LISTED])}{more}"
    )


def _advice(problem: Problem, stop: Stop, finding: Finding) -> str:
    automatic = problem.method.group == "automatic"
    or_auto = "." if automatic else ", or use the auto method."
    if finding.ending == "undefined":
        return f"Choose {'an interval' if problem.interval else 'a start'} where it has a value."
    if finding.kind == "unbounded":
        return "Check the formula and its signs, add bounds, or start nearer to a local {minimum}."
    if finding.kind in ("saddle", "maximum"):
        return "Start somewhere else" + or_auto
    if finding.ending == "levelling":
        return "It may have no {minimum}: add bounds, or start somewhere else."
    if stop in ("max-iterations", "max-evaluations"):
        limit = "max_iter" if stop == "max-iterations" else "max_evals"
        if finding.kind == "minimum":
            return f"Raise {limit} to let the method confirm it."
        step = ", change the step" if problem.method.name in _FIXED_STEP else ""
        return f"Raise {limit}{step}" + or_auto
    if finding.kind == "minimum":
        return ""
    if finding.kind == "inconclusive":
        return "Start where the function still changes, or add bounds."
    if problem.method.name == "line":
        return "One line seldom holds the {minimum}: search along another from here" + or_auto
    if stop == "diverged":
        return (
            "Try a smaller step" if problem.method.name in _FIXED_STEP else "Start nearer"
        ) + or_auto
    if stop == "converged":
        return "Lower tol, start again from here" + or_auto
    return "Start somewhere else" + or_auto


_FIXED_STEP = ("gradient-descent", "momentum", "adam")
