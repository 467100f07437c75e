import json

LINE = ("x^2 + y^2", "--start", "0,0", "--subject-to", "x + y = 1")


def test_the_working_is_printed(cli):
    status, out, _ = cli(*LINE)
    assert status == 0
    assert "raises the minimum by about 1 a unit" in out


def test_a_constrained_method_takes_its_options_as_flags(cli):
    flags = ("--method", "penalty", "--weight", "2", "--inner", "bfgs", "--max-iter", "1")
    status, out, _ = cli(*LINE, *flags)
    assert status == 1
    assert "x = 0.4, y = 0.4" in out


def test_a_conflict_is_a_failure_whose_multipliers_are_null(cli):
    status, out, _ = cli(*LINE, "--subject-to", "x + y >= 2", "--json")
    answer = json.loads(out)
    assert (status, answer["verdict"], answer["multipliers"]) == (1, "infeasible", [None, None])


def test_an_unconstrained_method_is_refused(cli):
    status, _, err = cli(*LINE, "--method", "newton")
    assert status == 2
    assert "penalty with inner = newton" in " ".join(err.split())
