"""The `thalweg` command."""

import errno
import os
import sys
from collections.abc import Sequence
from contextlib import suppress

from .._errors import InputError
from .commands import Status, dispatch
from .complaints import complain
from .console import Console


def main(arguments: Sequence[str] | None = None) -> int:
    out, err = Console(sys.stdout), Console(sys.stderr)
    try:
        status = _status_of(sys.argv[1:] if arguments is None else arguments, out, err)
        out.flush()
    except OSError as error:
        if _is_closed_pipe(error):
            _abandon_output()
            return Status.CLOSED_PIPE
        with suppress(OSError):
            err.say(f"thalweg: the output could not be written: {error.strerror or error}.")
        _abandon_output()
        return Status.FAILED
    return status


def _is_closed_pipe(error: OSError) -> bool:
    """Windows calls a write to one an invalid argument."""
    on_windows = sys.platform == "win32"
    return isinstance(error, BrokenPipeError) or (on_windows and error.errno == errno.EINVAL)


def _status_of(arguments: Sequence[str], out: Console, err: Console) -> Status:
    try:
        return dispatch(arguments, out, err)
    except InputError as error:
        complain(err, error)
        return Status.BAD_INPUT
    except KeyboardInterrupt:
        err.say("Interrupted.")
        return Status.INTERRUPTED
    except OSError:
        raise
    except Exception as error:
        # Python's own exit status would be 1, which here says that there is no minimum.
        err.say(f"thalweg: failed, through no fault in the input: {error!r}")
        return Status.FAILED


def _abandon_output() -> None:
    """Or else Python would meet the same error again, flushing the streams as it exits."""
    for stream in filter(None, (sys.stdout, sys.stderr)):
        os.dup2(os.open(os.devnull, os.O_WRONLY), stream.fileno())
