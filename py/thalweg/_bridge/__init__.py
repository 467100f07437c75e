"""The browser worker's only entry into the package. Its other end is web/engine."""

from .scheduler import Bridge

__all__ = ["Bridge"]
