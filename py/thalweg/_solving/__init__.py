"""Posing a problem, the driver, and the result with its message."""
