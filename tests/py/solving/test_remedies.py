import pytest

import thalweg


@pytest.mark.parametrize(
    ("f", "start"),
    [("x*ln(x)+y^2", [-1.2, 1]), ("x^2 + y^2 - ln(x + y - 20)", [1, 1]), ("x - sqrt(x)", [0])],
)
def test_a_start_outside_the_domain_is_offered_one_inside(f, start):
    result = thalweg.minimize(f, start, method="bfgs")
    (remedy,) = result._remedies
    assert remedy.advice in result.warnings
    assert thalweg.minimize(f, remedy.run["start"], method="bfgs").success


def test_a_function_with_no_value_anywhere_is_offered_no_start():
    assert thalweg.minimize("ln(-1 - x^2)", [1], method="bfgs").warnings == ()


def test_a_first_simplex_that_swamps_a_variable_is_offered_a_size_that_fits():
    f, start = "(C/1e-6-2)^2+(R/1e5-3)^2+C*R", [1e-6, 1e5]
    (remedy,) = thalweg.minimize(f, start, method="nelder-mead")._remedies
    assert remedy.run == {"options": {"step": "1e-7, 10000"}}
    assert thalweg.minimize(f, start, method="nelder-mead", **remedy.run["options"]).success
