"""Small changes to the order of tokens, so that the grammar meets each thing in one form."""

from .source import Source, Token
from .vocabulary import FUNCTIONS

_TELLTALES = ("d", "arc", "Delta")


def repaired(source: Source, tokens: list[Token]) -> list[Token]:
    """Takes tokens that end with an `end` token."""
    if not any(token.kind in ("_", "root") or token.text in _TELLTALES for token in tokens) and (
        "〖" not in source.text
    ):
        return tokens
    out: list[Token] = []
    for place, token in enumerate(tokens):
        if token.kind == "word" and out and out[-1].text in ("arc", "Delta"):
            _join_prefix(out, token)
        elif token.kind == "_":
            _unbrace_name(out)
        elif token.kind in ("^", "raised"):
            _unbracket_function(out)
        elif token.kind == "root" and token.text == "2":
            _take_degree(source, out, token)
        elif token.text == "d":
            _refuse_derivative(source, tokens[place : place + 5])
        out.append(token)
        if token.kind in ("number", "word", ")") and tokens[place + 1].kind != "_":
            _subscript_first(out)
    return out


def _join_prefix(out: list[Token], word: Token) -> None:
    """`arc tg` is one function, and Δx is one variable."""
    prefix = out[-1]
    inverse = any(f"arc{word.text[:size].lower()}" in FUNCTIONS for size in range(2, 6))
    if prefix.text == "arc" and inverse:
        word.text = f"arc{word.text}"
    elif prefix.text == "Delta" and prefix.origin and len(word.text) == 1:
        word.text, word.origin = f"Δ{word.text}", "symbol"
    else:
        return
    word.start, word.gap = prefix.start, prefix.gap
    out.pop()


def _unbrace_name(out: list[Token]) -> None:
    """Equation editors write {x}_{1}."""
    braced = len(out) > 2 and (out[-3].text, out[-2].kind, out[-1].text) == ("{", "word", "}")
    if braced and (len(out) == 3 or out[-4].kind not in ("^", "raised", "_")):
        out[-3:] = [out[-2]]


def _unbracket_function(out: list[Token]) -> None:
    """Word writes the square of a sine as 〖sin〗^2."""
    if [token.kind for token in out[-3:]] == ["(", "word", ")"] and out[-2].text in FUNCTIONS:
        out[-2].gap = out[-3].gap
        out[-3:] = [out[-2]]


def _take_degree(source: Source, out: list[Token], sign: Token) -> None:
    """In ³√x the raised digit is the root's degree, if nothing stands before it to be raised."""
    if [token.kind for token in out[-4:]] != ["raised", "(", "number", ")"] or sign.gap:
        return
    if len(out) > 4 and out[-5].kind in ("word", "number", ")") and not out[-4].gap:
        typed = source.quote(out[-4], out[-1])
        source.note("degree", f"The {typed} before √ is read as a power, not as the root's degree.")
    elif out[-2].text.isdigit() and len(out[-2].text) < 9:
        sign.text, sign.start, sign.gap = out[-2].text, out[-4].start, out[-4].gap
        del out[-4:]


def _refuse_derivative(source: Source, ahead: list[Token]) -> None:
    texts = [token.text for token in ahead if token.text not in ("{", "}")]
    if len(texts) > 2 and texts[1] == "/":
        del texts[1]
    elif len(ahead) < 3 or (ahead[1].text, ahead[2].text) != ("}", "{"):
        return
    if texts[1:2] in (["dx"], ["dy"], ["dz"], ["dt"]):
        advice = "Type the function itself: its derivatives are worked out for you."
        raise source.error("A derivative cannot be part of a formula", ahead[0], advice=advice)


def _subscript_first(out: list[Token]) -> None:
    """Turns x^2_1, just completed, into x_1^2."""
    lowered = _script_start(out, len(out), ("_",))
    raised = lowered and _script_start(out, lowered, ("^", "raised"))
    if raised and out[raised - 1].kind == "word":
        out[raised:] = out[lowered:] + out[raised:lowered]


def _script_start(out: list[Token], end: int, marks: tuple[str, ...]) -> int:
    """The place of the mark whose script (one token, or a short group) ends at `end`, or 0."""
    start = end - 1
    if out[start].text == "}":
        start = next((k for k in range(start, max(start - 8, 0), -1) if out[k].text == "{"), 0)
    elif out[start].kind == "word" and marks[0] == "^":
        return 0
    return start - 1 if start > 1 and out[start - 1].kind in marks else 0
