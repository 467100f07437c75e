"""The tables of examples in docs/formulas.md are true."""

import re
from pathlib import Path

import pytest

from thalweg import InputError, parse
from thalweg._formula.syntax.vocabulary import FUNCTIONS
from thalweg._reading import read_bounds, read_interval, read_point, read_statement, read_values

PAGE = (Path(__file__).parents[4] / "docs" / "formulas.md").read_text("utf-8")


def table(heading):
    """The rows of all the tables whose columns begin with these headings."""
    bodies = re.findall(rf"^\| {re.escape(heading)} \|.*\n.*\n((?:\|.*\n)+)", PAGE, re.MULTILINE)
    rows = [re.split(r"(?<!\\)\|", line)[1:-1] for body in bodies for line in body.splitlines()]
    assert rows
    return [[cell.strip(" `").replace(r"\|", "|") for cell in row] for row in rows]


@pytest.mark.parametrize(("typed", "reading", "note"), table("Typed | Read as"))
def test_readings(typed, reading, note):
    formula = parse(typed)
    assert (str(formula), bool(formula.notes)) == (reading, note == "yes")


@pytest.mark.parametrize(("typed", "goal", "given"), table("Statement | Goal"))
def test_statements(typed, goal, given):
    read = read_statement(typed)
    parts = {
        "an interval": read.interval,
        "bounds": read.bounds,
        "a start": read.start,
        "constraints": read.constraints,
    }
    assert (read.goal, [name for name, part in parts.items() if part]) == (goal, [given])


@pytest.mark.parametrize(("typed", "suggestion"), table("Typed | Suggestion"))
def test_suggestions(typed, suggestion):
    with pytest.raises(InputError) as caught:
        parse(typed)
    assert caught.value.suggestion == suggestion


@pytest.mark.parametrize(("text", "derivative"), table("Formula | Derivative in x"))
def test_derivatives(text, derivative):
    assert str(parse(text).derivative("x")) == derivative


@pytest.mark.parametrize(("field", "typed", "value"), table("Field | Typed"))
def test_fields(field, typed, value):
    readers = {
        "start": lambda: read_point(typed, field, "xy"),
        "interval": lambda: read_interval(typed, field),
        "bounds": lambda: read_bounds(typed, "xy"),
        "values": lambda: read_values(typed, field),
    }
    assert str(readers[field]()).replace(".0,", ",").replace(".0)", ")") == value


def test_every_function_is_listed():
    assert set(FUNCTIONS.values()) <= set(re.findall(r"`(\w+)", PAGE))
