from random import Random

import pytest

from thalweg._numerics.quadratic_programme import Row, solve_programme
from thalweg._numerics.vectors import normalised


@pytest.mark.parametrize("seed", range(30))
def test_the_answer_meets_the_kkt_conditions_whichever_rows_are_tried_first(seed):
    random, size = Random(seed), 2 + seed % 6
    places = range(size)
    gradient = tuple(random.gauss(0, 30) for _ in places)
    normals = [normalised([random.gauss(0, 1) for _ in places]) for _ in range(4 * size)]
    rows = [Row(places, normal, random.random()) for normal in normals]
    solution = solve_programme(gradient, rows, likely=random.sample(range(len(rows)), seed % 8))
    assert solution.is_feasible
    pairs = list(zip(rows, solution.multipliers, strict=True))
    for j in places:
        pull = sum(multiplier * row.normal[j] for row, multiplier in pairs)
        assert gradient[j] + solution.step[j] == pytest.approx(pull, abs=1e-9)
    for row, multiplier in pairs:
        assert min(multiplier, row.slope(solution.step) + row.offset) == pytest.approx(0, abs=1e-9)


def test_rows_that_contradict_are_reported_or_broken_at_their_price():
    rows = [Row((0,), (1.0,), -2.0), Row((0,), (-1.0,), 1.0)]
    assert not solve_programme((0.0,), rows).is_feasible
    priced = solve_programme((0.0,), [rows[0]._replace(most=5.0), rows[1]])
    assert (priced.step, priced.multipliers, priced.is_feasible) == ((1,), [5, 4], True)
