"""The 35 problems of Moré, Garbow and Hillstrom (1981), from their standard starts."""

import pytest
from scipy.optimize import minimize

import thalweg
from expectations import cases, check, is_among, load, solve

SINGULAR = {"powell_singular", "extended_powell_12", "linear_rank_1_10", "linear_rank_1_zero_10"}


@cases("mgh")
def test_auto_solves_and_confirms(case):
    result = check(case)
    assert result.success
    assert bool(result.proof) == (case["name"] not in SINGULAR)


@pytest.mark.parametrize(
    ("method", "scipy_solves"),
    [
        ("nelder-mead", 20),
        ("powell", 27),
        ("conjugate-gradient", 30),
        ("trust-region", 33),
        ("bfgs", 35),
    ],
)
def test_solves_as_many_as_scipy_and_never_claims_falsely(method, scipy_solves):
    solved = 0
    for case in load("mgh"):
        # A tighter budget than the default keeps this quick, and can only solve fewer.
        result = solve(case, method=method, max_evals=15_000)
        if is_among(result.fun, case["expect"]["fun_among"]):
            solved += 1
            assert result.verdict != "inconclusive", case["name"]
        elif result.success:
            f = thalweg.parse(case["call"]["f"], case["call"]["variables"])
            polished = minimize(f, result.x, jac=f.gradient, options={"gtol": 1e-12})
            assert result.fun - polished.fun <= 1e-5 * max(1, abs(result.fun)), case["name"]
    assert solved >= scipy_solves
