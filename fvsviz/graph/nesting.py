"""Which groups lie within others. Nothing here needs a kernel, since files are read before any is compiled."""

from collections import defaultdict
from itertools import groupby

import numpy as np

from fvsviz.kernels.arrays import BoolArray, Rows


def outermost(groups: Rows) -> BoolArray:
    """Which groups have two members or more and are within no other. Of equal groups, the first counts.

    >>> outermost(Rows.from_lists([[0, 1], [0, 1, 2], [2, 3], [3, 2], [4]])).tolist()
    [False, True, True, False, False]
    """
    sizes, starts, values = groups.sizes.tolist(), groups.starts.tolist(), groups.values.tolist()
    kept = np.zeros(len(groups), np.bool_)
    larger: defaultdict[int, set[int]] = defaultdict(set)  # of each vertex, the groups that were kept so far
    for size, alike in groupby(np.argsort(-groups.sizes, kind="stable").tolist(), sizes.__getitem__):
        if size < 2:
            break
        found: dict[tuple[int, ...], int] = {}
        for a in alike:
            members = tuple(sorted(values[starts[a] : starts[a + 1]]))
            if members not in found and not _within(members, larger):
                found[members] = a
        kept[list(found.values())] = True
        for members, a in found.items() if size > 2 else ():
            for v in members:
                larger[v].add(a)
    return kept


def _within(members: tuple[int, ...], groups_of: dict[int, set[int]]) -> bool:
    if not all(v in groups_of for v in members):
        return False
    return bool(set.intersection(*sorted((groups_of[v] for v in members), key=len)))
