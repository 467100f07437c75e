def test_the_answer_has_lettered_points_with_their_working(page):
    problem = {"task": "critical", "f": "x^3 - x", "bounds": [[-2, 2]]}
    answer = page.ask("critical", problem)["data"]
    peak, pit = answer["points"]
    assert (peak["label"], pit["label"], pit["kind"]) == ("A", "B", "minimum")
    assert pit["matches"][0] == {"text": "1/√3", "tex": r"\frac{1}{\sqrt{3}}"}
    assert pit["lines"][-1]["text"] == "So this is a local minimum."
    assert answer["highest"] == {"fun": 6, "places": [[2]], "proved": True}


def test_bad_bounds_are_refused(page):
    problem = {"task": "critical", "f": "x^2", "bounds": [[2, 1]]}
    assert page.ask("critical", problem)["type"] == "refused"
