"""What every job has in common: it works for a moment, then gives way."""

from array import array
from collections.abc import Generator
from typing import Any, NamedTuple

SLICE_SECONDS = 0.008

Request = dict[str, Any]


class Reply(NamedTuple):
    """JSON-ready data, and the long lists of numbers that travel beside it as typed arrays."""

    data: object
    arrays: tuple["array[Any]", ...] = ()


# Yields at the end of each slice, with its progress if it has any to show, and returns its answer.
Work = Generator[Reply | None, None, Reply]
