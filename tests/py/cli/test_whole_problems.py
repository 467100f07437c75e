"""Statements, constants, constraints and the check of a calculation, on the command line."""

import json
from pathlib import Path

import pytest

FILES = Path(__file__).parents[2] / "fixtures" / "format-2" / "files"
DESCENT = ("x^2+4y^2", "--start", "7,3", "--method", "gradient-descent", "--step", "0.1")


def test_a_statement_gives_the_goal(cli):
    answer = json.loads(cli("x^2 -> max, 0 <= x <= 5", "--json").out)
    assert (answer["goal"], answer["x"], answer["warnings"]) == ("max", [5], [])


def test_the_flag_overrules_the_statement_with_a_warning(cli):
    answer = json.loads(cli("minimize x^2 on [1, 5]", "--maximize", "--json").out)
    assert answer["x"] == [5]
    assert "asks for a minimum" in answer["warnings"][0]


def test_constants_and_repeated_constraints(cli):
    flags = ("--constants", "c = 100", "--subject-to", "2x + y <= c", "--subject-to", "x + y >= 1")
    answer = json.loads(cli("x*y", "--maximize", "--start", "10,10", *flags, "--json").out)
    assert answer["x"] == pytest.approx([25, 50])
    assert answer["multipliers"] == pytest.approx([25, 0])
    assert len(answer["constraints"]) == 2


def test_a_mistake_in_a_constraint_is_pointed_at(cli):
    status, _, err = cli("x + y", "--subject-to", "x + y >= 0", "--subject-to", "sinn(x) <= 1")
    assert status == 2
    assert "  sinn(x) <= 1\n  ^^^^" in err


def test_a_sweep_varies_a_constant(cli):
    answers = json.loads(cli("solve", FILES / "sweep.json", "--sweeps", "--json").out)[1:]
    assert [answer["constants"]["a"] for answer in answers] == [1, 2, 3]
    assert [answer["x"][0] for answer in answers] == pytest.approx([1, 2, 3])


def test_a_calculation_is_checked_and_the_wrong_step_is_worked(cli):
    assert cli(*DESCENT, "--check", "5.6, 0.6; 4.48, 0.12").status == 0
    status, out, _ = cli(*DESCENT, "--check", "5.6, 0.6; 6.72, 1.08")
    assert status == 1
    assert "wrong sign" in out
    assert "Step 2: descend" in out
    assert json.loads(cli(*DESCENT, "--check", "8.4, 5.4", "--json").out)["step"] == 1
