"""What a page has pointed its browser to, held for as long as the browser may ask for it."""

import time
from collections import OrderedDict
from typing import Generic, TypeVar

T = TypeVar("T")
GRACE = 30.0  # seconds for which the browser may still show the page as it was, or be fetching for it


class Holder(Generic[T]):
    """One named item a slot. An item that another replaces stays for the grace."""

    def __init__(self) -> None:
        self._items: dict[str, T] = {}
        self._slots: dict[str, str] = {}
        self._replaced: OrderedDict[str, float] = OrderedDict()

    def hold(self, slot: str, name: str, item: T) -> None:
        before, now = self._slots.get(slot, name), time.monotonic()
        self._slots[slot], self._items[name] = name, item
        if before != name:
            self._replaced.pop(before, None)
            self._replaced[before] = now
        for old, then in list(self._replaced.items()):
            if now - then <= GRACE:
                break
            self._replaced.pop(old, None)
            if old not in self._slots.values():
                self._items.pop(old, None)

    def get(self, name: str) -> T | None:
        return self._items.get(name)
