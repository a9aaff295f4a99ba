"""nauty's graph6, with its kin sparse6 and digraph6: a graph on each line, at six bits a character."""

import re
from itertools import islice

import numpy as np

from fvsviz.errors import InputError
from fvsviz.files.reading.draft import Draft
from fvsviz.files.reading.source import Source, choose_sheet, fault
from fvsviz.kernels.arrays import ByteArray, LongArray

LINE = re.compile(r"(?:>>(?:graph|sparse|digraph)6<<)?([:&]?)(~~[?-~]{6}|~[?-}][?-~]{2}|[?-}])([?-~]*+)")
HEADER = re.compile(r">>(?:graph|sparse|digraph)6<<")
TITLES = {"": "graph6", ":": "sparse6", "&": "digraph6"}
MOST_GRAPHS = 10_000  # to choose from; catalogues of all small graphs run to millions
LINES_JUDGED = 20
ZERO = ord("?")


def is_graph6(source: Source) -> bool:
    """The header is optional, but other text will not have lines of just the right length by chance."""
    lines = [line for _, line in islice(source.lines(), LINES_JUDGED)]
    if not lines or HEADER.match(lines[0]):
        return bool(lines)
    if not all(matches := [LINE.fullmatch(line) for line in lines]):
        return False
    return source.extension in ("g6", "s6", "d6") or all(map(_fits, filter(None, matches)))


def read_graph6(source: Source) -> Draft:
    graphs = list(islice((entry for entry in source.lines() if not HEADER.fullmatch(entry[1])), MOST_GRAPHS))
    if not graphs:
        raise InputError("The file has no line with a graph. Check that it is whole.")
    number, line = graphs[choose_sheet(source.report, [""] * len(graphs), "graphs")]
    match = LINE.fullmatch(line)
    if match is None:
        raise fault(number, "is not graph6, sparse6 or digraph6", "Check that the file is in one of those formats.")
    sign, n, draft = match[1], _size(match[2]), Draft(source)
    source.report.title, source.report.directed = TITLES[sign], sign == "&"
    source.limits.check_vertices(n)
    if not _fits(match):
        raise fault(number, f"has the wrong length for a graph of {n:,} vertices", "It may be cut short or wrapped.")
    draft.adopt(list(map(str, range(n))))
    sixes = np.frombuffer(match[3].encode(), np.uint8) - np.uint8(ZERO)
    draft.edges(np.column_stack(_sparse(sixes, n, source) if sign == ":" else _dense(sixes, n, bool(sign), source)))
    return draft


def _size(text: str) -> int:
    digits = text[{1: 0, 4: 1, 8: 2}[len(text)] :]
    return sum(ord(digit) - ZERO << 6 * place for place, digit in enumerate(reversed(digits)))


def _cells(n: int, directed: bool) -> int:
    return n * n if directed else n * (n - 1) // 2


def _fits(line: re.Match[str]) -> bool:
    return line[1] == ":" or line.end(3) - line.start(3) == (_cells(_size(line[2]), line[1] == "&") + 5) // 6


def _bits(sixes: ByteArray) -> ByteArray:
    return np.unpackbits(sixes[:, None], axis=1)[:, 2:]


def _dense(sixes: ByteArray, n: int, directed: bool, source: Source) -> tuple[LongArray, LongArray]:
    """The whole matrix by rows, or its upper triangle by columns."""
    source.limits.check_edges(int(np.bitwise_count(sixes).sum(dtype=np.int64)))
    filled = np.flatnonzero(sixes)
    rows, places = np.nonzero(_bits(sixes[filled]))
    cells = 6 * filled[rows] + places
    cells = cells[cells < _cells(n, directed)]
    if directed:
        return np.divmod(cells, max(n, 1))
    firsts = np.cumsum(np.arange(n))  # of columns 1, 2, 3…
    columns = np.searchsorted(firsts, cells, "right")
    return cells - firsts[columns - 1], columns


def _sparse(sixes: ByteArray, n: int, source: Source) -> tuple[LongArray, LongArray]:
    """Each item is a bit that moves on to the next vertex, and then a neighbour or a later vertex to jump to."""
    width = 1 + max(1, (n - 1).bit_length())
    count = 6 * len(sixes) // width
    source.limits.check_edges(count - n - 6)  # less the jumps and the padding
    items = _bits(sixes).ravel()[: count * width].reshape(count, width)
    steps, named = np.cumsum(items[:, 0], dtype=np.int64), np.zeros(count, np.int64)
    for bit in items.T[1:]:
        named = 2 * named + bit
    current = steps + np.maximum.accumulate(np.append(0, named - steps))[:-1]
    edges = (named <= current) & (current < n)
    return named[edges], current[edges]
