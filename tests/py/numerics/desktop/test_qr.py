import numpy as np
import pytest

from thalweg._numerics.qr import singular_directions, triangulate


@pytest.mark.parametrize("seed", range(5))
def test_against_numpy(seed):
    chance = np.random.default_rng(seed)
    matrix, right, weights = chance.normal(size=(12, 4)), chance.normal(size=12), chance.random(4)
    triangle = triangulate(matrix.T.tolist(), right.tolist())
    best, (rest,), _, singular = np.linalg.lstsq(matrix, right)
    assert (*triangle.solve(), triangle.rest**2) == pytest.approx((*best, rest))
    damped = np.linalg.solve(matrix.T @ matrix + np.diag(weights**2), matrix.T @ right)
    assert triangle.damped(weights.tolist()) == pytest.approx(damped)
    assert [s for s, _ in singular_directions(triangle.columns)] == pytest.approx(singular[::-1])


def test_a_cubic_over_years_keeps_the_digits_that_normal_equations_lose():
    years = range(1995, 2021)
    columns = [[float(year**power) for year in years] for power in range(4)]
    found = triangulate(columns, [float((year - 2000) ** 3) for year in years]).solve()
    assert found == pytest.approx([-8e9, 1.2e7, -6000, 1], rel=1e-7)


def test_a_dependent_column_is_left_at_zero():
    triangle = triangulate([[1.0, 2.0, 3.0], [0.1, 0.2, 0.3], [1.0, 1.0, 1.0]], [3.0, 5.0, 7.0])
    assert (triangle.independent, triangle.solve()) == ([0, 2], pytest.approx([2, 0, 1]))
