"""Background threads, shared fairly between visitors."""

import gc
import logging
import threading
import time
from collections import Counter
from collections.abc import Callable
from typing import Any, Generic, TypeVar

from fvsviz.basics.progress import Progress, Stopped
from fvsviz.errors import InputError
from fvsviz.ui.work.cache import weigh

T = TypeVar("T")
MOST_THREADS = 64
LOG = logging.getLogger(__name__)


class Job(Generic[T]):
    """One visitor's piece of work. A job that is stopped may still have a result: the best found until then."""

    def __init__(self, function: Callable[[Progress], T], owner: "Owner", bulk: bool = False) -> None:
        self.function, self.owner, self.bulk = function, owner, bulk
        self.result: T | None = None
        self.error: str | None = None
        self.stopped = False
        self.anytime = False  # whether a stop leaves an answer worth keeping
        self.size = 0  # of the result, in bytes
        self.progress = Progress()
        self._ended = threading.Event()

    @property
    def done(self) -> bool:
        """Whether it has ended: with a result, with an error or by a stop."""
        return self._ended.is_set()

    def join(self, seconds: float | None = None) -> bool:
        """Wait at most so long for the end, and say whether it came."""
        return self._ended.wait(seconds)

    def stop(self) -> None:
        if not self.done:
            self.progress.stop()
            if self.owner.scheduler.withdraw(self):
                self.finish(None)

    def restart(self) -> None:
        """Run it again, if it has ended."""
        if self.done:
            self.result, self.error, self.stopped, self.progress = None, None, False, Progress()
            self._ended.clear()
            self.owner.scheduler.add(self)

    def finish(self, result: T | None, error: str | None = None) -> None:
        self.result, self.error, self.stopped = result, error, self.progress.stopping
        self.size = weigh(result)
        self._ended.set()

    def work(self) -> None:
        try:
            self.finish(self.function(self.progress))
        except Stopped:
            self.finish(None)
        except InputError as error:
            self.finish(None, str(error))
        except MemoryError:
            self.finish(None, "The server ran out of memory. Try a smaller network, or the command line.")
        except Exception:
            if self.owner.present():  # when the server is shut down, thread pools fail under the work that uses them
                LOG.exception("A background job failed")
            self.finish(None, "This failed through a fault in fvsviz. The server's log has the details.")


class Owner:
    """A visitor, as far as the scheduler knows them."""

    def __init__(self, scheduler: "Scheduler", present: Callable[[], bool]) -> None:
        self.scheduler = scheduler
        self.present = present
        self.finished: Callable[[], None] = lambda: None  # called as each of their jobs ends
        self.seen = time.monotonic()

    def leave(self) -> None:
        """Called when the visitor has been gone for a while. Must stop their jobs."""
        raise NotImplementedError


class Scheduler:
    """Each visitor may always run one bulk job and two others, so nobody queues behind another's heavy run, and no
    picture behind a batch. Beyond that a job needs a free core, which goes to whoever has the fewest running.
    """

    def __init__(self, cores: int, grace: float = 5.0) -> None:
        self.cores = cores
        self.grace = grace  # seconds that a visitor may be gone, as when their connection drops
        self._queue: list[Job[Any]] = []
        self._running: list[Job[Any]] = []
        self._watching = False
        self._lock = threading.Lock()

    def add(self, job: Job[Any]) -> None:
        job.owner.seen = time.monotonic()
        job.progress.report("Waiting for a free core", 0.0)
        with self._lock:
            self._queue.append(job)
            self._dispatch()
            if not self._watching:
                self._watching = True
                threading.Thread(target=self._watch, name="fvsviz-watch", daemon=True).start()

    def withdraw(self, job: Job[Any]) -> bool:
        """Take a job out of the queue, and say whether it was still there."""
        with self._lock:
            if waiting := job in self._queue:
                self._queue.remove(job)
            return waiting

    def _dispatch(self) -> None:
        while self._queue and len(self._running) < MOST_THREADS:
            load = Counter((job.owner, job.bulk) for job in self._running)
            beyond_right = {job: load[job.owner, job.bulk] - (0 if job.bulk else 1) for job in self._queue}
            job = min(beyond_right, key=beyond_right.__getitem__)
            if beyond_right[job] > 0 and len(self._running) >= self.cores:
                return
            self._queue.remove(job)
            self._running.append(job)
            job.progress.report("", 0.0)
            threading.Thread(target=self._work, args=(job,), name="fvsviz-job", daemon=True).start()

    def _work(self, job: Job[Any]) -> None:
        try:
            job.work()
            job.owner.finished()
        finally:
            with self._lock:
                self._running.remove(job)
                self._dispatch()

    def _watch(self) -> None:
        """While there is work, end that of visitors who have left. Then tidy up."""
        while True:
            time.sleep(self.grace / 5)
            with self._lock:
                owners = {job.owner for job in self._queue + self._running}
                if not owners:
                    self._watching = False
                    break
            for owner in owners:
                if owner.present():
                    owner.seen = time.monotonic()
                elif time.monotonic() - owner.seen > self.grace:
                    owner.leave()
        gc.collect()  # past visitors' arrays hang in cycles, and their size does not prompt Python to look
