from itertools import pairwise

import pytest

import thalweg

MODEL = "v = V*S/(K + S)"
DATA = {"S": [1, 2, 3, 5, 9], "v": [1.1, 1.5, 1.9, 2.1, 2.5]}


def normal_equations(v_max, k):
    """J'J as (a, b, d), and J'r."""
    rows = [
        (s / (k + s), -v_max * s / (k + s) ** 2, v - v_max * s / (k + s))
        for s, v in zip(*DATA.values(), strict=True)
    ]
    return [
        sum(row[i] * row[j] for row in rows) for i, j in ((0, 0), (0, 1), (1, 1), (0, 2), (1, 2))
    ]


def step_by_hand(point, damping):
    a, b, d, p, q = normal_equations(*point)
    a, d = a * (1 + damping), d * (1 + damping)
    return (d * p - b * q) / (a * d - b * b), (a * q - b * p) / (a * d - b * b)


def test_gauss_newton_takes_the_textbook_step():
    steps = thalweg.fit(MODEL, DATA, [2, 1], method="gauss-newton").result.steps
    assert steps[1].details["step"] == pytest.approx(step_by_hand((2, 1), 0))
    assert "J δ ≈ r" in steps[1].explanation


def test_gauss_newton_fits_a_line_in_one_step():
    assert thalweg.fit("v = a*S + b", DATA, [50, 50], method="gauss-newton").result.nit == 1


def test_marquardt_damps_by_the_diagonal_and_by_tens():
    steps = thalweg.fit(MODEL, DATA, [1, 20], method="levenberg-marquardt").result.steps
    assert {step.kind for step in steps[1:]} == {"accept", "reject"}
    damping = 1e-3
    for before, step in pairwise(steps[:7]):
        assert step.details["step"] == pytest.approx(step_by_hand(before.x, damping))
        assert (step.fun < before.fun) == (step.kind == "accept") == (step.x != before.x)
        assert f"λ = {damping:g}" in step.explanation.replace("e-", "e-0")
        damping *= 0.1 if step.kind == "accept" else 10


@pytest.mark.parametrize(
    "name",
    ["gauss-newton", "lm", "newton", "bfgs", "trust-region", "nelder-mead", "powell", "southwell"],
)
@pytest.mark.parametrize("bounds", [None, {"K": (0, 1.5)}])
def test_every_method_races_on_the_same_sum_of_squares(name, bounds):
    found, best = (thalweg.fit(MODEL, DATA, method=m, bounds=bounds) for m in (name, "auto"))
    assert found.success
    assert found.parameters == pytest.approx(best.parameters, rel=1e-4)
    assert all(step.explanation for step in found.result.steps[:3])


def test_they_are_refused_for_a_formula():
    with pytest.raises(thalweg.InputError, match="for fitting a model"):
        thalweg.minimize("x^2", 1, method="gauss-newton")
