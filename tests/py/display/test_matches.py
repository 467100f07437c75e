import thalweg
from thalweg._display.report import facts


def test_a_proved_result_names_the_closed_forms_that_it_matches():
    result = thalweg.minimize("-(x*y - x^2*y - x*y^2)/8", [0.3, 0.4])
    assert facts(result)["matches"] == "x = 1/3, y = 1/3, f = -1/216 (to all proved digits)"


def test_whole_numbers_and_sampled_results_name_none():
    assert "matches" not in facts(thalweg.minimize("(x-2)^2 + y^2 + 3", [1, 1]))
    assert "matches" not in facts(thalweg.minimize(lambda x: (x - 1 / 3) ** 2, [1]))
