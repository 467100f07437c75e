"""Runs inside Pyodide at build time, because bytecode suits only the Python that made it."""

import dis
import importlib
import importlib.util
import io
import json
import marshal
import sys
import zipfile
from collections.abc import Iterator
from pathlib import Path
from types import CodeType

STDLIB = "/lib/python{}{}.zip".format(*sys.version_info)
UNCHECKED_HASH = (1).to_bytes(4, "little") + bytes(8)

# What the standard library itself imports only when it meets an error or an unusual value.
RARE_PATHS = ("traceback", "linecache", "tokenize", "warnings", "_pylong", "encodings.ascii")
DESKTOP_ONLY = ("_cli", "__main__")


def to_bytecode(source: bytes, name: str, optimize: int) -> bytes:
    code = compile(source, name, "exec", dont_inherit=True, optimize=optimize)
    return importlib.util.MAGIC_NUMBER + UNCHECKED_HASH + marshal.dumps(code)


def zipped(files: dict[str, bytes], compression: int) -> bytes:
    buffer = io.BytesIO()
    with zipfile.ZipFile(buffer, "w") as archive:
        for name in sorted(files):
            # A ZipInfo has a fixed date, so the same sources give the same bytes.
            archive.writestr(zipfile.ZipInfo(name), files[name], compression, 9)
    return buffer.getvalue()


def compile_stdlib() -> bytes:
    """The whole standard library as bytecode, without its docstrings."""
    with zipfile.ZipFile(STDLIB) as archive:
        files = {
            name + "c": to_bytecode(archive.read(name), name, optimize=2)
            for name in archive.namelist()
            if name.endswith(".py")
        }
    return zipped(files, zipfile.ZIP_STORED)


def imported_names(code: CodeType) -> Iterator[str]:
    """Every module named by an absolute import, those inside functions too."""
    for name, level, _ in dis._find_imports(code):  # type: ignore[attr-defined]
        if level == 0:
            yield name
    for constant in code.co_consts:
        if isinstance(constant, CodeType):
            yield from imported_names(constant)


def compile_package(folder: str) -> dict[str, bytes]:
    files = {}
    for path in Path(folder).rglob("*.py"):
        relative = path.relative_to(folder)
        if relative.with_suffix("").parts[1] not in DESKTOP_ONLY:
            files[f"{relative}c"] = to_bytecode(path.read_bytes(), str(relative), optimize=0)
    return files


def build_library(folder: str, loaded_at_boot: list[str]) -> bytes:
    """The package, and as much of the standard library as Pyodide and the package can reach."""
    files = compile_package(folder)
    wanted = {name for data in files.values() for name in imported_names(marshal.loads(data[16:]))}
    wanted = {name for name in wanted if name.partition(".")[0] in sys.stdlib_module_names}

    # Forget what this script imported, so that only what the package needs is counted.
    for name in set(sys.modules) - set(loaded_at_boot):
        del sys.modules[name]
    for name in (*wanted, *RARE_PATHS):
        importlib.import_module(name)
    specs = [getattr(module, "__spec__", None) for module in sys.modules.values()]
    origins = [spec.origin for spec in specs if spec and spec.origin]

    with zipfile.ZipFile(STDLIB) as archive:
        for origin in origins:
            if origin.startswith(STDLIB):
                name = origin.removeprefix(STDLIB + "/")
                files[name] = archive.read(name)
    return zipped(files, zipfile.ZIP_DEFLATED)


def describe_methods(folder: str) -> str:
    sys.dont_write_bytecode = True
    sys.path.insert(0, folder)
    if not Path(folder, "thalweg/_views.py").exists():
        return "[]"
    return json.dumps(importlib.import_module("thalweg._views").method_infos())
