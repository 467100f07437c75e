"""Python functions, given as they would be to SciPy."""

import math

import numpy as np
import pytest
from scipy import sparse
from scipy.optimize import Bounds, rosen, rosen_der, rosen_hess
from scipy.sparse.linalg import aslinearoperator

from thalweg import InputError, maximize, minimize


def bowl(x):
    return float(np.sum((x - 2) ** 2))


def test_every_method_gives_a_function_float_arrays_even_from_an_integer_start(method, brief):
    seen = set()

    def f(x):
        seen.add((type(x), x.dtype.name, x.shape))
        return (x[0] - 0.5) ** 2

    result = minimize(f, np.array([3]), method=method, **brief)
    assert seen == {(np.ndarray, "float64", (1,))}
    assert result.success
    assert result.x == pytest.approx((0.5,), abs=1e-4)
    assert type(result.x[0]) is type(result.fun) is float


def test_given_derivatives_are_used_and_counted():
    exact = minimize(rosen, [-1.2, 1], method="trust-region", jac=rosen_der, hess=rosen_hess)
    estimated = minimize(rosen, [-1.2, 1], method="trust-region", jac=False, tol=1e-6)
    assert exact.x == pytest.approx((1, 1))
    assert estimated.x == pytest.approx((1, 1), abs=1e-5)
    assert min(exact.njev, exact.nhev) > 10
    assert estimated.njev == estimated.nhev == 0
    assert estimated.nfev > 5 * exact.nfev


def test_a_function_may_return_its_gradient_too_and_is_called_once_for_both():
    points = []

    def both(x):
        points.append(tuple(x))
        return rosen(x), rosen_der(x)

    together = minimize(both, [-1.2, 1], method="bfgs", jac=True)
    apart = minimize(rosen, [-1.2, 1], method="bfgs", jac=rosen_der)
    assert (together.x, together.nfev, together.njev) == (apart.x, apart.nfev, apart.njev)
    assert all(map(tuple.__ne__, points, points[1:]))


@pytest.mark.parametrize("form", [sparse.csr_array, aslinearoperator, np.ndarray.tolist])
def test_a_hessian_may_take_any_of_scipys_forms(form):
    def run(hess):
        return minimize(rosen, [-1.2, 1], method="newton", jac=rosen_der, hess=hess)

    assert run(lambda x: form(rosen_hess(x))).x == run(rosen_hess).x


def test_functions_may_write_into_their_argument_and_reuse_their_output():
    gradient, hessian = np.empty(2), np.empty((2, 2))

    def careless(f, output=None):
        def call(x):
            answer = f(x)
            x[:] = 99
            if output is None:
                return answer
            output[:] = answer
            return output

        return call

    for name in ("bfgs", "conjugate-gradient", "trust-region"):
        tidy = minimize(rosen, [-1.2, 1], method=name, jac=rosen_der, hess=rosen_hess)
        result = minimize(
            careless(rosen),
            [-1.2, 1],
            method=name,
            jac=careless(rosen_der, gradient),
            hess=careless(rosen_hess, hessian),
            callback=careless(len),
        )
        assert [step.x for step in result.steps] == [step.x for step in tidy.steps]


@pytest.mark.parametrize("f", [bowl, "(x-2)^2 + (y-2)^2"])
@pytest.mark.parametrize(
    ("bounds", "best"),
    [
        (lambda: np.array([[0, 1], [0, 5]]), (1, 2)),
        (lambda: zip(np.zeros(2), [1, np.inf], strict=True), (1, 2)),
        (lambda: Bounds([0, -np.inf], [1, np.inf]), (1, 2)),
        (lambda: Bounds(0, 1), (1, 1)),
        (lambda: Bounds(lb=[3, 0]), (3, 2)),
    ],
)
def test_bounds_in_numpys_and_scipys_forms(f, bounds, best):
    result = minimize(f, (half for half in (0.5, 0.5)), bounds=bounds())
    assert result.success
    assert result.x == pytest.approx(best)


def test_bounds_or_a_simplex_alone_tell_the_number_of_variables():
    assert minimize(bowl, bounds=np.array([[0, 1]] * 3)).x == (1, 1, 1)
    simplex = np.array([[0, 0], [1, 0], [0, 1]])
    assert minimize(bowl, method="nelder-mead", simplex=simplex).x == pytest.approx((2, 2))


@pytest.mark.parametrize("where", [{"start": 3}, {"start": np.array(3.0)}, {"interval": (2, 4)}])
@pytest.mark.parametrize("f", [math.cos, np.cos, lambda x: np.cos(x[0]), lambda x: np.cos(x.sum())])
def test_a_function_of_one_variable_may_want_a_number_or_an_array(f, where):
    assert minimize(f, method="brent", **where).x == pytest.approx((math.pi,), abs=1e-5)


@pytest.mark.filterwarnings("error")
@pytest.mark.parametrize(
    "root", [math.sqrt, np.sqrt, np.emath.sqrt, np.ma.sqrt, lambda x: float(x) ** 0.5]
)
def test_a_trial_outside_the_domain_is_backed_away_from(root):
    result = maximize(lambda x: root(x[0]) - x[0], [0.9], method="hooke-jeeves", step=5)
    assert result.success
    assert result.x == pytest.approx((0.25,), abs=1e-6)


@pytest.mark.parametrize(
    "error", [ValueError("expected a 2-D array"), KeyError("k"), TypeError("my own")]
)
@pytest.mark.parametrize("start", [[1], [1, 2]])
def test_a_functions_own_error_reaches_the_caller(error, start):
    def f(x):
        x[0]
        raise error

    with pytest.raises(type(error)) as raised:
        minimize(f, start)
    assert raised.value is error


@pytest.mark.parametrize(
    ("f", "options", "message"),
    [
        (lambda x: x, {}, "f must return one number"),
        (lambda x: None, {}, "f must return one number, but it returned None"),
        (lambda x: "1", {}, "f must return one number"),
        (lambda x: (1.0, x), {}, "f must return one number"),
        (lambda x, y: x + y, {}, r"one argument, the whole point, but it takes \(x, y\)"),
        (bowl, {"jac": lambda x: [1.0]}, "jac must return 2 numbers"),
        (bowl, {"hess": lambda x: x}, "hess must return 4 numbers"),
        (bowl, {"jac": True}, "must return its value and its gradient"),
        (bowl, {"bounds": Bounds([0] * 3, [1] * 3)}, "bounds for 3"),
    ],
)
def test_a_function_of_the_wrong_form_is_named(f, options, message):
    with pytest.raises(InputError, match=message):
        minimize(f, [1, 1], method="newton", **options)


def test_a_callback_gets_each_new_point_or_each_new_step():
    points, steps = [], []
    result = minimize(rosen, [-1.2, 1], method="bfgs", callback=points.append)
    assert [tuple(x) for x in points] == [step.x for step in result.steps[1:]]
    assert isinstance(points[0], np.ndarray)

    def note(intermediate_result):
        steps.append(intermediate_result)
        if len(steps) == 3:
            raise StopIteration

    result = minimize(rosen, [-1.2, 1], method="bfgs", callback=note)
    assert tuple(steps) == result.steps[1:]
    assert (result.nit, result.success) == (3, False)
