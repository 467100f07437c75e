import math

import pytest


def axis(variable, low, high, count):
    return {"variable": variable, "low": low, "high": high, "count": count}


def sample(page, f, axes, through):
    return page.ask("sample", {"problem": {"f": f}, "axes": axes, "through": through})


def test_the_first_axis_varies_fastest_and_the_rest_are_held(page):
    answer = sample(page, "x + 10y + 100z", [axis(2, 0, 2, 3), axis(0, 1, 2, 2)], [9, 5, 9])
    assert answer["arrays"] == [[51, 151, 251, 52, 152, 252]]


def test_outside_the_domain_is_nan(page):
    [[outside, edge, inside]] = sample(page, "sqrt(x)", [axis(0, -4, 4, 3)], [0])["arrays"]
    assert math.isnan(outside)
    assert (edge, inside) == (0, 2)


def test_the_ends_and_the_middle_are_exact(page):
    [values] = sample(page, "x", [axis(0, -0.7, 0.7, 99)], [0])["arrays"]
    assert (values[0], values[49], values[98]) == (-0.7, 0, 0.7)


def test_slicing_changes_no_value(page, short_slices):
    id = page.begin("sample", {"problem": {"f": "2x"}, "axes": [axis(0, 0, 9, 10)], "through": [0]})
    page.work(5)
    assert not page.about(id, "answer")
    assert page.finish(id)["arrays"][0] == pytest.approx(range(0, 20, 2))


@pytest.mark.parametrize(
    ("axes", "through", "cause"),
    [
        ([axis(0, 0, 1, 10**5), axis(1, 0, 1, 10**5)], [0, 0], "10,000,000,000"),
        ([axis(0, 0, 1, 0)], [0, 0], "not 0"),
        ([axis(2, 0, 1, 5)], [0, 0], "do not match"),
        ([axis(0, 0, 1, 5)], [0], "do not match"),
        ([axis(0, 0, None, 5)], [0, 0], "largest number"),
    ],
)
def test_an_impossible_grid_is_refused(page, axes, through, cause):
    assert cause in sample(page, "x + y", axes, through)["problem"]["message"]


def test_only_the_places_asked_for_are_sampled(page):
    axes = [axis(0, 0, 2, 3), axis(1, 0, 2, 3)]
    request = {"problem": {"f": "x + 10y"}, "axes": axes, "through": [0, 0], "only": [7, 2]}
    assert page.ask("sample", request)["arrays"] == [[21, 2]]


def test_a_constant_is_part_of_what_is_sampled(page):
    for a in (2, 5):
        problem = {"f": "a*x", "constants": {"a": a}}
        request = {"problem": problem, "axes": [axis(0, 1, 2, 2)], "through": [0]}
        assert page.ask("sample", request)["arrays"] == [[a, 2 * a]]


CONSTRAINED = {"f": "x + y", "constraints": ["x^2 <= y", "x + y = 1", "sqrt(x) >= 1"]}


@pytest.mark.parametrize(
    ("constraint", "values"), [(0, [13, -3, 13]), (1, [-2, 2, 6]), ("all", [-math.inf, -1, -13])]
)
def test_a_constraint_is_sampled_or_the_least_slack_of_the_inequalities(page, constraint, values):
    request = {"problem": CONSTRAINED, "axes": [axis(0, -4, 4, 3)], "through": [0, 3]}
    assert page.ask("sample", {**request, "constraint": constraint})["arrays"] == [values]


def test_the_constraints_are_listed_unless_they_are_only_bounds(page):
    listed = page.ask("landscape", {"problem": CONSTRAINED})["data"]["constraints"]
    assert [one["relation"] for one in listed] == ["<=", "=", ">="]
    bounded = {"f": "x + y", "constraints": ["x >= 0"]}
    assert page.ask("landscape", {"problem": bounded})["data"]["constraints"] == []


@pytest.mark.parametrize(("goal", "f", "sign"), [("min", "x", 1), ("max", "-x", -1)])
def test_a_penalty_step_names_the_function_that_it_minimised(page, goal, f, sign):
    problem = {"f": f, "goal": goal, "constraints": ["x^3 >= 1"]}
    source = {"problem": problem, "run": {"method": "penalty", "start": [2]}}
    step = page.ask("step", {"handle": 1, "index": 2, "digits": 6, "source": source})["data"]
    request = {"problem": problem, "axes": [axis(0, 0, 2, 2)], "through": [0]}
    sampled = page.ask("sample", {**request, "penalised": step["penalised"]})["arrays"]
    assert sampled == [[sign * 10, sign * 2]]
