import pytest

from thalweg._bridge.scheduler import LONG_RUN_SLICES

pytestmark = pytest.mark.usefixtures("short_slices")

ENDLESS = {
    "problem": {"f": "x^2"},
    "run": {"method": "gradient-descent", "start": [1], "options": {"step": 1e-9}},
    "keep": True,
}


def slices(page, id):
    return len(page.about(id, "progress"))


def test_a_cancelled_job_is_acknowledged_and_does_no_more(page):
    id = page.begin("solve", ENDLESS)
    page.work(3)
    page.order("cancel", id)
    assert page.bridge.work() is False
    assert [report["type"] for report in page.reports] == [
        "working",
        *["progress"] * 3,
        "cancelled",
    ]


def test_cancelling_a_finished_job_is_still_acknowledged(page):
    id = page.ask("read", {"f": "x"})["id"]
    page.order("cancel", id)
    assert page.about(id, "cancelled")


def test_a_question_about_a_running_run_is_answered_in_the_next_slice(page):
    handle = page.begin("solve", ENDLESS)
    page.work(100)
    id = page.begin("step", {"handle": handle, "source": ENDLESS, "index": 60, "digits": 4}, "high")
    page.work(1)
    assert page.about(id, "answer")[0]["data"]["index"] == 60


def test_a_low_priority_gets_less_time_but_some(page):
    low, normal = page.begin("solve", ENDLESS, "low"), page.begin("solve", ENDLESS)
    page.work(20)
    assert (slices(page, normal), slices(page, low)) == (16, 4)


def test_long_runs_finish_one_at_a_time(page):
    first, second = page.begin("solve", ENDLESS), page.begin("solve", ENDLESS)
    page.work(200)
    assert slices(page, second) == LONG_RUN_SLICES + 1
    page.order("cancel", first)
    page.work(10)
    assert slices(page, second) == LONG_RUN_SLICES + 11


def test_each_change_of_job_is_announced_before_its_slice(page):
    first, second = page.begin("solve", ENDLESS), page.begin("solve", ENDLESS)
    page.work(2)
    assert [(report["type"], report["id"]) for report in page.reports] == [
        ("working", first),
        ("progress", first),
        ("working", second),
        ("progress", second),
    ]


def test_a_fault_in_one_job_leaves_the_others_running(page):
    running = page.begin("solve", ENDLESS)
    assert "KeyError" in page.ask("read", {})["message"]
    before = slices(page, running)
    page.work(1)
    assert slices(page, running) == before + 1


def test_running_out_of_memory_is_left_to_the_worker(page, monkeypatch):
    def exhaust(request):
        raise MemoryError

    monkeypatch.setattr("thalweg._bridge.reading.read", exhaust)
    with pytest.raises(MemoryError):
        page.ask("read", {"f": "x"})
