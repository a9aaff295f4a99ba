import threading
from concurrent.futures import ThreadPoolExecutor

import numpy as np
import pytest

from fvsviz.basics.progress import Progress, Stopped
from fvsviz.ui.work.cache import MISSING, Cache, weigh


def put(cache, key, size):
    return cache.compute(key, lambda progress: np.zeros(size, np.uint8), Progress())


def test_the_least_recently_used_go_first_and_the_budget_holds():
    cache = Cache(budget=350_000)
    for key in "abc":
        put(cache, key, 100_000)
    cache.get("a")
    put(cache, "d", 100_000)
    assert [key for key in "abcd" if cache.get(key) is not MISSING] == ["a", "c", "d"]
    assert cache.size <= cache.budget


def test_a_result_over_the_budget_is_returned_and_evicts_nothing():
    cache = Cache(budget=50_000)
    put(cache, "small", 10)
    assert len(put(cache, "huge", 100_000)) == 100_000
    assert cache.get("huge") is MISSING and cache.get("small") is not MISSING


@pytest.mark.parametrize("leader_stops", [False, True])
def test_a_second_asker_follows_the_first_and_takes_over_from_a_stop(leader_stops):
    cache, calls = Cache(1 << 20), []
    started, followed = threading.Event(), threading.Event()
    leader, follower = Progress(), Progress(lambda progress: followed.set())

    def work(progress):
        calls.append(progress)
        progress.report("Working", 0.5)
        started.set()
        followed.wait()
        if leader_stops:
            leader.stop()
        progress.update("Working", 1.0)
        return 42

    with ThreadPoolExecutor() as pool:
        first = pool.submit(cache.compute, "key", work, leader)
        started.wait()
        assert pool.submit(cache.compute, "key", work, follower).result() == 42
    assert follower.stage == "Working"
    assert calls == ([leader, follower] if leader_stops else [leader])
    assert isinstance(first.exception(), Stopped) == leader_stops


def test_an_answer_cut_short_is_not_kept():
    cache, progress = Cache(1 << 20), Progress()
    progress.stop()
    assert cache.compute("key", lambda progress: "best so far", progress) == "best so far"
    assert cache.get("key") is MISSING


def test_weight_counts_nested_arrays_once_and_long_lists_in_full():
    array = np.zeros(1_000_000, np.uint8)
    assert 1_000_000 < weigh({"a": [array, array], "b": (array,)}) < 1_010_000
    assert weigh([f"{i:0100}" for i in range(10_000)]) > 1_000_000
