"""Why a problem file cannot be opened."""

from typing import Literal

from .._errors import InputError

Fault = Literal["cut-off", "garbled", "oversized", "newer"]

_MESSAGES: dict[Fault, str] = {
    "cut-off": "This file is cut off: {}. Copy the whole of it, or ask for it again.",
    "garbled": "This file is garbled: {}.",
    "oversized": "This file is too large: {}.",
    "newer": "This file is in a newer format: {}. Update Thalweg.",
}


class Refusal(InputError):
    def __init__(self, fault: Fault, detail: str) -> None:
        super().__init__(_MESSAGES[fault].format(detail))


def refuse_over(limit: int, count: int, things: str) -> None:
    if count > limit:
        raise Refusal("oversized", f"it holds more than {limit:,} {things}")
