"""A Python function's precision, noise, overflow and calls."""

import math
from random import Random

import numpy as np
import pytest
from scipy import special
from scipy.optimize import rosen

import thalweg

UNDECIDED = ("inconclusive", "not-stationary")
X = np.array([1.0, 2, 3, 4])


def bowl(x):
    return (x[0] - 2.6) ** 2 + (x[1] - 4.1) ** 2 + 3


@pytest.mark.parametrize(
    ("model", "data", "start"),
    [
        (lambda p: p[0] * (1 - np.exp(-X / p[1])), [1.6, 3.4, 5.3, 7.4], [1, 1]),
        (lambda p: p[0] * (1 - np.exp(-X / p[1])), [1.6, 3.4, 5.3, 7.4], [10, 5]),
        (lambda p: p[0] * (1 - np.exp(-X / p[1])), [7.0, 6.3, 4.9, 4.0], [1, 1]),
        (lambda p: p[0] * np.exp(-p[1] * X) + p[2], [0.0101, 0.0203, 0.03, 0.043], [1, 1, 1]),
    ],
)
@pytest.mark.parametrize("method", ["auto", "nelder-mead"])
def test_a_fit_whose_best_parameters_lie_beyond_reach_has_no_verdict(model, data, start, method):
    result = thalweg.minimize(
        lambda p: np.sum((model(p) - data) ** 2), start, method=method, max_iter=1500
    )
    assert result.verdict in UNDECIDED


@pytest.mark.parametrize(
    ("f", "method", "named"),
    [
        (lambda x: np.float32(bowl(x)), "bfgs", "single precision"),
        (lambda x: float(np.float32(bowl(x))), "auto", "single precision"),
        (lambda x: round(bowl(x), 6), "nelder-mead", "rounded, here to 1e-06"),
    ],
)
def test_a_coarse_function_has_its_minimum_and_is_told_its_precision(f, method, named):
    result = thalweg.minimize(f, [0, 0], method=method)
    assert (result.success, result.x) == (True, pytest.approx((2.6, 4.1), abs=2e-3))
    assert named in result.warnings[0]


@pytest.mark.parametrize(("noise", "verdict"), [(1e-8, "minimum"), (1e-2, "inconclusive")])
def test_noise_is_measured_and_named(noise, verdict):
    random = Random(1)
    result = thalweg.minimize(lambda x: bowl(x) + random.gauss(0, noise), [0, 0])
    assert result.verdict == verdict
    measured = float(result.warnings[0].partition("scatter by about ")[2].split(". ")[0])
    assert noise / 3 < measured < 10 * noise


@pytest.mark.parametrize(
    "f", [bowl, rosen, lambda x: np.abs(x - 1).sum(), lambda x: np.floor(x @ x)]
)
def test_an_ordinary_function_is_not_called_noisy(f):
    assert not thalweg.minimize(f, [0.3, 2], method="nelder-mead").warnings


@pytest.mark.parametrize("gamma", [math.gamma, special.gamma])
@pytest.mark.parametrize("method", ["auto", "golden"])
def test_an_overflow_is_no_optimum_whether_it_raises_or_not(gamma, method):
    def f(x):
        return x * math.log(300) - math.log(gamma(x))

    assert thalweg.maximize(f, interval=[1, 1000], method=method).verdict in UNDECIDED


@pytest.mark.parametrize("wall", [np.inf, float("inf"), math.nan, 1e9])
def test_a_wall_that_is_written_out_is_an_edge(wall):
    result = thalweg.minimize(lambda x: wall if x[0] < 1 else x @ x, [3, 1])
    assert (result.success, result.fun) == (True, pytest.approx(1))


@pytest.mark.parametrize("method", ["auto", "multistart", "nelder-mead", "bfgs", "powell"])
@pytest.mark.parametrize(("size", "budget"), [(2, 10), (20, 50), (60, 100)])
def test_the_check_keeps_within_forty_calls_a_variable_and_reports_them(method, size, budget):
    calls = []

    def f(x):
        calls.append(x)
        return rosen(x)

    result = thalweg.minimize(f, [0] * size, method=method, maxfev=budget)
    assert result.verdict == "not-stationary"
    assert len(calls) <= budget + 40 * size
    if method == "nelder-mead":
        # The others also compute values only for their traces.
        assert result.evidence.calls == len(calls) - result.nfev


def test_a_minimum_in_twenty_variables_is_confirmed_within_that_allowance():
    def f(x):
        return np.sum((x - 1) ** 2) + np.sum(np.diff(x) ** 2)

    result = thalweg.minimize(f, [1] * 20, method="bfgs", maxfev=50)
    assert result.success
