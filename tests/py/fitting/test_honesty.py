"""What a fit says of itself."""

import math
import pickle
import random

import pytest

import thalweg
from thalweg import InputError
from thalweg._fitting.rounding import with_error

X = [0.5 * k for k in range(1, 25)]


def data(curve, noise=0.02, xs=X):
    chance = random.Random(3)
    return {"x": xs, "y": [curve(x) + chance.gauss(0, noise) for x in xs]}


DECAY = data(lambda x: 4 * math.exp(-x / 3) + 1)
MODEL = "y = a*exp(-x/tau) + c"


def warned(found, *words):
    return any(all(word in warning for word in words) for warning in found.warnings)


def test_a_good_fit_has_no_warning():
    found = thalweg.fit(MODEL, DECAY)
    assert (found.success, found.result.verdict, found.warnings) == (True, "minimum", ())
    assert found.rss == pytest.approx(sum(r * r for r in found.residuals))
    assert "scaled to the scatter" in found.message


@pytest.mark.parametrize(
    ("model", "names"),
    [("y = a*exp(-x/(R*C)) + c", "R and C"), ("y = a*exp(b - x/tau) + c", "a and b")],
)
def test_parameters_that_cannot_be_told_apart(model, names):
    found, plain = thalweg.fit(model, DECAY), thalweg.fit(MODEL, DECAY)
    assert found.success
    assert warned(found, f"cannot tell {names} apart")
    assert [found.errors[name] for name in names.split(" and ")] == [math.inf] * 2
    assert (found.errors["c"], found.dof) == pytest.approx((plain.errors["c"], plain.dof))


@pytest.mark.parametrize(
    ("model", "curve", "name"),
    [
        ("y = V*x/(K + x)", lambda x: 2 * x, "K"),
        ("y = A*(1 - exp(-x/tau))", lambda x: 2 * x + 0.01 * x * x, "tau"),
        ("y = K/(1 + exp(-r*(x - m)))", lambda x: math.exp(0.3 * x + 0.004 * x * x), "K"),
    ],
)
def test_a_parameter_that_runs_off_is_no_success(model, curve, name):
    bounds = {name: (0, None)}
    found = thalweg.fit(model, data(lambda x: curve(x) + 0.003 * x * x), bounds=bounds)
    assert not found.success
    assert found.result.verdict != "minimum"
    assert warned(found, name, "off to infinity")
    assert all(map(math.isnan, found.errors.values()))


def test_a_parameter_on_a_bound():
    found = thalweg.fit(MODEL, DECAY, bounds={"c": (None, 0.95)})
    held = thalweg.fit(MODEL, DECAY, constants={"c": 0.95})
    assert found.success
    assert warned(found, "c sits on its upper bound")
    assert found.parameters == pytest.approx(held.parameters | {"c": 0.95})
    assert found.errors["tau"] == pytest.approx(held.errors["tau"])


def test_residuals_with_a_pattern():
    assert warned(thalweg.fit("y = a*x + b", DECAY), "pattern")


def test_known_uncertainties_are_not_rescaled():
    small, large = (thalweg.fit(MODEL, DECAY, sigma=sigma) for sigma in (0.02, [0.2] * len(X)))
    assert large.errors["tau"] == pytest.approx(10 * small.errors["tau"])
    assert large.rss == pytest.approx(small.rss / 100)
    assert "were not rescaled" in small.message
    assert (small.warnings, warned(large, "χ²", "overstated")) == ((), True)


def test_uncertainties_follow_the_left_side():
    columns = data(lambda x: math.exp(x / 4))
    logs = {"x": X, "y": list(map(math.log, columns["y"]))}
    direct = thalweg.fit("y = k*x", logs, sigma=[0.02 / y for y in columns["y"]])
    assert thalweg.fit("ln(y) = k*x", columns, sigma=0.02).errors == pytest.approx(direct.errors)


@pytest.mark.parametrize(
    ("sigma", "cause"),
    [("dz", "none of x, y"), (0, "must be above 0"), ([1, 2], "2 values, but the table has 24")],
)
def test_bad_uncertainties(sigma, cause):
    with pytest.raises(InputError, match=cause) as refusal:
        thalweg.fit(MODEL, DECAY, sigma=sigma)
    assert refusal.value.field == "sigma"


def test_rows_left_out_are_named():
    found = thalweg.fit("y = a*x", "x,y\n1,2\n2,NA\n3,6.1\n4,\n5,9.9\nTotal,18\n")
    assert found.warnings == (
        "Rows 3 and 5 are left out: each has no y.",
        "Row 7 is left out: it is labelled “Total”.",
    )


def test_as_many_parameters_as_rows():
    found = thalweg.fit("y = a*x + b", "1 3\n2 5\n")
    assert (found.success, found.dof, warned(found, "as many parameters")) == (True, 0, True)
    assert math.isnan(found.errors["a"])


def test_an_unfinished_run_has_no_errors():
    found = thalweg.fit(MODEL, DECAY, [1, 1, 1], method="levenberg-marquardt", max_iter=2)
    assert (found.success, found.result.verdict) == (False, "not-stationary")
    assert "±" not in str(found)


def test_a_saddle_of_the_sum_of_squares_is_no_minimum():
    found = thalweg.fit("y = a*b*x + a*x^2", DECAY, [0, 0], method="gauss-newton", max_iter=0)
    assert not found.success
    level = thalweg.fit("y = a^2*x", DECAY, [0], method="gauss-newton")
    assert (level.result.stop, level.result.verdict) == ("converged", "maximum")


@pytest.mark.parametrize(
    ("value", "error", "text"),
    [
        (4.74876, 0.0757, "4.749 ± 0.076"),
        (3.32009e-9, 1.56e-11, "(3.320 ± 0.016)e-9"),
        (341528.3, 8537, "341500 ± 8500"),
        (-1.668e8, 3.945e6, "(-1.668 ± 0.039)e8"),
        (1.0, 0.0996, "1.00 ± 0.10"),
        (-0.0004, 0.21, "0.00 ± 0.21"),
        (2.5, math.inf, "2.5 ± ∞"),
    ],
)
def test_values_are_rounded_to_their_uncertainty(value, error, text):
    assert with_error(value, error) == text


def test_a_fit_is_shown_drawn_and_stored():
    text = "<b>x</b> ($a$),y\n" + "".join(
        f"{x},{y}\n" for x, y in zip(*DECAY.values(), strict=True)
    )
    found = pickle.loads(pickle.dumps(thalweg.fit(MODEL, text)))
    assert with_error(found.parameters["tau"], found.errors["tau"]) in str(found)
    assert "<b>" not in found._repr_html_()
    assert "linear" in found.result.steps[1].explanation
    axes = found.plot()
    xs, ys = next(line for line in axes.lines if line.get_label() == "fit").get_data()
    a, tau, c = found.parameters.values()
    assert ys[100] == pytest.approx(a * math.exp(-xs[100] / tau) + c)
