"""Data that comes as groups: the members become the vertices, joined where they share a group."""

from fvsviz.files.reading.draft import Draft
from fvsviz.files.reading.groups.members import GroupDraft
from fvsviz.files.reading.groups.sides import describe_sides, from_sides
from fvsviz.graph.network import Network


def finish(draft: Draft, name: str) -> Network:
    """The network of any draft. Two-mode data is taken as groups only if the options say which side holds them."""
    side = draft.options.groups
    if isinstance(draft, GroupDraft):
        if side:
            draft.report.note("This format says which are the groups, so the choice of a side was not used.")
        return draft.join(name)
    if side:
        return from_sides(draft, side).join(name)
    describe_sides(draft)
    return draft.finish(name)
