"""The half of pyodide-tests.mjs that runs inside Pyodide."""

import importlib
import os
import site
import sys
import zipfile
from pathlib import Path

WHEELS = Path("/wheels")
PARTS = ("numerics", "formula", "reading", "problem", "teaching", "verdict", "methods", "solving")


async def install(our_url: str) -> None:
    tools = set(WHEELS.iterdir())
    (installer,) = WHEELS.glob("micropip-*")
    zipfile.ZipFile(installer).extractall(site.getsitepackages()[0])
    importlib.invalidate_caches()
    micropip = importlib.import_module("micropip")
    await micropip.install([f"emfs:{wheel}" for wheel in tools - {installer}], deps=False)
    # As the docs tell users to, and so with its dependencies: in Pyodide it must ask for none.
    await micropip.install(our_url)


def run_tests(*arguments: str) -> int:
    os.chdir("/project")
    sys.dont_write_bytecode = True
    options = ["-q", "--ignore-glob=*/desktop", "-p", "no:cacheprovider", "-p", "no:faulthandler"]
    pytest = importlib.import_module("pytest")
    folders = [str(folder) for folder in Path("tests/py").iterdir() if folder.name in PARTS]
    return int(pytest.main([*options, "--capture=sys", *(arguments or sorted(folders))]))
