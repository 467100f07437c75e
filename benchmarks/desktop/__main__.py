import os
import platform
from importlib.metadata import version

from benchmarks import mgh

from . import growth, speed


def main() -> None:
    peers = ", ".join(f"{name} {version(name)}" for name in ("NumPy", "SciPy", "SymPy"))
    print(f"CPython {platform.python_version()}, {peers}")
    print(f"{platform.system()} on {platform.machine()}, {os.cpu_count()} cores")
    print("Times are medians of interleaved repeats, with the verdict and the full trace included.")
    speed.main()
    growth.main()
    print()
    mgh.main()


if __name__ == "__main__":
    main()
