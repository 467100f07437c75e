"""The examples in the README and the docs.

A `python` block is run, as a doctest if it has prompts; the blocks of a page share their names.
A `console` block's `thalweg` commands must print what it shows, line breaks apart.
In what is shown, `...` stands for anything.
"""

import doctest
import re
import shlex
import textwrap
from pathlib import Path

import pytest

from thalweg._cli import main

ROOT = Path(__file__).parents[2]
PAGES = [ROOT / "README.md", *sorted(ROOT.glob("docs/*.md"))]
LENIENCY = doctest.ELLIPSIS | doctest.NORMALIZE_WHITESPACE


def blocks(page, language):
    fenced = re.findall(rf"^( *)```{language}\n(.*?)^\1```", page.read_text("utf-8"), re.M | re.S)
    return [textwrap.dedent(block) for _, block in fenced]


def commands():
    for page in PAGES:
        for block in blocks(page, "console"):
            for exchange in re.split(r"^\$ ", block.replace("\\\n", ""), flags=re.M)[1:]:
                command, _, shown = exchange.partition("\n")
                yield pytest.param(command, shown, id=f"{page.name}: {command}")


def test_the_examples_are_found():
    assert len(blocks(ROOT / "docs" / "python.md", "python")) > 5
    assert len(list(commands())) > 5


@pytest.mark.parametrize(
    "page", [page for page in PAGES if blocks(page, "python")], ids=lambda page: page.name
)
def test_python_examples(page, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    names = {}
    for block in blocks(page, "python"):
        if not block.startswith(">>>"):
            exec(block, names)
            continue
        examples = doctest.DocTestParser().get_doctest(block, names, page.name, str(page), 0)
        runner = doctest.DocTestRunner(verbose=False, optionflags=LENIENCY)
        assert runner.run(examples, clear_globs=False).failed == 0
        names = examples.globs


@pytest.mark.parametrize(("command", "shown"), list(commands()))
def test_console_examples(command, shown, capsys, monkeypatch):
    monkeypatch.chdir(ROOT)
    program, *arguments = shlex.split(command)
    assert program == "thalweg"
    status = main(arguments)
    out, err = capsys.readouterr()
    assert (status == 2) == shown.startswith("thalweg: ")
    assert status <= 2
    assert doctest.OutputChecker().check_output(shown or "...", err + out, LENIENCY), err + out
