"""One group a line: its members, perhaps after its name and a colon. GMT has a name and a description, then members."""

import re
from collections.abc import Iterator
from dataclasses import replace
from itertools import islice

from fvsviz.files.reading.draft import Draft
from fvsviz.files.reading.groups.members import GroupDraft
from fvsviz.files.reading.tabular.doubts import check_labels
from fvsviz.files.reading.tabular.table import Table, describe, sample_table

GMT_NAME = re.compile(r"\.gmt(?:\.txt)?$", re.IGNORECASE)
SAMPLE_LINES = 1000
NAME_END = re.compile(r'"[^"]*"|(:(?:\s+|$))')  # a colon in a label is in quotes, or has no blank after it: GO:0005634
SEPARATORS = {b"\t": "tab", b";": "semicolon", b"|": "pipe", b",": "comma"}  # the earlier is less likely in a label


def read_group_lines(table: Table) -> Draft:
    source, first_line = table.source, table.line_of(bool(table.source.options.header))
    if source.options.header:
        source.report.header_line = table.line_of(0)
    gmt = bool(GMT_NAME.search(source.name))
    names, data = ({}, source.data) if gmt else _without_names(table, first_line)
    separator = source.options.separator or ("tab" if gmt else _separator(table, data))
    table = sample_table(replace(source, data=data, options=replace(source.options, separator=separator)))
    describe(table)
    draft = GroupDraft(source)
    for line, fields in table.scanner(first_line):
        group = draft.group((fields[0] if gmt else names.pop(line, "")) or f"line {line}")
        for label in filter(None, fields[2 * gmt :]):
            draft.member(group, draft.vertex(label))
    for name in names.values():  # with nothing after the colon
        draft.group(name)
    check_labels(draft)
    return draft


def _without_names(table: Table, first_line: int) -> tuple[dict[int, str], bytes]:
    """The name on each line, and the text without them, if most lines have one. A title may hold a colon itself."""
    source = table.source
    source.check_lines()
    names, rests, count = {}, {}, 0
    for number, line in _lines(table, source.data):
        count += number >= first_line
        if number >= first_line and (ends := [found for found in NAME_END.finditer(line) if found[1]]):
            names[number], rests[number] = line[: ends[-1].start()].strip().strip('"'), line[ends[-1].end() :]
    if 2 * len(names) <= count or not any(rests.values()):
        return {}, source.data
    lines = source.data.decode().split("\n")
    return names, "\n".join(rests.get(number, line) for number, line in enumerate(lines, 1)).encode()


def _separator(table: Table, data: bytes) -> str:
    """Rows of any length give no hint, so the sign that most lines have is taken, and blanks where none has any."""
    sample = [re.sub(r'"[^"]*"', "", line).encode() for _, line in islice(_lines(table, data), SAMPLE_LINES)]
    uses = {name: sum(sign in line for line in sample) for sign, name in SEPARATORS.items()}
    return next((name for name, count in uses.items() if count and 2 * count > max(uses.values())), "space")


def _lines(table: Table, data: bytes) -> Iterator[tuple[int, str]]:
    lines = replace(table.source, data=data).lines()
    return ((number, line) for number, line in lines if not table.dialect.is_comment(line))
