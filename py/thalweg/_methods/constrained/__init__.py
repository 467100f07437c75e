"""Methods for problems with constraints."""

FILES: dict[str, str] = {}
