"""Finding the two sides of two-mode data, and taking one of them as the groups."""

from collections.abc import Iterator
from dataclasses import dataclass, replace

import numpy as np

from fvsviz.basics.words import counted
from fvsviz.errors import InputError
from fvsviz.files.reading.draft import Draft
from fvsviz.files.reading.filters import filtered
from fvsviz.files.reading.formats import FORMATS
from fvsviz.files.reading.groups.members import GroupDraft
from fvsviz.files.reading.report import ImportReport
from fvsviz.files.reading.source import Source
from fvsviz.graph.network import Network
from fvsviz.kernels.arrays import BoolArray, IntArray, LongArray

# Ours, networkx's and igraph's. Any other attribute is tried when the user has said that there are two sides.
SIDE_ATTRIBUTES = ("side", "bipartite", "type", "kind", "mode")
EDGES_TRIED_FIRST = 1000  # nearly every network that is not two-mode shows it this soon
EXAMPLES = 3
NOT_TWO_MODE = (
    "The network does not have two sides with every edge between them, so neither can hold the groups. "
    "Leave out that choice, or give each vertex the attribute 'bipartite', 0 or 1."
)


@dataclass(frozen=True)
class _Sides:
    second: BoolArray  # of each vertex, whether it is on the second side
    attribute: str | None = None  # the one that says so

    @property
    def vertices(self) -> list[LongArray]:
        return [np.flatnonzero(~self.second), np.flatnonzero(self.second)]


def describe_sides(draft: Draft) -> None:
    """If the data looks two-mode, say in the report what is on each side."""
    sides = next(_by_attribute(draft, SIDE_ATTRIBUTES), None)
    if sides is None and (sides := _by_ends(draft)) and not _both_ends_recur(draft.pairs):
        return
    if sides:
        _describe(draft, sides.vertices)


def from_sides(mixed: Draft, side: str) -> GroupDraft:
    """The vertices of that side become groups, and their neighbours the members."""
    sides = next(_by_attribute(mixed, (*SIDE_ATTRIBUTES, *mixed.attributes)), None) or _by_ends(mixed)
    if sides is None and not FORMATS[mixed.report.format].tabular:
        sides = _by_colouring(mixed)
        if sides is None:
            raise InputError(NOT_TWO_MODE)
    ends = mixed.pairs.copy()
    if sides is None:  # an adjacency list in which the same id means one thing at the head of a line and another after
        listed = np.bincount(ends[:, 1], minlength=len(mixed.ids)) > 0
        vertices = [np.union1d(ends[:, 0], np.flatnonzero(~listed)), np.flatnonzero(listed)]
    else:
        turned = sides.second[ends[:, 0]]
        ends[turned] = ends[turned, ::-1]
        vertices = sides.vertices
    _describe(mixed, vertices)
    chosen = side == "second"
    groups, members = vertices[chosen], vertices[not chosen]
    draft = _with_vertices(mixed, members.tolist(), sides.attribute if sides else None)
    draft.names = _names(mixed, groups.tolist())
    ends = ends[_wanted(mixed)]
    draft.members(np.searchsorted(groups, ends[:, int(chosen)]), np.searchsorted(members, ends[:, 1 - chosen]))
    return draft


def _wanted(mixed: Draft) -> BoolArray:
    """The listed edges that the filters keep. Weights and attributes belong to memberships, so they act on those."""
    options, pairs = mixed.options, mixed.pairs
    if options.weight is None and options.min_weight is None and not options.conditions:
        return np.ones(len(pairs), np.bool_)
    both = Network.from_edges(map(str, range(len(mixed.ids))), *pairs.T, edge_table=mixed.edge_values.table(pairs))
    report = ImportReport("", replace(options, largest_component=None), doubts=mixed.report.doubts)
    kept = filtered(both, report)
    mixed.report.filtered.append(f"The filter kept {kept.n_edges:,} of {counted(both.n_edges, 'membership')}.")
    assert kept.edge_table is not None
    listed, left = (np.ascontiguousarray(ends).view(np.int64).ravel() for ends in (pairs, kept.edge_table.ends))
    return np.isin(listed, left)


