"""The one exception that bad input raises."""


class InputError(ValueError):
    """Input that cannot be used. The message names the cause.

    `field` is the argument at fault (`"f"`, `"start"`, an option's name, ...), `span` the
    half-open range of characters in its text, and `suggestion` that whole text as mended.
    Each is None when it is not known.
    """

    def __init__(
        self,
        message: str,
        *,
        field: str | None = None,
        span: tuple[int, int] | None = None,
        suggestion: str | None = None,
    ) -> None:
        super().__init__(message)
        self.field = field
        self.span = span
        self.suggestion = suggestion
