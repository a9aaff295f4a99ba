"""Edge lists and edge tables, with SNAP's and KONECT's conventions."""

import re
from collections.abc import Iterable
from itertools import filterfalse, islice

import numpy as np

from fvsviz.errors import InputError
from fvsviz.files.reading.draft import Draft
from fvsviz.files.reading.options import BLANKS
from fvsviz.files.reading.source import Source, is_whole
from fvsviz.files.reading.tabular import headers
from fvsviz.files.reading.tabular.blocks import plain_edges, plain_fields
from fvsviz.files.reading.tabular.columns import MISSING
from fvsviz.files.reading.tabular.details import Details
from fvsviz.files.reading.tabular.doubts import check_columns, check_labels, report_counts_line
from fvsviz.files.reading.tabular.numbering import Numbering
from fvsviz.files.reading.tabular.rows import GAP, Fields, Row
from fvsviz.files.reading.tabular.table import Table, report_titles
from fvsviz.files.spreadsheet import OWN_HEADER

NOBODY = "-"  # in the place of an end, as MITAB writes it
R_ROUND_NUMBER = re.compile(r"[1-9](?:\.[0-9]+)?e\+(?:0[5-9]|1[0-4])")  # R writes 100000 as 1e+05
KONECT = re.compile(r"%\s*(bip|sym|asym)\b", re.IGNORECASE)
SNAP_COUNTS = re.compile(r"#\s*Nodes:\s*(\d{1,18})\s+Edges:\s*(\d{1,18})", re.IGNORECASE)


def read_edge_list(table: Table) -> Draft:
    source, layout, report = table.source, table.layout, table.source.report
    report_titles(table)
    report.column_names = [name or "" for name in layout.names]
    report.columns = layout.columns[0], layout.columns[1]
    if layout.names:
        report.header_line = table.line_of(layout.top) - (not layout.header)
    else:
        report_counts_line(table)
    reader = _Reader(table)
    draft = reader.read()
    if not draft.entries and not layout.names:
        raise InputError(
            "No line of the file has two fields, so it lists no edge. Write one edge a line, as in: a,b. "
            "If it is written so, choose the separator (--separator)."
        )
    bipartite = _read_comments(source, draft)
    reader.details.give_to(draft)
    if not table.dialect.guarded:
        draft = _mend_labels(source, draft)
    if source.options.bipartite or (bipartite and source.options.bipartite is None):
        return _split_sides(source, draft)
    check_columns(table, draft)
    check_labels(draft)
    return draft


class _Reader:
    def __init__(self, table: Table) -> None:
        self.table, self.layout, self.report = table, table.layout, table.source.report
        self.columns, first_row = (table.layout.columns[0], table.layout.columns[1]), table.layout.first_row
        self.scanner = table.scanner(table.line_of(first_row))
        self.draft, self.numbering = Draft(table.source), Numbering()
        self.width = max(table.width, len(self.layout.names), max(self.columns) + 1)
        self.spaced = any(" " in (field or "") for _, fields in table.rows[first_row:] for field in fields[1:])
        self.details = Details(table, self.width)

    def read(self) -> Draft:
        scanner = self.scanner
        while not scanner.done:
            block = scanner.peek()
            if lines := self._read_quickly(block):
                scanner.skip(block, lines)
            elif b"\n\n" in block and self._read_quickly(block.replace(b"\n\n", b"\n").lstrip(b"\n")):
                scanner.skip(block, block.count(b"\n"))
            else:
                self._read_rows(scanner.rows_of(block))
            self.draft.limits.check_vertices(self.numbering.count)
        self.draft.adopt(self.numbering.labels())
        return self.draft

    def _read_quickly(self, block: bytes) -> int:
        """Take a block if it is plain, and return its number of lines; otherwise 0."""
        if not block or self._repeats_header(block):
            return 0
        spans = plain_fields(block, self.table.dialect, self.width)
        ends = plain_edges(block, spans, self.columns, self.numbering) if spans else None
        if ends is None:
            return 0
        self.details.cells.add_block(block)
        self.draft.edges(ends)
        return len(ends) // 2

    def _repeats_header(self, block: bytes) -> bool:
        names = [name.encode() for name in self.layout.names if name]
        return bool(names) and all(name in block for name in names)

    def _read_rows(self, rows: Iterable[Row]) -> None:
        (one, other), labels, alone, edges = self.columns, list[bytes](), list[int](), list[Fields]()
        for line, fields in rows:
            if len(fields) != self.width:
                fields = self._fit(line, fields)
            u, v = fields[one], fields[other]
            if fields == self.layout.names and not self.table.dialect.guarded:
                self.report.flag(line, "the header again", skipped=True)
            elif u is not None and v is not None and (self.table.dialect.guarded or (u and v)):
                labels += (u.encode(), v.encode())
                edges.append(fields)
            elif not self.table.dialect.guarded and headers.is_total(u or v):
                self.report.flag(line, "a row of totals", skipped=True)
            elif u or v or (self.table.dialect.guarded and (u, v) != (None, None)):
                missing = "target" if u is not None else "source"
                reason = f"a row without a {missing}, whose vertex was kept with no edge from it"
                self.report.flag(line, reason, doubtful=not self.table.dialect.guarded)  # so we write isolated ones
                alone.append(len(labels))
                labels.append((u or v or "").encode())
            else:
                self.report.flag(line, "both ends of the edge are missing", skipped=True)
        self.draft.edges(np.delete(self.numbering.of_labels(labels), alone))
        self.details.cells.add_rows(edges)

    def _fit(self, line: int, fields: Fields) -> Fields:
        """Bring a row to the table's width, and report what that may hide."""
        separator = self.table.dialect.separator
        if len(fields) == 1 and fields[0] and not self.spaced and not self.table.dialect.guarded:
            parts = GAP.split(re.sub("[,;]", " ", fields[0]).strip())
            if len(parts) == self.width and (separator == "\t" or all(map(is_whole, parts))):
                self.report.flag(line, "separated otherwise than the rest, and read as an edge all the same")
                return list(parts)
        if len(fields) > self.width:
            remedy = (
                "If labels hold blanks, quote them; if a line lists several neighbours, choose adjlist (--format)"
                if separator == BLANKS
                else "If a label holds the separator, quote it"
            )
            self.report.flag(line, f"more fields than the other rows, and the extra ones were ignored. {remedy}")
        return fields + [None] * (self.width - len(fields))


