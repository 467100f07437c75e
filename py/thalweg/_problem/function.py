"""What the engine needs to know of a function, whether a formula or a Python callable."""

from collections.abc import Callable
from typing import Protocol

from .._numerics.trust import Trust
from .._numerics.vectors import Matrix, Vector


class Function(Protocol):
    """Outside its domain a function is nan. What is None is estimated from values.

    `smooth` says that it has no kink or jump anywhere, and `size` about how many operations a
    value takes.
    """

    @property
    def value(self) -> Callable[[Vector], float]: ...
    @property
    def gradient(self) -> Callable[[Vector], Vector] | None: ...
    @property
    def hessian(self) -> Callable[[Vector], Matrix] | None: ...
    @property
    def trust(self) -> Callable[[Vector], Trust]: ...
    @property
    def smooth(self) -> bool: ...
    @property
    def size(self) -> int: ...
