"""The catalogue of methods."""

from .._errors import InputError
from .automatic import auto, multistart
from .direct import coordinate, hooke_jeeves, line, nelder_mead, powell
from .gradient import (
    adam,
    bfgs,
    conjugate_gradient,
    gradient_descent,
    momentum,
    newton,
    southwell,
    steepest_descent,
    trust_region,
)
from .method import Column, Method, Search, Start
from .options import nearest, plain_name
from .scalar import brent, dichotomy, fibonacci, golden, halving

__all__ = ["METHODS", "Column", "Method", "Search", "Start", "find_method"]

METHODS: dict[str, Method] = {
    method.name: method
    for method in (
        auto.METHOD,
        multistart.METHOD,
        golden.METHOD,
        fibonacci.METHOD,
        halving.METHOD,
        dichotomy.METHOD,
        brent.METHOD,
        line.METHOD,
        coordinate.METHOD,
        hooke_jeeves.METHOD,
        nelder_mead.METHOD,
        powell.METHOD,
        southwell.METHOD,
        gradient_descent.METHOD,
        steepest_descent.METHOD,
        newton.METHOD,
        conjugate_gradient.METHOD,
        bfgs.METHOD,
        trust_region.METHOD,
        momentum.METHOD,
        adam.METHOD,
    )
}
_BY_ANY_NAME = {alias: m for m in METHODS.values() for alias in m.aliases} | METHODS


def find_method(name: object) -> Method:
    wanted = plain_name(str(name))
    if wanted in _BY_ANY_NAME:
        return _BY_ANY_NAME[wanted]
    guess = nearest(wanted, list(_BY_ANY_NAME))
    advice = f"Did you mean {guess}?" if guess else f"The methods are {', '.join(METHODS)}."
    raise InputError(
        f"There is no method “{name!s:.40}”. {advice}", field="method", suggestion=guess
    )
