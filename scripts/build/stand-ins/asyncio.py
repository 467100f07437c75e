"""The worker calls Python synchronously, so it has no event loop."""


class InvalidStateError(Exception):
    pass


def get_event_loop() -> None:
    raise NotImplementedError("The page's Python has no event loop.")
