"""Classical optimisation methods, explained step by step, with a truthful verdict."""

from ._api import maximize, minimize
from ._errors import InputError
from ._formula import Formula, parse
from ._result import Evidence, Optimum, Result
from ._step import Step

__all__ = [
    "Evidence",
    "Formula",
    "InputError",
    "Optimum",
    "Result",
    "Step",
    "maximize",
    "minimize",
    "parse",
]
