"""The thread that writes work as it changes, so that no page waits for the disk."""

import logging
import threading
import time
from collections.abc import Callable
from functools import cache
from weakref import WeakSet

from fvsviz.errors import InputError
from fvsviz.ui.kept.store import Store
from fvsviz.ui.kept.work import Work

DELAY = 0.3  # seconds: what finishes together is written once
REST = 3  # times as long as a write took, before that work is written again
SWEEP_SECONDS = 3600
LOG = logging.getLogger(__name__)


class Keeper:
    """Without a store it keeps nothing."""

    def __init__(self, store: Store | None) -> None:
        self.store = store
        self._due: dict[Work, float] = {}
        self._known: WeakSet[Work] = WeakSet()
        self._in_hand: Work | None = None
        self._news = threading.Condition()
        self._writing = threading.Lock()

    def start(self) -> None:
        if self.store:
            threading.Thread(target=self._serve, args=(self.store,), name="fvsviz-keeper", daemon=True).start()

    def notice(self, work: Work) -> None:
        """This work may have changed."""
        if self.store and work.browser and not work.deleted:
            with self._news:
                if work not in self._known:
                    for other in self._namesakes(work.browser, work.name):
                        other.overtaken = True
                    self._known.add(work)
                self._due.setdefault(work, max(time.monotonic() + DELAY, work.rests_until))
                self._news.notify()

    def is_behind(self, work: Work) -> bool:
        with self._news:
            return work in self._due or work is self._in_hand

    def flush(self, wanted: Callable[[Work], bool] = lambda work: True) -> None:
        """Write now what is due and wanted."""
        with self._news:
            works = [work for work in (self._in_hand, *self._due) if work and wanted(work)]
        for work in works:
            self._save(work)

    def delete(self, browser: str, name: str) -> None:
        """Tabs that still show this work do not write it again."""
        with self._writing, self._news:
            for work in self._namesakes(browser, name):
                work.deleted, work.problem = True, "it was deleted from your recent work"
            if self.store:
                self.store.delete(browser, name)

    def _namesakes(self, browser: str, name: str) -> list[Work]:
        return [work for work in self._known if (work.browser, work.name) == (browser, name)]

    def _serve(self, store: Store) -> None:
        next_sweep = 0.0
        while True:
            if time.monotonic() >= next_sweep:
                store.sweep()
                next_sweep = time.monotonic() + SWEEP_SECONDS
            self._save_next(next_sweep)

    def _save_next(self, deadline: float) -> None:
        with self._news:
            work = min(self._due, key=self._due.__getitem__, default=None)
            if work is None or self._due[work] > time.monotonic():
                self._news.wait(min([deadline, *self._due.values()]) - time.monotonic())
                return
        self._save(work)

    def _save(self, work: Work) -> None:
        with self._writing:
            with self._news:
                if self._due.pop(work, None) is None or work.deleted or self.store is None:
                    return
                self._in_hand = work
            began = time.monotonic()
            try:
                work.save(self.store)
                work.problem = ""
            except InputError as error:
                if not work.problem:
                    LOG.warning("Work could not be kept in %s: %s", self.store.folder, error)
                work.problem = str(error)
            except Exception:
                LOG.exception("Work could not be kept")
                work.problem = "fvsviz has a fault, which the server's log describes"
            finally:
                work.rests_until = time.monotonic() + REST * (time.monotonic() - began)
                self._in_hand = None


@cache
def keeper() -> Keeper:
    """The server's one."""
    return Keeper(Store.from_settings())
