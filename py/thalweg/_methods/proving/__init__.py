"""Methods that prove their answer."""

FILES: dict[str, str] = {}