def _by_attribute(draft: Draft, names: tuple[str, ...]) -> Iterator[_Sides]:
    """The lower of an attribute's two values marks the first side: 0 before 1, and false before true."""
    for name in names:
        values = draft.attributes.get(name, {})
        if len(values) == len(draft.ids) and len(kinds := sorted(set(values.values()), key=str)) == 2:
            second = np.array([values[v] == kinds[1] for v in range(len(values))])
            if _all_between(second, draft.pairs):
                yield _Sides(second, name)


def _by_ends(draft: Draft) -> _Sides | None:
    """The sides, if no vertex is both the source of an edge and the target of one."""
    second = np.zeros(len(draft.ids), np.bool_)
    for pairs in (draft.pairs[:EDGES_TRIED_FIRST], draft.pairs):
        second[pairs[:, 1]] = True
        if not len(pairs) or second[pairs[:, 0]].any():
            return None
    return _Sides(second)


def _by_colouring(draft: Draft) -> _Sides | None:
    """The sides of a connected network. In several pieces, nothing says which sides belong together."""
    from scipy.sparse import coo_array
    from scipy.sparse.csgraph import dijkstra

    n, pairs = len(draft.ids), draft.pairs
    if not len(pairs):
        return None
    edges = coo_array((np.ones(len(pairs)), (pairs[:, 0], pairs[:, 1])), (n, n)).tocsr()
    steps = dijkstra(edges, directed=False, indices=0, unweighted=True)
    if np.isinf(steps).any() or not _all_between(steps % 2 == 1, pairs):
        return None
    draft.report.note("The file does not mark its sides. The first is taken to be that of its first vertex.")
    return _Sides(steps % 2 == 1)


def _all_between(second: BoolArray, pairs: IntArray) -> bool:
    return bool((second[pairs[:, 0]] != second[pairs[:, 1]]).all())


def _both_ends_recur(pairs: IntArray) -> bool:
    """Stars and lone edges have two sides too, but are no sign of groups."""
    return all(np.bincount(pairs[:, end]).max() > 1 for end in (0, 1))


def _describe(draft: Draft, sides: list[LongArray]) -> None:
    report = draft.report
    titles = [report.column_names[i] for i in report.columns or () if i < len(report.column_names)]
    report.sides = []
    for i, vertices in enumerate(sides):
        examples = ", ".join(name[:30] for name in _names(draft, vertices[:EXAMPLES].tolist()))
        title = f"{titles[i][:30]}: " if len(titles) == 2 and titles[i] else ""
        report.sides.append(f"{title}{examples}{' …' * (len(vertices) > EXAMPLES)}")


def _names(draft: Draft, vertices: list[int]) -> list[str]:
    """Unlike labels, the names of groups need not differ."""
    chosen = draft.options.labels
    wanted = () if chosen == "id" else (chosen or "", *draft.label_attributes)
    columns = [draft.attributes[name] for name in wanted if name in draft.attributes]
    return [next(filter(None, (str(column.get(v, "")) for column in columns)), draft.ids[v]) for v in vertices]


def _with_vertices(mixed: Draft, vertices: list[int], side_attribute: str | None) -> GroupDraft:
    """A draft of just these vertices, with what is known of them. Places that were meant for both sides are left."""
    draft = GroupDraft(Source(b"", "", mixed.options, mixed.limits, mixed.report))
    draft.adopt([mixed.ids[v] for v in vertices])
    draft.label_attributes = mixed.label_attributes
    draft.positions_in_attributes = False
    for name, values in mixed.attributes.items():
        kept = {new: values[v] for new, v in enumerate(vertices) if v in values}
        if kept and name != side_attribute:
            draft.attributes[name] = kept
    return draft
