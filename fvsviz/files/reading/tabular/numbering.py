"""Numbering labels in order of first appearance, an array at a time.

A label of up to eight bytes is its own 64-bit key. The keys go through a hash table that is probed for a whole block
at once, which needs no compiled kernel and so costs a small file no wait.
"""

import os
from collections.abc import Sequence

import numpy as np
from numpy.typing import NDArray

from fvsviz.kernels.arrays import IntArray, LongArray

Keys = NDArray[np.uint64]


class _Keys(dict[bytes, int]):
    """The key of a label that does not fit is its place in `long`, marked by a low byte of zero."""

    def __init__(self) -> None:
        self.long: list[bytes] = [b""]

    def __missing__(self, label: bytes) -> int:
        if 0 < len(label) <= 8 and b"\n" not in label:
            self[label] = int.from_bytes(label, "little")
        else:
            self[label] = len(self.long) << 8
            self.long.append(label)
        return self[label]


class Numbering:
    def __init__(self) -> None:
        self.count = 0
        self._known = _Keys()
        self._arrivals = [np.empty(0, np.uint64)]
        # Random, so that no file can be made to collide. The numbers do not depend on it.
        self._factor = np.uint64(int.from_bytes(os.urandom(8)) | 1)
        self._allocate(4)

    def of_labels(self, labels: Sequence[bytes]) -> IntArray:
        return self.of_keys(np.fromiter(map(self._known.__getitem__, labels), np.uint64, len(labels)))

    def of_keys(self, keys: Keys) -> IntArray:
        if 2 * (self.count + len(keys)) > len(self._keys):
            self._allocate((3 * (self.count + len(keys))).bit_length())
            self._numbers[self._slots(np.concatenate(self._arrivals))] = np.arange(self.count, dtype=np.int32)
        slots = self._slots(keys)
        numbers = self._numbers.take(slots)
        new = np.flatnonzero(numbers < 0)
        if len(new):
            theirs, ranks = slots[new], (new - len(keys) - 1).astype(np.int32)
            np.minimum.at(self._numbers, theirs, ranks)
            first = new[self._numbers.take(theirs) == ranks]
            self._numbers[slots[first]] = np.arange(self.count, self.count + len(first), dtype=np.int32)
            self._arrivals.append(keys[first])
            self.count += len(first)
            numbers[new] = self._numbers.take(theirs)
        return numbers

    def labels(self) -> list[str]:
        keys = np.concatenate(self._arrivals)
        long = np.flatnonzero(keys & np.uint64(255) == 0)
        places = (keys[long] >> np.uint64(8)).tolist()
        keys[long] = 0
        text = np.full((len(keys), 9), ord("\n"), np.uint8)
        text[:, :8] = keys.astype("<u8").view(np.uint8).reshape(-1, 8)
        labels = text.tobytes().translate(None, b"\0").decode().split("\n")[:-1]
        for v, place in zip(long.tolist(), places, strict=True):
            labels[v] = self._known.long[place].decode()
        return labels

    def _allocate(self, bits: int) -> None:
        self._keys, self._numbers = np.zeros(1 << bits, np.uint64), np.full(1 << bits, -1, np.int32)
        self._shift = np.uint64(64 - bits)

    def _slots(self, keys: Keys) -> LongArray:
        """The slot of each key, claimed if the key is new. Of several keys that claim one slot, the others move on."""
        mixed = keys * self._factor
        mixed ^= mixed >> np.uint64(32)
        mixed *= self._factor
        slots = (mixed >> self._shift).view(np.int64)
        waiting = np.flatnonzero(self._keys.take(slots) != keys)
        while len(waiting):
            tried, wanted = slots[waiting], keys[waiting]
            free = self._keys.take(tried) == 0
            self._keys[tried[free]] = wanted[free]
            waiting = waiting[self._keys.take(tried) != wanted]
            slots[waiting] = (slots[waiting] + 1) & (len(self._keys) - 1)
        return slots
