"""One piece of a visitor's work, a network with all that is done with it, and how its entry is brought up to date."""

import hashlib
import secrets
from collections.abc import Callable, Mapping
from dataclasses import dataclass, field, fields, replace
from typing import TYPE_CHECKING, Any

import numpy as np

from fvsviz.errors import InputError
from fvsviz.ui.kept.store import Entry, Revision, Store

if TYPE_CHECKING:
    from fvsviz.files.saved.analysis import Analysis


def name_for(source: Mapping[str, str]) -> str:
    """Work on a network that a link can rebuild is found again by that link. Other work gets a name of its own."""
    return hashlib.sha256(ascii(sorted(source.items())).encode()).hexdigest()[:16] if source else secrets.token_hex(8)


@dataclass(eq=False)
class Work:
    browser: str = ""
    name: str = ""
    look: "Callable[[], Analysis | None]" = lambda: None  # the work as it stands, or None if it is not worth keeping
    linked: bool = False  # whether a link gives its name
    drafts: "list[Work]" = field(default_factory=list)  # earlier states of a drawing or filter, which it replaces
    problem: str = ""  # why it is not kept
    deleted: bool = False
    overtaken: bool = False  # whether another tab has had the entry since
    rests_until: float = 0.0  # on the monotonic clock
    _saved: "Analysis | None" = None  # what the entry holds
    _note: dict[str, Any] | None = None
    _revision: Revision | None = None
    _others: "Analysis | None" = None  # what another tab put in the same entry

    @property
    def is_kept(self) -> bool:
        return self._revision is not None and not self.problem

    def began_as(self, entry: Entry, analysis: "Analysis") -> None:
        self._saved, self._revision = analysis, entry.revision

    def save(self, store: Store) -> None:
        """Write what has changed: mostly the note alone."""
        from fvsviz.files.saved.analysis import dump

        look = self.look
        analysis = look()
        if self.look is not look:  # the visitor has just moved on, and left their last state
            analysis = self.look()
        if analysis is None or self.deleted:
            return
        entry = store.find(self.browser, self.name)
        if entry is None:
            self._saved = None
        elif entry.revision != self._revision:
            self._meet(entry, analysis)
        if self._others and self._others.network.key == analysis.network.key:
            analysis = _joined(analysis, self._others)
        note, changed = note_on(analysis), self._saved is None or _differ(analysis, self._saved)
        if changed or note != self._note:
            entry = store.write(self.browser, self.name, dump(analysis) if changed else None, note)
            self._saved, self._note, self._revision = analysis, note, entry.revision
        while self.drafts:
            draft = self.drafts.pop()
            if draft.name != self.name and draft._saved and not draft._saved.runs:
                store.delete(self.browser, draft.name)

    def _meet(self, entry: Entry, mine: "Analysis") -> None:
        """Another tab has written this entry. On the same network their results are joined, and else both stay."""
        try:
            theirs = read(entry)
        except InputError:
            theirs = None
        if theirs and theirs.network.key == mine.network.key:
            self._saved = replace(self._saved or mine, network=theirs.network, covers=theirs.covers, runs=theirs.runs)
            self._others, self._revision = theirs, entry.revision
        else:
            self._saved = None
            if not self.linked:
                self.name = name_for({})


def note_on(analysis: "Analysis") -> dict[str, Any]:
    network = analysis.network
    return {"title": network.name, "vertices": network.n_vertices, "runs": len(analysis.runs), "view": analysis.view}


def read(entry: Entry) -> "Analysis":
    """With the latest view."""
    from fvsviz.files.saved.analysis import parse

    try:
        analysis = parse(entry.path.read_bytes())
    except OSError as error:
        raise InputError(f"The server cannot read it ({error.strerror}).") from None
    view = entry.note().get("view")
    return replace(analysis, view=view) if isinstance(view, dict) else analysis


def _joined(mine: "Analysis", theirs: "Analysis") -> "Analysis":
    runs = {run.options: run for run in (*theirs.runs, *mine.runs)}
    return replace(mine, covers={**theirs.covers, **mine.covers}, runs=list(runs.values()))


def _differ(one: "Analysis", other: "Analysis") -> bool:
    """In anything but the view. Whatever an analysis may come to hold is compared too."""

    def outline(analysis: "Analysis") -> dict[str, Any]:
        return {part.name: getattr(analysis, part.name) for part in fields(analysis)} | {
            "network": analysis.network.key,
            "covers": set(analysis.covers),
            "runs": {(run.options, run.seconds) for run in analysis.runs},
            "view": None,
        }

    return not all(
        a is b or (np.array_equal(a, b) if isinstance(a, np.ndarray) or isinstance(b, np.ndarray) else a == b)
        for a, b in zip(outline(one).values(), outline(other).values(), strict=True)
    )
