"""A whole fit, from its arguments to its outcome."""

from collections.abc import Generator, Mapping, Sequence
from typing import Any, TypeVar

from .._solving.arguments import run_to_end
from .concluding import conclude
from .fit import Fit
from .model import words_of
from .planning import plan_fit, read_box
from .setup import set_up
from .tables import read_table

T = TypeVar("T")


def run_fit(
    model: object,
    data: Any,
    start: Any,
    sigma: Any,
    bounds: Any,
    constants: Any,
    method: object,
    options: Mapping[str, Any],
    constraints: Sequence[str] | None = None,
) -> Fit:
    setup = set_up(model, read_table(data, words_of(model)), sigma, constants)
    box = read_box(bounds, setup.squares.variables, constraints)
    rest = dict(options)
    interval = rest.pop("interval", None)
    plan, origin = finished(plan_fit(setup, start, box, method, rest, interval))
    return conclude(setup, run_to_end(plan), origin)


def finished(work: Generator[None, None, T]) -> T:
    try:
        while True:
            next(work)
    except StopIteration as end:
        answer: T = end.value
        return answer
