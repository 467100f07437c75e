"""What the engine needs to know of a function, whether a formula or a Python callable."""

from collections.abc import Callable
from typing import Protocol

from .._numerics.vectors import Matrix, Vector


class Function(Protocol):
    """Outside its domain a function is nan. What is None is estimated from values."""

    @property
    def value(self) -> Callable[[Vector], float]: ...
    @property
    def gradient(self) -> Callable[[Vector], Vector] | None: ...
    @property
    def hessian(self) -> Callable[[Vector], Matrix] | None: ...
    @property
    def rounding_error(self) -> Callable[[Vector], float] | None: ...
    @property
    def saturates(self) -> Callable[[Vector], bool] | None: ...
    @property
    def at_range_limit(self) -> Callable[[Vector], bool] | None: ...
    @property
    def smooth(self) -> bool: ...
    @property
    def size(self) -> int: ...


class ValuesOnly:
    gradient = None
    hessian = None

    def __init__(self, function: Function) -> None:
        self.value = function.value
        self.rounding_error = function.rounding_error
        self.saturates = function.saturates
        self.at_range_limit = function.at_range_limit
        self.smooth = function.smooth
        self.size = function.size
