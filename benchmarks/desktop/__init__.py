"""The package's figures on CPython, each beside its peer. Run `python -m benchmarks.desktop`."""
