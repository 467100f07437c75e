"""Steps of the constrained methods, worked in closed form."""

import math

import pytest

import thalweg
from thalweg import InputError

ON_A_LINE = {"f": "x^2 + y^2", "start": [0, 0], "constraints": "x + y = 1"}
FENCE = {"f": "x*y", "start": [10, 10], "constraints": "2x + y <= 100", "bounds": [(0, 100)] * 2}
METHODS = ["penalty", "barrier", "augmented-lagrangian", "sqp", "complex"]


def near(wanted):
    return pytest.approx(wanted, abs=1e-7)


def test_penalty_closes_in_from_outside():
    result = thalweg.minimize(**ON_A_LINE, method="penalty")
    for step, r in zip(result.steps[1:], (1, 10, 100), strict=False):
        assert step.x == near((r / (1 + 2 * r),) * 2)
        assert step.details["weight"] == r
        assert step.details["penalised"] == near(r / (1 + 2 * r))
        assert step.details["violation"] == near(1 / (1 + 2 * r))
    assert list(result.rows()[1])[:7] == ["k", "r", "x", "y", "f(x)", "P(x)", "violation"]
    assert "x = (0.333333, 0.333333), P = 0.333333" in result.steps[1].explanation


def test_penalty_takes_its_weight_factor_and_inner_method():
    options = {"weight": 2, "factor": 3, "inner": "nelder-mead", "max_iter": 2}
    result = thalweg.minimize(**ON_A_LINE, method="penalty", **options)
    assert [step.x[0] for step in result.steps] == near([0, 2 / 5, 6 / 13])
    assert result.njev == 0
    assert not result.success
    assert "it breaks x + y = 1" in result.message


@pytest.mark.parametrize(("kind", "gap"), [("log", lambda r: r), ("inverse", math.sqrt)])
def test_barrier_follows_the_central_path(kind, gap):
    result = thalweg.minimize("x", 5, constraints="x >= 1", method="barrier", kind=kind)
    for step, r in zip(result.steps[1:], (1, 0.1, 0.01), strict=False):
        assert step.x[0] == near(1 + gap(r))
        assert step.details["multipliers"] == pytest.approx([1], rel=1e-5)
    assert result.success


def test_barrier_first_goes_inside_and_never_calls_the_function_outside():
    result = thalweg.minimize("x + sqrt(x - 1)^3", -4, constraints="x >= 1", method="barrier")
    assert "not strictly inside" in result.warnings[0]
    assert all(step.x[0] > 1 for step in result.steps)
    assert (result.success, result.x) == (True, near((1,)))


def test_the_augmented_lagrangian_converges_with_a_fixed_weight():
    result = thalweg.minimize(**ON_A_LINE, method="augmented-lagrangian", factor=1)
    for k in (1, 2, 3):
        assert result.steps[k].x == near(((1 - 3**-k) / 2,) * 2)
        assert result.steps[k].details["multipliers"] == near([1 - 3**-k])
    assert "λ_1 = 0 - 2 · 1 · (-0.333333) = 0.666667" in result.steps[1].explanation
    assert result.success


def test_the_augmented_lagrangian_leaves_a_slack_inequality_without_a_multiplier():
    within = ["x <= 1", "x >= -5"]
    result = thalweg.minimize("(x - 3)^2", 0, constraints=within, method="augmented-lagrangian")
    assert result.steps[1].x == near([2])
    assert result.steps[1].details["multipliers"] == near([2, 0])


def test_sqp_solves_a_quadratic_programme_in_one_step():
    within = ["x + y <= 4", "x + 3y <= 9"]
    result = thalweg.minimize("(x-4)^2 + (y-4)^2", [0, 0], constraints=within, method="sqp")
    assert (result.nit, result.x) == (1, near((2, 2)))
    assert result.steps[1].details["multipliers"] == near([4, 0])
    assert result.multipliers == near([-4, 0])
    assert "signs of shadow prices, as in the answer: (-4, 0)" in result.steps[1].explanation


def test_sqp_takes_newtons_step_with_the_lagrangians_hessian():
    result = thalweg.minimize("x + y", [-2, -2], constraints="x^2 + y^2 = 2", method="sqp")
    first = result.steps[1].details
    assert [list(line) for line in first["hessian"]] == [near([0.5, 0]), near([0, 0.5])]
    assert (first["direction"], first["share"]) == (near([0.75, 0.75]), 1)
    assert [step.x[0] for step in result.steps[:3]] == near([-2, -1.25, -1.025])


def test_complex_reflects_the_worst_of_its_feasible_points():
    result = thalweg.maximize(**FENCE, method="complex")
    for before, step in zip(result.steps[1:20], result.steps[2:], strict=False):
        points, record = before.details["points"], step.details
        assert len(points) == 4
        assert all(2 * x + y <= 100 for x, y in points)
        assert record["worst"] == min(points, key=math.prod)
        centroid = [(sum(p[j] for p in points) - record["worst"][j]) / 3 for j in (0, 1)]
        pairs = zip(centroid, record["worst"], strict=True)
        reflected = [min(max(c + 1.3 * (c - worst), 0), 100) for c, worst in pairs]
        assert record["reflected"] == near(reflected)
        if record["halvings"] <= 10:
            share, pairs = 0.5 ** record["halvings"], zip(centroid, reflected, strict=True)
            assert record["new"] == near([c + share * (far - c) for c, far in pairs])


def test_complex_is_seeded():
    def points(seed):
        result = thalweg.maximize(**FENCE, method="complex", seed=seed, max_iter=1)
        return result.steps[1].details["points"]

    assert points(1) == points(1) != points(2)


@pytest.mark.parametrize(
    ("change", "cause"),
    [({"constraints": "x + y = 9"}, "only inequalities"), ({"bounds": None}, "lower and an upper")],
)
def test_complex_refuses_what_it_cannot_draw_points_in(change, cause):
    with pytest.raises(InputError, match=cause):
        thalweg.maximize(**FENCE | change, method="complex")


@pytest.mark.parametrize("name", METHODS)
def test_each_method_maximises_and_explains_every_step(name):
    result = thalweg.maximize(**FENCE, method=name)
    assert result.success
    assert result.x == pytest.approx([25, 50], abs=1e-5)
    assert result.multipliers == pytest.approx([25])
    for step in result.steps:
        assert not any(stray in step.explanation for stray in ("@", "\\", "±", "minimise"))


@pytest.mark.parametrize("name", METHODS)
def test_each_method_keeps_to_its_budget(name):
    result = thalweg.maximize(**FENCE, method=name, max_evals=3)
    assert result.nfev + result.njev + result.nhev <= 3
    assert (result.stop, result.success) == ("max-evaluations", False)


def test_an_unconstrained_method_is_refused_with_the_way_to_use_it():
    with pytest.raises(InputError, match="penalty with inner = nelder-mead") as refusal:
        thalweg.minimize(**ON_A_LINE, method="nelder-mead")
    assert (refusal.value.field, refusal.value.suggestion) == ("method", "penalty")


def test_an_unconstrained_method_takes_constraints_that_are_only_bounds():
    result = thalweg.minimize("x^2 + y^2", [3, 3], constraints="x, y >= 1", method="bfgs")
    assert (result.x, result.multipliers) == ((1, 1), near([2, 2]))
