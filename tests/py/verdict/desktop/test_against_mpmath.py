from collections import Counter

import pytest

import thalweg
from expectations import load, solve
from verdict.desktop.precise_verdicts import check, judged, mp, random_problem


def test_no_verdict_or_proof_on_random_formulas_is_false():
    outcomes = {seed: check(*random_problem(seed)) for seed in range(150)}
    assert not {seed: fault for seed, (_, fault) in outcomes.items() if fault}
    claims = Counter(claim for claim, _ in outcomes.values())
    assert claims["proved minimum"] > 50
    assert min(claims["proved saddle"], claims["sampled minimum"]) > 0


@pytest.mark.parametrize(
    ("solved", "claimed"),
    [
        ("(x-1)^2", "(x-1.000001)^2"),
        ("(x-1)^2", "(x-1)^2 + 1e-9"),
        ("x^2", "-x^2"),
        ("abs(x)", "x"),
    ],
)
def test_the_oracle_catches_a_result_that_belongs_to_another_function(solved, claimed):
    with mp.workdps(120):
        assert judged({"f": claimed, "variables": ["x"]}, 1, thalweg.minimize(solved)).fault


def test_the_proof_in_a_narrow_valley_is_true():
    (case,) = (case for case in load("mgh") if case["name"] == "meyer")
    with mp.workdps(120):
        assert judged(case["call"], 1, solve(case)) == ("proved minimum", None)
