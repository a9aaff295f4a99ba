"""Kept work on disk: a folder for each browser, under a quota and an expiry.

An entry is a saved analysis and a note. The note is small and often rewritten: it holds the latest view, and what a
list shows. Each file is replaced whole, so a kill or a full disk leaves the one before.
"""

import hashlib
import json
import os
import re
import threading
import time
from collections import Counter
from contextlib import suppress
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from fvsviz.errors import InputError

MB, DAY = 1_000_000, 24 * 3600
SHARES = 4  # one browser may fill a quarter of the quota
ENTRY_BYTES = 8192  # charged for each entry, so that their number is bounded too
ABANDONED = 3600  # seconds after which a half-written file has no writer
NAME = re.compile(r"[0-9a-f]{16}")
_FILE = re.compile(rf"(?P<whole>{NAME.pattern})\.(fvsviz|json)|\.{NAME.pattern}\..*\.part")

Revision = tuple[int, int, int]  # of an analysis; it differs after each write


@dataclass(frozen=True)
class Entry:
    name: str
    path: Path  # of the analysis
    size: int
    used: float  # when it was last written
    revision: Revision

    def note(self) -> dict[str, Any]:
        """Empty if it is damaged, or if the server was killed before it could follow the analysis."""
        with suppress(OSError, ValueError, RecursionError):
            note = json.loads(self.path.with_suffix(".json").read_bytes())
            if isinstance(note, dict) and note.get("size") == self.revision[0]:
                return note
        return {}


class Store:
    def __init__(self, folder: Path, quota: int, days: float) -> None:
        self.folder, self.quota, self.days = folder, quota, days
        self._entries: dict[Path, Entry] = {}  # all browsers', as of the last sweep and this server's writes
        self._lock = threading.RLock()

    @classmethod
    def from_settings(cls) -> "Store | None":
        """None if keeping is switched off."""
        from platformdirs import user_data_path

        quota, days = _setting("FVSVIZ_KEEP_MB", 2000), _setting("FVSVIZ_KEEP_DAYS", 30)
        folder = Path(os.environ.get("FVSVIZ_DATA_DIR") or user_data_path("fvsviz", appauthor=False)).expanduser()
        return cls(folder / "work", int(quota * MB), days) if quota and days else None

    def find(self, browser: str, name: str) -> Entry | None:
        entry = _entry(self._path(browser, name)) if NAME.fullmatch(name) else None
        return entry if entry and not self._has_expired(entry.used) else None

    def entries(self, browser: str) -> list[Entry]:
        """The latest first."""
        found = (self.find(browser, path.stem) for path in _children(self._shelf(browser)) if path.suffix == ".fvsviz")
        return sorted(filter(None, found), key=lambda entry: -entry.used)

    def write(self, browser: str, name: str, analysis: bytes | None, note: dict[str, Any]) -> Entry:
        """Without an analysis, only the note is renewed. Older work makes room, but only after a write succeeds."""
        from fvsviz.files.writing.atomic import replace_file

        path = self._path(browser, name)
        if analysis and ENTRY_BYTES + len(analysis) > self.quota // SHARES:
            room = f"{self.quota // SHARES / MB:,.3g} MB"
            raise InputError(f"it takes {len(analysis) / MB:,.3g} MB, and this server keeps {room} for a browser")
        with self._lock:
            try:
                if analysis:
                    self.folder.mkdir(0o700, parents=True, exist_ok=True)
                    path.parent.mkdir(0o700, exist_ok=True)
                    replace_file(path, analysis)
                words = json.dumps(note | {"size": path.stat().st_size}, default=str)
                replace_file(path.with_suffix(".json"), words.encode())
            except OSError as error:  # its text would name the server's paths
                raise InputError(f"the server cannot write to its disk ({error.strerror})") from None
            finally:
                if entry := _entry(path):
                    self._entries[path] = entry
            if entry is None:
                raise InputError("it was deleted from the server's disk")
            if analysis:
                self._make_room(path)
            return entry

    def delete(self, browser: str, name: str) -> None:
        if NAME.fullmatch(name):
            self._remove(self._path(browser, name))

    def sweep(self) -> None:
        """Remove what has expired or was left half written, and count the rest. Other servers may share the folder."""
        with self._lock:
            self._entries = {}
            for shelf in _children(self.folder):
                for path in _children(shelf):
                    with suppress(OSError):
                        self._sweep_file(path)
                with suppress(OSError):
                    shelf.rmdir()  # if it is empty
            self._make_room(None)

    def _sweep_file(self, path: Path) -> None:
        if not (match := _FILE.fullmatch(path.name)):
            return
        entry = _entry(path.with_suffix(".fvsviz")) if match["whole"] else None
        if entry and self._has_expired(entry.used):
            self._remove(entry.path)
        elif entry:
            self._entries[entry.path] = entry
        elif time.time() - path.stat().st_mtime > ABANDONED:
            path.unlink()

    def _make_room(self, spared: Path | None) -> None:
        """The browser that holds the most gives up its oldest, until all are within their share and the quota."""
        held: Counter[Path] = Counter()
        for path, entry in self._entries.items():
            held[path.parent] += entry.size
        while held.total() > self.quota or max(held.values(), default=0) > self.quota // SHARES:
            others = [entry for entry in self._entries.values() if entry.path != spared]
            oldest = max(others, key=lambda entry: (held[entry.path.parent], -entry.used), default=None)
            if oldest is None or (held.total() <= self.quota and held[oldest.path.parent] <= self.quota // SHARES):
                return
            held[oldest.path.parent] -= oldest.size
            self._remove(oldest.path)

    def _remove(self, path: Path) -> None:
        with self._lock:
            self._entries.pop(path, None)
            with suppress(OSError):
                path.unlink(missing_ok=True)
                path.with_suffix(".json").unlink(missing_ok=True)
                path.parent.rmdir()

    def _has_expired(self, used: float) -> bool:
        return time.time() - used > self.days * DAY

    def _shelf(self, browser: str) -> Path:
        """Named by a digest, so that who can list the folder does not learn the keys."""
        return self.folder / hashlib.sha256(browser.encode()).hexdigest()[:32]

    def _path(self, browser: str, name: str) -> Path:
        return self._shelf(browser) / f"{name}.fvsviz"


def _entry(path: Path) -> Entry | None:
    try:
        facts = path.stat()
    except OSError:
        return None
    size, used = ENTRY_BYTES + facts.st_size, facts.st_mtime
    with suppress(OSError):
        note = path.with_suffix(".json").stat()
        size, used = size + note.st_size, max(used, note.st_mtime)
    return Entry(path.stem, path, size, used, (facts.st_size, facts.st_mtime_ns, facts.st_ino))


def _children(folder: Path) -> list[Path]:
    try:
        return list(folder.iterdir())
    except OSError:
        return []


def _setting(name: str, default: float) -> float:
    """A slip is refused: taking the default would keep work that was meant not to be."""
    value = os.environ.get(name, "").strip()
    if value and not re.fullmatch(r"[0-9]{1,12}(\.[0-9]+)?", value):
        raise InputError(f"{name} is {value[:40]!r}, which is no number. Give one, or 0 to keep no work.")
    return float(value or default)
