"""The requests that only read what was typed."""

from .._formula import short_latex, variable_latex
from .._reading import read_bounds, read_numbers
from .inputs import formula_of
from .job import Reply, Request

# Typesetting runs on the page's own thread, and a longer formula would hold it up.
TEX_LIMIT = 2000


def read(problem: Request) -> Reply:
    formula = formula_of(problem)
    if problem.get("bounds"):
        read_bounds(problem["bounds"], formula.variables)
    return Reply(
        {
            "variables": formula.variables,
            "variablesTex": [variable_latex(name) for name in formula.variables],
            "tex": short_latex(formula, TEX_LIMIT),
            "text": str(formula),
            "notes": formula.notes,
        }
    )


def derivative(request: Request) -> Reply:
    formula = formula_of(request["problem"])
    for name in request["variables"]:
        formula = formula.derivative(name)
    return Reply({"tex": short_latex(formula, TEX_LIMIT), "text": str(formula)})


def numbers(request: Request) -> Reply:
    return Reply(read_numbers(request["text"], request["field"]))
