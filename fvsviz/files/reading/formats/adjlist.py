"""Lines that give a vertex and its neighbours: adjacency lists, and Cytoscape's SIF."""

import re
from collections.abc import Iterator
from dataclasses import replace

from fvsviz.errors import name_some
from fvsviz.files.reading.draft import Draft
from fvsviz.files.reading.options import BLANKS
from fvsviz.files.reading.report import ImportReport
from fvsviz.files.reading.source import fault, is_whole
from fvsviz.files.reading.tabular.as_lists import listed
from fvsviz.files.reading.tabular.doubts import check_labels
from fvsviz.files.reading.tabular.list_marks import Listed, are_alike, without_marks
from fvsviz.files.reading.tabular.nested_lists import inner_separator, nested_rows
from fvsviz.files.reading.tabular.rows import Dialect
from fvsviz.files.reading.tabular.table import Table, describe, report_titles, sample_table

HEADED = re.compile(
    r"(\"[^\"]*\"|[^:\t,;\"{]{1,200}?) ?(?::(?!\S)|:(?=[\d\[{])(?!.*:)|->|=>|→)\s*[\[{(]?(.*?)[\]})]?,?"
)


def read_adjacency_list(table: Table) -> Draft:
    draft, titles = Draft(table.source), dict[int, str]()
    headed = _is_headed(table)
    sign = None if headed else inner_separator(table)

    def rows(report: ImportReport) -> Iterator[Listed]:
        told = replace(table, source=replace(table.source, report=report))
        if headed:
            return _headed_rows(told, titles)
        return nested_rows(told, sign) if sign else _plain_rows(told)

    for labels in without_marks(rows, draft.report, may_count=not headed and table.source.options.header is None):
        u = draft.vertex(labels[0])
        for label in labels[1:]:
            draft.edge(u, draft.vertex(label))
    for line, title in titles.items():
        words = title.split()
        counts = all(map(is_whole, words))
        reason = "it counts the vertices or edges" if counts else "a title above the list"
        draft.report.flag(line, reason, skipped=True, doubtful=not counts or int(words[0]) != len(draft.ids))
    check_labels(draft)
    return draft


def read_sif(table: Table) -> Draft:
    source = table.source
    if source.options.separator is None:  # the format's own rule
        separator = "\t" if b"\t" in source.data else "space"
        table = sample_table(replace(source, options=replace(source.options, separator=separator)))
        describe(table)
    draft = Draft(source)
    _doubt_titles(table)
    for line, fields in table.scanner(table.line_of(bool(source.options.header))):
        if len(fields) == 2 or not fields[0]:
            raise fault(line, "is neither a single vertex nor a source, a kind of interaction and its targets")
        u = draft.vertex(fields[0])
        for label in filter(None, fields[2:]):
            draft.edge(u, draft.vertex(label), [("interaction", fields[1])])
    return draft


def _doubt_titles(table: Table) -> None:
    """Here a line of words is as good a vertex as any, so it is kept."""
    for line, fields in table.rows[: table.title_rows * (table.source.options.header is None)]:
        if len(fields) > 1 or " " in (fields[0] or ""):
            table.source.report.flag(line, "read as part of the network. If it is a title, skip it (--skip-lines)")


def is_evident_list(table: Table) -> bool:
    return _is_headed(table) or inner_separator(table) is not None


def _is_headed(table: Table) -> bool:
    """Whether the lines read as `a: b c` or `a -> b, c`."""
    if table.source.options.separator is not None or table.dialect.guarded:
        return False
    matches = [HEADED.fullmatch(line[:2000]) for _, line in zip(table.rows, _lines(table), strict=False)]
    heads = [match for match in matches if match]
    if not heads or (len(heads) < len(matches) and not _outweigh(heads, len(matches) - len(heads))):
        return False
    neighbours = " ".join(match[2] for match in heads)
    if all(" " in match[1] for match in heads) and not any(match[1] in neighbours for match in heads):
        return False  # edges with a remark: a b note: x
    if table.dialect.separator in (BLANKS, ","):
        spaced = sum(bool(re.search(r"(?::|->|=>|→)(?:\s|$)", match[0])) for match in heads)
        return spaced == len(heads) or all(match[1].isdigit() for match in heads)
    return any("," in match[2] or not match[2] for match in heads) and table.dialect.separator in ("->", "→", ":")


def _outweigh(heads: list[re.Match[str]], others: int) -> bool:
    """Whether these lines are a list in spite of a few others: each has its own vertex, and names more of the kind."""
    vertices = {match[1] for match in heads}
    named = [label for match in heads for label in re.findall(r"[^\s,]+", match[2])]
    return len(vertices) == len(heads) > 2 * others and are_alike(vertices, named)


def _lines(table: Table) -> Iterator[str]:
    return (line for _, line in table.source.lines() if not table.dialect.is_comment(line))


def _headed_rows(table: Table, titles: dict[int, str]) -> Iterator[Listed]:
    """The lines above the list go into `titles`, by number."""
    data = table.source.data
    quote = "'" if b"['" in data else '"'
    spaced_heads = any(
        " " in match[1]
        for _, line in zip(range(200), _lines(table), strict=False)
        if (match := HEADED.fullmatch(line[:2000]))
    )
    first = next(match[0] for line in _lines(table) if (match := HEADED.fullmatch(line[:2000])))
    commas = data.find(b",", max(0, data.find(first.encode()))) >= 0  # those of a title do not count
    dialect = Dialect("," if commas or spaced_heads else BLANKS, quote)
    table.source.report.separator = dialect.separator
    begun = False
    for number, line in table.source.lines():
        if table.dialect.is_comment(line):
            continue
        match = HEADED.fullmatch(line)
        if match and (neighbours := dialect.split(match[2])) is not None:
            begun = True
            yield number, [match[1].strip(quote + '"'), *filter(None, neighbours)]
        elif not begun and not match:
            titles[number] = line
        elif not match and not re.search(r"[\s,]", line):
            table.source.report.flag(number, "no colon or arrow, so it was read as a vertex with no neighbours")
            yield number, [line]
        else:
            raise fault(number, "is not a vertex, a colon or an arrow, and its neighbours")


def _plain_rows(table: Table) -> Iterator[Listed]:
    layout, report = table.layout, table.source.report
    if layout.header:
        report_titles(table)
        report.header_line = table.line_of(layout.top)
        if unused := [
            name for i, name in enumerate(layout.names) if name and layout.columns and i not in layout.columns
        ]:
            report.note(f"Columns not used: {name_some(unused)}.")
    else:
        _doubt_titles(table)
    for line, fields in table.scanner(table.line_of(layout.first_row if layout.header else 0)):
        if labels := listed(fields, layout):
            yield line, labels
        else:
            report.flag(line, "a row without its vertex", skipped=True)
