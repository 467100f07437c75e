"""Settles, before any formula is read, which of an outline's definitions define nothing."""

import re
from collections.abc import Collection

from ..naming import canonical
from ..syntax.source import Token
from .outline import Assignment, Definition, Outline
from .outline.objective import START_NAME

_GRID = r"=\s*(?:[\w.]*(?:linspace|arange|seq)\(.*\)|[-\w.]+\s*:\s*[-\w.]+\s*:\s*[-\w.*]+)$"
_GATHERS = r"(?i)\b(?:sum|norm|mean|dot|total)\b|∑|‖|\|\||@\s*\w|'"


def prepared(outline: Outline, variables: Collection[str]) -> None:
    objective = outline.objective
    if objective and objective.steps:
        _name_unpacked_variables(objective)
    if objective and outline.arguments:
        _take_arguments(outline, objective)
    has_data = any(
        re.search(_GATHERS, found.passage.text)
        for found in [*outline.definitions, *filter(None, [objective])]
    )
    outline.definitions = [
        found
        for found in outline.definitions
        # A grid is only there to plot the function over, and pi is known already.
        if found is objective
        or not (found.names == ["pi"] or (re.search(_GRID, found.passage.text) and not has_data))
    ]
    listed = {canonical(name) for name in variables}
    for found in outline.definitions:
        for token in found.head.names if found is not objective else ():
            is_parameter = objective is not None and token.text in objective.parameters
            if (
                token.text in listed
                and not is_parameter
                and not re.fullmatch(START_NAME, token.text)
            ):
                cause = f"{token.text} is defined here, but is also listed among the variables"
                raise found.source.error(cause, token)


def _name_unpacked_variables(function: Definition) -> None:
    """In `def f(p): u, v = p`, the variables are u and v."""
    steps, parameters = function.steps or [], function.head.parameters or []
    for step in steps:
        if not isinstance(step, Assignment) or len(step.names) < 2 or step.sign:
            continue
        places = [k for k, token in enumerate(parameters) if token.text == step.value.text]
        if (
            places
            and len(re.findall(rf"\b{re.escape(step.value.text)}\b", function.passage.text)) == 2
        ):
            parameters[places[0] : places[0] + 1] = [
                Token("name", name, *step.value.span) for name in step.names
            ]
            steps.remove(step)
            return


def _take_arguments(outline: Outline, function: Definition) -> None:
    """SciPy's `args` are the values of the parameters after the first."""
    names = function.parameters[-len(outline.arguments) :]
    for name, value in zip(names, outline.arguments, strict=False):
        if value.text != name:
            definition = Definition(function.source, value)
            definition.head.names = [Token("name", name, *value.span)]
            outline.definitions.append(definition)
