import errno
import io
import sys

import pytest

from thalweg import _cli


class Refusing(io.StringIO):
    def write(self, text):
        raise OSError(errno.EINVAL, "Invalid argument")


@pytest.mark.parametrize(("platform", "status"), [("win32", 141), ("linux", 3)])
def test_an_invalid_argument_is_a_closed_pipe_on_windows_alone(monkeypatch, platform, status):
    with monkeypatch.context() as patched:
        patched.setattr(_cli, "_abandon_output", lambda: None)
        patched.setattr(sys, "stdout", Refusing())
        patched.setattr(sys, "platform", platform)
        assert _cli.main(["--version"]) == status
