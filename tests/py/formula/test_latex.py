"""A formula in LaTeX, whole and cut short."""

from random import Random

import pytest

from formula.random_formulas import VARIABLES, random_formula, random_point
from thalweg import parse
from thalweg._formula import short_latex, variable_latex


@pytest.mark.parametrize(
    ("text", "latex"),
    [
        ("2xy^2", "2 x y^{2}"),
        ("x*2*3", r"x \cdot 2 \cdot 3"),
        ("1/2x", r"\frac{1}{2} x"),
        ("2(1/2)", r"2 \cdot \frac{1}{2}"),
        ("x - (y - 1)", r"x - \left(y - 1\right)"),
        ("(-x)^2", r"\left(-x\right)^{2}"),
        ("(x^2)^3", r"\left(x^{2}\right)^{3}"),
        ("(e^x)^2", r"\left(e^{x}\right)^{2}"),
        ("x^(1/3)", "x^{1/3}"),
        ("1.5e-9x", r"1.5 \cdot 10^{-9} x"),
        ("1e-9^x", r"\left(10^{-9}\right)^{x}"),
        ("sin^2 x", r"\sin^{2}(x)"),
        ("sin(x)^-1", r"\left(\sin(x)\right)^{-1}"),
        ("log(x, 3)", r"\log_{3}\left(x\right)"),
        ("|x|√y", r"\left|x\right| \sqrt{y}"),
        ("max(x, y, 0)", r"\max\left(x, y, 0\right)"),
        ("width*height", r"\mathit{width} \cdot \mathit{height}"),
        ("pi*x", r"\pi x"),
    ],
)
def test_latex_shows_the_reading(text, latex):
    assert parse(text).latex() == latex


@pytest.mark.parametrize(
    ("name", "latex"),
    [
        ("x10", "x_{10}"),
        ("x[0]", "x_{0}"),
        ("θ1", r"\theta_{1}"),
        ("x_1_2", "x_{1,2}"),
        ("x_max", r"x_{\mathit{max}}"),
        ("input", r"\mathit{input}"),
        ("Δx", r"\mathit{{\Delta}x}"),
        ("šir", r"\mathit{\check{s}ir}"),
        ("ж", r"\mathit{zh}"),
        (r"a%$\b", r"\mathit{a\mathrm{u0025}\mathrm{u0024}\mathrm{u005C}b}"),
    ],
)
def test_a_name_is_never_a_command(name, latex):
    assert variable_latex(name) == latex


def test_our_own_latex_reads_back():
    random = Random(5)
    for _ in range(150):
        formula, point = (
            parse(random_formula(random, 3, rough=True), VARIABLES),
            random_point(random),
        )
        again = parse(formula.latex(), VARIABLES)
        assert again(point) == pytest.approx(formula(point), nan_ok=True), formula.latex()


def test_a_cut_closes_what_it_opened():
    random = Random(6)
    for _ in range(100):
        formula = parse(random_formula(random, 5, rough=True))
        limit = random.randrange(20, 200)
        short = short_latex(formula, limit)
        assert short == formula.latex() or (r"\dots" in short[-7:] and len(formula.latex()) > limit)
        assert len(short) <= limit + 12
        assert short.count("{") == short.count("}")
        assert short.count(r"\left") == short.count(r"\right")


def test_a_long_sum_is_cut_between_terms():
    formula = parse("+".join(f"(x - {i})^2" for i in range(1, 99)))
    assert short_latex(formula, 70) == r"\left(x - 1\right)^{2} + \left(x - 2\right)^{2} + \dots"
    assert parse("x^2")._repr_latex_() == r"$\displaystyle x^{2}$"


def test_a_long_series_shows_its_first_terms_and_its_last():
    formula = parse("sum(x[i], i, 1, 9)^2 - prod(x[i], i, 1, 9)")
    assert short_latex(formula, 500) == (
        r"\left(x_{1} + x_{2} + \dots + x_{9}\right)^{2}"
        r" - x_{1} \cdot x_{2} \cdot \dots \cdot x_{9}"
    )
    assert "x_{5}" in formula.latex()
