"""Takes off what comes before and after the formula proper: `f(x, y) =`, `lambda x:`, `-> min`."""

import re

from ..limits import MAX_VARIABLES
from ..naming import canonical
from .source import Source, Token
from .vocabulary import FUNCTIONS, NEED_BRACKETS

# Heads are matched on an outline of the tokens, with one character for each.
_KEYWORDS = {"lambda": "L", "def": "D", "function": "D", "return": "R", "end": "E"}
_KEYWORDS |= dict.fromkeys(("const", "let", "var", "double", "float", "static", "public"), "T")
_KEYWORDS |= dict.fromkeys(("min", "minimize", "minimise", "argmin", "extr"), "M")
_KEYWORDS |= dict.fromkeys(("max", "maximize", "maximise", "argmax"), "M")
_OUTLINE = {"word": "w", "number": "n", "raised": "^"} | {kind: kind for kind in "()_,;=:→^*"}

_GROUP = r"\((?:[^()]|\([^()]*+\))*+\)"
_NAME = rf"(?P<name>[wLM](?:n|_[wnM]|_{_GROUP})*+)"
_INDEXED_NAME = rf"(?P<name>[wLM](?:n|_[wnM]|_{_GROUP}|\(n\))*+)"
_PARAMETERS = rf"(?P<parameters>{_GROUP})"
_HEADS = (
    r"T+(?=[wD])|=|R",
    r"w:[^,;=]*→[^,;=]*[,;]",
    r"L(?P<parameters>[^:=,]++(?:,[^:]++)?):",
    rf"@{_PARAMETERS}",
    rf"D(?:w=)?{_NAME}?{_PARAMETERS}(?:[→:][wT](?=[:(]))?[:;]?",
    rf"{_NAME}{_PARAMETERS}(?=\(R)",
    rf"{_NAME}{_PARAMETERS}?=",
    rf"(?:w:)?(?P<parameters>{_GROUP}|w(?:n|_[wn])?)→",
)
_LONGEST_HEAD = 12 * MAX_VARIABLES
_MOST_HEADS = 8


class Head:
    """`parameters` are the variables that it lists, if any; `names` are the function's own."""

    def __init__(self) -> None:
        self.parameters: list[Token] | None = None
        self.names: list[Token] = []


def split_head(source: Source, tokens: list[Token]) -> tuple[Head, list[Token]]:
    head = Head()
    if not tokens or not (
        _letter(tokens[0]) in "LDRTM@" or any(token.kind in "=→" for token in tokens)
    ):
        return head, tokens
    if len(tokens) > 2 and _outline(tokens[-2:]) == "→M":
        _note_goal(source, tokens[-1])
        tokens = tokens[:-2]
    for _ in range(_MOST_HEADS):
        outline = _outline(tokens[:_LONGEST_HEAD])
        size = _goal_size(source, tokens, outline) or _head_size(source, tokens, outline, head)
        if not size:
            break
        if size == len(tokens):
            raise source.error(
                f"The formula is missing after {source.quote(tokens[0], tokens[-1])}", tokens[-1]
            )
        is_code = "D" in outline[:size]
        tokens = tokens[size:]
        if outline[size : size + 2] == "(R" and tokens[-1].kind == ")":
            tokens = tokens[1:-1]
        while len(tokens) > 1 and _letter(tokens[-1]) in (";E" if is_code else ";"):
            tokens = tokens[:-1]
    return head, tokens


def _letter(token: Token) -> str:
    if token.kind == "word":
        return _KEYWORDS.get(token.text.lower(), "w")
    return _OUTLINE.get(token.kind) or ("@" if token.text == "@" else "?")


def _outline(tokens: list[Token]) -> str:
    return "".join(map(_letter, tokens))


def _goal_size(source: Source, tokens: list[Token], outline: str) -> int:
    """The length of a leading `min`, `minimise:` or `max_{x, y}`, unless it is a call."""
    found = re.match(rf"M(?:_{_GROUP}|_w(?=.*=))?:?(?=[^=_*^,])", outline)
    if not found:
        return 0
    if found.end() == 1 and len(tokens[0].text) == 3:
        if tokens[1].kind in ("/", "+") or (tokens[1].kind != "word" and not tokens[1].gap):
            return 0
        if outline[1] == "(" and ("," in outline or ";" in outline):
            return 0
    _note_goal(source, tokens[0])
    return found.end()


def _note_goal(source: Source, word: Token) -> None:
    if not word.text.lower().removeprefix("arg").startswith("min"):
        source.note(
            "goal",
            f"The word {word.text} is not part of the function, and does not set the goal. "
            "To find a maximum, choose to maximise.",
        )


def _head_size(source: Source, tokens: list[Token], outline: str, head: Head) -> int:
    if outline[0] == "=" and "^" in outline and tokens[1].kind == "-":
        source.note("=", "-x^2 is read as -(x^2). A spreadsheet would square the minus too.")
    for pattern in _HEADS:
        if not (found := re.match(pattern, outline)):
            continue
        parts = {key: tokens[slice(*found.span(key))] for key, v in found.groupdict().items() if v}
        name = parts.get("name", [])
        spelling = name[0].text.lower() if len(name) == 1 else ""
        if "parameters" in parts:
            if spelling in FUNCTIONS and spelling not in NEED_BRACKETS:
                continue
            parameters = _parameters(source, parts["parameters"])
            if parameters is None:
                continue
            head.parameters = parameters or head.parameters
        elif name:
            head.names.append(_as_name(name))
        return found.end()
    return 0


def _parameters(source: Source, tokens: list[Token]) -> list[Token] | None:
    """The names listed; none if dots stand for some; None if this is no list of names."""
    while len(tokens) > 1 and tokens[0].kind == "(" and tokens[-1].kind == ")":
        tokens = tokens[1:-1]
    if any(token.text == "..." for token in tokens):
        return []
    names = []
    for found in re.finditer(r"(?:\([^()]*\)|[^,;])+", _outline(tokens)):
        listed = re.fullmatch(rf"T*{_INDEXED_NAME}_?(?::[^=]+)?(?P<default>=.+)?", found[0])
        if not listed:
            return None
        first, last = (found.start() + place for place in listed.span("name"))
        names.append(_as_name(tokens[first:last]))
        if listed["default"]:
            raise source.error(
                f"The parameter {names[-1].text} has a default value",
                tokens[first],
                tokens[found.end() - 1],
                advice="Put the number into the formula itself.",
            )
    return names


def _as_name(tokens: list[Token]) -> Token:
    name = canonical("".join(token.text for token in tokens))
    return Token("name", name, tokens[0].start, tokens[-1].end)
