import math

import pytest

import thalweg
from expectations import BOX, HIMMELBLAU, ROSENBROCK

UNIT_SQUARE = [(0, 1), (0, 1)]


def at(f, x, bounds=None, solve=thalweg.minimize):
    return solve(f, x, bounds=bounds, method="gradient-descent", max_iter=0)


POINTS = {
    "minimum": [
        ("x^4", [0]),
        ("x^6 + y^8", [0, 0]),
        ("1 + x^4 + y^4", [0, 0]),
        ("(x+y)^4 + (x-y)^2", [0, 0]),
        ("x^4 - 4x^3 + 6x^2 - 4x + 1", [1]),
        ("x^4 + y^4 - 1.99x^2y^2", [0, 0]),
        ("(y-x^2)^2 + x^6", [0, 0]),
        ("abs(x) + abs(y)", [0, 0]),
        ("abs(x) + 0.999x", [0]),
        ("sqrt(x^2 + y^2)", [0, 0]),
        ("sqrt(abs(x))", [0]),
        ("max(x, y, -x-y)", [0, 0]),
        ("100abs(y-x^2) + (1-x)^2", [1, 1]),
        ("100sqrt(abs(y-0.01x^2)) + 0.01abs(x+10)", [-10, 1]),
        ("sqrt(x) + (y-1)^2", [0, 1]),
        ("sqrt(1-x^2-y^2) + x", [-1, 0]),
        ("asin(x)", [-1]),
        ("(x+y-1)^2", [3, -2]),
        ("x^2 + 2x*y + y^2", [3.3, -3.3]),
        ("(x^2+y^2-1)^2", [0.6, 0.8]),
        ("(x*y-1)^2", [2, 0.5]),
        ("(x*y)^2", [0, 0]),
        ("(x*y)^2 + x^2", [4e-12, -2.8]),
        ("abs(ceil(x))", [-0.3]),
        ("x^2 cosh(y)", [0, 1]),
        ("max(0, x^2+y^2-1)", [0.1, 0.2]),
        ("1e8 + (x-1)^2", [1]),
        ("1e15 + (x-1)^2 + y^2", [1, 0]),
        ("1e-12x^2 + 1e12y^2", [0, 0]),
        ("(x-1e9)^2 + (y-1e-9)^2", [1e9, 1e-9]),
        ("sin(1e6x)", [-math.pi / 2e6]),
        ("x*y", [0, 0], UNIT_SQUARE),
        ("x^3", [0], [(0, 1)]),
        ("ln(x)", [1e-12], [(1e-12, 1)]),
        ("x^2 + y^2", [1, 0], [(1, 1), (-1, 1)]),
        ("exp(-x)", [100], [(0, 100)]),
        ("0*x + y^6", [0, 0], [(-1, 2), (0, None)]),
    ],
    "saddle": [
        ("x^3", [0]),
        ("x^5 + 1", [0]),
        ("x^3 - 3x^2 + 3x - 1", [1 + 1e-9]),
        ("x^3 - 3x*y^2", [0, 0]),
        ("x^2 - y^4", [0, 0]),
        ("x^2 + y^3", [0, 0]),
        ("x*y*z", [0, 0, 0]),
        ("x^4 + y^4 - 2.01x^2y^2", [0, 0]),
        ("(y-x^2)(y-2x^2)", [0, 0]),
        ("1 + (y-x^2)(y-3x^2)", [0, 0]),
        ("(y-x^2)^2 - x^8", [0, 0]),
        ("(y-x^2)^4 + (z-x^3)^4 - x^14", [0, 0, 0]),
        ("abs(x) - abs(y)", [0, 0]),
        ("x^2 + y^2 - 3abs(x*y)", [0, 0]),
        ("-1e-12x^2 + 1e12y^2", [0, 0]),
        ("(0.5 + x + x*y)^2", [0, -1]),
        (BOX, [0, 0]),
        ("x - y^2", [0, 0], [(0, 1), (-1, 1)]),
    ],
    "maximum": [
        ("cos(x) + cos(y)", [0, 0]),
        ("-x^4 - y^4", [0, 0]),
        ("-(x+y)^2", [1, -1]),
        ("-abs(x)", [0]),
        ("-sqrt(x^2 + y^2)", [0, 0]),
    ],
    "not-stationary": [
        ("1e-12((x-1)^2 + (y-2)^2)", [1.1, 2]),
        ("1e20 + (x-1)^2", [50]),
        ("max(abs(x), abs(y))", [1, 1]),
        ("abs(x-y) + 0.01abs(x+y)", [1, 1]),
        ("100abs(y-x^2) + (1-x)^2", [0.5, 0.25]),
        ("100sqrt(abs(y-0.01x^2)) + 0.01abs(x+10)", [-5, 0.25]),
        ("abs(x-y) + abs(y-z) + 0.01(x+y+z)^2", [1, 1, 1]),
        ("abs(x^2+y^2-1) + abs(z-x*y) + 0.01x", [0.6, 0.8, 0.48]),
        ("sqrt(x) + (y-1)^2", [0, 0]),
        ("sqrt(1-x^2-y^2) + x", [0, 1]),
        ("(x^2+y^2-1)^2 + 1e-5x", [0, 1]),
        ("max(x-2y, y-2x)", [0, 0], UNIT_SQUARE),
        ("(x-1e15)^2 + (y-1)^2", [1e15, 3]),
    ],
    "unbounded": [
        ("1e-20x", [0]),
        ("x + y^2", [0, 0]),
        ("(x+y)^2 + x - y", [0, 0]),
        ("-ln(x)", [1e9]),
        ("ln(x)", [1e-9]),
        ("ln(abs(x-1))", [1.000001]),
        ("1/x", [-1e-7]),
        ("-1/x^2", [1e-5]),
        ("tan(x)", [math.pi / 2 + 1e-9]),
    ],
    "inconclusive": [
        ("1e20 + abs(x-1)", [50]),
        ("exp(-x)", [40]),
        ("exp(-x)", [800]),
        ("1/x", [1e9]),
        ("atan(x)", [-1e12]),
        ("1 + exp(-x) + y^2", [50, 0]),
        ("1 + exp(-x) + (y - sin(x))^2", [50, math.sin(50)]),
        ("-exp(-x^2-y^2)", [30, 30]),
        ("y^2 - exp(-(x-1000)^2)", [0, 0]),
        ("sin(x)^2 + cos(x)^2", [0.3]),
        ("min(1, x^2+y^2)", [5, 5]),
        ("floor(x^2+y^2)", [3.3, 2.1]),
        ("floor(x) + x^2/100", [0]),
    ],
}
EVERY_POINT = pytest.mark.parametrize(
    ("verdict", "point"),
    [(verdict, point) for verdict, points in POINTS.items() for point in points],
    ids=lambda value: value if isinstance(value, str) else value[0],
)


