"""Pairs brackets, and decides which bars open an absolute value and which close one."""

from ..limits import MAX_NESTING
from .source import Source, Token

CLOSERS = dict(zip("([{⌊⌈⟦|‖", ")]}⌋⌉⟧|‖", strict=True))
_ENDS_OPERAND = {"number", "name", "constant", ")", "!", "°", "prime"}
STARTS_OPERAND = {"number", "name", "constant", "function", "(", "frac", "root", "series"}


def pair_brackets(source: Source, tokens: list[Token]) -> None:
    for bars in _pair(source, tokens):
        _orient(source, tokens, bars)
    if any(token.text in ("|", "‖") for token in tokens):
        _pair(source, tokens)


def too_deep(source: Source, bracket: Token) -> Exception:
    return source.error(f"Brackets are nested more than {MAX_NESTING} deep", bracket)


def _pair(source: Source, tokens: list[Token]) -> list[list[int]]:
    """Sets each bracket's partner, and returns the undecided bars of each bracketed part."""
    opened: list[int] = []
    bars: dict[int, list[int]] = {}
    for place, token in enumerate(tokens):
        if token.kind == "(":
            opened.append(place)
            if len(opened) > MAX_NESTING:
                raise too_deep(source, token)
        elif token.kind == ")":
            if not opened:
                cause = f"The closing {source.quote(token)} has no opening bracket"
                raise source.error(cause, token, instead="")
            token.partner = opened.pop()
            opener = tokens[token.partner]
            opener.partner = place
            if token.text != CLOSERS[opener.text]:
                raise _mismatch(source, tokens, opener, token)
        elif token.kind == "|":
            bars.setdefault(opened[-1] if opened else -1, []).append(place)
    if opened:
        opener, end = tokens[opened[-1]], tokens[-1].start
        closers = "".join(_closer(source, tokens[place]) for place in reversed(opened))
        raise source.error(
            f"The bracket {source.quote(opener)} is never closed",
            opener,
            suggestion=source.mended(end, end, closers) if opener is not tokens[-2] else None,
        )
    return list(bars.values())


def _closer(source: Source, opener: Token) -> str:
    return "\\right" * source.typed(opener).startswith("\\left") + CLOSERS[opener.text]


def _mismatch(source: Source, tokens: list[Token], opener: Token, closer: Token) -> Exception:
    surplus = sum((token.kind == "(") - (token.kind == ")") for token in tokens)
    wanted = _closer(source, opener)
    return source.error(
        f"The bracket {source.quote(opener)} of character {opener.start + 1} is closed by "
        f"{source.quote(closer)}",
        closer,
        instead=wanted + source.typed(closer) if surplus > 0 else "" if surplus else wanted,
    )


def _orient(source: Source, tokens: list[Token], bars: list[int]) -> None:
    """A bar between two operands closes, unless the later bars could then not be paired."""
    leanings = _leanings(tokens, bars)
    excess = sum(leanings)
    undecided = leanings.count(0)
    opened: list[Token] = []
    for place, leaning in zip(bars, leanings, strict=True):
        bar = tokens[place]
        excess -= leaning
        undecided -= not leaning
        opens = leaning > 0 or not opened
        if not leaning and opened:
            opens = len(opened) - 1 + excess + undecided < 0
            could_open = len(opened) + 1 + excess - undecided <= 0
            if could_open and not opens and tokens[place + 1].kind != "|":
                source.note(
                    "bars",
                    f"The bars in {source.quote(tokens[bars[0]], tokens[bars[-1]])} can be paired "
                    "in more than one way. Check the reading, or write abs(...).",
                )
        bar.kind = "(" if opens else ")"
        if opens:
            opened.append(bar)
        else:
            opened.pop()
    if opened:
        after = bars[-1] + 1
        while tokens[after].kind not in (")", "end"):
            after = tokens[after].partner + 1 if tokens[after].kind == "(" else after + 1
        bar, end = opened[-1], tokens[after].start
        cause = f"The bar {source.quote(bar)} of an absolute value is never closed"
        if bar is tokens[after - 1]:
            raise source.error(cause, bar, instead="")
        raise source.error(cause, bar, suggestion=source.mended(end, end, "|" * len(opened)))


def _leanings(tokens: list[Token], bars: list[int]) -> list[int]:
    """1 for a bar that must open, -1 for one that looks like closing, and 0 for the rest."""
    leanings: list[int] = []
    first = 0
    for k, place in enumerate(bars):
        if tokens[place + 1].kind != "|":
            if not bars[first] or tokens[bars[first] - 1].kind not in _ENDS_OPERAND:
                leaning = 1
            else:
                leaning = 0 if tokens[place + 1].kind in STARTS_OPERAND else -1
            leanings += [leaning] * (k + 1 - first)
            first = k + 1
    return leanings
