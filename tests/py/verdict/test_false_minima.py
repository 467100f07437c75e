"""Endless valleys, open edges and overflow, each beside the true minima that resemble it."""

import pytest

import thalweg

BEALE = "(1.5-x+x*y)^2 + (2.25-x+x*y^2)^2 + (2.625-x+x*y^3)^2"
UNDECIDED = ("inconclusive", "not-stationary")


@pytest.mark.parametrize(
    ("f", "start", "method"),
    [
        ("(x*y-1)^2 + y^2 + 1", [1, 1], "auto"),
        ("(x*y-1)^2 + y^2 + 1", [1e9, 1e-9], "bfgs"),
        ("abs(x*y-1) + abs(y) + 1", [1.3, 1.1], "auto"),
        ("(y-sin(x))^2 + 1/sqrt(1+x^2) + 1", [1.3, 1.1], "auto"),
        ("(y-ln(x))^2 + exp(-y) + 1", [1.3, 1.1], "bfgs"),
        (BEALE, [-2, 2], "auto"),
        ("(a/(b+1) - 1)^2 + (2a/(b+2) - 2.1)^2 + (3a/(b+3) - 3.3)^2", [1, 1], "auto"),
    ],
)
def test_an_endless_valley_has_no_minimum(f, start, method):
    assert thalweg.minimize(f, start, method=method).verdict in UNDECIDED


@pytest.mark.parametrize(
    ("f", "lowest"),
    [
        ("(x*y-1e6)^2", 0),
        ("(x^2+y^2-1e4)^2 + 5", 5),
        ("(x-500)^4 + (y-300)^4 + 1", 1),
        ("max(0, 1000-x)^2 + y^2", 0),
        ("(y-x^2)^2 + (x-100)^4", 0),
    ],
)
def test_a_flat_minimum_far_from_the_start_is_still_one(f, lowest):
    result = thalweg.minimize(f, [1, 2])
    assert (result.success, result.fun) == (True, pytest.approx(lowest, abs=1e-9))


@pytest.mark.parametrize("start", [[20, 10], [2, 1.3]])
@pytest.mark.parametrize("f", ["r/10 - cos(2pi*r)", "sin(r)/r", "-(1+cos(12r))/(0.5r^2+2)"])
def test_a_ring_of_minima_is_a_minimum_beside_lower_rings(f, start):
    ring = f.replace("r", "(sqrt(x^2+y^2))")
    assert thalweg.minimize(ring, start, method="nelder-mead").verdict == "minimum"


@pytest.mark.parametrize(
    ("f", "start"),
    [
        ("atan(ln(x))", [2]),
        ("atan(ln(x-1)) + (y-1)^2", [2, 3]),
        ("tanh(ln(x))", [2]),
        ("atan(1/x)", [-1]),
        ("floor(x) - x", [0.3]),
        ("x^2 if x > 1/3 else 5 - x", [2]),
    ],
)
def test_a_value_that_is_approached_but_never_taken_is_no_minimum(f, start):
    result = thalweg.minimize(f, start)
    assert result.verdict in UNDECIDED
    assert "never takes the value" in result.message


def test_a_curved_edge_that_is_never_reached_is_no_minimum():
    assert thalweg.minimize("atan(ln(1-x^2-y^2))", [0.1, 0.2]).verdict in UNDECIDED


@pytest.mark.parametrize(
    ("f", "start", "lowest"),
    [
        ("x - floor(x)", [0.3], 0),
        ("x^2 if x >= 1/3 else 5 - x", [2], 1 / 9),
        ("-x if x < 1 else 2x - 3", [3], -1),
        ("x^2 + y^2 if x + 2y >= 1 else 100", [2, 2], 0.2),
        ("sqrt(0.3 - 3x)", [0], 0),
        ("x^0.1", [1], 0),
    ],
)
def test_a_join_or_an_edge_that_has_the_value_is_a_minimum(f, start, lowest):
    result = thalweg.minimize(f, start)
    assert (result.success, result.fun) == (True, pytest.approx(lowest, abs=1e-7))


@pytest.mark.parametrize("method", ["auto", "nelder-mead"])
@pytest.mark.parametrize(
    ("f", "start", "bounds"),
    [
        ("x - ln(x^200)", [2], [(1, 500)]),
        ("-exp(x^2-y)", [2, 3], [(1, 30), (2, 9)]),
        ("y^2 - exp(x^2)", [2, 1], [(1, 30), (None, None)]),
        ("-x^200 exp(-x)", [2], None),
        ("-exp(1000x - x^2)", [0.3], None),
        ("-300^x/gamma(x)", [5], None),
    ],
)
def test_an_overflow_is_neither_a_minimum_nor_a_fall_without_limit(f, start, bounds, method):
    result = thalweg.minimize(f, start, bounds=bounds, method=method)
    assert result.verdict in UNDECIDED
    assert "overflows" in result.message


@pytest.mark.parametrize("f", ["x^2 - exp(x)", "cosh(y) - exp(x)", "-x^x", "-ln(x^4)", "-1/x^8"])
def test_a_fall_that_goes_on_past_its_overflow_is_unbounded(f):
    assert thalweg.minimize(f).verdict == "unbounded"


def test_the_part_of_an_interval_that_overflows_is_named():
    result = thalweg.minimize("x^2 - ln(x^200)", interval=[1, 500])
    assert (result.success, result.x) == (True, pytest.approx([10]))
    assert "not all of the interval could be searched" in result.warnings[0]


@pytest.mark.parametrize("f", ["x^2 + tan(pi/2) y^2", "csc(pi)/y + x^2 + y^2"])
def test_a_constant_at_a_pole_leaves_nothing_to_judge(f):
    result = thalweg.minimize(f, [1, 1])
    assert (result.verdict, result.success) == ("inconclusive", False)
    assert "at a pole" in result.message


def test_a_pole_in_a_piece_that_is_not_taken_does_no_harm():
    assert thalweg.minimize("abs(x) if x < 5 else tan(pi/2)", [1]).success


@pytest.mark.parametrize("f", ["x - sin(x)", "tan(x) - x"])
def test_an_inflection_whose_terms_cancel_is_not_level_ground(f):
    assert thalweg.minimize(f, [0], method="newton").verdict == "saddle"


def test_a_pinned_variable_keeps_the_search_of_the_whole_interval():
    result = thalweg.minimize("a*x^4 - 3x^2 - x", bounds=[(1, 1), (-3, 2)])
    assert result.fun == pytest.approx(-3.513905039)


def test_a_small_coordinate_beside_a_large_one_is_not_written_as_zero():
    assert "(2e-12, 300000)" in thalweg.minimize("(1e12C-2)^2 + (R/1e5-3)^2", [1e-12, 1e5]).message
