"""Methods only minimise. This turns what they say round, to speak of a function being maximised.

Words are mirrored by the table below. In formulas, `∓` and `±` are the upper sign when minimising,
and `≺ ≼ ≽ ≻` compare values of the function.
"""

import re
from typing import Any

_PAIRS = (
    "lower higher, lowest highest, downhill uphill, minimum maximum, minima maxima, falls rises, "
    "fall rise, fallen risen, falling rising, upwards downwards, minimise maximise, "
    "minimises maximises, minimising maximising, minimiser maximiser, bowl dome, bottom top, "
    "valley ridge, valleys ridges"
)
_WORDS = dict(pair.split() for pair in _PAIRS.split(", "))
_WORDS |= {other: word for word, other in _WORDS.items()}
_WORDS |= {"against": "along", "down": "up", "floor": "crest", "peak": "trough", "peaks": "troughs"}
_WORDS |= {word.capitalize(): other.capitalize() for word, other in _WORDS.items()}
_WORD = re.compile(r"(?<![@\w~(])[A-Za-z]+\b(?! bound)")

_MINIMISING = {"∓": "-", "±": "+", "≺": "<", "≼": r"\le", "≽": r"\ge", "≻": ">"}
_MAXIMISING = {"∓": "+", "±": "-", "≺": ">", "≼": r"\ge", "≽": r"\le", "≻": "<"}
_SIGN = re.compile("[∓±≺≼≽≻]")


def for_goal(template: str, sign: float) -> str:
    if sign < 0:
        template = _WORD.sub(lambda word: _WORDS.get(word[0], word[0]), template)
        template = template.replace(r"\min", r"\max")
    signs = _MINIMISING if sign > 0 else _MAXIMISING

    def written(match: re.Match[str]) -> str:
        leads = template[: match.start()].rstrip()[-1:] in ("", "=", "{", "(")
        return "" if leads and signs[match[0]] == "+" else signs[match[0]]

    return _SIGN.sub(written, template)


def signed(value: Any, sign: float) -> Any:
    """A number, vector or matrix of the minimised function, as that of the user's own."""
    if sign > 0:
        return value
    if isinstance(value, tuple | list):
        return tuple(signed(item, sign) for item in value)
    return 0.0 - value if isinstance(value, float) else value
