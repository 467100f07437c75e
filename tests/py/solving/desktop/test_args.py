import numpy as np
import pytest

import thalweg


def test_args_reach_the_function_and_its_derivatives():
    result = thalweg.minimize(
        lambda x, centre, floor: np.sum((x - centre) ** 2) + floor,
        [0, 0],
        method="newton",
        args=(np.array([1.0, 2.0]), 5),
        jac=lambda x, centre, floor: 2 * (x - centre),
        hess=lambda x, centre, floor: 2 * np.eye(2),
    )
    assert (result.x, result.fun, result.success) == ((1.0, 2.0), 5.0, True)


def test_one_extra_argument_needs_no_tuple():
    result = thalweg.minimize(lambda t, a: (t - a) ** 2, interval=[0, 5], args=2)
    assert result.x == pytest.approx((2,))


@pytest.mark.parametrize(
    ("f", "given", "cause"),
    [
        ("x^2", {"args": (1,)}, "as constants"),
        (lambda x: x, {"args": (1,)}, r"it takes \(x\)"),
        (lambda x: x, {"constants": {"a": 1}}, "with args"),
    ],
)
def test_args_and_constants_are_not_mixed_up(f, given, cause):
    with pytest.raises(thalweg.InputError, match=cause):
        thalweg.minimize(f, [1], **given)
