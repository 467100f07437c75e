"""Decides whether a run of letters is one name, a product such as xy, or holds a function."""

from collections.abc import Collection
from itertools import pairwise

from .. import greek
from .vocabulary import FUNCTIONS, JOINABLE, NEED_OPERAND

_USUAL = set("xyz")
_LATE = set("tuvwxyz")
_SYMBOLS = {name for name in greek.NAMES if len(name) > 3} | {"pi", "Pi", "PI", "phi", "rho"}
# Words that merely look like a function and its argument.
_LOOK_ALIKES = {"cost", "sink", "sing", "tank", "logo", "sect", "logs", "signs", "sinc", "sine"}
_LOOK_ALIKES |= {"cosine", "sinus", "logit", "sent", "send", "expo", "chi", "the", "costs"}
_LONGEST_KNOWN = 9


class Words:
    """`alone` holds the names that the formula uses on their own: evidence for a product."""

    def __init__(self, declared: Collection[str], alone: set[str]) -> None:
        self._declared = declared
        self._alone = alone

    def split(self, word: str, following: str) -> list[str]:
        """The parts of `word`. `following` is `^`, `(`, `operand` or empty."""
        return (
            self._among_declared(word)
            or self._around_known(word, following)
            or (list(word) if self._is_product(word, following) else [word])
        )

    def is_evident(self, letters: str) -> bool:
        """Whether nobody could doubt that these letters are variables."""
        return all(letter in _USUAL or letter in self._alone for letter in letters)

    def _is_product(self, word: str, following: str) -> bool:
        if not word.isascii():
            return False
        if following == "^" and word.endswith("e"):
            rest = word[:-1]
            if self.is_evident(rest) or set(rest[1:]) <= _LATE - {"u", "v"}:
                return True
        return (
            len(word) <= 2
            or set(word[1:].lower()) <= _USUAL
            or set(word.lower()) <= _LATE
            or (set(word) <= self._alone and len(set(word)) == len(word))
            or all(ord(b) - ord(a) == 1 for a, b in pairwise(word))
        )

    def _among_declared(self, word: str) -> list[str] | None:
        """`word` as declared names in a row, the longest first."""
        tails: dict[int, list[str]] = {len(word): []}
        for start in reversed(range(len(word) if self._declared else 0)):
            for end, tail in list(tails.items()):
                if word[start:end] in self._declared:
                    tails[start] = [word[start:end], *tail]
                    break
        return tails.get(0)

    def _around_known(self, word: str, following: str) -> list[str] | None:
        """`xsinx` as x, sin, x, and `pir` as pi, r; but `distance` holds no tangent."""
        if word.lower() in _LOOK_ALIKES and word[-1] not in self._alone:
            return None
        gaps, known = [""], []
        place = 0
        while place < len(word):
            name = self._known_at(word, place)
            if name:
                known.append(name)
                gaps.append("")
            else:
                gaps[-1] += word[place]
            place += len(name) or 1
        if not known or not self._is_plausible(gaps, known, following):
            return None
        parts = list(gaps[0])
        for name, gap in zip(known, gaps[1:], strict=True):
            parts += [name, *gap]
        return parts

    def _known_at(self, word: str, place: int) -> str:
        for end in range(len(word), place + 1, -1):
            name = word[place:end]
            if name in self._declared or (
                end - place <= _LONGEST_KNOWN and (name in _SYMBOLS or name.lower() in JOINABLE)
            ):
                return name
        return ""

    def _is_plausible(self, gaps: list[str], known: list[str], following: str) -> bool:
        if following == "^" and gaps[-1].endswith("e"):
            gaps = [*gaps[:-1], gaps[-1][:-1]]
        letters = "".join(gaps)
        functions = [name.lower() for name in known if name.lower() in FUNCTIONS]
        ends_in_function = not gaps[-1] and known[-1].lower() in FUNCTIONS
        if ends_in_function and not following and known[-1].lower() in NEED_OPERAND:
            return False
        if self.is_evident(letters.replace("t", "")):
            return True
        if not functions:
            return self.is_evident(letters.replace("r", "").replace("h", ""))
        if not NEED_OPERAND.isdisjoint(functions) or len(gaps[0]) > 2:
            return False
        if any(len(gap) > 1 and (gap[0] in "eio" or set(gap[1:]) - _LATE) for gap in gaps):
            return False
        if ends_in_function:
            return bool(following)
        return not gaps[0] or self.is_evident(gaps[0]) or gaps[-1][-1:] in _LATE or not gaps[-1]