def _read_comments(source: Source, draft: Draft) -> bool:
    """Use what SNAP and KONECT say in their first lines. Returns whether the file is bipartite."""
    lines = [line for _, line in islice(source.lines(), 12) if line.startswith(("#", "%"))]
    report, konect = source.report, next(filter(None, map(KONECT.match, lines[:3])), None)
    if konect:
        report.title, report.directed = "KONECT edge list", konect[1].lower() == "asym"
        counts = next((words for line in lines if (words := line[1:].split()) and all(map(is_whole, words))), None)
        if counts:
            draft.expect_edges(int(counts[0]))
        return konect[1].lower() == "bip"
    if snap := next(filter(None, map(SNAP_COUNTS.match, lines)), None):
        report.title = "SNAP edge list"
        report.directed = any(line.lower().startswith("# directed") for line in lines)
        if draft.entries < int(snap[2]):  # some list each edge both ways, and count it once
            draft.expect_edges(int(snap[2]))
    return False


def _mend_labels(source: Source, draft: Draft) -> Draft:
    """Undo two things that programs do to the ends of edges: a mark for nobody, and R's way with round numbers."""
    labels = draft.ids
    joined = "".join(labels)
    rounded = list(filter(R_ROUND_NUMBER.fullmatch, labels)) if "e+" in joined else []
    meant: dict[str, str | None] = {}
    if rounded and sum(map(is_whole, labels)) + len(rounded) == len(labels):
        meant |= {label: str(round(float(label))) for label in rounded}
        source.report.doubt(f"{rounded[0]!r} was read as {meant[rounded[0]]}, since R writes round numbers so.")
    marks = [NOBODY] if NOBODY in joined and NOBODY in labels and max(map(len, labels)) > 1 else []
    if not OWN_HEADER.match(source.data) and not joined.isdigit() and len(labels) > 3:
        words = list(islice(filterfalse(str.isdigit, labels), 2))
        marks = words if len(words) == 1 and words[0] in MISSING else marks  # among names, NA may be Namibia
    for mark in marks:
        meant[mark] = None
        source.report.doubt(
            f"{mark!r} was read as a missing end, so its rows gave no edge. If it is a vertex, give it another name."
        )
    if not meant:
        return draft
    mended = Draft(source)
    numbers = np.array([-1 if (new := meant.get(old, old)) is None else mended.vertex(new) for old in labels], np.int32)
    mended.edges(numbers[draft.pairs])
    mended.edge_values = draft.edge_values
    mended.keep_edges(mended.pairs.min(axis=1, initial=0) == 0)
    return mended


def _split_sides(source: Source, mixed: Draft) -> Draft:
    draft, pairs = Draft(source), mixed.pairs
    (left, u), (right, v) = (np.unique(pairs[:, side], return_inverse=True) for side in (0, 1))
    alone = np.setdiff1d(np.arange(len(mixed.ids)), pairs)
    firsts = [mixed.ids[w] for w in np.concatenate([left, alone]).tolist()]
    if not source.options.groups:
        source.report.note("The network is bipartite: each column has vertices of its own.")
    draft.two_sides(firsts, [mixed.ids[w] for w in right.tolist()])
    draft.edges(np.column_stack([u, v + len(firsts)]))
    draft.edge_values = mixed.edge_values
    return draft
