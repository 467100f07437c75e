import numpy as np
import pytest
from scipy.optimize import minimize

from thalweg._numerics.matrices import cholesky, conjugate_directions, eigenvalues, solve
from thalweg._numerics.trust_region import Model


def symmetric(seed):
    random = np.random.default_rng(seed)
    size = 1 + seed % 9
    matrix = random.normal(size=(size, size)) * (random.random((size, size)) < 0.7)
    return (matrix + matrix.T) * 10.0 ** random.integers(-9, 9), random.normal(size=size)


@pytest.mark.parametrize("seed", range(40))
def test_agrees_with_numpy(seed):
    matrix, right = symmetric(seed)
    expected, size = np.linalg.eigvalsh(matrix), abs(matrix).max() or 1.0
    assert eigenvalues(matrix.tolist()) == pytest.approx(expected, abs=1e-13 * size)
    assert (cholesky(matrix.tolist()) is not None) == (expected[0] > 1e-12 * size)
    shift = size - expected[0]
    shifted = matrix + shift * np.eye(len(right))
    answer = pytest.approx(np.linalg.solve(shifted, right), rel=1e-9, abs=1e-12 / size)
    assert cholesky(matrix.tolist(), shift).solve(right) == answer
    assert solve(shifted.tolist(), right) == answer


@pytest.mark.parametrize("seed", range(40))
def test_conjugate_directions_expose_any_downward_curvature(seed):
    matrix, _ = symmetric(seed)
    curved, rest = conjugate_directions(matrix.tolist())
    for direction, curvature in curved:
        assert direction @ matrix @ direction == pytest.approx(curvature)
    curves_down = np.linalg.eigvalsh(matrix)[0] < -1e-12 * abs(matrix).max()
    assert any(direction @ matrix @ direction < 0 for direction in rest) == curves_down


@pytest.mark.parametrize("seed", range(18))
def test_no_point_of_the_trust_region_is_lower_than_the_step(seed):
    matrix, gradient = symmetric(seed)
    matrix /= abs(matrix).max() or 1.0
    lowest = np.linalg.eigh(matrix)[1][:, 0]
    if seed % 2:
        gradient -= (gradient @ lowest) * lowest
    model = Model(tuple(gradient.tolist()), matrix.tolist())
    step = model.minimise(2.0, follow_curvature=True).step
    assert np.linalg.norm(step) <= 2.0001
    ball = {"type": "ineq", "fun": lambda p: 4 - p @ p}
    for start in (lowest, -lowest):
        assert model.change(step) <= minimize(model.change, start, constraints=ball).fun + 1e-4
