"""The page's Python has no source lines to show, so an exception is only its type and message."""

import sys


def format_exception(*exception: object) -> list[str]:
    error = next(part for part in exception if isinstance(part, BaseException))
    return [f"{type(error).__name__}: {error}\n"]


def print_exception(*exception: object) -> None:
    sys.stderr.writelines(format_exception(*exception))
