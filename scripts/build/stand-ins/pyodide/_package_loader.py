"""The page installs no packages."""

from collections import UserString

# Pyodide calls their `__str__` from JavaScript, where a plain string would have none.
SITE_PACKAGES = UserString("/lib/site-packages")
DSO_DIR = UserString("/usr/lib")


def init_loaded_packages() -> None:
    pass