@EVERY_POINT
def test_tells_what_kind_of_point_it_is(verdict, point):
    assert at(*point).verdict == verdict


@pytest.mark.parametrize("scale", ["2^-80", "2^80"])
@pytest.mark.parametrize("verdict", ["minimum", "saddle", "maximum"])
def test_does_not_depend_on_the_functions_scale(verdict, scale):
    for f, *rest in POINTS[verdict]:
        assert at(f"{scale}*({f})", *rest).verdict == verdict, f


@pytest.mark.parametrize(
    ("f", "verdict", "success"),
    [("-x^2-y^4", "maximum", True), ("x^2+y^4", "minimum", False), ("x*y", "saddle", False)],
)
def test_maximising_names_the_point_of_the_function_itself(f, verdict, success):
    result = at(f, [0, 0], solve=thalweg.maximize)
    assert (result.verdict, result.success) == (verdict, success)


def test_a_saddle_comes_with_its_evidence_and_advice():
    result = thalweg.minimize(HIMMELBLAU, [1, 1], method="southwell")
    f, evidence = thalweg.parse(HIMMELBLAU), result.evidence
    assert evidence.eigenvalues == pytest.approx((-50.6, 20.3), abs=0.05)
    assert evidence.gradient_norm == pytest.approx(math.hypot(*f.gradient(result.x)))
    nudged = [c + 1e-3 * d for c, d in zip(result.x, evidence.direction, strict=True)]
    assert f(nudged) < result.fun - 1e-6
    assert "(-0.128, -1.954) is a saddle, not a minimum" in result.message
    assert "Start somewhere else" in result.message


