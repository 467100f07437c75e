"""Methods for fits."""

FILES: dict[str, str] = {}
