"""Showing how far a long call has come: a bar in a notebook, a line in a terminal, or the caller's own function."""

import html
import sys
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from functools import partial
from typing import Any

from fvsviz.basics.progress import Progress
from fvsviz.errors import InputError

Shows = bool | Callable[[str, float], Any] | None
PAUSE = 0.1  # seconds between two showings of one stage


@contextmanager
def shown_progress(wanted: Shows) -> Iterator[Progress]:
    if callable(wanted):
        yield Progress(partial(_tell, wanted))
    elif wanted not in (True, False, None):
        raise InputError(f"`progress` cannot be {wanted!r}. Give True, or a function of a stage and a fraction.")
    elif not wanted:
        yield Progress()
    else:
        with _bar() if _in_notebook() else _line() as show:
            yield Progress(_paced(show))


def _tell(listener: Callable[[str, float], object], progress: Progress) -> None:
    try:
        listener(progress.stage, progress.fraction)
    except StopIteration:  # as in scipy's optimisers
        progress.stop()


def _paced(show: Callable[[Progress], None]) -> Callable[[Progress], None]:
    next_time = 0.0

    def listener(progress: Progress) -> None:
        nonlocal next_time
        if time.monotonic() >= next_time:
            next_time = time.monotonic() + PAUSE
            show(progress)

    return listener


def _in_notebook() -> bool:
    ipython: Any = sys.modules.get("IPython")
    return bool(ipython) and hasattr(ipython.get_ipython(), "kernel")


@contextmanager
def _bar() -> Iterator[Callable[[Progress], None]]:
    """Plain HTML, which needs no widget extension. It leaves nothing behind in the saved notebook."""
    from IPython.display import DisplayHandle

    handle, blank = DisplayHandle(), {"text/plain": ""}

    def show(progress: Progress) -> None:
        bar = f'<progress value="{progress.fraction:.3f}"></progress> {html.escape(progress.stage)}'
        handle.update({"text/html": bar, "text/plain": _words(progress)}, raw=True)

    handle.display(blank, raw=True)
    try:
        yield show
    finally:
        handle.update(blank, raw=True)


@contextmanager
def _line() -> Iterator[Callable[[Progress], None]]:
    width = 0

    def show(progress: Progress) -> None:
        nonlocal width
        width = max(width, len(_words(progress)))
        print(f"\r{_words(progress):<{width}}", end="", file=sys.stderr, flush=True)

    try:
        yield show
    finally:
        print(f"\r{'':<{width}}\r", end="", file=sys.stderr, flush=True)


def _words(progress: Progress) -> str:
    return f"{progress.stage} {progress.fraction:.0%}"
