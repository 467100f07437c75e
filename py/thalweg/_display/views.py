"""Methods, problems, steps and results as plain data, shaped as in web/engine/protocol.ts."""

import math
from typing import Any

from .._formula import variable_latex
from .._methods import METHODS, Column
from .._methods.options import Option
from .._problem.problem import Problem
from .._solving.plan import Plan
from .._solving.result import Result
from .._solving.run import Run
from .._teaching.lesson import Profile, for_goal
from .._teaching.step import Step
from .._teaching.typeset import plain_math

Data = dict[str, Any]

_PROFILE_SAMPLES = 64


def method_infos() -> list[Data]:
    return [
        {
            "name": method.name,
            "aliases": list(method.aliases),
            "title": method.title,
            "group": method.group,
            "summary": method.summary,
            "draws": method.draws,
            "options": [_option_info(option) for option in method.options],
        }
        for method in METHODS.values()
    ]


def _option_info(option: Option) -> Data:
    shown = ("name", "label", "help", "kind", "default", "range", "choices", "rare")
    return {name: plain(getattr(option, name)) for name in shown}


def plain(value: Any) -> Any:
    """As JSON can hold it: lists for tuples, and None for nan and infinities."""
    if isinstance(value, float):
        return value if math.isfinite(value) else None
    if isinstance(value, tuple | list):
        return [plain(item) for item in value]
    if isinstance(value, dict):
        return {key: plain(item) for key, item in value.items()}
    return value


def posed(plan: Plan) -> Data:
    problem = plan.problem
    on_interval = problem.interval is not None and plan.asked_start is None
    return {
        "method": plan.method.name,
        "goal": problem.goal,
        "variables": list(problem.variables),
        "start": None if on_interval else list(plan.asked_start or plan.start),
        "interval": plain(problem.interval),
        "bounds": None if problem.bounds.is_open else plain(problem.bounds.sides),
        "options": {name: _as_given(plan.options[name]) for name in plan.given},
        "columns": [_heading(column, problem) for column in columns(plan)],
    }


def _as_given(value: Any) -> Any:
    return value[0] if isinstance(value, tuple) and len(set(value)) == 1 else plain(value)


def columns(plan: Plan) -> tuple[Column, ...]:
    return (Column("k", "k"), *plan.method.columns)


def _heading(column: Column, problem: Problem) -> Data:
    tex = column.tex if column.field == "fun" else for_goal(column.tex, problem.sign)
    label = plain_math(tex)
    if column.field == "x" and tex == "x" and len(problem.variables) == 1:
        label, tex = problem.variables[0], variable_latex(problem.variables[0])
    return {"label": label, "tex": tex}


def row(run: Run, index: int) -> list[Any]:
    return [plain(cell) for cell in cells(run.plan, run.steps[index], index)]


def cells(plan: Plan, step: Step, index: int) -> list[Any]:
    """One for each column; empty text where this step has nothing to put."""
    own: Data = {"k": index, "x": step.x, "fun": step.fun, "kind": step.kind}
    found = []
    for column in columns(plan):
        cell = own.get(column.field, getattr(step._record, column.field, None))
        if cell is None:
            cell = ""
        elif column.field == "variable":
            cell = plan.problem.variables[cell]
        elif column.part is not None:
            cell = cell[column.part]
        if isinstance(cell, bool):
            cell = "yes" if cell else "no"
        found.append(cell[0] if isinstance(cell, tuple) and len(cell) == 1 else cell)
    return found


def interval_of(step: Step) -> tuple[float, float] | None:
    return getattr(step._record, "interval", None)


def summary(result: Result) -> Data:
    shown = ("method", "variables", "x", "fun", "nit", "nfev", "njev", "nhev", "stop", "verdict")
    data = {name: getattr(result, name) for name in (*shown, "success", "message", "warnings")}
    data["evidence"] = result.evidence._asdict()
    data["optima"] = [{"x": o.x, "fun": o.fun, "count": o.starts} for o in result.optima]
    return dict(plain(data))


def step_view(run: Run, index: int, digits: int) -> Data:
    step = run.steps[index]
    lesson = step._lesson(digits, typeset=True)
    shapes = [plain(shape) for shape in lesson.shapes]
    return {
        "index": index,
        "kind": step.kind,
        "x": list(step.x),
        "fun": plain(step.fun),
        "lines": [{"text": text, "tex": tex} for text, tex in lesson.lines],
        "shapes": [shape for shape in shapes if _drawable({**shape, "value": 0})],
        "profiles": [_sampled(run, profile) for profile in lesson.profiles],
        "firstSimplex": plain(getattr(run.steps[0]._record, "vertices", None)),
    }


def _drawable(value: Any) -> bool:
    if isinstance(value, dict):
        return all(map(_drawable, value.values()))
    return all(map(_drawable, value)) if isinstance(value, list) else value is not None


def _sampled(run: Run, profile: Profile) -> Data:
    def value(t: float) -> Any:
        point = run.problem.box.move(profile.origin, t, profile.direction)
        return plain(run.objective.function.value(point))

    width = profile.high - profile.low
    ts = [profile.low + width * k / _PROFILE_SAMPLES for k in range(_PROFILE_SAMPLES + 1)]
    return {
        "label": profile.label,
        "t": ts,
        "values": [value(t) for t in ts],
        "chosen": [profile.chosen, value(profile.chosen)],
    }
