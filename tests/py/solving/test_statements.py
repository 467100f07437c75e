"""A problem posed whole: a statement, its constants and its constraints."""

import pytest

import thalweg


def test_constants_come_from_the_text_and_the_argument_overrides_them():
    assert thalweg.minimize("a x^2 + b x", constants={"a": 2, "b": -8}).x == (2.0,)
    assert thalweg.minimize("(x - a)^2 where a = 1", constants="a = 3").x == (3.0,)


def test_a_statement_gives_the_interval():
    result = thalweg.maximize("maximize t^2-6t on [0,7]", method="golden")
    assert result.x == pytest.approx((7,), abs=1e-5)


def test_the_functions_name_decides_the_goal_with_a_warning():
    result = thalweg.minimize("x^2 -> max, 1 <= x <= 5")
    assert result.x == (1.0,)
    assert "asks for a maximum" in result.warnings[0]


def test_bounds_that_are_given_narrow_those_of_the_text():
    assert thalweg.minimize("min (x-9)^2 on [0, 7]", bounds=[(2, 5)]).x == (5.0,)
    assert thalweg.minimize("min (x-9)^2 on [0, 4]", interval=[2, 5]).x == (4.0,)
    with pytest.raises(thalweg.InputError, match="exclude"):
        thalweg.minimize("min x + y, 0 <= x <= 1, 0 <= y <= 1", bounds=[(2, 3), (0, 1)])


def test_one_number_starts_every_variable_with_a_note():
    result = thalweg.minimize("x^2 + y^2 + z^2", 3, method="bfgs")
    assert result.steps[0].x == (3.0, 3.0, 3.0)
    assert len(result.warnings) == 1


def test_any_method_takes_constraints_that_are_only_bounds():
    result = thalweg.minimize("x^2 + y^2", [3, 3], method="bfgs", constraints=["x >= 1", "y <= 5"])
    assert result.success
    assert result.x == pytest.approx((1, 0), abs=1e-7)
    assert result.multipliers == pytest.approx((2, 0), abs=1e-6)


def test_an_unconstrained_method_is_offered_its_place_inside_penalty():
    with pytest.raises(thalweg.InputError, match="inner = nelder-mead") as refusal:
        thalweg.minimize("x^2 + y^2", [1, 1], method="nelder-mead", constraints="x + y = 1")
    run = refusal.value._fix["run"]
    mended = thalweg.minimize(
        "x^2 + y^2", [1, 1], method=run["method"], constraints="x + y = 1", **run["options"]
    )
    assert mended.x == pytest.approx((0.5, 0.5), abs=1e-5)
