"""Run by library.test.ts inside the page's own Python. Its value is what happened, as JSON."""

import json
import sys
from collections import Counter

missed, reports = [], []


class LastResort:
    @staticmethod
    def find_spec(name, path, target=None):
        missed.append(name)


def texts(value):
    if isinstance(value, dict):
        value = list(value.values())
    if isinstance(value, list):
        return [text for item in value for text in texts(item)]
    return [value] if isinstance(value, str) else []


def exercise(formulas):
    from thalweg._bridge import Bridge
    from thalweg._display.views import method_infos

    bridge = Bridge(lambda header, *arrays: reports.append(json.loads(header)))

    def ask(kind, **request):
        order = {"type": "ask", "id": len(reports), "kind": kind, "priority": "high"}
        bridge.receive(json.dumps({**order, "request": request}))
        while bridge.work():
            pass
        return reports[-1]

    for text in [*formulas, "sinn(x)", "\ud800", "9^9^9^9", "7" * 9000, "(" * 300, "½·π·ｘ²"]:
        if answer := ask("read", f=text).get("data"):
            ask("derivative", problem={"f": text}, variables=answer["variables"][:1])
    for run in ({"method": "nelder-meed"}, {"method": "bfgs", "options": {"toll": 1}}):
        ask("solve", problem={"f": "x^2"}, run=run, keep=False)
    for method in method_infos():
        for f in ("x^4 - x", "abs(x) + y^2", "x^2 - y^2"):
            run = {"method": method["name"], "options": {"max_iter": 8}}
            source = {"problem": {"f": f}, "run": run, "keep": True}
            solved = ask("solve", **source)
            if solved["type"] == "answer":
                indices = list(range(solved["data"]["summary"]["nit"] + 1))
                ask("rows", handle=solved["id"], source=source, indices=indices)
                for index in indices:
                    ask("step", handle=solved["id"], source=source, index=index, digits=6)


sys.meta_path.append(LastResort)
exercise(texts(json.loads(globals()["typing_cases"])))
json.dumps(
    {
        "missed": missed,
        "counts": Counter(report["type"] for report in reports),
        "faults": [report["message"] for report in reports if report["type"] == "failed"],
    }
)
