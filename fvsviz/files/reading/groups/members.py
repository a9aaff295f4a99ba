"""From groups and their members to a network whose clusters they are."""

from array import array
from collections.abc import Iterator
from dataclasses import replace
from itertools import pairwise

import numpy as np

from fvsviz.basics.words import counted
from fvsviz.errors import InputError
from fvsviz.files.reading.draft import Draft
from fvsviz.files.reading.edge_values import NOT_IN_TEXT
from fvsviz.files.reading.limits import LimitError
from fvsviz.files.reading.source import Source
from fvsviz.graph.nesting import outermost
from fvsviz.graph.network import Network
from fvsviz.kernels.arrays import IntArray, LongArray, Rows, offsets

PAIRS_AT_ONCE = 1 << 22
MOST_REPEATS = 10  # times the limit on edges: pairs that share several groups are one edge, but each costs time
LARGEST_NAMED = 3


class GroupDraft(Draft):
    """Readers add the members as vertices, then groups and memberships instead of edges."""

    def __init__(self, source: Source) -> None:
        super().__init__(source)
        self.names: list[str] = []
        self._links = array("i")

    def group(self, name: str) -> int:
        self.names.append(name)
        self.limits.check(len(self.names), self.limits.edges, "groups")
        return len(self.names) - 1

    def member(self, group: int, v: int) -> None:
        self._links.extend((group, v))
        if len(self._links) > 2 * self.limits.edges:
            self.limits.check(len(self._links) // 2, self.limits.edges, "memberships")

    def members(self, groups: LongArray, vertices: LongArray) -> None:
        self._links.frombytes(np.column_stack([groups, vertices]).astype(np.int32).tobytes())

    def join(self, name: str) -> Network:
        if NOT_IN_TEXT.search("".join(self.names)):
            raise InputError("The name of a group holds a code that is no character. Remove it from the file.")
        groups = self.rows()
        self._check_room(groups, _fewest_edges(groups, len(self.ids)))
        kept = outermost(groups)
        clusters = Rows(offsets(groups.sizes[kept]), groups.values[np.repeat(kept, groups.sizes)])
        pairs = int((clusters.sizes.astype(np.int64) * (clusters.sizes - 1)).sum()) // 2
        self._check_room(groups, pairs // MOST_REPEATS)
        for edges in _shared(clusters, len(self.ids)):
            self._check_room(groups, self.entries + len(edges))
            self.edges(edges)
        self._count(groups, len(clusters))
        names = tuple(self.names[a] for a in np.flatnonzero(kept).tolist())
        return replace(self.finish(name), clusters=clusters, cluster_names=names)

    def rows(self) -> Rows:
        """The members of each group, once and in ascending order."""
        links = np.frombuffer(self._links, np.int32).reshape(-1, 2)
        keys = np.sort(links[:, 0].astype(np.int64) << 32 | links[:, 1])
        keys = keys[np.diff(keys, prepend=-1) > 0]
        if repeats := len(links) - len(keys):
            self.report.note(f"{counted(repeats, 'repeated membership')} dropped.")
        return Rows(offsets(np.bincount(keys >> 32, minlength=len(self.names))), (keys & 0xFFFFFFFF).astype(np.int32))

    def _check_room(self, groups: Rows, edges: int) -> None:
        if edges > self.limits.edges:
            largest = np.argsort(-groups.sizes, kind="stable")[:LARGEST_NAMED].tolist()
            first, *others = (f"{self.names[a][:60]!r} with {counted(len(groups[a]), 'member')}" for a in largest)
            raise LimitError(
                f"Joining the members of each group gives more edges than the limit of {self.limits.edges:,}. "
                f"The largest group is {', then '.join([first, *others])}. "
                "Leave out the largest groups, or check that groups and members are not the wrong way round."
            )

    def _count(self, groups: Rows, kept: int) -> None:
        small = int((groups.sizes < 2).sum())
        folded = len(groups) - small - kept
        self.report.groups = {"read": len(groups), "kept": kept, "folded": folded, "too_small": small}
        parts = [
            f"{kept:,} kept as the cover 'own'",
            f"{folded:,} within another and folded into it" if folded else "",
            f"{small:,} with fewer than two members" if small else "",
        ]
        summary = f"{counted(len(groups), 'group')}: {', '.join(filter(None, parts))}."
        self.report.notes.insert(0, f"Members are joined where they share a group. {summary}")


def _fewest_edges(groups: Rows, n: int) -> int:
    """A bound that needs no pairs: each member is joined to the rest of its largest group."""
    degrees = np.zeros(n, np.int32)
    np.maximum.at(degrees, groups.values, np.repeat(groups.sizes - np.int32(1), groups.sizes))
    return int(degrees.sum(dtype=np.int64)) // 2


def _shared(groups: Rows, n: int) -> Iterator[IntArray]:
    """Each pair that shares a group, once, for a range of vertices at a time."""
    from scipy.sparse import csr_array

    members = csr_array((np.ones(len(groups.values), np.bool_), groups.values, groups.starts), (len(groups), n))
    groups_of = members.T.tocsr()
    work = np.bincount(groups.values, np.repeat(groups.sizes, groups.sizes), n).cumsum()
    cuts = [0, *(np.flatnonzero(np.diff(work // PAIRS_AT_ONCE)) + 1).tolist(), n]
    for start, end in pairwise(cuts):
        block = (groups_of[start:end] @ members).tocoo()
        upward = block.row + start < block.col
        yield np.column_stack([block.row[upward] + start, block.col[upward]])
