"""Problems as people set them: each part is found and read rightly, or the fault is underlined."""

import math
import re
from pathlib import Path

import pytest

from thalweg import InputError, parse
from thalweg._reading import read_bounds, read_interval, read_point, read_statement
from thalweg._reading.fields import separated

PYTHON = {**vars(math), "abs": abs, "min": min, "max": max}


def rows(name):
    lines = (Path(__file__).parent / name).read_text("utf-8").splitlines()
    return [
        pytest.param(line.replace("<n>", "\n").split(" ==> "), id=f"line {number}")
        for number, line in enumerate(lines, 1)
        if line and not line.startswith("#")
    ]


def assert_means(formula, meaning):
    for first in (-1.4, -0.3, 0.6, 1.2, 2.1):
        point = [first + 0.37 * i for i in range(len(formula.variables))]
        wanted = eval(meaning, {**PYTHON, **dict(zip(formula.variables, point, strict=True))})
        assert formula(point) == pytest.approx(wanted, rel=1e-12, abs=1e-12), str(formula)


def assert_constraints(statement, listed):
    wanted = [re.split(" (<=|>=|=) ", text) for text in listed.split(";") if text]
    assert [c.relation for c in statement.constraints] == [parts[1] for parts in wanted]
    for constraint, (left, _, right) in zip(statement.constraints, wanted, strict=True):
        assert constraint.difference.variables == statement.formula.variables
        assert_means(constraint.left, left.strip())
        assert_means(constraint.right, right)
        assert_means(constraint.difference, f"{left.strip()} - ({right})")


@pytest.mark.parametrize("row", rows("statements.txt"))
def test_each_part_is_the_one_meant(row):
    typed, meaning, parts = [*row, ""][:3]
    *fields, constraints = [part.strip() for part in f"{parts}||||".split("|")[:5]]
    statement = read_statement(typed)
    formula, function = statement.formula, meaning.removesuffix("?")
    assert_means(formula, function)
    assert bool(statement.notes) == meaning.endswith("?"), statement.notes
    assert set(formula.variables) <= set(re.findall(r"\w+", f"{function} {constraints}"))
    found = [statement.goal, statement.interval, statement.bounds, statement.start]
    assert [part or "" for part in found] == fields
    assert_constraints(statement, constraints)
    assert_means(parse(str(formula), formula.variables), function)

    if statement.interval:
        read_interval(statement.interval, "interval")
    read_bounds(statement.interval or statement.bounds, formula.variables)
    if statement.start:
        read_point(statement.start, "start", formula.variables)
    if texts := separated(statement):
        again = read_statement(texts[0], constraints=texts[1])
        assert (again.goal, again.limits, again.formula.variables) == (None, (), formula.variables)
        assert_means(again.formula, function)
        assert_constraints(again, constraints)


@pytest.mark.parametrize("row", rows("refusals.txt"))
def test_a_refusal_names_the_cause_and_the_place(row):
    typed, words, underlined, *suggestion = row
    function, _, constraints = typed.partition(" ||| ")
    with pytest.raises(InputError, match=re.escape(words)) as caught:
        read_statement(function, constraints=constraints.split("\n"))
    error = caught.value
    assert error.field == ("constraints" if constraints else "f")
    assert (constraints or function)[slice(*error.span)] == underlined
    assert error.suggestion == (suggestion[0] if suggestion else None)


@pytest.mark.parametrize(
    ("function", "constraints", "variables", "meant"),
    [
        ("x + y", "x^2 + y^2 = 2; x, y >= 0", "x y", "x*x+y*y = 2; x >= 0; y >= 0"),
        ("y", ["1 <= x + y <= 2", " ", "z == x"], "x y z", "1 <= x+y; x+y <= 2; z = x"),
        ("1", "x + y ≤ -3 and y ≥ 2", "x y", "x+y <= -3; y >= 2"),
        ("f(y, x) = x - y", "a + x = 1", "y x a", "a+x = 1"),
        ("b = 3; r = x^2 + y^2; x", "subject to r <= b", "x y", "x*x+y*y <= 3"),
        ("f(x, y) = x*y", "f(y, 2) + f >= 1", "x y", "2*y+x*y >= 1"),
        ("x + y", "x + y <= b where b = 3", "x y", "x+y <= 3"),
        ("x + y", "g(x, y) = x*y - 1 = 0 (2)", "x y", "x*y-1 = 0"),
        ("x + y", "y = 2", "x y", "y = 2"),
        ("x + y", "x in [0, 1]; y ∈ (-inf, 2]", "x y", "x >= 0; x <= 1; y <= 2"),
        ("x + y", r"\begin{cases} x + y &= 1 \\ x &\le 2 \end{cases}", "x y", "x+y = 1; x <= 2"),
        ("x1*x2", ["x >= 0", "x3 <= x1"], "x1 x2 x3", "x1 >= 0; x2 >= 0; x3 >= 0; x3 <= x1"),
        ("x1*x3", "x_i <= x_{i+1}, i = 1, ..., 2", "x1 x2 x3", "x1 <= x2; x2 <= x3"),
        ("2lw + 2wh + 2lh", "lwh = 8", "h l w", "l*w*h = 8"),
        ("max xy s.t. x + y <= 1", "x <= y", "x y", "x+y <= 1; x <= y"),
    ],
)
def test_constraints_share_the_function_s_names(function, constraints, variables, meant):
    statement = read_statement(function, constraints=constraints)
    assert statement.formula.variables == tuple(variables.split())
    assert_constraints(statement, meant)


def test_a_parsed_formula_takes_constraints():
    formula = parse("f(y, x) = a*x + y where a = 2")
    statement = read_statement(formula, constraints="a*x + z <= 1")
    assert statement.formula.variables == ("y", "x", "z")
    assert_means(statement.formula, "2*x + y")
    assert_constraints(statement, "2*x+z <= 1")


def test_a_constraint_knows_if_it_is_a_bound():
    statement = read_statement("x*y", constraints="y >= 1; 2 >= x; x = 3; 2x <= 1; x <= y")
    bounds = [constraint.bound for constraint in statement.constraints]
    assert bounds == [(1, 1, math.inf), (0, -math.inf, 2), (0, 3, 3), None, None]


def test_listed_variables_hold_for_the_constraints_too():
    with pytest.raises(InputError, match="z is not among the variables") as caught:
        read_statement("x + y", variables="x, y", constraints="x + z = 1")
    assert (caught.value.field, caught.value.span) == ("constraints", (4, 5))


@pytest.mark.parametrize("text", ["t^2-6t [0,7]", "min x s.t. x + y = 1", r"\min_{x > 0} x"])
def test_parse_refuses_what_it_would_lose(text):
    with pytest.raises(InputError, match="no part of a formula"):
        parse(text)


@pytest.mark.parametrize("name", ["optimum", "least", "range", "start"])
def test_a_listed_variable_is_no_word_of_a_statement(name):
    assert str(parse(f"{name} x^2 - x {name}", [name, "x"])) == f"{name}*x^2 - x*{name}"
