"""Classical optimisation methods, explained step by step, with a truthful verdict."""

from ._api import maximize, minimize, scipy_method
from ._errors import InputError
from ._formula import Formula, parse
from ._result import Evidence, Optimum, Result
from ._step import Step

__version__ = "1.0.0"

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
    "scipy_method",
]
