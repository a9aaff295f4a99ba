"""What a compiled kernel was made from.

numba compiles the kernels that a kernel calls, and the constants that it reads, into the caller. Yet it keys its cache
on the caller's file alone, and pip leaves that cache behind in an upgrade.
"""

import hashlib
import pickle
from collections.abc import Callable, Iterator
from functools import cache
from pathlib import Path
from types import CodeType, ModuleType
from typing import Any

import numpy as np

_CONSTANTS = (bool, int, float, str, tuple, np.generic, np.ndarray)


def fingerprint(function: Callable[..., Any]) -> str:
    """A digest of the source file of every kernel that `function` reaches, and of every constant that they read."""
    digest = hashlib.sha256(_source(str(Path(__file__).with_name("kernel.py"))))  # the flags and the intrinsics
    reached = [function]
    for caller in reached:
        digest.update(_source(caller.__code__.co_filename))
        for value in _globals_used(caller):
            if callee := getattr(value, "py_func", None):
                reached += [] if callee in reached else [callee]
            elif isinstance(value, _CONSTANTS):
                digest.update(pickle.dumps(value))
            elif isinstance(value, type):
                digest.update(repr(getattr(value, "_fields", ())).encode())
    return digest.hexdigest()


def _globals_used(function: Callable[..., Any]) -> Iterator[object]:
    names = list(_names(function.__code__))
    for name in names:
        value = function.__globals__.get(name)
        if isinstance(value, ModuleType):
            yield from (vars(value).get(attribute) for attribute in names)
        else:
            yield value


def _names(code: CodeType) -> Iterator[str]:
    yield from code.co_names
    for inner in code.co_consts:
        if isinstance(inner, CodeType):
            yield from _names(inner)


@cache
def _source(file: str) -> bytes:
    return hashlib.sha256(Path(file).read_bytes()).digest()
