"""Feeds generated text to the parser and the readers. Anything but an InputError is a fault.

Usage: python scripts/fuzz_parser.py [--seconds 600] [--seed 0]
"""

import argparse
import re
import sys
import time
from collections import Counter
from collections.abc import Callable
from contextlib import suppress
from pathlib import Path

from hypothesis import HealthCheck, given, seed, settings
from hypothesis import strategies as st

ROOT = Path(__file__).parents[1]
sys.path.insert(0, str(ROOT / "py"))

from thalweg import Formula, InputError, _reading, parse  # noqa: E402
from thalweg._formula import compiled, short_latex  # noqa: E402

SAMPLES = [
    line.partition(" ==> ")[0].replace("<n>", "\n")
    for name in ("formula/readings", "formula/refusals", "reading/statements", "reading/refusals")
    for line in (ROOT / f"tests/py/{name}.txt").read_text("utf-8").splitlines()
    if " ==> " in line
]
SAMPLES += ["0, ...", "[0]*2", "0.1..1 by 0.1", "1e-3..10 log", "linspace(0, 1, 5)", "a = 2; b = a"]
SAMPLES += ["(0,5; 1e3)", "0<=x<=1, y>=0", "[0,1]x[2,]", "0..1; x in [0, inf)", "y=1 x=2", "|x|<1"]
FRAGMENTS = sorted({part for text in SAMPLES for part in re.findall(r"\\?[a-zA-Z]+|.", text)})
VARIABLES = [None, None, None, ("x", "y"), ("x1", "x2"), ("e", "max", "ab", "x")]
READERS: list[Callable[[str], object]] = [
    lambda text: _reading.read_number(text, "tol"),
    lambda text: _reading.read_numbers(text, "step"),
    lambda text: _reading.read_values(text, "values"),
    lambda text: _reading.read_interval(text, "interval"),
    lambda text: _reading.read_statement("x + y", constraints=text),
    lambda text: _reading.read_statement("a x + b y", constants=text),
    lambda text: _reading.read_point(text, "start", ("x", "y")),
    lambda text: _reading.read_points(text, "simplex", ("x", "y")),
    lambda text: _reading.read_bounds(text, ("x",)),
    lambda text: _reading.read_bounds(text, ("x", "y")),
]


def edited(text: str, edits: list[tuple[int, int, str]]) -> str:
    for place, cut, addition in edits:
        start = place % (len(text) + 1)
        text = text[:start] + addition + text[start + cut :]
    return text


fragments = st.sampled_from(FRAGMENTS)
additions = fragments | st.just("") | st.sampled_from(SAMPLES) | st.characters()
edits = st.lists(st.tuples(st.integers(0, 200), st.integers(0, 3), additions), max_size=4)
texts = st.one_of(
    st.builds(edited, st.sampled_from(SAMPLES), edits),
    st.lists(fragments, max_size=12).map("".join),
    st.text(max_size=20),
)


def exercise(formula: Formula) -> None:
    """Whatever parses must evaluate, differentiate, typeset, and read back as itself."""
    point = tuple(0.7 - 0.9 * k for k in range(len(formula.variables)))
    assert type(formula(point)) is float
    assert len(formula.gradient(point)) == len(formula.hessian(point)) == len(point)
    assert not compiled(formula).trust(point).error < 0
    assert short_latex(formula, 40).isascii()
    for shown in [formula, *[formula.derivative(name) for name in formula.variables[:1]]]:
        assert repr(parse(str(shown), formula.variables)(point)) == repr(shown(point))


def check(text: str, variables: tuple[str, ...] | None) -> str:
    for read in READERS:
        with suppress(InputError):
            read(text)
    with suppress(InputError):
        statement = _reading.read_statement(text)
        for part in [statement.formula, *[c.difference for c in statement.constraints[:3]]]:
            exercise(part)
    try:
        formula = parse(text, variables)
    except InputError as error:
        span, message = error.span, str(error)
    else:
        exercise(formula)
        return "read"
    assert span is not None
    assert 0 <= span[0] <= span[1] <= len(text)
    assert message.isprintable()
    return "refused"


def main() -> None:
    options = argparse.ArgumentParser(description=__doc__)
    options.add_argument("--seconds", type=float, default=600)
    options.add_argument("--seed", type=int, default=0)
    arguments = options.parse_args()
    outcomes: Counter[str] = Counter()

    def batch(number: int) -> None:
        @seed(number)
        @settings(
            max_examples=1000, deadline=None, database=None, suppress_health_check=list(HealthCheck)
        )
        @given(texts, st.sampled_from(VARIABLES))
        def run(text: str, variables: tuple[str, ...] | None) -> None:
            outcomes[check(text, variables)] += 1

        run()

    end, number = time.monotonic() + arguments.seconds, arguments.seed
    while time.monotonic() < end:
        batch(number)
        number += 1
    print(f"No faults: {outcomes['read']} texts were read, and {outcomes['refused']} refused.")


if __name__ == "__main__":
    main()
