"""Constraints as Python functions. `test_scipy.py` solves with each of their forms."""

import math

import numpy as np
import pytest
from scipy.optimize import LinearConstraint, NonlinearConstraint

import thalweg
from thalweg import InputError


def squares(x):
    return x @ x


@pytest.mark.parametrize(
    ("constraints", "cause"),
    [
        ({"type": "less", "fun": sum}, 'needs a "type"'),
        ({"type": "eq", "fun": lambda x: None}, "must return numbers"),
        ({"type": "eq", "fun": sum, "jac": lambda x: [1]}, "must return 2 numbers, not 1"),
        (LinearConstraint([1, 1, 1], 0), "3 columns, for 2 variables"),
        (NonlinearConstraint(sum, 2, 1), "no value from lb"),
        (LinearConstraint(np.ones((251, 2)), 0, 1), "at most 500 constraints, not 502"),
        (["x0 >= 0", {"type": "eq", "fun": sum}], "all as text"),
        (sum, "A constraint is text"),
    ],
)
def test_a_malformed_constraint_is_refused(constraints, cause):
    with pytest.raises(InputError, match=cause) as refusal:
        thalweg.minimize(squares, [1, 2], constraints=constraints)
    assert refusal.value.field == "constraints"


def test_text_and_functions_mix_either_way():
    line = {"type": "eq", "fun": lambda x: x[0] + x[1] - 1}
    for f, constraints in ((squares, "x0 + x1 = 1"), ("x^2 + y^2", line)):
        result = thalweg.minimize(f, [1, 2], constraints=constraints)
        assert result.success
        assert (*result.x, *result.multipliers) == pytest.approx([0.5, 0.5, 1])


def test_a_constraint_may_raise_outside_its_domain():
    logs = {"type": "ineq", "fun": lambda x: math.log(x[0]) + math.log(x[1])}
    assert thalweg.minimize(sum, [-1, 3], constraints=logs).x == pytest.approx([1, 1])


@pytest.mark.parametrize("exp", [math.exp, np.exp])
def test_a_constraint_that_only_dwindles_gives_no_minimum(exp):
    above = {"type": "ineq", "fun": lambda x: x[1] - exp(x[0])}
    assert not thalweg.minimize(lambda x: x[1], [0, 2], constraints=above).success
    never = {"type": "ineq", "fun": lambda x: -exp(x[0])}
    assert thalweg.minimize(squares, [1], constraints=never).verdict == "infeasible"


@pytest.mark.parametrize("g", [lambda x: 5 - x[0] - x[1], lambda x: x[0] - x[1] ** 2])
def test_a_pole_that_differences_step_over_is_no_minimum(g):
    within = {"type": "ineq", "fun": g}
    result = thalweg.minimize(lambda x: x[1] ** 2 - 1 / x[0], [1, 1], constraints=within)
    assert result.verdict == "unbounded"


def test_a_probe_that_is_turned_along_level_ground_finds_no_pole():
    """Haverly's pooling problem, from its degenerate origin."""

    def balances(x):
        a, b, _, _, p, q, sulphur = x
        return [a + b - p - q, sulphur * (p + q) - 3 * a - b]

    def limits(x):
        _, _, c, d, p, q, sulphur = x
        purities = [2.5 * (c + p) - sulphur * p - 2 * c, 1.5 * (d + q) - sulphur * q - 2 * d]
        return [*purities, 100 - c - p, 200 - d - q]

    result = thalweg.minimize(
        lambda x: x @ [6, 16, 1, -5, -9, -15, 0],
        [0] * 7,
        bounds=[(0, None)] * 7,
        constraints=[{"type": "eq", "fun": balances}, {"type": "ineq", "fun": limits}],
    )
    assert result.verdict != "unbounded"
