"""Scripts and arrays, served at an address made from their content. Only who has been sent it can know it."""

import gzip
import hashlib
from dataclasses import dataclass
from functools import cached_property
from weakref import WeakValueDictionary

from fvsviz.ui.session.visitor import current
from fvsviz.views.packing import Part, once


@dataclass(frozen=True, eq=False)
class Served:
    """Stands for all equal parts, and lives as long as any visitor holds it."""

    data: bytes
    mime: str

    @cached_property
    def gzipped(self) -> bytes:
        return gzip.compress(self.data, 6)


_served: WeakValueDictionary[str, Served] = WeakValueDictionary()


def serve(part: Part, slot: str) -> str:
    """The part's address, relative to the page. It lasts until a while after `slot` is used for another."""
    name = _name(part)
    current().parts.hold(slot, name, _served.setdefault(name, Served(part.data, part.mime)))
    return f"_fvsviz/parts/{name}"


def find(name: str) -> Served | None:
    return _served.get(name)


@once
def _name(part: Part) -> str:
    return hashlib.sha256(part.data).hexdigest()[:40]
