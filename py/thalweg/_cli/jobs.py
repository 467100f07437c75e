"""The runs that a problem asks for, those of its sweeps included."""

from typing import Any, NamedTuple

from .._errors import InputError
from .._methods import find_method
from .._methods.options import Option
from .._reading import read_numbers
from .._solving.result import Result
from .document import MOST_SWEEP_CELLS, Document


class Job(NamedTuple):
    name: str
    """Empty for the one run that a formula on the command line has."""
    run: dict[str, Any]
    sweep: int | None = None


class Outcome(NamedTuple):
    job: Job
    answer: Result | InputError


def runs_of(document: Document) -> list[Job]:
    return [Job(f"Run {number}", run) for number, run in enumerate(document["runs"], 1)]


def sweeps_of(document: Document) -> list[Job]:
    jobs = []
    for index, sweep in enumerate(document.get("sweeps", ())):
        name = f"Sweep {index + 1}"
        try:
            cells = enumerate(_cells(sweep), 1)
        except InputError as error:
            raise InputError(f"{name}: {error}") from None
        jobs += [Job(f"{name}, run {number}", run, index) for number, run in cells]
    return jobs


def _is_given(value: object) -> bool:
    return bool(value.strip()) if isinstance(value, str) else value != []


def _cells(sweep: dict[str, Any]) -> list[dict[str, Any]]:
    """In the page's order: for each value, each method from each start."""
    option, values = sweep["option"], sweep["values"]
    swept = option and _is_given(values)
    changes = [{option: value} for value in read_numbers(values, "values")] if swept else [{}]
    origins = [
        {key: origin}
        for key in ("start", "interval")
        for origin in sweep.get(f"{key}s", ())
        if _is_given(origin)
    ] or [{}]
    size = len(changes) * len(sweep["methods"]) * len(origins)
    if size > MOST_SWEEP_CELLS:
        raise InputError(f"This sweep has {size:,} runs, and the most is {MOST_SWEEP_CELLS}.")
    return [
        {"method": method, **origin, "options": _own_options(method, sweep) | change}
        for change in changes
        for method in sweep["methods"]
        for origin in origins
    ]


def _own_options(method: str, sweep: dict[str, Any]) -> dict[str, Any]:
    """Those meant for another method are left out. One that none knows stays, to be refused."""

    def is_own(name: str, value: object) -> bool:
        if option := _option(method, name):
            return option.kind != "choice" or str(value) in option.choices
        return not any(_option(other, name) for other in sweep["methods"])

    fixed = sweep.get("options", {}).items()
    return {name: value for name, value in fixed if name != sweep["option"] and is_own(name, value)}


def _option(method: str, name: str) -> Option | None:
    try:
        return next((option for option in find_method(method).options if option.name == name), None)
    except InputError:
        return None
