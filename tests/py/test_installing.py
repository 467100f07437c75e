"""The wheel and a git URL, each installed by pip into an empty environment, with no network."""

import os
import re
import shutil
import subprocess
import sys
import venv
import zipfile
from pathlib import Path

import hatchling
import pytest

ROOT = Path(__file__).parents[2]
CLEAN = {
    name: value for name, value in os.environ.items() if not name.startswith(("PYTHON", "GIT_"))
}


def run(*command, cwd, **env):
    done = subprocess.run(command, cwd=cwd, env=CLEAN | env, capture_output=True, text=True)
    assert done.returncode == 0, done.stdout + done.stderr
    return done.stdout


@pytest.fixture(scope="module")
def wheel(tmp_path_factory):
    folder = tmp_path_factory.mktemp("wheel")
    run(sys.executable, "-m", "hatchling", "build", "-t", "wheel", "-d", folder, cwd=ROOT)
    (path,) = folder.glob("*.whl")
    return path


@pytest.fixture
def git_url(tmp_path):
    """Of the files as they are now, committed or not."""
    repository = tmp_path / "repository"
    shutil.copytree(ROOT / "py", repository / "py", ignore=shutil.ignore_patterns("__pycache__"))
    for name in ("pyproject.toml", "README.md", "LICENSE", ".gitignore"):
        shutil.copy(ROOT / name, repository)
    git = ("git", "-c", "user.name=Test", "-c", "user.email=test@example.org")
    for words in (["init"], ["add", "."], ["commit", "--no-gpg-sign", "-m", "Package"]):
        run(*git, *words, cwd=repository)
    return f"git+{repository.as_uri()}"


def test_the_wheel_holds_the_whole_package_its_types_and_its_licence(wheel):
    with zipfile.ZipFile(wheel) as archive:
        names = set(archive.namelist())
    sources = {path.relative_to(ROOT / "py").as_posix() for path in ROOT.glob("py/**/*.py")}
    others = {"thalweg/py.typed", "thalweg/_cli/problem.schema.json"}
    assert {name for name in names if ".dist-info/" not in name} == sources | others
    assert any(name.endswith("/LICENSE") for name in names)


@pytest.mark.parametrize("source", ["wheel", "git_url"])
def test_an_installed_copy_runs_the_readmes_example_and_the_command(source, request, tmp_path):
    home = tmp_path / "environment"
    venv.create(home, symlinks=os.name != "nt")
    programs = home / ("Scripts" if os.name == "nt" else "bin")
    python = shutil.which("python", path=programs)
    # pip and the build backend are lent for this one command, in place of a download.
    flags = ["--no-index", "--no-deps", "--no-build-isolation", "--ignore-installed"]
    lent = str(Path(hatchling.__file__).parents[1])
    target = request.getfixturevalue(source)
    run(python, "-m", "pip", "install", *flags, target, cwd=tmp_path, PYTHONPATH=lent)

    example = re.search(r"```python\n(.*?)```", (ROOT / "README.md").read_text("utf-8"), re.S)
    assert example, "The README has no Python example."
    (tmp_path / "example.txt").write_text(example[1], "utf-8")
    prompts = ["-m", "doctest", "-v", "-o", "ELLIPSIS", "-o", "NORMALIZE_WHITESPACE"]
    runner = prompts if example[1].startswith(">>>") else []
    assert run(python, *runner, "example.txt", cwd=tmp_path, PYTHONUTF8="1")
    command = shutil.which("thalweg", path=programs)
    assert "local minimum found" in run(command, "-x^2+x^4", "--start", "-1", cwd=tmp_path)
