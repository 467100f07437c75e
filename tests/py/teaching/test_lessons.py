"""What explanations print is true, and is said of the user's own function."""

import math
import operator
import re

import pytest

import thalweg
from expectations import GENERAL_METHODS, INTERVAL_METHODS
from thalweg._display import views
from thalweg._display.table import headings, text_row
from thalweg._methods import METHODS

NUMBER = r"(-?[\d.]+(?:e-?\d+)?)"
COMPARISON = re.compile(rf"= {NUMBER} ([<>≤≥]) f\(\w+\) = {NUMBER}")
HOLDS = {"<": operator.lt, ">": operator.gt, "≤": operator.le, "≥": operator.ge}
TEXTBOOK = [name for name in GENERAL_METHODS if name not in ("auto", "multistart")]


def both_ways(method):
    f, start = ("x^2+54/x", [1]) if method in INTERVAL_METHODS else ("(x-1)^2+x*y+y^4+30", [3, 2])
    options = {"method": method, "max_iter": 200}
    return thalweg.minimize(f, start, **options), thalweg.maximize(f"-({f})", start, **options)


@pytest.mark.parametrize("method", ["golden", "fibonacci", "dichotomy", "brent", "hooke-jeeves"])
def test_every_printed_comparison_is_true(method):
    for result in both_ways(method):
        found = COMPARISON.findall("\n".join(step.explanation for step in result.steps))
        assert len(found) > 5
        for left, relation, right in found:
            assert HOLDS[relation](float(left), float(right)), (left, relation, right)


def test_only_compared_numbers_get_more_digits():
    result = thalweg.minimize("x^2+54/x", interval=[0, 5], method="golden")
    lines = result.steps[20].explanation.splitlines()
    assert re.search(r"f\(c\) = 27(\.0000\d+)? < f\(d\) = 27\.0000\d+", lines[3])
    assert lines[-1].endswith("f(x) = 27")


@pytest.mark.parametrize("method", TEXTBOOK)
def test_a_maximisation_is_told_of_the_users_own_function(method):
    """The function is below -27 everywhere, so no value of it may be printed without its sign."""
    _, result = both_ways(method)
    told = "\n".join(step.explanation for step in result.steps[:6])
    values = re.findall(rf"(?<![∇∂])\bf(?:\([^()]*\))? = {NUMBER}", told)
    assert values
    assert all(float(value) <= -27 for value in values)
    assert not re.search(r"\bF\b|bowl|downhill|lowest", told)
    for index in range(min(6, len(result.steps))):
        for label, cell in zip(headings(result), text_row(result, index, 6), strict=True):
            assert not (label.startswith("f(") and cell and float(cell) > 0)


def test_a_summary_is_turned_round_for_maximising():
    told = {info["name"]: info["summaryWhenMaximising"] for info in views.method_infos()}
    assert "uphill by reflecting" in told["nelder-mead"]
    assert "off saddles and troughs" in told["auto"]
    for name in [*GENERAL_METHODS, *INTERVAL_METHODS]:
        assert not re.search(r"downhill|lowest|valley|[Mm]inimis|rises back", told[name])


def test_gradient_ascent_adds_the_users_own_gradient():
    result = thalweg.maximize("-x^2-4y^2", [7, 3], method="gradient-descent", step=0.1)
    assert "x + α ∇f = (7, 3) + 0.1 · (-14, -24) = (5.6, 0.6)" in result.steps[1].explanation


def test_rows_keep_their_released_columns_and_add_the_others_last():
    row = thalweg.maximize("x*(5-x)", interval=[0, 8], method="golden").rows()[1]
    assert list(row)[:9] == ["k", "c", "d", "F(c)", "F(d)", "a", "b", "x", "f(x)"]
    assert row["f(c)"] == -row["F(c)"] == pytest.approx(row["c"] * (5 - row["c"]))
    assert (row["old a"], row["old b"], row["old b - a"], row["b - a"]) == (0, 8, 8, row["d"])


def test_a_row_of_nelder_mead_has_the_vertices_that_it_works_on():
    row = thalweg.minimize("x^2+4y^2", [7, 3], method="nelder-mead").rows()[1]
    assert [(row[f"v_{i} (x)"], row[f"v_{i} (y)"], row[f"f(v_{i})"]) for i in (1, 2, 3)] == [
        (7, 3, 85),
        (8, 3, 100),
        (7, 4, 113),
    ]


@pytest.mark.parametrize("method", METHODS)
def test_every_method_has_a_card(method):
    for sign in (1, -1):
        card = views.card(METHODS[method], sign)
        assert card["works"]
        assert card["fails"]
        assert not set("∓±≺≼≽≻@") & set(str(card))


@pytest.mark.parametrize("method", TEXTBOOK)
def test_every_step_marks_a_line_of_its_card(method):
    marks = {mark for line in views.card(METHODS[method], 1)["rule"] for mark in line["marks"]}
    for step in both_ways(method)[0].steps[1:20]:
        assert step._lesson(6, typeset=False).marks & marks


@pytest.mark.parametrize("rule", ["hestenes-stiefel", "dai-yuan"])
def test_the_further_rules_of_conjugate_gradients(rule):
    result = thalweg.minimize("x^4+x*y+(1+y)^2", [1, 1], method="cg", rule=rule)
    old, new = (step.details for step in result.steps[1:3])
    change = [a - b for a, b in zip(new["gradient"], old["gradient"], strict=True)]
    other = change if rule == "hestenes-stiefel" else new["gradient"]
    top = math.fsum(map(operator.mul, new["gradient"], other))
    bottom = math.fsum(map(operator.mul, old["direction"], change))
    assert new["beta"] == pytest.approx(top / bottom, rel=1e-12)
    assert result.success
    quadratic = thalweg.minimize("x^2+x*y+3y^2+5z^2-z", [4, 3, 2], method="cg", rule=rule)
    assert (quadratic.success, quadratic.nit) == (True, 3)
