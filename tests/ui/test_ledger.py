"""Visitors' jobs on a shared scheduler and cache."""

import threading

import numpy as np
import pytest

from fvsviz.errors import InputError
from fvsviz.ui.work import ledger as ledger_module
from fvsviz.ui.work.cache import Cache
from fvsviz.ui.work.ledger import Ledger
from fvsviz.ui.work.scheduler import Scheduler

LONG = 60  # seconds; only a failing test waits this long


class Endless:
    """Work that runs until it is stopped."""

    def __init__(self, best=None):
        self.best, self.started = best, threading.Event()

    def __call__(self, progress):
        self.started.set()
        while not progress.stopping:
            threading.Event().wait(0.002)
        if self.best is None:
            progress.update("Working", 0.5)
        return self.best


@pytest.fixture
def arrive():
    scheduler, cache, ledgers = Scheduler(cores=2, grace=0.05), Cache(1 << 20), []

    def arrive(present=lambda: True):
        ledgers.append(Ledger(scheduler, cache, present))
        return ledgers[-1]

    yield arrive
    for ledger in ledgers:
        ledger.leave()


def result(job):
    assert job.join(LONG)
    return job.result


def test_nothing_is_computed_twice_for_the_same_input(arrive):
    calls = []
    one, other = arrive(), arrive()
    first = one.submit("key", lambda progress: calls.append(1) or "answer")
    assert result(first) == "answer"
    assert one.submit("key", calls.append) is first
    assert other.submit("key", calls.append).result == "answer"
    assert calls == [1]


def test_a_batch_holds_up_neither_other_visitors_nor_its_own_pictures(arrive):
    busy, batch = arrive(), [Endless() for _ in range(10)]
    for i, work in enumerate(batch):
        busy.submit(i, work, bulk=True)
    assert result(arrive().submit("run", lambda progress: "theirs", bulk=True)) == "theirs"
    assert result(busy.submit("layout", lambda progress: "drawn")) == "drawn"
    assert all(work.started.wait(LONG) for work in batch[:2])
    assert not any(work.started.is_set() for work in batch[2:])


def test_a_queued_job_stops_without_ever_running(arrive):
    ledger, batch = arrive(), [Endless() for _ in range(3)]
    last = [ledger.submit(i, work, bulk=True) for i, work in enumerate(batch)][-1]
    last.stop()
    assert last.done and last.stopped and not batch[-1].started.is_set()


def test_a_stopped_job_keeps_its_best_for_its_owner_alone_and_starts_again(arrive):
    ledger, work = arrive(), Endless(best="so far")
    job = ledger.submit("refine", work)
    work.started.wait()
    job.stop()
    assert result(job) == "so far" and job.stopped
    assert ledger.submit("refine", work).result == "so far"
    assert result(arrive().submit("refine", lambda progress: "in full")) == "in full"
    job.restart()
    assert result(job) == "in full" and not job.stopped


def test_work_is_stopped_once_no_page_asks_for_it(arrive):
    ledger = arrive()
    with ledger.page("compare"):
        job = ledger.submit("run", Endless())
    with ledger.page("cover"):
        pass
    with pytest.raises(InterruptedError), ledger.page("compare"):
        raise InterruptedError
    assert not job.progress.stopping
    with ledger.page("compare"):
        pass
    assert job.join(LONG) and job.stopped


def test_a_refinement_that_is_no_longer_shown_keeps_its_best(arrive):
    ledger, work = arrive(), Endless(best="so far")
    with ledger.page("decimation"):
        ledger.submit("refine", work, anytime=True)
    work.started.wait()
    with ledger.page("decimation"):
        pass
    assert result(ledger.submit("refine", pytest.fail)) == "so far"


def test_the_work_of_a_visitor_who_left_stops(arrive):
    here = threading.Event()
    here.set()
    gone, stays = arrive(here.is_set), arrive()
    abandoned = [gone.submit(i, Endless(), bulk=True) for i in range(5)]
    kept = stays.submit("other", Endless())
    here.clear()
    assert all(job.join(LONG) and job.stopped for job in abandoned)
    assert not kept.done


def test_a_saved_analysis_serves_its_owner_and_reaches_nobody_else(arrive):
    forger, victim = arrive(), arrive()
    forger.clear({"cover": "forged"})
    assert forger.submit("cover", pytest.fail).result == "forged"
    assert result(forger.submit("run", lambda progress: forger.compute("cover", pytest.fail, progress))) == "forged"
    assert [result(victim.submit(key, lambda progress: "true")) for key in ("cover", "run")] == ["true", "true"]


def test_old_results_are_forgotten_beyond_the_budget(arrive):
    ledger = arrive()
    for i in range(20):
        with ledger.page("page"):
            result(ledger.submit(i, lambda progress: np.zeros(100_000, np.uint8)))
    assert list(ledger.results()) == [17, 18, 19]


def test_the_queue_is_bounded(arrive, monkeypatch):
    monkeypatch.setattr(ledger_module, "MOST_UNFINISHED", 3)
    ledger = arrive()
    with pytest.raises(InputError, match="fewer at a time"):
        for i in range(4):
            ledger.submit(i, Endless(), bulk=True)


@pytest.mark.parametrize(
    ("error", "shown"), [(InputError("Raise the cap."), "Raise the cap."), (OSError("/srv/secret"), "server's log")]
)
def test_errors_become_messages_that_name_no_path(arrive, error, shown):
    def fail(progress):
        raise error

    job = arrive().submit("key", fail)
    assert result(job) is None and shown in job.error and "/srv" not in job.error
