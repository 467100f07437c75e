"""A fit as text, and as HTML for Jupyter."""

from collections.abc import Iterable
from html import escape

from .._fitting.fit import Fit
from .report import headline

_LONGEST_MODEL = 200
_MOST_CORRELATED = 10


def _model(fit: Fit) -> str:
    text: str = fit._account["model"]
    return text if len(text) <= _LONGEST_MODEL else f"{text[:_LONGEST_MODEL]}…"


def _parameters(fit: Fit) -> list[list[str]]:
    rows = [[p["name"], p["text"], p["interval"]] for p in fit._account["parameters"]]
    titles = ["parameter", "value ± standard error", "95% interval"]
    return [titles if fit.success else ["parameter", "last value", ""], *rows]


def _correlations(fit: Fit) -> list[list[str]]:
    names, rows = list(fit.parameters), fit._account["correlations"]
    if not 1 < len(rows) <= _MOST_CORRELATED or not any(map(any, rows)):
        return []
    return [["correlation", *names[:-1]], *([names[i], *rows[i]] for i in range(1, len(rows)))]


def _remarks(fit: Fit) -> list[str]:
    return [
        fit.message,
        *(f"Warning: {warning}" for warning in fit.warnings),
        *(f"Note: {note}" for note in fit.notes),
    ]


def _tables(fit: Fit) -> list[list[list[str]]]:
    figures = [list(figure) for figure in fit._account["figures"]]
    return [table for table in (_parameters(fit), figures, _correlations(fit)) if table]


def report(fit: Fit) -> list[str]:
    lines = [headline(fit.result), f"  {_model(fit)}", ""]
    for table in _tables(fit):
        widths = [max(len(r[k]) for r in table if k < len(r)) for k in range(len(table[0]))]
        for row in table:
            cells = (cell.ljust(width) for cell, width in zip(row, widths, strict=False))
            lines.append(f"  {'   '.join(cells)}".rstrip())
        lines.append("")
    return lines + _remarks(fit)


def as_html(fit: Fit) -> str:
    def row(cells: Iterable[str]) -> str:
        return "".join(f'<td style="text-align:left">{escape(cell)}</td>' for cell in cells)

    tables = "".join(
        f"<table>{''.join(f'<tr>{row(cells)}</tr>' for cells in table)}</table>"
        for table in _tables(fit)
    )
    remarks = "".join(f"<p>{escape(text)}</p>" for text in _remarks(fit))
    # The two classes keep MathJax from typesetting what lies between dollar signs.
    return (
        '<div class="tex2jax_ignore mathjax_ignore">'
        f"<p><strong>{escape(headline(fit.result))}</strong></p>"
        f"<p><code>{escape(_model(fit))}</code></p>{tables}{remarks}</div>"
    )
