"""The point that a fit's method starts from: as given, or sought in whole or in part."""

import math
from collections.abc import Generator, Mapping
from heapq import nlargest
from random import Random
from typing import NamedTuple

from .._numerics.box import Box
from .._numerics.vectors import Vector
from .._problem.objective import Objective
from .._problem.squares import linearise, project
from .patterns import has_pattern
from .search import Candidate, StartSearch, descended, is_better
from .sum_of_squares import Squares
from .symmetry import lower_aliases, plainest

# The search runs on so many rows, and its best minima are compared on so many.
_SEARCHED_ROWS, _SEARCHED_ROWS_A_PARAMETER = 120, 30
_COMPARED_ROWS = 1500
_COMPARED_MINIMA = 3
_MOST_SAMPLES = 3
# A start is rounded while its curve stays this near the best, as a share of the data's variation.
_ROUGHNESS = 0.05
_SETTLED_OFFSET = 1e-3


class Start(NamedTuple):
    x: Vector | None
    """None if the model has no value at any point that was tried."""
    is_sought: bool
    replaces_given: bool = False


def choose_start(
    squares: Squares, box: Box, given: Mapping[int, float], may_replace: bool
) -> Generator[None, None, Start]:
    """Yields often, so that the page can go on. A start that leads nowhere may be replaced."""
    size = len(squares.variables)
    if len(given) < size:
        return Start((yield from _sought(squares, box, given)), True)
    x = tuple(given[i] for i in range(size))
    inside = box.clip(x)
    if not may_replace:
        return Start(x, False)
    few = _some_rows(squares, _SEARCHED_ROWS, Random(0))
    for rows in dict.fromkeys((few, squares)):
        objective = Objective(rows, 1.0, box, inside)
        reached = descended(objective, Candidate(math.inf, inside, inside), 2000)
        yield
        if rows.value(inside) < math.inf and _is_settled(objective, rows, reached):
            return Start(x, False)
    other = yield from _sought(squares, box, {})
    if other and (
        not squares.value(inside) < math.inf
        or is_better(squares, descended(objective, Candidate(0, other, other)).value, reached.value)
    ):
        return Start(other, True, True)
    return Start(x, False)


def _is_settled(objective: Objective, squares: Squares, reached: Candidate) -> bool:
    tangent = linearise(objective, reached.x)
    has_rank = len(tangent.triangle.independent) == len(tangent.free)
    is_regular = has_rank or len(tangent.triangle.independent) >= squares.rank
    return not is_better(squares, 0, reached.value) or (
        tangent.offset < _SETTLED_OFFSET and is_regular
    )


def _some_rows(squares: Squares, count: int, random: Random, x: Vector | None = None) -> Squares:
    """Spread along the predictor, unevenly so that nothing aliases, with the most telling rows."""
    if squares.count <= 1.5 * count:
        return squares
    order, stride = squares.order, squares.count / count
    rows = {
        order[0],
        order[-1],
        *(order[int((k + random.random()) * stride)] for k in range(count)),
    }
    values = squares.residuals(x) if x else squares.observed
    for sign in (1, -1):
        rows.update(nlargest(count // 16, order, key=[sign * v for v in values].__getitem__))
    return squares.of_rows(sorted(rows))


def _sought(
    squares: Squares, box: Box, given: Mapping[int, float]
) -> Generator[None, None, Vector | None]:
    random, size = Random(0), len(squares.variables)
    inside = dict(enumerate(box.clip(tuple(given.get(i, 0.0) for i in range(size)))))
    held = {i: inside[i] for i in given}
    best: Candidate | None = None
    for attempt in range(_MOST_SAMPLES):
        worst_at = best.x if best else None
        count = max(_SEARCHED_ROWS, _SEARCHED_ROWS_A_PARAMETER * size)
        sample = _some_rows(squares, count, random, worst_at)
        compared = _some_rows(squares, _COMPARED_ROWS, random, worst_at)
        search = StartSearch(squares, sample, box, held, attempt)
        yield from search.rounds()
        objective = Objective(compared, 1.0, box, (1.0,) * size)
        finalists = []
        for candidate in search.found[: 1 if sample is squares else _COMPARED_MINIMA]:
            _, x, seed = descended(objective, candidate)
            finalists.append(Candidate(squares.value(x), x, seed))
            yield
        finalists = [c for c in finalists if c.value < math.inf]
        earlier, best = best, min([*finalists, *filter(None, [best])], default=None)
        no_better = earlier and best and not best.value < 0.99 * earlier.value
        if sample is squares or no_better or (best and not has_pattern(squares, best.x)):
            break
    if best is None:
        return None
    x = best.x
    if not given:
        x = plainest(objective, compared, lowest_alias(objective, compared, x))
    yield
    start = _rough(objective, compared, x, held) or (best.seed if given else x)
    start = tuple(given.get(i, c) for i, c in enumerate(start))
    return start if given or squares.value(start) < math.inf else x


def lowest_alias(objective: Objective, squares: Squares, x: Vector, depth: int = 3) -> Vector:
    value = project(objective, x)[1]
    for alias in lower_aliases(squares, x):
        inside = objective.box.clip(alias)
        found = descended(objective, Candidate(0.0, inside, inside))
        if not is_better(squares, value, found.value):
            return lowest_alias(objective, squares, found.x, depth - 1) if depth else found.x
    return x


def _rough(
    objective: Objective, squares: Squares, x: Vector, given: Mapping[int, float]
) -> Vector | None:
    """x in as few digits as lead back to it: a start that can be read, typed and raced from."""
    _, lowest = project(objective, x)
    for digits in range(1, 13):
        rounded = (given.get(i, float(f"{c:.{digits}g}")) for i, c in enumerate(x))
        point = objective.box.clip(tuple(rounded))
        near = squares.value(point) <= lowest + _ROUGHNESS * squares.variation
        if near or (given and digits > 3):
            back = descended(objective, Candidate(0.0, point, point))
            same_signs = all(a * b >= 0 for a, b in zip(back.x, x, strict=True))
            if not is_better(squares, lowest, back.value) and (same_signs or digits > 3):
                return point
    return None
