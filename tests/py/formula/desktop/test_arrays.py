"""Formulas on NumPy arrays, and NumPy's values as input."""

from random import Random

import numpy as np
import pytest

from formula.random_formulas import VARIABLES, random_formula
from thalweg import InputError, parse
from thalweg._reading import read_bounds, read_number, read_point, read_points

pytestmark = pytest.mark.filterwarnings("error")


def test_arrays_give_the_same_values_as_floats():
    random = Random(8)
    points = np.array([[0, 0, 0], [1, -1, 0], [-0.3, 0.7, 1.9], [800, -800, 0.1], [0.4, 0.2, 0.9]])
    for _ in range(300):
        formula = parse(random_formula(random, 2, rough=True), VARIABLES)
        wanted = [formula(point) for point in points]
        np.testing.assert_allclose(formula(points.T), wanted, rtol=1e-9, err_msg=str(formula))


def test_arrays_broadcast():
    x, y = np.meshgrid([1, 2, 3], [10, 20], sparse=True)
    assert parse("x^-1*y")([x, y]).tolist() == [[10, 5, 1 / 3 * 10], [20, 10, 1 / 3 * 20]]
    assert parse("f(x, y) = 7")([x, y]).tolist() == [[7] * 3] * 2
    assert parse("x + y")([x, 1]).tolist() == [[2, 3, 4]]
    assert parse("2x")(np.arange(3)).tolist() == [0, 2, 4]


def test_the_result_is_never_the_caller_s_array():
    x = np.zeros(3)
    parse("x")([x])[0] = 1
    assert not x.any()


def test_a_point_in_an_array_gives_plain_floats():
    assert type(parse("x*y")(np.array([2, 3]))) is float
    assert type(parse("x^2").gradient(np.float32(2))[0]) is float


@pytest.mark.parametrize("y", [np.zeros(3), np.array([1j, 2j]), np.array(["a", "b"])])
def test_arrays_that_cannot_be_used_are_refused(y):
    with pytest.raises(InputError, match="real arrays"):
        parse("x + y")([np.zeros(2), y])


def test_numpy_values_are_read():
    assert read_number(np.int64(3), "tol") == read_number(np.array([3.0]), "tol") == 3
    assert read_point(np.array([1, 2]), "start", "xy") == (1, 2)
    assert read_points(np.eye(2), "simplex", "xy") == ((1, 0), (0, 1))
    assert read_bounds(np.array([[0, 1], [2, np.inf]]), "xy") == ((0, 1), (2, np.inf))
    for bad in (np.True_, np.complex64(1), np.eye(2)):
        with pytest.raises(InputError):
            read_number(bad, "tol")
