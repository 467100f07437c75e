import csv
import io
import json

import pytest

import thalweg

TABLE = "t;U;dU\n0;5,1;0,1\n1;3,0;0,1\n3;1,2;0,1\n4;0,7;0,1\n"
MODEL = "U = A*exp(-k*t)"


@pytest.fixture
def table(tmp_path):
    (path := tmp_path / "table.csv").write_text(TABLE, encoding="utf-16")
    return path


def test_text(cli, table):
    ran = cli("fit", MODEL, table, "--sigma", "dU", "--start", "k = 1", "--steps")
    assert ran.status == 0
    assert "were not rescaled" in ran.out
    assert str(thalweg.fit(MODEL, TABLE, {"k": 1}, sigma="dU")) in ran.out


def test_json_and_csv(cli, table):
    found = json.loads(cli("fit", MODEL, table, "--json", "--method", "lm").out)
    (row,) = csv.DictReader(io.StringIO(cli("fit", MODEL, table, "--csv").out))
    assert (found["dof"], found["method"]) == (2, "levenberg-marquardt")
    assert float(row["error of k"]) == pytest.approx(found["errors"]["k"])


def test_statuses(cli, table):
    assert cli("fit", MODEL, table, "--start", "1,3", "--max-iter", "1").status == 1
    assert cli("fit", MODEL).status == 2
    assert "The columns are t, U, dU" in cli("fit", "V = a*t", table).err


def test_a_problem_file_holds_its_table_and_names_no_other_file(cli, table, tmp_path):
    def solve(data):
        document = {"v": 2, "task": "fit", "f": MODEL, "data": data, "runs": [{"method": "auto"}]}
        (path := tmp_path / "fit.json").write_text(json.dumps(document))
        return cli("solve", path).status

    assert (solve(TABLE), solve(str(table))) == (0, 2)
