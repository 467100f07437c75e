import itertools
import json

import pytest

from thalweg._bridge import Bridge


class Page:
    """Plays the page's part: gives orders and collects the reports."""

    def __init__(self):
        self.reports = []
        self.bridge = Bridge(self._collect)
        self._ids = itertools.count(1)

    def _collect(self, header, *arrays):
        self.reports.append({**json.loads(header), "arrays": [list(array) for array in arrays]})

    def order(self, type, id, **fields):
        self.bridge.receive(json.dumps({"type": type, "id": id, **fields}))

    def begin(self, kind, request, priority="normal"):
        id = next(self._ids)
        self.order("ask", id, kind=kind, request=request, priority=priority)
        return id

    def work(self, slices):
        for _ in range(slices):
            self.bridge.work()

    def about(self, id, *types):
        return [report for report in self.reports if report["id"] == id and report["type"] in types]

    def finish(self, id):
        while not (last := self.about(id, "answer", "refused", "failed")):
            self.bridge.work()
        return last[0]

    def ask(self, kind, request):
        return self.finish(self.begin(kind, request))


@pytest.fixture
def page():
    return Page()


@pytest.fixture
def new_page():
    return Page


@pytest.fixture
def short_slices(monkeypatch):
    """Each slice does the least that it can, so that tests count slices and never seconds."""
    for module in ("solving", "landscape", "basins"):
        monkeypatch.setattr(f"thalweg._bridge.{module}.SLICE_SECONDS", 0)
    for module in ("solving", "basins"):
        monkeypatch.setattr(f"thalweg._bridge.{module}.PROGRESS_SECONDS", 0)
    monkeypatch.setattr("thalweg._bridge.solving.FIRST_PROGRESS_SECONDS", 0)
