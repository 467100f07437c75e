import math

import pytest

import thalweg
from expectations import BOX, HIMMELBLAU


@pytest.mark.parametrize(
    ("f", "start", "lowest"),
    [
        (BOX, [0, 0], -1 / 216),
        (BOX, [1, 1], -1 / 216),
        (BOX, [10, 10], -1 / 216),
        ("x^3 - 3x", [-1], -2),
        ("x^3 - 3x", [100], -2),
        ("x^3 + y^3 - 3x*y", [50, 50], -1),
        ("x + 1/x", [3], 2),
        ("50000/q + q", [5000], 2 * 50000**0.5),
        ("x/ln(x)", [5], math.e),
        ("exp(x)/x", [10], math.e),
        ("x*y + 2/x + 2/y", [10, 1], 3 * 4 ** (1 / 3)),
        ("-exp(-abs(x-1.7e9))", [1.7e9 + 2], -1),
        ("-1/(1e-3 + abs(x-1e6))", [1e6 + 3], -1000),
        ("(x+y-1e15)^2", [0, 0], 0),
        ("x^4 + x^3", [0], -27 / 256),
        ("(x^2+y^2-1)^2", [0, 0], 0),
        ("100abs(y-x^2) + (1-x)^2", [-1.2, 1], 0),
        ("0.25abs(x-1) + abs(y - 2abs(x) + 1)", [-1, 1], 0),
        ("max(x^2+y^4, (2-x)^2+(2-y)^2, 2exp(y-x))", [2, 2], 1.9522245),
        ("100sqrt(abs(y-0.01x^2)) + 0.01abs(x+10)", [-5, 2], 0),
        ("abs(x-y) + abs(y-z) + 0.01(x+y+z-1)^2", [1, 2, 7], 0),
        ("max(abs(x1-1), abs(x2-2), abs(x3-3), abs(x4+x1), abs(x5-x2))", [0] * 5, 0),
        ("sqrt(x) + (y-1)^2", [3, 3], 0),
        ("sqrt(1-x^2-y^2) + x", [0.1, 0.3], -1),
        ("sqrt(abs(x-pi)) + sqrt(abs(y-e))", [0, 0], 0),
        ("x*ln(x)", [3], -1 / math.e),
        ("1 - exp(-x^2-y^2)", [30, 30], 0),
        ("-exp(-(x-50)^2)", [0], -1),
        ("(x-1e15)^2", [0], 0),
        ("(1e12x-3)^4", [0], 0),
        ("x + 1e10/x", [1], 2e5),
        ("exp(x) + exp(-x)", [700], 2),
        ("(x-1)^2 + 1e8(y-x^2)^2", [-1, 1], 0),
        ("sum(100(x[i+1]-x[i]^2)^2 + (1-x[i])^2, i, 1, 19)", [0] * 20, 0),
    ],
)
def test_reaches_a_true_minimum(f, start, lowest):
    result = thalweg.minimize(f, start)
    assert result.success
    assert result.fun == pytest.approx(lowest, abs=1e-6)


@pytest.mark.parametrize(
    ("f", "start"),
    [
        ("x^2 - y^2", [0, 0]),
        ("x^3", [1]),
        ("ln(x)", [1]),
        ("-ln(x)", [1]),
        ("-exp(x)", [0]),
        ("1/x", [-1]),
        ("abs(x) - y", [1, 1]),
        ("(y-x^2)^2 - x", [0, 0]),
    ],
)
def test_names_a_function_that_falls_without_limit(f, start):
    result = thalweg.minimize(f, start)
    assert (result.stop, result.verdict) == ("diverged", "unbounded")
    assert math.isfinite(result.fun)


@pytest.mark.parametrize(
    "f",
    [
        "exp(-x)",
        "1/x",
        "atan(x)",
        "exp(x) + y^2",
        "x^2 + (x*y-1)^2",
        "sqrt(1+x^2) - x",
        "sqrt(1+x^2) - x + y^2",
        "(sqrt(1+x^2) - x)^2",
        "1/(1+(x-1)^2)",
    ],
)
def test_a_limit_that_is_never_reached_is_neither_a_minimum_nor_unbounded(f):
    assert thalweg.minimize(f).verdict in ("inconclusive", "not-stationary")


def test_a_start_outside_the_domain_is_moved_with_a_warning():
    result = thalweg.minimize("x - ln(x)", [-1])
    assert result.x == pytest.approx([1])
    assert "no finite value at the start" in result.warnings[0]


@pytest.mark.parametrize(
    ("f", "interval", "x"),
    [
        ("x^2/100 - 2exp(-1e4(x-7)^2)", [-10, 10], 7),
        ("sin(300x) + (x-pi/200)^2/100", [-20, 20], math.pi / 200),
        ("tanh(x)", [-30, 30], -30),
        ("1 + exp(-x)", [0, 50], 50),
        ("exp(-x)", [0, 1000], 1000),
        ("-exp(-abs(x)/1e-7)", [-1, 1], 0),
        ("x*ln(x)", [-5, 1], 1 / math.e),
        ("ln(x)^2 * exp(-x/1e4)", [1e-3, 1e5], 1),
    ],
)
def test_on_an_interval_finds_the_lowest_of_all(f, interval, x):
    assert thalweg.minimize(f, interval=interval).x == pytest.approx([x], abs=1e-4)


def test_a_pole_in_the_interval_is_not_a_minimum():
    assert thalweg.minimize("1/(x-0.3)", interval=[-1, 1]).verdict == "unbounded"


def test_multistart_lists_the_distinct_minima_and_repeats_itself():
    def run():
        return thalweg.minimize(HIMMELBLAU, method="multistart", bounds=[(-5, 5)] * 2, seed=3)

    result = run()
    assert sorted((round(o.x[0], 3), round(o.x[1], 3)) for o in result.optima) == [
        (-3.779, -3.283),
        (-2.805, 3.131),
        (3, 2),
        (3.584, -1.848),
    ]
    assert sum(o.starts for o in result.optima) == result.nit == 30
    assert [step.details for step in run().steps] == [step.details for step in result.steps]


def test_multistart_gives_the_best_and_takes_a_flat_minimum_for_one():
    result = thalweg.minimize("(x^2-1)^4 + (x+1)^4/1000", [2], method="multistart", local="bfgs")
    assert len(result.optima) == 2
    assert result.x == pytest.approx([-1], abs=0.01)
