"""The note in our own GraphML and GEXF. It says what was changed to suit other programs, so that we can undo it."""

import json
from collections.abc import Sequence
from dataclasses import asdict, dataclass, field
from typing import Self

from fvsviz.files.reading.draft import NOT_IN_TEXT, Draft

OPENING = "Written by fvsviz. "
SIZES = "fvsviz_size"  # the attribute by which Gephi sizes the nodes, and scales their positions


@dataclass(frozen=True)
class Note:
    """It stands in a comment, since Cytoscape fails on a <desc> outside the graph and shows one inside as its name."""

    scale: float = 1.0  # by which the positions were multiplied
    labels: str | None = None  # the attribute that holds the labels, if some cannot be ids
    blank: str | None = None  # the id of the vertex whose label is empty
    names: dict[str, str] = field(default_factory=dict)  # the real name of each attribute that was given another
    groups: Sequence[str] | None = None  # the names of the clusters, if the network came as groups

    def comment(self) -> str:
        changes = {name: value for name, value in asdict(self).items() if value != getattr(Note(), name)}
        return "<!--" + OPENING + json.dumps(changes).replace("--", "-\\u002d") + "-->"

    @classmethod
    def parse(cls, comment: str) -> Self | None:
        """None for any other comment, and for a note that was damaged."""
        if not comment.startswith(OPENING):
            return None
        try:
            note = cls(**json.loads(comment.removeprefix(OPENING)))
            texts = [note.labels or "", note.blank or "", *note.names.values(), *(note.groups or ())]
            return note if not NOT_IN_TEXT.search("".join(texts)) and 1 <= note.scale < 1e300 else None
        except (ValueError, TypeError, AttributeError, RecursionError):
            return None

    def undo(self, draft: Draft) -> None:
        """All but the names, which the reader looks up as it meets them."""
        draft.attributes.pop(SIZES, None)
        if self.labels:
            draft.label_attributes = (self.labels,)
        if self.blank in draft.ids:
            draft.ids[draft.ids.index(self.blank)] = ""
        if self.groups and draft.clusters is not None and len(self.groups) == len(draft.clusters):
            draft.cluster_names = tuple(self.groups)
        if self.scale != 1:
            draft.places = {v: (x / self.scale, y / self.scale) for v, (x, y) in draft.places.items()}
            for values in (draft.attributes.get(axis, {}) for axis in "xy" if not draft.places):
                values.update({v: value / self.scale for v, value in values.items() if isinstance(value, float)})