def test_the_distance_to_the_minimum_is_measured():
    result = thalweg.minimize(ROSENBROCK, [-1.2, 1], method="nelder-mead", max_iter=40)
    assert result.verdict == "not-stationary"
    assert result.evidence.distance == pytest.approx(math.dist(result.x, (1, 1)))
    assert "at (1, 1)" in result.message


def test_the_same_point_is_a_minimum_only_for_a_tolerance_that_reaches_it():
    def verdict(tol):
        return thalweg.minimize("x^2+y^2", [0.01, 0], method="bfgs", max_iter=0, tol=tol).verdict

    assert (verdict(0.1), verdict(1e-6)) == ("minimum", "not-stationary")


@pytest.mark.parametrize(
    ("f", "x", "tol"),
    [
        (BOX, [0.05, 0.05], 0.01),
        (BOX, [0.2, 0], 0.1),
        ("(x^4-x^2)/100", [0.3], 0.01),
        ("6.6e-21((3.4e-10/r)^12 - (3.4e-10/r)^6)", [1e-8], 1e-8),
    ],
)
def test_a_point_outside_the_valley_is_no_minimum_however_gentle_its_slope(f, x, tol):
    result = thalweg.minimize(f, x, method="bfgs", tol=tol)
    assert (result.stop, result.nit, result.success) == ("converged", 0, False)


def test_the_default_tolerance_suits_a_tiny_interval():
    f = "sqrt(100 + (1e3 - 1/(1e6C))^2)"
    assert thalweg.minimize(f, interval=[1e-10, 1e-7], method="golden").fun == pytest.approx(
        10, 1e-3
    )


def test_a_loose_tolerance_does_not_turn_a_peak_into_a_minimum():
    assert thalweg.minimize("x^4 - x^2", [0], method="newton", tol=0.9).verdict == "maximum"


@pytest.mark.parametrize("method", ["newton", "bfgs", "southwell", "hooke-jeeves", "nelder-mead"])
@pytest.mark.parametrize("f", ["x^4 + y^4", "1 + (x-1)^6 + y^2"])
def test_a_flat_minimum_is_granted_to_the_method_that_converged_on_it(f, method):
    assert thalweg.minimize(f, [2.3, -1.1], method=method).success


@pytest.mark.parametrize("method", ["newton", "southwell", "gradient-descent"])
def test_creeping_up_on_an_inflection_is_no_success(method):
    result = thalweg.minimize("x^3", [1], method=method, tol=1e-3)
    assert (result.stop, result.verdict) == ("converged", "saddle")


WALLS = ["sqrt(y)", "y^1.5", "y^0.3", "sqrt(abs(y))", "abs(y)", "abs(y)^1.1", "-y ln(y)"]


@pytest.mark.parametrize("wall", WALLS)
def test_a_point_against_a_wall_is_no_minimum_while_it_can_slide_along_it(wall):
    f = f"x^2 + 10x^6 + ({wall})"
    assert at(f, [0.006, 1e-35]).verdict == "not-stationary"
    assert at(f, [1e-9, 1e-35]).verdict == "minimum"


def test_a_variable_that_a_bound_holds_does_not_make_the_valley_narrow():
    f, bounds = "x^2 + 10x^6 + y", [(None, None), (0, None)]
    assert at(f, [0.006, 0], bounds).verdict == "not-stationary"
    assert at(f, [1e-9, 0], bounds).verdict == "minimum"


def test_a_run_that_jams_on_the_edge_of_the_domain_is_no_success():
    f = "cos(sin(y)^2) + sqrt(y)/(1 + y^2) + 10x^6 + x^2 + y^2"
    result = thalweg.minimize(f, [-1, 1], method="steepest-descent")
    assert (result.stop, result.verdict) == ("stalled", "not-stationary")


