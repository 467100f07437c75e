"""Loads what a first answer needs, so that a snapshot of the worker's memory holds it."""

import gc
import json

from .scheduler import Bridge

_PROBLEM = {"f": "100(y - x^2)^2 + (1 - x)^2"}
_REQUESTS = (
    ("read", _PROBLEM),
    ("solve", {"problem": _PROBLEM, "run": {"method": "auto"}, "keep": False}),
    ("solve", {"problem": {"f": "x^2 + exp(x)"}, "run": {"method": "auto"}, "keep": False}),
)


def rehearse() -> None:
    bridge = Bridge(lambda *_: None)
    for id, (kind, request) in enumerate(_REQUESTS):
        order = {"type": "ask", "id": id, "kind": kind, "request": request, "priority": "high"}
        bridge.receive(json.dumps(order))
    while bridge.work():
        pass
    gc.collect()
