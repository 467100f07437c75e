"""`args`: the extra arguments of a Python function, as in SciPy."""

import inspect
from collections.abc import Callable
from typing import Any

from .._errors import InputError
from .._formula import Formula


def with_args(f: object, args: tuple[Any, ...], name: str) -> Callable[[Any], Any]:
    if isinstance(f, Formula) or not callable(f):
        raise InputError(
            "args is for Python functions. Give a formula's numbers as constants.", field="args"
        )
    try:
        signature = inspect.signature(f)
    except (TypeError, ValueError):
        pass
    else:
        _refuse_mismatch(signature, args, name)
    return lambda x: f(x, *args)


def _refuse_mismatch(signature: inspect.Signature, args: tuple[Any, ...], name: str) -> None:
    try:
        signature.bind(None, *args)
    except TypeError:
        raise InputError(
            f"{name} is given the point and {len(args)} more from args, but it takes {signature}.",
            field="args",
        ) from None
