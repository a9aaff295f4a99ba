"""Python in place of a kernel that is not compiled yet, so that a tiny network need not wait for the compiler."""

import threading
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from typing import Any

import numpy as np

TINY = 2000  # entries in any array among a call's first three arguments. Later ones may be room for the answer
allowed = threading.Event()
_thread = threading.local()


class NotCompiledError(Exception):
    """A kernel is not in the cache, and was not to be compiled."""


@contextmanager
def for_real(*, may_compile: bool) -> Iterator[None]:
    """On this thread nothing stands in. Unless it `may_compile`, an uncached kernel raises NotCompiledError."""
    _thread.may_compile = may_compile
    try:
        yield
    finally:
        del _thread.may_compile


def check_compiling() -> None:
    if not getattr(_thread, "may_compile", True):
        raise NotCompiledError


def equip(dispatcher: Any) -> None:
    """numba asks `_compile_for_args` what to call whenever it has no code for the arguments' types."""
    compile_for_args = dispatcher._compile_for_args

    def choose(*arguments: Any) -> Callable[..., Any]:
        if allowed.is_set() and not hasattr(_thread, "may_compile") and _is_tiny(arguments[:3]):
            return np.errstate(all="ignore")(dispatcher.py_func)
        return compile_for_args(*arguments)

    dispatcher._compile_for_args = choose


def _is_tiny(value: object) -> bool:
    if isinstance(value, tuple):
        return all(map(_is_tiny, value))
    return not isinstance(value, np.ndarray) or value.size <= TINY
