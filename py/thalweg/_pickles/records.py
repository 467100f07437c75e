"""A step's record as plain data, tagged with its file's and its class's name, as `golden.Cut`.

The tag leaves out the folders, so a method's file may move. Its name and the class's stay.
"""

from functools import cache
from importlib import import_module
from pkgutil import walk_packages
from typing import Any

from .. import _methods

_TAG = ""


def pack_fields(value: Any) -> Any:
    if hasattr(value, "_fields"):
        kind = type(value)
        fields = {name: pack_fields(item) for name, item in value._asdict().items()}
        return {_TAG: f"{kind.__module__.rpartition('.')[2]}.{kind.__name__}", **fields}
    return type(value)(map(pack_fields, value)) if isinstance(value, tuple | list) else value


def unpack_fields(value: Any) -> Any:
    if isinstance(value, dict) and _TAG in value:
        fields = {name: unpack_fields(item) for name, item in value.items() if name != _TAG}
        return _class_of(value[_TAG])(**fields)
    return type(value)(map(unpack_fields, value)) if isinstance(value, tuple | list) else value


@cache
def _class_of(tag: str) -> Any:
    file, _, name = tag.partition(".")
    return getattr(import_module(method_files()[file]), name)


@cache
def method_files() -> dict[str, str]:
    """The modules under `_methods`, by the last part of their names."""
    found = walk_packages(_methods.__path__, f"{_methods.__name__}.")
    return {module.name.rpartition(".")[2]: module.name for module in found if not module.ispkg}
