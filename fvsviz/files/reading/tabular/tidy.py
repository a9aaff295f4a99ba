"""Taking off what comes along when edges are copied from a chat, a web page or a Python session."""

import re
from dataclasses import replace
from itertools import islice

from fvsviz.files.reading.source import Source
from fvsviz.files.spreadsheet import OWN_HEADER

FENCE = re.compile(rb"(?m)^[ \t]*```[\w+-]*[ \t]*$")
TABLE_RULE = re.compile(rb"(?m)^[ \t]*[|+]?[ :]*-{3,}[-:| +]*[|+][-:| +]*$")
PAIR = r"[(\[{]([^()\[\]{}\n]+,[^()\[\]{}\n]+)[)\]}]"
PAIRS_ONLY = re.compile(rf"[\[{{]?\s*+(?:{PAIR}\s*+,?\s*+)*+[\]}}]?")
WITH_DICTIONARY = re.compile(r"[^{]+[ \t,;]\{(?:'.*)?\}")  # as networkx writes an edge
TUPLE_LABELS = re.compile(rf"{PAIR}[\s,;]++{PAIR}(?:[\s,;]++(?:\{{.*\}}|[-\d.]++))?")


def without_fence(source: Source) -> Source:
    if not source.data[:200].lstrip().startswith(b"```"):
        return source
    source.report.note("The code fence around the text was passed over.")
    return replace(source, data=FENCE.sub(b"", source.data).lstrip(b" ") or b"\n")


def tidied(source: Source) -> Source:
    data = source.data
    if OWN_HEADER.match(data):
        return source
    if b"---" in data[:4096] and TABLE_RULE.search(data[:4096]):
        data = TABLE_RULE.sub(b"", data)
    lines = [line[:100_000] for _, line in islice(source.lines(("#", "%")), 50)]
    if lines and all(WITH_DICTIONARY.fullmatch(line) for line in lines):
        source.report.weights_ignored = b"'weight':" in data
        source.report.note("The dictionary after each edge was passed over.")
        data = re.sub(rb"[ \t,;]\{(?:\}|'.*)", b"", data)
    if lines and lines[0][0] in "([{" and source.options.separator is None:
        tuples = [found for line in lines for found in re.findall(r"\([^()]*\)", line)]
        recurring = len(set(tuples)) < 0.75 * len(tuples) and len(lines) < len(tuples)  # as vertices do, not edges
        if recurring or all(map(TUPLE_LABELS.fullmatch, lines)):  # networkx's grids: (0, 0) (0, 1)
            data = re.sub(rb"\([^()\n\"]*\)", rb'"\g<0>"', data)
        elif all(map(PAIRS_ONLY.fullmatch, lines)):
            data = re.sub(rb"(?m)^[ \t]*[(\[{][(\[{ \t]*|[)\]}][)\]}, \t]*$|^[ \t]*[)\]}]", b"", data)
            data = re.sub(rb"[)\]}][ \t]*,?[ \t]*[(\[{]", b"\n", data)
            source.report.note("The brackets around each edge were passed over.")
    return replace(source, data=data)