COARSE_POLES = [
    "ln(exp(x) - 1)",
    "ln(x + 100 - 100.5)",
    "ln(1 - cos(x))",
    "ln(cosh(x) - 1)",
    "ln(x^2 - 2x + 1)",
    "-1/(1 - cos(x))",
]


@pytest.mark.parametrize("method", ["auto", "nelder-mead", "bfgs"])
@pytest.mark.parametrize("pole", COARSE_POLES)
def test_a_pole_that_rounding_has_blunted_is_still_a_pole(pole, method):
    assert thalweg.minimize(f"{pole} + y^2", [1.2, 0.9], method=method).verdict == "unbounded"


def test_a_pit_whose_bottom_is_all_rounding_is_no_minimum():
    assert at("ln(x - sin(x))", [2.9375260215052242e-08]).verdict in ("inconclusive", "unbounded")
    assert at("sqrt(1 - cos(x))", [0]).verdict == "minimum"


@pytest.mark.parametrize("width", ["1e-4", "1e-8"])
@pytest.mark.parametrize(
    "well", ["ln(u^2 + 1)", "1e9 + ln(abs(u) + 1)", "1e6 - 1/(1 + u^2)", "-1/(abs(u) + 1)"]
)
def test_a_narrow_well_is_no_pole(well, width):
    assert at(well.replace("u", f"((x - 1)/{width})"), [1]).verdict == "minimum"


@pytest.mark.parametrize(
    ("f", "x", "bounds"),
    [
        ("ln(x - 0.5)cos(y) + y + x^2 + y^2", [0.5000000000000001, -0.025817965575388898], None),
        ("(y + 10z)y/(x - 0.5)^2 + x", [0.49999999999999994, -2, 2.5], [(-2, 2.5)] * 3),
        ("2(x - 10y) + tanh(y)^2 tan(x)", [1.5707963267948968, 2.5], [(-2, 2.5)] * 2),
        ("(18 - 10y)^12 + 10ln(cos(y))", [1.5707963267948966], None),
        ("ln(ln(1 + x)) - 1/x^2", [1.1102230246251573e-16], None),
    ],
)
def test_a_pole_is_seen_beside_bounds_slopes_and_other_variables(f, x, bounds):
    assert at(f, x, bounds).verdict == "unbounded"


@pytest.mark.parametrize(
    ("f", "start", "method"),
    [
        ("ln(exp(x)) + x", [1], "nelder-mead"),
        ("x + cosh(x)/cosh(x - 3)", [0], "trust-region"),
        ("x^2 cosh(y) + y^3", [0, -0.74], "powell"),
        ("(x - 0.5 - 10x)^3 + sqrt(x^4 + (x + 0.3x))", [-1], "auto"),
        ("atan(x - 10x) + ln(exp(x + 10x))", [1.39], "auto"),
    ],
)
def test_an_overflow_is_not_the_edge_of_the_domain(f, start, method):
    assert thalweg.minimize(f, start, method=method).verdict != "minimum"


@pytest.mark.parametrize(
    ("f", "start", "method"),
    [
        ("(x^3 - 0.3y(y - 0.5))^2 + y", [-1, 2], "auto"),
        ("(x - 1) + (x^2 ((x - 1) + 2(y - 2)))^2", [-1, 1], "powell"),
    ],
)
def test_an_endless_valley_does_not_end_where_rounding_closes_it(f, start, method):
    assert thalweg.minimize(f, start, method=method).verdict != "minimum"


@pytest.mark.parametrize(
    ("f", "start", "method"),
    [
        ("1/max(y, y) + sin(x)^3 (y + 10x*y)", [0, 2], "bfgs"),
        ("((z-0.5) - 0.3(z-1))(x-3) + (y-0.5)(z-1)/(1+z^2)", [1, 1, 0], "powell"),
    ],
)
def test_directions_that_underflow_far_out_raise_nothing(f, start, method):
    assert not thalweg.minimize(f, start, method=method, max_evals=20_000).success
