"""Guessing the separator, the quote and the comment signs from a file's first lines."""

import re
from collections import Counter
from dataclasses import replace
from itertools import islice

from fvsviz.files.reading.options import BLANKS, WIDE_BLANKS
from fvsviz.files.reading.source import NUMBER, Source
from fvsviz.files.reading.tabular.headers import named_ends
from fvsviz.files.reading.tabular.rows import Dialect
from fvsviz.files.spreadsheet import OWN_HEADER

SAMPLE_LINES = 120
SIGNS = ("\t", ";", "|", ",")  # the rarer a sign is within labels, the earlier
ARROWS = ("<->", "-->", "->", "→", " -- ", "::", " - ", " – ")
LAST_RESORTS = ("--", ":", "-", "，", "~")
HINT = re.compile(r'"?sep=(.)"?[,;]*', re.IGNORECASE)  # Excel's first line
IN_QUOTES = re.compile(r'(?<![^\s,;|])"(?:[^"]++|"")*+"(?![^\s,;|])')
SINGLE_QUOTED = re.compile(r"'[^']*'[\s,;|]+(?:'[^']*'|[-\d.]+)(?:[\s,;|].*)?")
WEIGHTED = re.compile(rf"[^\s,;|]++\s++[^\s,;|]++(?:\s++{NUMBER.pattern})*+")


def guess_dialect(source: Source) -> Dialect:
    if source.guarded and source.options.separator is None and (own := OWN_HEADER.match(source.data)):
        return Dialect(own[1].decode(), comments=_comments(source), guarded=True)
    comments = _comments(source)
    dialect = Dialect(comments=comments, guarded=source.guarded)
    sample = (line[:20_000] for _, line in source.lines() if not dialect.is_comment(line))
    lines = list(islice(sample, SAMPLE_LINES))
    if sum(bool(SINGLE_QUOTED.fullmatch(line)) for line in lines) * 2 > len(lines):
        dialect = replace(dialect, quote="'")
    hint = HINT.fullmatch(lines[0]) if lines else None
    return replace(
        dialect, separator=source.options.separator_text or (hint[1] if hint else _separator(lines, dialect))
    )


def _comments(source: Source) -> tuple[str, ...]:
    """Hashtags are labels too. Where a sign starts labels, it starts a comment only with a blank after it."""
    given = source.options.comments
    if given is not None:
        return () if given.lower() == "none" else tuple(given.replace(" ", ""))
    lines = [line[:1000] for _, line in islice(source.lines(), SAMPLE_LINES)]
    comments = ["//"]
    for sign in "#%":
        second = re.compile(rf"(?!{sign}\W)(?:[^\t,;|]+[\t,;|] ?|\S+ +)\"?{sign}\w")
        tagged = [bool(re.match(rf"{sign}\w", line)) for line in lines if not re.match(r"[#%](?!\w)", line)]
        labels = any(map(second.match, lines)) or (any(tagged) and all(tagged))
        if any(tagged) and not all(tagged):  # amid the rows, and in a table: more than a few edges commented out
            later = tagged[tagged.index(False) :]
            headed = any(re.match(r"(?i)\"?(?:source|from|hashtag|tag)\"?[\t,;]", line) for line in lines[:5])
            labels = labels or (any(later) and headed) or sum(later) * 2 > len(later)
        comments += [f"{sign} ", f"{sign}\t", sign * 2] if labels else [sign]
    return tuple(comments)


def _separator(lines: list[str], dialect: Dialect) -> str:
    lines = [IN_QUOTES.sub(lambda match: re.sub(r"[^\w\"]", "_", match[0]), line) for line in lines]
    text = "\n".join(lines)
    fits = {sign: _fit(lines, replace(dialect, separator=sign)) for sign in SIGNS + ARROWS if sign in text}
    if _numbers_between_blanks(lines, fits):
        return BLANKS
    best = max(fits, key=lambda sign: fits[sign][1:], default=None)
    if best is not None and (fits[best][0] >= 0.5 or fits[best][1]):
        return best
    blanks = _fit(lines, replace(dialect, separator=BLANKS))
    if WIDE_BLANKS in text and blanks[2] < 1:
        wide = _fit(lines, replace(dialect, separator=WIDE_BLANKS))
        if wide[0] == 1 and wide[2] > blanks[2] and re.search(r"[^\W\d] [^\W]", text):
            return WIDE_BLANKS
    if best is not None and fits[best][0] > blanks[0]:
        return best
    if blanks[0] < 0.5:
        return next((sign for sign in LAST_RESORTS if all(line.count(sign) == 1 for line in lines)), BLANKS)
    return BLANKS


def _numbers_between_blanks(lines: list[str], fits: dict[str, tuple[float, bool, float]]) -> bool:
    """Spaces with decimal commas, or spaces and tabs mixed between numbers."""
    rows = lines[1:] or lines
    spaced = [line for line in rows if " " in line and WEIGHTED.fullmatch(line)]
    if not spaced or any("\t\t" in line for line in rows):
        return False
    if "\t" in fits:
        return all(NUMBER.fullmatch(word) for line in rows for word in line.split())
    return len(spaced) >= 0.9 * len(rows)


def _fit(lines: list[str], dialect: Dialect) -> tuple[float, bool, float]:
    """The share of lines that this dialect splits, whether it reveals a header, and the share of the usual width."""
    rows = [dialect.split(line) or [] for line in lines]
    widths = [
        line.count(dialect.separator) + 1 if dialect.separator in SIGNS and dialect.quote not in line else len(row)
        for line, row in zip(lines, rows, strict=True)
    ]
    header = next((i for i, row in enumerate(rows[:12]) if len(row) > 1 and _names_ends(row)), None)
    body = widths if header is None else widths[header + 1 :] or widths[header:]
    split = Counter(width for width in body if width > 1)
    share = split.total() / max(1, len(body))
    return share, header is not None and share > 0, max(split.values(), default=0) / max(1, len(body))


def _names_ends(row: list[str | None]) -> bool:
    return not NUMBER.fullmatch(row[0] or "") and named_ends(row) is not None
