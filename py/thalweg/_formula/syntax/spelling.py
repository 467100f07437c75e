"""Guesses at what a mistyped name was meant to be."""

from collections.abc import Iterable


def closest(word: str, known: Iterable[str]) -> str | None:
    """The known name that is a slip or two away from `word`, if there is one."""
    allowed = 1 if len(word) <= 5 else 2
    ranked = [
        (slips, set(name) != set(word.lower()), name[:1] != word[:1].lower(), -len(name), name)
        for name in known
        if abs(len(name) - len(word)) <= allowed
        and (slips := _slips(word.lower(), name.lower())) <= min(allowed, len(word) - 1)
    ]
    return min(ranked)[-1] if ranked else None


def _slips(a: str, b: str) -> int:
    """The fewest letters added, dropped, changed or swapped that turn one word into the other."""
    rows = [list(range(len(b) + 1))]
    for i, letter in enumerate(a):
        row = [i + 1]
        for j, other in enumerate(b):
            best = min(rows[-1][j + 1] + 1, row[j] + 1, rows[-1][j] + (letter != other))
            if i and j and letter == b[j - 1] and other == a[i - 1]:
                best = min(best, rows[-2][j - 1] + 1)
            row.append(best)
        rows.append(row)
    return rows[-1][-1]
