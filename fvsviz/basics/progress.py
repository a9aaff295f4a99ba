"""How long work reports to whoever waits for it, and how it is stopped."""

import threading
from collections.abc import Callable


class Stopped(Exception):
    """The work was asked to stop before it had an answer."""


class Progress:
    """Written by the worker; read and stopped from any thread."""

    def __init__(self, listener: Callable[["Progress"], None] | None = None) -> None:
        self.stage = ""
        self.fraction = 0.0  # of the current stage
        self.partial: object = None  # the Trace so far while decimating, the best so far while refining
        self._listener = listener
        self._stop = threading.Event()

    def stop(self) -> None:
        self._stop.set()

    @property
    def stopping(self) -> bool:
        return self._stop.is_set()

    def report(self, stage: str, fraction: float, partial: object = None) -> None:
        """Publish the state. For work that watches `stopping` itself, since it has an answer to keep."""
        self.stage, self.fraction = stage, min(1.0, max(0.0, fraction))
        if partial is not None:
            self.partial = partial
        if self._listener:
            self._listener(self)

    def update(self, stage: str, fraction: float, partial: object = None) -> None:
        """Publish the state, and raise `Stopped` if a stop was asked for."""
        self.report(stage, fraction, partial)
        if self.stopping:
            raise Stopped
