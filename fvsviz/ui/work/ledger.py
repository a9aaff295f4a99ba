"""One visitor's jobs: what each page wants, what is finished, and what came from a saved analysis."""

import threading
from collections import OrderedDict
from collections.abc import Callable, Collection, Hashable, Iterator, Mapping
from contextlib import contextmanager
from typing import Any, TypeVar

from fvsviz.basics.progress import Progress
from fvsviz.errors import InputError
from fvsviz.ui.work.cache import ENTRY_BYTES, MISSING, Cache
from fvsviz.ui.work.scheduler import Job, Owner, Scheduler

T = TypeVar("T")
MOST_UNFINISHED = 1000


class Ledger(Owner):
    """Keys name the content of all inputs, so a visitor meets another's result only by bringing the same input."""

    def __init__(self, scheduler: Scheduler, cache: Cache, present: Callable[[], bool]) -> None:
        super().__init__(scheduler, present)
        self._cache = cache
        self._jobs: OrderedDict[Hashable, Job[Any]] = OrderedDict()
        self._wanted: dict[str, set[Hashable]] = {}
        self._page = ""
        self._asked: set[Hashable] = set()
        self._saved: Mapping[Hashable, object] = {}
        self._cut_short: Collection[Hashable] = ()  # those of the saved results that a stop ended
        self._scope: object = None
        self._lock = threading.RLock()

    def submit(
        self, key: Hashable, function: Callable[[Progress], T], bulk: bool = False, anytime: bool = False
    ) -> Job[T]:
        """The job for `key`, started if it is new. An `anytime` job has an answer whenever it is stopped."""
        with self._lock:
            if key not in self._jobs:
                self._jobs[key] = self._start(key, function, bulk)
                self._jobs[key].anytime = anytime
            self._jobs.move_to_end(key)
            self._asked.add(key)
            self._wanted.setdefault(self._page, set()).add(key)
            return self._jobs[key]

    def compute(self, key: Hashable, function: Callable[[Progress], T], progress: Progress) -> T:
        """The result for `key`, computed in this thread unless it is known."""
        if (value := self._known(key)) is not MISSING:
            return value
        return self._cache.compute((self._scope, key), function, progress)

    def results(self) -> dict[Hashable, Any]:
        """All that this visitor has finished or reopened, by key."""
        with self._lock:
            return {**self._saved, **{key: job.result for key, job in self._jobs.items() if job.result is not None}}

    def cut_short(self) -> list[Hashable]:
        """The keys of those results that are only the best found until a stop."""
        with self._lock:
            stopped = {key: job.stopped for key, job in self._jobs.items() if job.result is not None}
            return [key for key, is_so in (dict.fromkeys(self._cut_short, True) | stopped).items() if is_so]

    @contextmanager
    def page(self, name: str) -> Iterator[None]:
        """One run of a page. If it reaches its end, what it asked for is all that the page wants."""
        asked: set[Hashable] = set()
        with self._lock:
            self._page, self._asked = name, asked
        yield
        with self._lock:
            if self._asked is asked:  # or a later run has overtaken this one
                self._wanted[name] = asked
                self._tidy()

    def _tidy(self) -> None:
        """Stop what no page wants, and forget the oldest results beyond the budget."""
        with self._lock:
            wanted = set().union(*self._wanted.values())
            room = self._cache.budget // 4
            for key, job in reversed(list(self._jobs.items())):
                if key not in wanted:
                    room -= ENTRY_BYTES + job.size
                    if not job.done:
                        self._release(key)
                    elif job.result is None or room < 0:
                        del self._jobs[key]

    def leave(self) -> None:
        with self._lock:
            for key, job in reversed(list(self._jobs.items())):
                if not job.done:
                    self._release(key)

    def _release(self, key: Hashable) -> None:
        """Stop a job. Asked for again, it starts afresh, unless it has an answer to keep."""
        job = self._jobs[key]
        job.stop()
        if not job.anytime or (job.done and job.result is None):
            del self._jobs[key]

    def clear(self, saved: Mapping[Hashable, object] | None = None, cut_short: Collection[Hashable] = ()) -> None:
        """Start afresh. A file can claim anything, so what is `saved`, and all that follows from it, stays private."""
        with self._lock:
            self.leave()
            self._jobs.clear()
            self._wanted.clear()
            self._saved, self._scope = (saved, object()) if saved else ({}, None)
            self._cut_short = cut_short

    def _known(self, key: Hashable) -> Any:
        if key in self._saved:
            return self._saved[key]
        job = self._jobs.get(key)
        if job and job.result is not None and not job.stopped:
            return job.result
        return self._cache.get((self._scope, key))

    def _start(self, key: Hashable, function: Callable[[Progress], T], bulk: bool) -> Job[T]:
        shared_key = self._scope, key
        job = Job(lambda progress: self._cache.compute(shared_key, function, progress), self, bulk)
        if (value := self._known(key)) is not MISSING:
            job.finish(value)
            job.stopped = key in self._cut_short
        elif sum(not other.done for other in self._jobs.values()) >= MOST_UNFINISHED:
            raise InputError(f"More than {MOST_UNFINISHED:,} runs would be waiting. Ask for fewer at a time.")
        else:
            self.scheduler.add(job)
        return job
