"""The verdict on Python functions, which offer neither derivatives nor a bound on rounding."""

import pytest

import thalweg


@pytest.mark.parametrize(
    ("f", "x", "bounds", "verdict"),
    [
        (lambda v: v[0] ** 4 + abs(v[1]), [0, 0], None, "minimum"),
        (lambda v: (v[0] + v[1] - 1) ** 2, [3, -2], None, "minimum"),
        (lambda v: v[0] ** 3, [0], None, "saddle"),
        (lambda v: (v[1] - v[0] ** 2) * (v[1] - 2 * v[0] ** 2), [0, 0], None, "saddle"),
        (lambda v: 1e20 + (v[0] - 1) ** 2, [50], None, "inconclusive"),
        (lambda v: 1 + 2.0 ** -v[0] + v[1] ** 2, [80, 0], None, "inconclusive"),
        (lambda v: (v[0] - 1e15) ** 2 + (v[1] - 1) ** 2, [1e15, 3], None, "not-stationary"),
        (lambda v: max(v[0] - 2 * v[1], v[1] - 2 * v[0]), [0, 0], [(0, 1)] * 2, "not-stationary"),
    ],
)
def test_tells_what_kind_of_point_it_is(f, x, bounds, verdict):
    assert thalweg.minimize(f, x, bounds=bounds, method="bfgs", max_iter=0).verdict == verdict


def test_auto_follows_a_curved_kink():
    result = thalweg.minimize(lambda v: 100 * abs(v[1] - v[0] ** 2) + (1 - v[0]) ** 2, [-1.2, 1])
    assert result.success
    assert result.x == pytest.approx((1, 1), abs=1e-4)
