import csv
import io
import json

import thalweg

FOLIUM = "x^3 + y^3 - 3xy"


def test_text(cli):
    ran = cli("critical", FOLIUM, "--explain")
    assert ran.status == 0
    assert "minimum (proved)" in ran.out
    for line in thalweg.critical_points(FOLIUM).points[0].explanation.splitlines():
        assert line in ran.out


def test_json_and_csv(cli):
    found = json.loads(cli("critical", "x*y", "--subject-to", "x^2 + y^2 = 2", "--json").out)
    assert (len(found["points"]), found["complete"], found["highest"]["proved"]) == (4, True, True)
    rows = list(csv.DictReader(io.StringIO(cli("critical", FOLIUM, "--csv").out)))
    assert [(float(row["x"]), row["kind"]) for row in rows] == [(0, "saddle"), (1, "minimum")]


def test_statuses(cli):
    assert cli("critical", "sin(x)").status == 1
    assert cli("critical", "sin(x)", "--bounds", "(0, 4)").status == 0
    assert cli("critical").status == 2
    assert cli("critical", "x +").status == 2
