import os
import subprocess
import sys
from pathlib import Path
from typing import NamedTuple

import pytest

from expectations import GENERAL_METHODS
from thalweg._cli import main
from thalweg._methods import METHODS

ROOT = Path(__file__).parents[2]

os.environ["MPLBACKEND"] = "agg"


class Ran(NamedTuple):
    status: int
    out: str
    err: str


@pytest.fixture
def cli(capsys):
    def run(*arguments):
        status = main([str(argument) for argument in arguments])
        return Ran(status, *capsys.readouterr())

    return run


@pytest.fixture
def spawn():
    """Starts a Python of its own, on the package's sources."""

    def start(*arguments, env=None, **streams):
        env = os.environ | {"PYTHONPATH": str(ROOT / "py")} | (env or {})
        pipes = dict.fromkeys(("stdin", "stdout", "stderr"), subprocess.PIPE)
        return subprocess.Popen([sys.executable, *arguments], env=env, **pipes | streams)

    return start


@pytest.fixture(params=GENERAL_METHODS)
def method(request):
    return request.param


@pytest.fixture
def brief(method):
    """Options that keep the method's run short."""
    return {"count": 2} if method == "multistart" else {}


@pytest.fixture
def bowl(method):
    """A formula and a start that the method can take."""
    if METHODS[method].group == "interval" or method == "line":
        return "(x-1)^2 + 3", [2.5]
    return "(x-1)^2 + 2(y+2)^2 + 3", [2.5, -1.0]
