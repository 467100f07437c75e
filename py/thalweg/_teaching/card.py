"""A method on one card: its rule as a textbook writes it, when it works and when it fails."""

from typing import NamedTuple


class Rule(NamedTuple):
    """One line, written for minimising, as the templates of a lesson are."""

    text: str
    tex: str = ""
    marks: str = ""
    """The kinds of step that use it, or names given to `Lesson.mark`, parted by spaces."""


class Card(NamedTuple):
    rule: tuple[Rule, ...]
    works: str
    fails: str
