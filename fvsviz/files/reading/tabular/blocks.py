"""The quick way through a block of an edge list, for blocks in which every line is plain and has the same fields.

Any other block is left to `rows.Scanner`, which gives the same labels for these.
"""

import re

import numpy as np

from fvsviz.files.reading.options import BLANKS
from fvsviz.files.reading.tabular.numbering import Numbering
from fvsviz.files.reading.tabular.rows import PADDING, Dialect
from fvsviz.kernels.arrays import ByteArray, IntArray, LongArray

NEWLINE, TAB, SPACE = b"\n\t "
WIDE_PADDING = re.compile("|".join(sign for sign in PADDING if not sign.isascii()).encode())
LOW_BYTES = np.array([(1 << 8 * size) - 1 for size in range(9)], np.uint64)

Spans = tuple[LongArray, LongArray]  # where fields start and end, in a row for each line


def plain_fields(block: bytes, dialect: Dialect, width: int) -> Spans | None:
    """The place of every field, if each line has `width` of them and nothing that needs a closer look."""
    quotes = dialect.quote.encode() in block
    if len(dialect.separator.encode()) > 1 or (quotes and dialect.guarded):
        return None
    if not block.isascii() and WIDE_PADDING.search(block):
        return None
    text = np.frombuffer(block, np.uint8)
    lines = np.count_nonzero(text == NEWLINE)
    tabs = np.count_nonzero(text == TAB) if b"\t" in block else 0
    if np.count_nonzero(text < SPACE) != lines + tabs:
        return None
    if dialect.separator == BLANKS:
        spans = _between_blanks(text, int(lines), width)
    else:
        spans = _between_separators(text, int(lines), width, ord(dialect.separator))
    signs = {sign[0] for comment in (*dialect.comments, "#") if (sign := comment.encode()[:1]) in block}
    if spans is None or any((text[spans[0]] == sign).any() for sign in signs):
        return None
    return _unquoted(text, spans, ord(dialect.quote)) if quotes else spans


def plain_edges(block: bytes, spans: Spans, columns: tuple[int, int], numbering: Numbering) -> IntArray | None:
    """The vertex numbers of both ends of each line's edge; None if an end is missing."""
    whole_rows = columns == (0, 1) and spans[0].shape[1] == 2
    starts, ends = (places.ravel() if whole_rows else places[:, columns].ravel() for places in spans)
    sizes = ends - starts
    if sizes.min() < 1:
        return None
    if sizes.max() > 8:
        return numbering.of_labels([block[a:b] for a, b in zip(starts.tolist(), ends.tolist(), strict=True)])
    words = np.ndarray(len(block), "<u8", block + bytes(8), strides=(1,))
    return numbering.of_keys(words[starts] & LOW_BYTES.take(sizes))


def _unquoted(text: ByteArray, spans: Spans, quote: int) -> Spans | None:
    """The fields without their quotes, if no quote stands anywhere but around a whole field."""
    starts, ends = spans
    quoted = (ends - starts > 1) & (text[starts] == quote) & (text[ends - 1] == quote)
    return (starts + quoted, ends - quoted) if 2 * quoted.sum() == np.count_nonzero(text == quote) else None


def _between_blanks(text: ByteArray, lines: int, width: int) -> Spans | None:
    blank = text <= SPACE
    if np.count_nonzero(blank) == lines * width:  # one blank after each field, as in most files
        spans = _ended_by(text, np.flatnonzero(blank), width)
        return spans if spans and (spans[0] < spans[1]).all() else None
    turns = np.flatnonzero(np.diff(blank, prepend=True))
    if len(turns) != 2 * lines * width:
        return None
    starts, ends = turns[::2].reshape(-1, width), turns[1::2].reshape(-1, width)
    breaks = np.flatnonzero(text == NEWLINE)
    return (starts, ends) if (ends[:, -1] <= breaks).all() and (starts[1:, 0] > breaks[:-1]).all() else None


def _between_separators(text: ByteArray, lines: int, width: int, separator: int) -> Spans | None:
    ends = np.flatnonzero((text == separator) | (text == NEWLINE))
    spans = _ended_by(text, ends, width) if len(ends) == lines * width else None
    if spans is None or np.count_nonzero(text <= SPACE) == (len(ends) if separator == TAB else lines):
        return spans
    starts, ends = spans
    starts += (text[starts] <= SPACE) & (starts < ends)  # the blank that people type after a comma
    padded = (starts < ends) & ((text[starts] <= SPACE) | (text[ends - 1] <= SPACE))
    return None if padded.any() else spans


def _ended_by(text: ByteArray, ends: LongArray, width: int) -> Spans | None:
    if (text[ends[width - 1 :: width]] != NEWLINE).any():
        return None
    starts = np.empty_like(ends)
    starts[0], starts[1:] = 0, ends[:-1] + 1
    return starts.reshape(-1, width), ends.reshape(-1, width)
