"""`auto` and `multistart` within constraints."""

import math

import pytest

import thalweg

CIRCLE = "x^2 + y^2 = 2"
TRAPS = {
    "from the maximum": ("x + y", [1, 1], CIRCLE, -2),
    "from the centre": ("x + y", [0, 0], CIRCLE, -2),
    "from far outside": ("x^2 + y^2", [800, 800], "exp(x) + exp(y) <= 1", 2 * math.log(2) ** 2),
    "from a saddle": ("x^2 + y^2 - 3x*y", [0, 0], "x + y <= 2; x, y >= 0", -1),
    "from a flat inflection": ("y", [0, 0], "y >= x^5; x >= -1", -1),
    "from a flat corner": ("-x*y*z", [0, 0, 0], "x*y + y*z + x*z = 12; x, y, z >= 0", -8),
    "repeated": ("x + y", [3, 0], f"{CIRCLE}; {CIRCLE}", -2),
    "more equations than variables": ("x + y", [0, 0], "x + y = 3; x - y = 1; x*y = 2", 3),
    "an equality in two halves": ("x + y", [3, 0], "x^2 + y^2 <= 2; x^2 + y^2 >= 2", -2),
    "a tiny set": ("1e9 (x + y)", [1, 1], "x^2 + y^2 = 2e-18", -2),
    "a vast set": ("(x + y) / 1e9", [1, 1], "x^2 + y^2 = 2e18", -2),
    "a distant set": ("x + y - 2e6", [0, 0], "(x - 1e6)^2 + (y - 1e6)^2 = 2", -2),
    "a thin strip": ("(x - 3)^2 + y^2", [0, 0], "0 <= y - x^2 <= 1e-9", 5),
    "no value at the start": ("-ln(x - 5) - ln(y - 5)", [0, 0], "x + y <= 12", 0),
    "no value outside": ("x - sqrt(1 - x^2 - y^2)", [3, 3], "x^2 + y^2 <= 1", -math.sqrt(2)),
    "a constraint with no value": ("x + y", [-1, -1], "ln(x) + ln(y) >= 0", 2),
    "a kinked function": ("abs(x) + abs(y) + abs(z)", [1, 1, 1], "x + 2y + 3z = 6", 2),
    "a kinked constraint": ("x + 2y", [0, 0], "abs(x) + abs(y) <= 1", -2),
    "a constant function": ("5", [0, 0], CIRCLE, 5),
}


@pytest.mark.parametrize(("f", "start", "constraints", "least"), TRAPS.values(), ids=TRAPS)
def test_auto_gets_the_answer(f, start, constraints, least):
    result = thalweg.minimize(f, start, constraints=constraints)
    assert result.success
    assert result.fun == pytest.approx(least, abs=1e-7)
    assert all(step.explanation for step in result.steps)


@pytest.mark.parametrize(
    ("f", "constraints", "vertex"),
    [
        ("3x + 5y", "x <= 4; 2y <= 12; 3x + 2y <= 18", (2, 6)),
        ("x + y", "2x + y <= 1; x + 2y <= 1", (1 / 3, 1 / 3)),
        ("x + y", "x + y <= 2; 2x + y <= 3; x + 2y <= 3; 3x + y <= 4", (1, 1)),
        ("100x + 10y + z", "x <= 1; 20x + y <= 100; 200x + 20y + z <= 10000", (0, 0, 10000)),
    ],
)
def test_a_linear_programme_ends_exactly_on_its_vertex(f, constraints, vertex):
    size = len(vertex)
    result = thalweg.maximize(f, [0] * size, constraints=constraints, bounds=[(0, None)] * size)
    assert (result.success, result.x) == (True, vertex)


def test_hock_and_schittkowskis_problem_71_takes_few_evaluations():
    result = thalweg.minimize(
        "x1*x4*(x1 + x2 + x3) + x3",
        [1, 5, 5, 1],
        constraints=["x1*x2*x3*x4 >= 25", "x1^2 + x2^2 + x3^2 + x4^2 = 40"],
        bounds=[(1, 5)] * 4,
    )
    assert result.fun == pytest.approx(17.0140173)
    assert result.multipliers == pytest.approx([0.55229366, -0.16146857])
    assert result.proof.scope == "local"
    assert result.nfev + result.njev + result.nhev <= 40


def test_multistart_lists_the_minima_within_the_constraints():
    result = thalweg.minimize(
        "x^2 + (y - 2)^2", constraints="y = x^2", method="multistart", count=6
    )
    assert result.success
    assert sorted(optimum.x[0] for optimum in result.optima) == pytest.approx(
        [-(1.5**0.5), 1.5**0.5]
    )
