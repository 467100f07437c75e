from math import e, log, pi, sqrt
from random import Random

import pytest

from thalweg import parse
from thalweg._numerics.closed_forms import closed_form


def match(x, share=1e-14):
    return closed_form((x - abs(x) * share, x + abs(x) * share))


@pytest.mark.parametrize(
    ("x", "text"),
    [
        (1 / 3, "1/3"),
        (-1 / 216, "-1/216"),
        (7.0, "7"),
        (2 / sqrt(3), "2/√3"),
        (3 * sqrt(3) / 2, "3√3/2"),
        (sqrt(2 / 3), "√6/3"),
        (-sqrt(8), "-2√2"),
        (pi / 4, "π/4"),
        (5 * pi / 3, "5π/3"),
        (1 / e, "1/e"),
        (-1 / (2 * e), "-1/(2e)"),
        (4 / e**2, "4/e²"),
        (2 ** (1 / 3), "∛2"),
        (e ** (-1 / 3), "e^(-1/3)"),
        (-log(2), "-ln(2)"),
        ((1 + sqrt(5)) / 2, "(1 + √5)/2"),
        (-1 - sqrt(2), "-1 - √2"),
    ],
)
def test_a_simple_number_is_matched_by_a_form_that_reads_back_as_it(x, text):
    found = match(x)
    assert found.text == text
    for written in found:
        assert parse(written)(()) == pytest.approx(x, rel=1e-14)


def test_random_numbers_get_no_form():
    random = Random(0)
    for _ in range(1000):
        x = random.choice([1, -1]) * 10 ** random.uniform(-3, 4)
        assert match(x, 10 ** random.uniform(-16, -11)) is None


def test_a_wide_interval_gets_no_form():
    assert match(1 / 3, 1e-8) is None
    assert closed_form((-1e-6, 1e-6)) is None
    assert closed_form((-1e-15, 1e-15)).text == "0"
