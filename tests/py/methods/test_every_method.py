"""What holds whatever the method."""

import json
import math
import re

import pytest

import thalweg
from expectations import BOX, INTERVAL_METHODS, ROSENBROCK, START_METHODS, assert_inside
from thalweg._display import views
from thalweg._display.columns import cells, columns
from thalweg._formula import compiled
from thalweg._solving.posing import pose
from thalweg._solving.run import Run

every_method = pytest.mark.parametrize("method", START_METHODS + INTERVAL_METHODS)


def problem_for(method):
    if method in INTERVAL_METHODS:
        return "(x-0.3)^2 + x^4", [2.0]
    return "(x-0.3)^2 + 3(y+x/2)^2 + x^4", [2.0, 1.0]


def few(method):
    return {"count": 3} if method == "multistart" else {"max_iter": 60}


@every_method
def test_steps_run_from_the_start_to_the_answer(method):
    text, start = problem_for(method)
    f = thalweg.parse(text)
    result = thalweg.minimize(f, start, method=method, **few(method))
    assert result.steps[0].x == tuple(start)
    assert (result.steps[0].kind, len(result.steps)) == ("start", result.nit + 1)
    assert (result.steps[-1].x, result.steps[-1].fun) == (result.x, result.fun)
    assert all(step.fun == f(step.x) for step in result.steps)


@every_method
def test_maximising_mirrors_minimising(method):
    f, start = problem_for(method)
    down = thalweg.minimize(f, start, method=method, **few(method))
    up = thalweg.maximize(f"-({f})", start, method=method, **few(method))
    assert (up.x, up.fun, up.nit, up.success) == (down.x, -down.fun, down.nit, down.success)
    assert (up.verdict == "maximum") == (down.verdict == "minimum")


@every_method
def test_no_evaluation_leaves_the_bounds(method):
    text, start = problem_for(method)
    f, seen = thalweg.parse(text), []
    function = compiled(f)
    for name in ("value", "gradient", "hessian"):
        original = getattr(function, name)
        setattr(function, name, lambda x, original=original: seen.append(x) or original(x))
    bounds = [(0.5, 1.5), (-2, 0.75)][: len(start)]
    result = thalweg.minimize(f, start, method=method, bounds=bounds, **few(method))
    assert "outside the bounds" in result.warnings[0]
    assert len(seen) > result.nit > 0
    for x in seen:
        assert_inside(x, bounds)
    if result.success:
        assert result.evidence.active_bounds == (("x", "lower"),)


@every_method
@pytest.mark.parametrize("limit", [1, 2, 7, 20])
def test_keeps_to_max_evals(method, limit):
    result = thalweg.minimize(*problem_for(method), method=method, max_evals=limit, tol=1e-14)
    assert result.nfev + result.njev + result.nhev <= limit
    assert result.stop in ("max-evaluations", "converged")
    assert math.isfinite(result.fun)


@every_method
def test_the_confirming_test_is_not_an_iteration(method):
    options = {"count": 3} if method == "multistart" else {"tol": 1e-3}
    whole = thalweg.minimize(*problem_for(method), method=method, **options)
    exact = thalweg.minimize(*problem_for(method), method=method, max_iter=whole.nit, **options)
    short = thalweg.minimize(*problem_for(method), method=method, max_iter=whole.nit - 1, **options)
    assert (exact.stop, exact.nfev, exact.njev) == ("converged", whole.nfev, whole.njev)
    assert (short.stop, short.nit, short.success) == ("max-iterations", whole.nit - 1, False)


@every_method
@pytest.mark.parametrize(
    "f", ["x", "-exp(x^2)", "-x^2", "x^3", "ln(x)", "1/(x-1.5)", "exp(-x)", "1e308x^2", "floor(x)"]
)
def test_a_hostile_function_ends_in_a_named_stop_with_a_number(method, f):
    result = thalweg.minimize(f, [1.0], method=method, **few(method))
    assert math.isfinite(result.fun)
    assert math.isfinite(result.x[0])
    assert not result.success or (f == "1e308x^2" and abs(result.x[0]) < 1e-5)


@every_method
def test_backs_away_from_the_edge_of_the_domain(method):
    options = {"step": 0.4} if method in ("gradient-descent", "momentum", "adam") else {}
    result = thalweg.minimize("x - ln(x)/4 + x^2", [3.0], method=method, **options)
    assert all(step.x[0] > 0 for step in result.steps)
    assert result.fun < result.steps[0].fun


@pytest.mark.parametrize("method", [m for m in START_METHODS if m not in ("auto", "multistart")])
def test_a_start_outside_the_domain_is_named(method):
    result = thalweg.minimize("x - ln(x)", [-3], method=method)
    assert (result.stop, result.nit, result.success) == ("undefined", 0, False)
    assert "not defined at the start" in result.message


@every_method
@pytest.mark.parametrize("goal", ["min", "max"])
def test_every_step_can_be_told_drawn_and_tabulated(method, goal):
    f, start = problem_for(method)
    f = f if goal == "min" else f"-({f})"
    bounds = [(0.4, 9)] * len(start) if goal == "max" else None
    run = Run(pose(f, start, method=method, goal=goal, bounds=bounds, options=few(method)))
    run.advance()
    headings = views.posed(run.plan)["columns"]
    for index, step in enumerate(run.steps):
        view = views.step_view(run, index, 6)
        row = views.plain(cells(run.plan, columns(run.plan), run.steps[index], index))
        assert view["lines"]
        assert view["shapes"]
        assert len(row) == len(headings)
        assert not set(step.explanation) & set("@\\{}")
        json.dumps([view, row], allow_nan=False)


def test_a_small_direction_has_one_pair_of_brackets():
    run = Run(pose(ROSENBROCK, [-1.2, 1], method="bfgs"))
    run.advance()
    lines = json.dumps(views.step_view(run, len(run.steps) - 1, 6)["lines"])
    assert re.search(r"cdot \(-?\d\.\d+\{\\\\times", lines)
    assert "((" not in lines


def test_time_slices_give_the_same_steps():
    def run():
        return Run(pose(ROSENBROCK, [-1.2, 1], method="nelder-mead"))

    sliced, slices = run(), 0
    while not sliced.advance(0):
        slices += 1
    assert slices == len(sliced.steps)
    assert [s.x for s in sliced.steps] == [s.x for s in run().result().steps]


def test_too_long_a_step_diverges_without_blaming_the_function():
    result = thalweg.minimize("x^2 + y^2", [1, 1], method="gradient-descent", step=1.1)
    assert (result.stop, result.verdict) == ("diverged", "not-stationary")
    assert "smaller step" in result.message


def test_a_step_cannot_be_changed():
    step = thalweg.minimize(BOX, [1, 1], method="bfgs").steps[1]
    with pytest.raises(AttributeError):
        step.x = (0, 0)
    with pytest.raises(TypeError):
        step.details["step"] = 0
