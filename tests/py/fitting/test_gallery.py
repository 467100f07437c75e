"""Each of the gallery's fits ends as its note says it does."""

import json
from pathlib import Path

import pytest

import thalweg

FOLDER = Path(__file__).parents[3] / "public" / "examples"
DOCUMENTS = {path.stem: json.loads(path.read_text("utf-8")) for path in FOLDER.glob("*.json")}
# What the data were simulated from.
TRUTHS = {
    "capacitor": [4.8, 4.7, 0.21],
    "dose-response": [6, 98, 1.8e-7, 1.1],
    "enzyme": [12, 1.4],
    "pendulum": [14, 3.8, 5.6, 0.5],
}


def fits(slug):
    document = DOCUMENTS[slug]
    model, data, sigma = (document.get(key) for key in ("f", "data", "sigma"))
    return [
        thalweg.fit(model, data, run.get("start"), sigma=sigma, method=run["method"])
        for run in document["runs"]
    ]


def test_every_fit_is_pinned():
    assert {slug for slug, d in DOCUMENTS.items() if d.get("task") == "fit"} == set(TRUTHS)


@pytest.mark.parametrize("slug", TRUTHS)
def test_the_first_run_finds_the_truth(slug):
    found = fits(slug)[0]
    assert (found.success, found.warnings) == (True, ())
    for (name, value), truth in zip(found.parameters.items(), TRUTHS[slug], strict=True):
        assert abs(value - truth) < 3 * found.errors[name]


def test_the_three_methods_agree():
    first, *others = fits("enzyme")
    assert [found.rss for found in others] == pytest.approx([first.rss] * 2)


def test_the_pendulum_has_an_alias():
    sought, started = fits("pendulum")
    assert started.rss == pytest.approx(sought.rss)
    assert started.parameters["omega"] == pytest.approx(55.86, abs=0.01)
    assert started.warnings[0].startswith("omega = 5.597 fits no worse")
