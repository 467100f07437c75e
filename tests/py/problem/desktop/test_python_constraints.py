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
