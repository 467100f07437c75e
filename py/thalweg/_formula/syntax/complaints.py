"""The errors for a token that cannot stand where it does."""

from ..._errors import InputError
from .cursor import Cursor
from .source import Source, Token
from .spelling import closest
from .vocabulary import FUNCTIONS, REFUSED_SIGNS

_OPERATORS = ("+", "-", "*", "/", "^", ":")
_ONE_FORMULA = "Give one formula, after any definitions such as a = 2."
MEANT = {"in": "ln", "sine": "sin", "sinus": "sin", "cosine": "cos", "tangent": "tan"}
MEANT |= {"ex": "exp", "cosinus": "cos", "sq": "sqrt", "squareroot": "sqrt", "exponential": "exp"}


def unknown_function(
    source: Source, first: Token, last: Token, *, product: bool = True
) -> InputError:
    """`product` tells whether the name could be a variable, multiplying the bracket."""
    name = source.quote(first, last)
    cause = f"{name} is not a known function"
    familiar = [word for word, op in FUNCTIONS.items() if word in (op, f"arc{op[1:]}")]
    word = name.rpartition(".")[2]
    if meant := MEANT.get(word.lower()) or closest(word, familiar):
        return source.error(cause, first, last, advice=f"Did you mean {meant}?", instead=meant)
    if first.origin == "module" or not product or word == "zeta":
        return source.error(cause, first, last, advice="Write out the formula that it stands for.")
    advice = f"If it is a variable, write {name}*(...)."
    return source.error(cause, first, last, advice=advice, instead=f"{source.typed(first, last)}*")


def stray(source: Source, token: Token) -> InputError:
    """For a sign that has no place in any formula."""
    if token.text in REFUSED_SIGNS:
        cause = f"The sign {source.quote(token)} cannot be part of a formula"
        instead = {"//": "/", "±": "+"}.get(token.text)
        return source.error(cause, token, advice=REFUSED_SIGNS[token.text], instead=instead)
    if token.text == "==":
        return source.error("This is an equation, not a function", token)
    character = source.typed(token)[0]
    code = f"U+{ord(character):04X}"
    if character.isascii() and character.isprintable():
        code = character
    elif character.isprintable():
        code = f"{character} ({code})"
    return source.error(f"The character {code} cannot be read", token, instead="")


def missing_operand(p: Cursor) -> InputError:
    token, source = p.token, p.source
    before = p.tokens[p.place - 1] if p.place else None
    typed = source.quote(token)
    if token.kind == "_":
        return source.error("A name must begin with a letter, not with _", token)
    if before is None or before.kind in ("(", ",", ";"):
        if before and before.kind == "(" and token.kind == ")":
            return source.error("The brackets are empty", before, token)
        if token.kind in (")", ",", ";"):
            return source.error(f"Something is missing before {typed}", token)
        return source.error(f"The sign {typed} has nothing before it to act on", token, instead="")
    if before.kind in _OPERATORS and token.kind in _OPERATORS:
        mended = source.mended(token.start, token.end, "")
        if before.kind == token.kind == "*" and before.text == token.text:
            mended = source.mended(before.start, token.end, "^")
        cause = f"Two signs stand together in {source.quote(before, token)}"
        return source.error(cause, before, token, suggestion=mended)
    wanted = {"^": "The exponent", "/": "The divisor"}.get(before.kind, "A number or a name")
    cause = f"{wanted} is missing after {source.quote(before)}"
    return source.error(cause, before, instead="" if before.kind in _OPERATORS else None)


def unexpected(p: Cursor) -> InputError:
    """For a token after a complete expression."""
    token, source, last = p.token, p.source, p.tokens[-2]
    outermost = p.end == len(p.tokens) - 1
    before, after = p.tokens[p.place - 1], p.tokens[min(p.place + 1, len(p.tokens) - 1)]
    if token.kind == "=" and outermost:
        return _equation(p)
    if token.kind in (",", ";"):
        if before.text.isdigit() and after.text.isdigit() and token.kind == ",":
            mended = source.mended(before.end, after.start, ".")
            advice = "A decimal comma has no space beside it."
            return source.error(
                "The comma parts two numbers", token, advice=advice, suggestion=mended
            )
        mark = "comma" if token.kind == "," else "semicolon"
        cause = f"The {mark} stands outside a function's list of arguments"
        if not outermost:
            return source.error(cause, token)
        sole = not any(other.kind == "=" for other in p.tokens)
        first_only = source.mended(token.start, last.end, "") if sole else None
        return source.error(cause, token, advice=_ONE_FORMULA, suggestion=first_only)
    if token.kind == ".":
        advice = "Write * for a product."
        instead = "*" if after.kind in ("name", "constant", "function", "(", "number") else None
        return source.error("A dot cannot stand here", token, advice=advice, instead=instead)
    if token.kind == "_":
        return source.error("Only a variable can have a subscript", token)
    return source.error(
        f"{source.quote(token)} cannot stand here", token, advice=REFUSED_SIGNS.get(token.text, "")
    )


def _equation(p: Cursor) -> InputError:
    source, sign, first, last = p.source, p.token, p.tokens[0], p.tokens[-2]
    right = p.tokens[p.place + 1 : -1]
    left = source.text[first.start : sign.start].rstrip()
    if any(token.kind in (",", ";", "=") for token in right):
        return source.error("There is more than one statement", sign, advice=_ONE_FORMULA)
    if right and [token.text for token in right] != ["0"]:
        left += f" - ({source.typed(right[0], last)})"
    return source.error(
        "This is an equation, not a function",
        sign,
        advice="Only a name such as z or f(x, y) may stand before =.",
        suggestion=source.mended(first.start, last.end, left),
    )
