import numpy as np
import pandas as pd
import pytest
from scipy import optimize, stats

import thalweg
from thalweg._fitting.frequencies import _transform
from thalweg._fitting.model import words_of
from thalweg._fitting.pictures import curve
from thalweg._fitting.setup import set_up
from thalweg._fitting.statistics import chi_squared_tail, student_95
from thalweg._fitting.tables import read_table

MODEL = "y = a*exp(-x/tau) + c"
X = np.linspace(0, 9, 15)
SIGMA = 0.02 + 0.01 * X


def decay(x, a, tau, c):
    return a * np.exp(-x / tau) + c


Y = decay(X, 4, 2, 1) + np.random.default_rng(0).normal(size=len(X)) * SIGMA


@pytest.mark.parametrize("weighted", [False, True])
def test_parameters_and_covariance(weighted):
    frame = pd.DataFrame({"x": X, "y": Y, "s": SIGMA, "label": "a"})
    found = thalweg.fit(MODEL, frame, sigma="s" if weighted else None)
    best, covariance = optimize.curve_fit(
        decay, X, Y, [4, 2, 1], SIGMA if weighted else None, weighted, ftol=1e-14, xtol=1e-14
    )
    assert list(found.parameters.values()) == pytest.approx(best)
    assert np.array(found.covariance) == pytest.approx(covariance, rel=1e-4)
    reach = (stats.norm if weighted else stats.t(12)).ppf(0.975) * covariance[1, 1] ** 0.5
    assert found.intervals["tau"] == pytest.approx((best[1] - reach, best[1] + reach), rel=1e-5)
    assert found.residuals == pytest.approx(Y - decay(X, *best), abs=1e-6)


def test_the_band_of_a_line():
    picture, line = thalweg.fit("y = a*x + b", {"x": X, "y": Y})._drawn(), stats.linregress(X, Y)
    assert picture["band"][0] == pytest.approx(stats.t(13).ppf(0.975) * line.intercept_stderr)
    assert thalweg.fit("y = a*x + b", {"x": X, "y": Y}).r_squared == pytest.approx(line.rvalue**2)


def test_the_sum_of_squares_has_exact_derivatives():
    setup = set_up(MODEL, read_table({"x": X, "y": Y}, words_of(MODEL)), SIGMA)
    squares, x = setup.squares, (3.0, 1.5, 0.7)
    assert squares.value(x) == pytest.approx(np.sum(((Y - decay(X, *x)) / SIGMA) ** 2))
    for exact, of in ((squares.gradient, squares.value), (squares.hessian, squares.gradient)):
        estimate = optimize.approx_fprime(x, lambda p, of=of: of(tuple(p)))
        assert np.array(exact(x)) == pytest.approx(estimate, rel=1e-5)
    assert curve(setup, x, [2.0])[0] == pytest.approx([decay(2.0, *x)])


@pytest.mark.parametrize("dof", [1, 2, 3, 10, 57, 1000, 1001, 100_000])
def test_distributions(dof):
    assert student_95(dof) == pytest.approx(stats.t(dof).ppf(0.975), rel=1e-8)
    for share in (1e-5, 0.5, 0.99):
        assert chi_squared_tail(stats.chi2(dof).isf(share), dof) == pytest.approx(share, rel=1e-6)


def test_the_fourier_transform():
    terms = np.random.default_rng(1).normal(size=64) + 0j
    assert _transform(list(terms)) == pytest.approx(np.fft.fft(terms))
