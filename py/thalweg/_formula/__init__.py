"""Text to graph, to derivatives, to fast callables and LaTeX. Knows nothing of methods."""

from .compilation import Compiled
from .formula import Formula, compiled, constants_of, short_latex, with_variables
from .latex import variable_latex
from .parsing import parse, parse_model, with_constants

__all__ = [
    "Compiled",
    "Formula",
    "compiled",
    "constants_of",
    "parse",
    "parse_model",
    "short_latex",
    "variable_latex",
    "with_constants",
    "with_variables",
]
