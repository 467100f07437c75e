import pytest

import thalweg


@pytest.mark.parametrize(
    ("arguments", "field", "words"),
    [
        ({"method": "nelder-meed"}, "method", "Did you mean nelder-mead?"),
        ({"method": "golden"}, "method", "one variable"),
        ({"interval": [0, 1]}, "interval", "one variable"),
        ({"start": [1, 2, 3]}, "start", "3"),
        ({"tol": 0}, "tol", "above 0"),
        ({"tol": "small"}, "tol", "small"),
        ({"max_iter": 2.5}, "max_iter", "whole number"),
        ({"max_iter": 10**9}, "max_iter", "10,000,000"),
        ({"stepp": 1, "method": "adam"}, "stepp", "Did you mean step?"),
        ({"rule": "best", "method": "southwell"}, "rule", "southwell, synge"),
        ({"nesterov": "maybe", "method": "momentum"}, "nesterov", "true or false"),
        ({"momentum": 1, "method": "momentum"}, "momentum", "below 1"),
        ({"step": [1, 2, 3], "method": "hooke-jeeves"}, "step", "1 or 2 numbers, not 3"),
        ({"direction": [0, 0], "method": "line"}, "direction", "zero"),
        ({"simplex": [[0, 0], [1, 1]], "method": "nelder-mead"}, "simplex", "3 vertices"),
        ({"simplex": [[0, 0], [1, 1], [2, 2]], "method": "nelder-mead"}, "simplex", "flat"),
        ({"jac": print}, "jac", "exact derivatives"),
        ({"f": "2 + 2"}, "f", "no variables"),
        ({"f": sum, "variables": ["a", "a"]}, "variables", "twice"),
        ({"f": 3}, "f", "not int"),
        ({"f": "x^2", "method": "dichotomy", "delta": 1, "tol": 0.1}, "delta", "below tol"),
        ({"f": "x^2", "interval": [0, 1], "bounds": [(2, 3)]}, "interval", "outside the bounds"),
    ],
)
def test_is_refused_with_its_cause(arguments, field, words):
    with pytest.raises(thalweg.InputError) as refusal:
        thalweg.minimize(**{"f": "x^2 + y^2"} | arguments)
    assert refusal.value.field == field
    assert words in str(refusal.value)


def test_names_and_options_may_be_typed_loosely():
    loose = thalweg.minimize("x^2+y^2", "(1/3; -pi)", method="Nelder Mead", tol="10^-3", step="0,5")
    neat = thalweg.minimize(
        "x^2+y^2", [1 / 3, -3.141592653589793], method="nelder-mead", tol=1e-3, step=0.5
    )
    assert loose.x == neat.x
