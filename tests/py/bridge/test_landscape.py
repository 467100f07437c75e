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
