"""Text to graph, to derivatives, to fast callables and LaTeX. Knows nothing of methods."""

from .compilation import Compiled
from .formula import Formula, compiled, parse, short_latex, with_variables
from .latex import variable_latex

__all__ = [
    "Compiled",
    "Formula",
    "compiled",
    "parse",
    "short_latex",
    "variable_latex",
    "with_variables",
]
