"""METIS and Chaco graphs: a line of counts, then the neighbours of vertex 1, of vertex 2, and so on."""

from dataclasses import replace

import numpy as np

from fvsviz.errors import InputError
from fvsviz.files.reading.draft import Draft, typed
from fvsviz.files.reading.report import ImportReport
from fvsviz.files.reading.source import Source, decimal, fault, is_whole, whole

COMMENTS = ("%", "#")
SLACK_LINES = 1000  # more or fewer than one a vertex, for comments and blank lines


def is_metis(source: Source) -> bool:
    """Nothing marks the format, but an edge list will not pass for a consistent METIS file by chance."""
    lines = source.lines(COMMENTS)
    counts = next(lines, (0, ""))[1].split()
    if not 2 <= len(counts) <= 4 or not all(map(is_whole, counts)) or (len(counts) > 2 and counts[2].strip("01")):
        return False
    n, m = int(counts[0]), int(counts[1])
    widths = {len(line.split()) for _, (_, line) in zip(range(200), lines, strict=False)}
    if source.extension in ("graph", "metis", "chaco", "mgraph") and (len(widths) > 1 or (n and not widths and not m)):
        return True
    if n < 2 or not m or 4 * m > len(source.data) or abs(source.data.count(b"\n") - n) > SLACK_LINES:
        return False
    try:
        trial = read_metis(replace(source, report=ImportReport("")))
    except InputError:
        return False
    arcs, back = (np.sort(np.ascontiguousarray(p).view(np.int64).ravel()) for p in (trial.pairs, trial.pairs[:, ::-1]))
    return (trial.entries == 2 * m or len(widths) > 2) and trial.entries > 0 and np.array_equal(arcs, back)


def read_metis(source: Source) -> Draft:
    lines = source.lines(COMMENTS, blank=True)
    number, header = next(((number, line) for number, line in lines if line), (1, ""))
    counts = header.split()
    if not 2 <= len(counts) <= 4 or (len(counts) > 2 and (counts[2].strip("01") or len(counts[2]) > 3)):
        raise fault(number, "should give the numbers of vertices and edges, and perhaps a code such as 011")
    n, m = whole(counts[0], number), whole(counts[1], number)
    sizes, vertex_weights, edge_weights = (digit == "1" for digit in "".join(counts[2:3]).zfill(3))
    weights = (whole(counts[3], number) if len(counts) > 3 else 0) or int(vertex_weights)
    source.limits.check_edges(m)
    source.limits.check(weights, 100, "weights a vertex")
    names = ["size"] * sizes + [f"weight {i + 1}" if weights > 1 else "weight" for i in range(weights)]
    draft, v = Draft(source), 0
    draft.count_from_one(n)
    for number, line in lines:
        words = line.split()
        if words and v >= n:
            raise fault(number, f"is one more than the {n:,} vertex lines that the first line announces")
        if edge_weights and (len(words) - len(names)) % 2 and words:
            raise fault(number, "lacks the weight of an edge")
        draft.describe(v, zip(names, map(typed, words), strict=False))
        for at in range(len(names), len(words), 1 + edge_weights):
            draft.edge(
                v, draft.counted(words[at], number), [("weight", decimal(words[at + 1]))] if edge_weights else ()
            )
        v += 1
    if v < n and draft.entries != 2 * m:
        raise InputError(f"The file announces {n:,} vertices but has lines for {v:,}. It seems to be cut short.")
    if draft.entries != 2 * m:
        source.report.doubt(f"The file announces {m:,} edges, each listed twice, but has {draft.entries:,} entries.")
    return draft
