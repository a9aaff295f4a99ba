"""The separators that a file may have, its quote and its comment signs, from its first lines."""

import re
from dataclasses import replace
from itertools import islice

from fvsviz.files.reading.options import BLANKS, WIDE_BLANKS
from fvsviz.files.reading.source import NUMBER, Source
from fvsviz.files.reading.tabular.rows import Dialect
from fvsviz.files.spreadsheet import OWN_HEADER

SAMPLE_LINES = 120
SIGNS = ("\t", ";", "|", ",")  # the rarer a sign is within labels, the earlier
ARROWS = ("<->", "-->", "->", "→", " -- ", "::", " - ", " – ")
ODD_SIGNS = ("#", "^", "$", "@", "~", ":", "，")  # separators only where every line has the same number of them
DASHES = ("--", "-")  # and these only where every line has one, and nothing else splits it
PASSED_OVER = 6.0  # points against a separator if every line holds a sign that is rarer within labels
UNUSUAL = 3.0  # against an odd sign; and against single blanks, where wider gaps align the columns
UNSPLIT = 8.0  # against a separator that splits no line
HINT = re.compile(r'"?sep=(.)"?[,;]*', re.IGNORECASE)  # Excel's first line
IN_QUOTES = re.compile(r'(?<![^\s,;|])"(?:[^"]++|"")*+"(?![^\s,;|])')
SINGLE_QUOTED = re.compile(r"'[^']*'[\s,;|]+(?:'[^']*'|[-\d.]+)(?:[\s,;|].*)?")
WEIGHTED = re.compile(rf"[^\s,;|]++ ++[^\s,;|]++(?:\s++{NUMBER.pattern})*+")  # a comma here is a decimal one


def plausible_dialects(source: Source) -> dict[Dialect, float]:
    """Each with the points that the lines alone give it, which are 0 at best. The likeliest is first."""
    comments = _comments(source)
    if source.guarded and source.options.separator is None and (own := OWN_HEADER.match(source.data)):
        return {Dialect(own[1].decode(), comments=comments, guarded=True): 0}
    dialect = Dialect(comments=comments, guarded=source.guarded)
    sample = (line[:20_000] for _, line in source.lines() if not dialect.is_comment(line))
    lines = list(islice(sample, SAMPLE_LINES))
    if sum(bool(SINGLE_QUOTED.fullmatch(line)) for line in lines) * 2 > len(lines):
        dialect = replace(dialect, quote="'")
    hint = HINT.fullmatch(lines[0]) if lines else None
    if given := source.options.separator_text or (hint and hint[1]):
        return {replace(dialect, separator=given): 0}
    return {replace(dialect, separator=sign): points for sign, points in _separators(lines).items()}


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


def _separators(lines: list[str]) -> dict[str, float]:
    lines = [_masked(line) for line in lines]
    text = "\n".join(lines)
    shares = {sign: sum(sign in line for line in lines) / len(lines) for sign in SIGNS + ARROWS if sign in text}
    if WIDE_BLANKS in text and all(WIDE_BLANKS in line for line in lines[1:]) and re.search(r"[^\W\d] \w", text):
        shares[WIDE_BLANKS] = 1
    if re.search(r"[^\S\t\n]", text):
        shares[BLANKS] = sum(len(line.split(maxsplit=1)) > 1 for line in lines) / len(lines)
    most, points, passed_over = max(shares.values(), default=0), dict[str, float](), 0.0
    for sign, share in shares.items():
        if share * 3 >= most:
            points[sign] = -passed_over - UNSPLIT * (most - share)
        if sign == "\t" and all(NUMBER.fullmatch(word) for line in lines[1:] or lines for word in line.split()):
            continue  # between numbers, tabs and spaces are mixed freely
        passed_over = max(passed_over, UNUSUAL if sign == WIDE_BLANKS else PASSED_OVER * share)
    for sign in ODD_SIGNS + DASHES * (most < 0.5):
        counts = {line.count(sign) for line in lines} if sign in text and f" {sign} " not in text else {0}
        if counts == {1} or (len(counts) == 1 and counts != {0} and sign in ODD_SIGNS):
            points[sign] = -UNUSUAL * (most >= 0.5)
            if most < 0.5:
                return {sign: 0}
    return dict(sorted(points.items(), key=lambda item: -item[1])) or {BLANKS: 0}


def _masked(line: str) -> str:
    """Without the signs that cannot be separators: those within quotes, and decimal commas between blanks."""
    if '"' in line:
        line = IN_QUOTES.sub('"_"', line)
    return line.replace(",", ".") if "," in line and WEIGHTED.fullmatch(line) else line
