"""Results shared by all visitors: bounded in bytes, and each computed once even when many ask at the same moment."""

import sys
import threading
from collections import OrderedDict
from collections.abc import Callable, Hashable
from itertools import islice
from typing import Any, TypeVar

import numpy as np

from fvsviz.basics.progress import Progress

T = TypeVar("T")
MISSING: Any = object()
ENTRY_BYTES = 2048  # charged for each entry, so that their number is bounded too
SAMPLED = 64  # items weighed in a long collection


class Cache:
    """The least recently used results go first."""

    def __init__(self, budget: int) -> None:
        self.budget = budget
        self.size = 0
        self._entries: OrderedDict[Hashable, tuple[Any, int]] = OrderedDict()
        self._under_way: dict[Hashable, tuple[Progress, threading.Event]] = {}
        self._lock = threading.RLock()

    def get(self, key: Hashable) -> Any:
        """The result, or `MISSING`."""
        with self._lock:
            if key not in self._entries:
                return MISSING
            self._entries.move_to_end(key)
            return self._entries[key][0]

    def compute(self, key: Hashable, function: Callable[[Progress], T], progress: Progress) -> T:
        """The result for `key`. If another thread is computing it, follow that one, and take over if it gives up."""
        ended = threading.Event()
        while True:
            with self._lock:
                if (value := self.get(key)) is not MISSING:
                    return value
                leader, leader_ended = self._under_way.setdefault(key, (progress, ended))
            if leader_ended is ended:
                break
            while not leader_ended.wait(0.1):
                progress.update(leader.stage, leader.fraction, leader.partial)
        try:
            value = function(progress)
            if not progress.stopping:  # what a stop cut short is not the answer for this key
                self._put(key, value)
            return value
        finally:
            with self._lock:
                del self._under_way[key]
            ended.set()

    def _put(self, key: Hashable, value: object) -> None:
        size = ENTRY_BYTES + weigh(value)
        if size > self.budget:
            return
        with self._lock:
            self._entries[key] = value, size
            self.size += size
            while self.size > self.budget:
                self.size -= self._entries.popitem(last=False)[1][1]


def weigh(value: object) -> int:
    """Roughly the bytes that `value` keeps alive."""
    seen: dict[int, object] = {}

    def walk(item: object, depth: int) -> int:
        if id(item) in seen or depth > 10 or callable(item):
            return 0
        seen[id(item)] = item
        if isinstance(item, np.ndarray):
            return item.nbytes
        if isinstance(item, dict):
            parts = list(item.values())
        elif isinstance(item, list | tuple | set | frozenset):
            parts = item  # type: ignore[assignment]
        else:
            parts = list(getattr(item, "__dict__", {}).values())
        sample = list(islice(parts, SAMPLED))
        return sys.getsizeof(item) + sum(walk(part, depth + 1) for part in sample) * len(parts) // max(1, len(sample))

    return walk(value, 0)
